"""Every row of tokens that could be a term or a translation. There are three to a token: too many for windows in SQL.

A phrase crosses no break, starts with a word or a preposition, and ends with a word.
"""

from __future__ import annotations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from termhouse.align.running_text import RunningText
from termhouse.annotate.ids import BITS
from termhouse.base.compiled import Ints, compiled

_BREAK, _PREPOSITION, _A, _Z = (ord(letter) for letter in ".pAZ")
_NOUNS = [ord(letter) for letter in "NEX"]
_CHARACTERS = pa.array([chr(code) for code in range(128)])


def phrases(text: RunningText, max_words: int) -> pa.Table:
    """One row per occurrence. `shape` is its tokens' letters; `is_first` marks a phrase's first in its text."""
    letters, position = text.letters(), text.column("position")
    word_ids, widths = text.column("word_id"), text.column("width")
    first, last, phrase_id, shape_id, is_first = _enumerate(text.bounds, letters, word_ids, widths, max_words)
    number = text.text_of_token()[first]
    shapes = pa.array(shape_id).dictionary_encode()
    example = np.empty(len(shapes.dictionary), np.int64)
    example[shapes.indices.to_numpy()] = np.arange(len(first))
    row = letters.tobytes().decode()
    edges = zip(first[example].tolist(), last[example].tolist(), strict=True)
    names = pa.array([row[start : end + 1] for start, end in edges], pa.string())
    before = np.where(position == 0, _BREAK, np.roll(letters, 1)).astype(np.int8)
    after = np.where(np.roll(position, -1) == 0, _BREAK, np.roll(letters, -1)).astype(np.int8)
    starts, ends = text.column("start_offset"), text.column("end_offset")
    # 1 for a noun that no space parts from the phrase, 2 if it is a single character: most likely an affix.
    noun = (np.isin(letters, _NOUNS) * np.where(widths == 1, 2, 1)).astype(np.int8)
    is_joined = (np.roll(ends, 1) == starts) & (position > 0)
    touching = np.maximum((np.roll(noun, 1) * is_joined)[first], np.roll(noun * is_joined, -1)[last])
    return pa.table(
        {
            "segment_id": text.segment_ids[number >> 1],
            "is_a": (number & 1).astype(bool),
            "text_number": number,
            "first_position": position[first],
            "last_position": position[last],
            "phrase_id": phrase_id,
            "shape": pa.DictionaryArray.from_arrays(shapes.indices, names),
            "letter_before": pa.DictionaryArray.from_arrays(before[first], _CHARACTERS),
            "letter_after": pa.DictionaryArray.from_arrays(after[last], _CHARACTERS),
            "capital": text.column("capital")[first],
            "start_offset": starts[first],
            "end_offset": ends[last],
            "touching": touching,
            "is_first": is_first,
        }
    )


def texts(text: RunningText, kept_pairs: pa.Table, lang_a: str) -> pa.Table:
    """One row per side of a segment: as written, and as a list of words."""
    number = np.arange(len(text.bounds) - 1, dtype=np.int32)
    segment_id, is_a = text.segment_ids[number >> 1], (number & 1).astype(bool)
    pairs = kept_pairs.take(pc.index_in(segment_id, kept_pairs["segment_id"]))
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


@compiled
def _enumerate(
    bounds: Ints, letters: Ints, word_ids: Ints, widths: Ints, max_words: int
) -> tuple[Ints, Ints, Ints, Ints, NDArray[np.bool_]]:
    room = len(letters) * max_words
    firsts, lasts = np.empty(room, np.int32), np.empty(room, np.int32)
    phrase_ids, shape_ids, is_first = np.empty(room, np.int64), np.empty(room, np.int64), np.empty(room, np.bool_)
    # For each slot, the latest phrase that fell into it; those of earlier texts count as gone.
    slots = np.empty(1 << 16, np.int64)
    for slot in range(len(slots)):
        slots[slot] = -1
    count = 0
    for text in range(len(bounds) - 1):
        text_start = count
        for first in range(bounds[text], bounds[text + 1]):
            if not (_A <= letters[first] <= _Z or letters[first] == _PREPOSITION):
                continue
            phrase_id = shape_id = 0
            for last in range(first, min(first + max_words, bounds[text + 1])):
                if letters[last] == _BREAK:
                    break
                shift = np.int64(widths[last])
                phrase_id = (((phrase_id << shift) & ((1 << BITS) - 1)) | (phrase_id >> (BITS - shift))) ^ word_ids[
                    last
                ]
                shape_id = shape_id * 131 + letters[last]
                if _A <= letters[last] <= _Z:
                    slot = phrase_id & (len(slots) - 1)
                    while slots[slot] >= text_start and phrase_ids[slots[slot]] != phrase_id:
                        slot = (slot + 1) & (len(slots) - 1)
                    is_first[count], slots[slot] = slots[slot] < text_start, count
                    firsts[count], lasts[count], phrase_ids[count], shape_ids[count] = first, last, phrase_id, shape_id
                    count += 1
    return firsts[:count], lasts[:count], phrase_ids[:count], shape_ids[:count], is_first[:count]
