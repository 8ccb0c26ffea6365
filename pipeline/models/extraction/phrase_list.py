"""Every row of tokens that could be a term or a translation, and the texts that they stand in."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs

if TYPE_CHECKING:
    import pyarrow as pa


def _limits(context: Context) -> dict[str, Any]:
    return {"lang_a": context.part.languages[0], "max_words": context.settings["terms"]["max_words"]}


@python_model(
    per="shard", temporary=True, refs=("tokens", "kept_pairs"), prepare=_limits, tables={"phrases": "", "texts": ""}
)
def phrase_list(inputs: Inputs, lang_a: str, max_words: int) -> dict[str, pa.Table]:
    from termhouse.align.phrases import phrases, texts
    from termhouse.align.running_text import RunningText

    text = RunningText.read(inputs, lang_a)
    return {"phrases": phrases(text, max_words), "texts": texts(text, inputs.table("kept_pairs"), lang_a)}
