"""The aligner's input."""

from __future__ import annotations

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs


@python_model(
    per="shard",
    temporary=True,
    refs=("tokens", "aligned_stems"),
    prepare=lambda context: {"lang_a": context.part.languages[0]},
)
def aligned_words(inputs: Inputs, lang_a: str) -> None:
    """All tokens but glue and breaks, as stem numbers in flat arrays."""
    from termhouse.align.running_text import RunningText
    from termhouse.align.words import encode

    text = RunningText.read(inputs, lang_a, "position", "word_id", "letter")
    encode(text, inputs.table("aligned_stems"), inputs.output)
