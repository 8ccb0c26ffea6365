"""Each side of each segment, by number."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs

if TYPE_CHECKING:
    import pyarrow as pa


@python_model(per="shard", refs=("tokens", "kept_pairs"), prepare=lambda context: {"lang_a": context.part.languages[0]})
def texts(inputs: Inputs, lang_a: str) -> pa.Table:
    """One row per side of a segment: as written, and as a list of words."""
    import numpy as np
    import pyarrow as pa
    import pyarrow.compute as pc

    from termhouse.align.running_text import RunningText

    text = RunningText.read(inputs, lang_a, "word_id")
    kept = inputs.table("kept_pairs", "segment_id", "source_lang", "source_text", "target_text")
    number = np.arange(len(text.bounds) - 1, dtype=np.int32)
    segment_id, is_a = text.segment_ids[number >> 1], (number & 1).astype(bool)
    pairs = kept.take(pc.index_in(segment_id, kept["segment_id"]))
    is_source = pc.equal(pc.equal(pairs["source_lang"], lang_a), is_a)
    return pa.table(
        {
            "segment_id": segment_id,
            "is_a": is_a,
            "text_number": number,
            "word_ids": pa.ListArray.from_arrays(text.bounds.astype(np.int32), text.column("word_id")),
            "text": pc.if_else(is_source, pairs["source_text"], pairs["target_text"]),
        }
    )
