"""Where a text may define an abbreviation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs
from termhouse.models.phrase_options import phrase_options

if TYPE_CHECKING:
    import pyarrow as pa

# Few texts have this, and only they are searched.
_ABBREVIATION_AT_BRACKET = r"\p{Lu}\S*[\p{Lu}\d]s?([)）]|[\s\p{Z}]?[(（])"


@python_model(per="shard", refs=("tokens", "texts"), prepare=phrase_options)
def bracketed_phrases(inputs: Inputs, lang_a: str, max_words: int) -> pa.Table:
    """The phrases that end at a bracket. One row per occurrence."""
    import numpy as np
    import pyarrow as pa
    import pyarrow.compute as pc

    from termhouse.align.phrases import Phrases
    from termhouse.align.running_text import RunningText

    texts = inputs.table("texts", "text")["text"]
    is_searched = pc.match_substring_regex(texts, _ABBREVIATION_AT_BRACKET).to_numpy()
    searched = dict(zip(np.flatnonzero(is_searched).tolist(), texts.filter(is_searched).to_pylist(), strict=True))
    text = RunningText.read(inputs, lang_a)
    may_end = is_searched.take(text.text_of_token) & (text.letters_after == ord("."))
    phrases = Phrases.of(text, max_words)
    phrases = phrases.take(np.flatnonzero(may_end.take(phrases.last)))
    places = zip(*phrases.table("text_number", "start_offset", "end_offset").to_pydict().values(), strict=True)
    written = [(searched[number][start:end], searched[number][end : end + 2]) for number, start, end in places]
    found = phrases.table("segment_id", "is_a", "first_position", "last_position", "phrase_id", "shape")
    for place, name in enumerate(("spelling", "following")):
        found = found.append_column(name, pa.array([row[place] for row in written], pa.string()))
    return found.filter(pc.match_substring_regex(found["following"], r"^[\s\p{Z}]?[()（）]"))
