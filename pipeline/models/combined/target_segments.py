"""Which shortlisted targets each segment holds, proposed there or not."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs
from termhouse.models.phrase_options import phrase_options

if TYPE_CHECKING:
    import pyarrow as pa


@python_model(per="shard", temporary=True, refs=("tokens", "shortlisted_targets"), prepare=phrase_options)
def target_segments(inputs: Inputs, lang_a: str, max_words: int) -> pa.Table:
    """One row per target and segment."""
    from termhouse.align.phrases import Phrases
    from termhouse.align.running_text import RunningText

    text = RunningText.read(inputs, lang_a, "word_id", "width", "letter")
    found = Phrases.of(text, max_words, among=inputs.table("shortlisted_targets")["target_id"])
    return found.table("phrase_id", "segment_id").filter(found.is_first)
