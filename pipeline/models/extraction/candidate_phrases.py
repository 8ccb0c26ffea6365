"""The phrases of a shard that could be terms."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from termhouse.annotate.patterns import pattern_expression
from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs
from termhouse.models.phrase_options import phrase_options

if TYPE_CHECKING:
    import pyarrow as pa


def _options(context: Context) -> dict[str, Any]:
    return phrase_options(context) | {"patterns": list(map(pattern_expression, context.languages))}


@python_model(
    per="shard",
    temporary=True,
    refs=("tokens",),
    prepare=_options,
)
def candidate_phrases(inputs: Inputs, lang_a: str, max_words: int, patterns: Sequence[str]) -> pa.Table:
    """Each word but a number, and each phrase that matches a term pattern of its language. One row per occurrence."""
    import numpy as np

    from termhouse.align.phrases import Phrases
    from termhouse.align.running_text import RunningText

    phrases = Phrases.of(RunningText.read(inputs, lang_a, "position", "word_id", "width", "letter"), max_words)
    chosen = np.flatnonzero(phrases.matching([f"[^Q]|{pattern}" for pattern in patterns]))
    found = phrases.take(chosen).table("text_number", "first_position", "phrase_id", "letter_before", "letter_after")
    return found.append_column("shape", phrases.shapes.take(chosen))
