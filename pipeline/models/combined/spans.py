"""The aligner's proposals."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs

if TYPE_CHECKING:
    import pyarrow as pa


@python_model(
    per="shard",
    temporary=True,
    refs=("tokens", "source_occurrences", "phrases", "links"),
    prepare=lambda context: {"lang_a": context.part.languages[0]},
)
def spans(inputs: Inputs, lang_a: str) -> pa.Table:
    """For each sampled occurrence of a source term, the phrases across from it that fit the word links best."""
    from termhouse.align.running_text import RunningText
    from termhouse.align.spans import CODED, DESCRIBED, propose

    return propose(
        RunningText.read(inputs, lang_a, "letter"),
        inputs.table("source_occurrences", coded=CODED),
        inputs.table("phrases", "text_number", "last_position", *DESCRIBED, coded=CODED),
        inputs.table("links"),
    )
