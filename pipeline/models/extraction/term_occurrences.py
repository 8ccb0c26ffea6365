"""Where each term stands in the text, whatever its tags there."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs
from termhouse.models.phrase_options import phrase_options

if TYPE_CHECKING:
    import pyarrow as pa


@python_model(
    per="shard",
    refs=("tokens", "listed_ngrams"),
    prepare=phrase_options,
    tables={"term_occurrences": "", "term_segments": ""},
)
def term_occurrences(inputs: Inputs, lang_a: str, max_words: int) -> dict[str, pa.Table]:
    """One row per occurrence; and one row per term and segment."""
    from termhouse.align.phrases import Phrases
    from termhouse.align.running_text import RunningText

    listed = inputs.table("listed_ngrams", "phrase_id")["phrase_id"]
    found = Phrases.of(RunningText.read(inputs, lang_a), max_words, among=listed).table()
    return {
        "term_occurrences": found,
        "term_segments": found.select(["phrase_id", "segment_id", "is_a"]).filter(found["is_first"]),
    }
