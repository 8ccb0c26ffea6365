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
    """The words, and the phrases that match one of their language's term patterns. One row per occurrence."""
    import numpy as np

    from termhouse.align.phrases import Phrases
    from termhouse.align.running_text import RunningText

    phrases = Phrases.of(RunningText.read(inputs, lang_a, "position", "word_id", "width", "letter"), max_words)
    is_word, is_number = phrases.first == phrases.last, phrases.text.letters[phrases.first] == ord("Q")
    chosen = np.flatnonzero(np.where(is_word, ~is_number, phrases.matching(patterns)))
    found = phrases.take(chosen).table("text_number", "first_position", "phrase_id", "letter_before", "letter_after")
    return found.append_column("shape", phrases.shapes.take(chosen))
