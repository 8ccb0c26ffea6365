"""Ids for the fixed expressions: those of their lemmas, so that a look-up finds them as it finds any phrase."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from termhouse.annotate import annotator_version, get_annotator, ids
from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs, table_of
from termhouse.languages import Language

if TYPE_CHECKING:
    import pyarrow as pa


def _listed(context: Context) -> dict[str, Any]:
    return {
        "listed": [(language, language.fixed_expressions) for language in context.languages],
        "version": [annotator_version(language) for language in context.languages],
    }


@python_model(per="pair", prepare=_listed)
def fixed_expressions(_: Inputs, listed: Sequence[tuple[Language, Sequence[str]]], version: Sequence[str]) -> pa.Table:
    """The fixed expressions that are sought in each language. One row per expression."""
    rows = []
    for language, expressions in listed:
        if not expressions:
            continue
        found = get_annotator(language).annotate(expressions)
        for number, expression in enumerate(expressions):
            forms = [token.form for token in found.tokens(number)]
            while len(forms) > 1 and forms[-1].role == "glue":
                forms.pop()
            rows.append((language.code, expression, ids.phrase_id(" ".join(form.lemma for form in forms), language)))
    return table_of(rows, lang="string", expression="string", phrase_id="int64")
