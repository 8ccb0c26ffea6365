"""The dictionary forms of many spellings, as an Arrow table."""

from __future__ import annotations

from collections.abc import Sequence
from operator import itemgetter

import pyarrow as pa
import pyarrow.compute as pc

from termhouse.annotate.inflection import Headword, get_inflector
from termhouse.languages import Language

KEYS = ("lang", "spelling", "lemma", "shape")
# A line break ends every phrase, so none holds one.
_SEPARATOR = "\n"


def headword_table(
    variants: pa.Table, genders: pa.Table, languages: Sequence[Language], made: pa.Table | None = None
) -> pa.Table:
    """A row for each distinct language, spelling, lemma and shape of which the language's inflector makes something.

    The rows that were `made` for other variants are not made again.
    """
    known = list(zip(*(genders[name].to_pylist() for name in ("lang", "noun", "gender")), strict=True))
    inflectors = {
        language.code: get_inflector(language, {noun: gender for lang, noun, gender in known if lang == language.code})
        for language in languages
        if language.builds_forms
    }
    keys = _joined(variants).unique()
    if made is not None:
        keys = keys.filter(pc.invert(pc.is_in(keys, _joined(made))))
    parts = pc.split_pattern(keys, _SEPARATOR)
    distinct = pa.table({name: pc.list_element(parts, place) for place, name in enumerate(KEYS)})
    distinct = distinct.filter(pc.is_in(distinct["lang"], pa.array(list(inflectors), pa.string())))
    found = [
        inflectors[lang].headword(spelling, lemma.split(" "), shape)
        for lang, spelling, lemma, shape in zip(*distinct.to_pydict().values(), strict=True)
    ]
    table = distinct.filter(pa.array([headword is not None for headword in found], pa.bool_()))
    headwords = list(filter(None, found))
    for place, name in enumerate(Headword._fields):
        kind = pa.bool_() if isinstance(Headword._field_defaults.get(name), bool) else pa.string()
        table = table.append_column(name, pa.array(list(map(itemgetter(place), headwords)), kind))
    return table if made is None else pa.concat_tables([made.cast(table.schema), table])


def _joined(table: pa.Table) -> pa.ChunkedArray:
    return pc.binary_join_element_wise(*(table[name].cast(pa.string()) for name in KEYS), _SEPARATOR)
