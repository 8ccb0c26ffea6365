"""The aligner's proposals."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs
from termhouse.models.phrase_options import phrase_options

if TYPE_CHECKING:
    import pyarrow as pa


@python_model(per="shard", temporary=True, refs=("tokens", "source_occurrences", "links"), prepare=phrase_options)
def spans(inputs: Inputs, lang_a: str, max_words: int) -> pa.Table:
    """For each sampled occurrence of a source term, the phrases across from it that fit the word links best."""
    from termhouse.align.phrases import Phrases
    from termhouse.align.running_text import RunningText
    from termhouse.align.spans import CODED, propose

    phrases = Phrases.of(RunningText.read(inputs, lang_a), max_words)
    return propose(phrases, inputs.table("source_occurrences", coded=CODED), inputs.table("links"))
