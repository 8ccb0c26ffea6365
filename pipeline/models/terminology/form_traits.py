"""What is known of a word from outside the text."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs, table_of
from termhouse.languages.everyday import plain_words, rare_shares

if TYPE_CHECKING:
    import pyarrow as pa


def _lists(context: Context) -> dict[str, Any]:
    return {"plain": {language.code: plain_words(language) for language in context.languages}}


@python_model(per="pair", keep="", refs=("forms",), prepare=_lists)
def form_traits(inputs: Inputs, plain: Mapping[str, Mapping[str, str]]) -> pa.Table:
    """Each spelling's share of everyday text, and its kind of plain word. One row per word and form or lemma."""
    columns = inputs.table("forms", "lang", "word_id", "form", "lemma", "letter").to_pydict()
    rows: list[tuple[object, ...]] = []
    for code, kinds in plain.items():
        spellings = {
            (word_id, spelling)
            for lang, word_id, form, lemma, letter in zip(*columns.values(), strict=True)
            if lang == code and letter != "."
            for spelling in (form, lemma)
        }
        shares = rare_shares(code, {spelling for _, spelling in spellings})
        rows += [(word_id, text, shares.get(text), kinds.get(text, "")) for word_id, text in sorted(spellings)]
    return table_of(rows, word_id="int64", spelling="string", everyday_share="double", plain_kind="string")
