"""The dictionary forms of many spellings, as an Arrow table."""

from __future__ import annotations

from collections.abc import Sequence

import pyarrow as pa

from termhouse.annotate.inflection import Headword, get_inflector
from termhouse.languages import Language

KEYS = ("lang", "spelling", "lemma", "shape")


def headword_table(variants: pa.Table, genders: pa.Table, languages: Sequence[Language]) -> pa.Table:
    """A row for each distinct language, spelling, lemma and shape of which the language's inflector makes something."""
    known = list(zip(*(genders[name].to_pylist() for name in ("lang", "noun", "gender")), strict=True))
    inflectors = {
        language.code: get_inflector(language, {noun: gender for lang, noun, gender in known if lang == language.code})
        for language in languages
        if language.builds_forms
    }
    distinct = variants.select(KEYS).group_by(KEYS, use_threads=False).aggregate([])
    kept, found = [], []
    for row, (lang, spelling, lemma, shape) in enumerate(
        zip(*(distinct[key].to_pylist() for key in KEYS), strict=True)
    ):
        if lang in inflectors and (headword := inflectors[lang].headword(spelling, lemma.split(" "), shape)):
            kept.append(row)
            found.append(headword)
    table = distinct.take(pa.array(kept, pa.int64()))
    for place, name in enumerate(Headword._fields):
        kind = pa.bool_() if isinstance(Headword._field_defaults.get(name), bool) else pa.string()
        table = table.append_column(name, pa.array([headword[place] for headword in found], kind))
    return table
