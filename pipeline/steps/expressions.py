"""Ids for the fixed expressions: those of their lemmas, so that a look-up finds them as it finds any phrase."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

import pyarrow as pa

from termhouse import ids
from termhouse.annotate import get_annotator
from termhouse.build.job import Inputs, save

_SCHEMA = pa.schema({"lang": pa.string(), "expression": pa.string(), "phrase_id": pa.int64()})


def identify(_: Inputs, folder: Path, expressions: Mapping[str, Sequence[str]], version: Sequence[str]) -> None:
    rows = []
    for lang in filter(expressions.get, expressions):
        found = get_annotator(lang).annotate(expressions[lang])
        for number, expression in enumerate(expressions[lang]):
            forms = [token.form for token in found.tokens(number)]
            while len(forms) > 1 and forms[-1].role == "glue":
                forms.pop()
            lemmas = " ".join(form.lemma for form in forms)
            rows.append({"lang": lang, "expression": expression, "phrase_id": ids.phrase_id(lemmas, lang)})
    save(pa.Table.from_pylist(rows, _SCHEMA), folder, "fixed_expressions")
