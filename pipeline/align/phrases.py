"""Every row of tokens that could be a term or a translation.

A phrase crosses no break, starts with a word or a preposition, and ends with a word. There are three to a token, which
is too many for windows in SQL. Listing them is quicker than reading a list, so each step lists them again and
describes only those that it needs.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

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
_EMPTY = -1


class Phrases:
    """In the order of the text. `first` and `last` are places among its tokens."""

    def __init__(self, text: RunningText, first: Ints, last: Ints, ids: Ints) -> None:
        self.text, self.first, self.last, self.ids = text, first, last, ids

    @classmethod
    def of(cls, text: RunningText, max_words: int, among: pa.ChunkedArray | None = None) -> Phrases:
        """All the phrases of a text, or those whose ids are `among` the given ones."""
        wanted = np.full(0 if among is None else 2 << len(among).bit_length(), _EMPTY, np.int64)
        if among is not None:
            _enter(among.to_numpy().copy(), wanted)
        room = len(text.letters) * max_words + 1
        first, last, ids = np.empty(room, np.int32), np.empty(room, np.int32), np.empty(room, np.int64)
        count = _enumerate(
            text.bounds, text.letters, text.column("word_id"), text.column("width"), max_words, wanted, first, last, ids
        )
        return cls(text, first[:count], last[:count], ids[:count])

    def __len__(self) -> int:
        return len(self.ids)

    def take(self, chosen: Ints) -> Phrases:
        return Phrases(self.text, self.first.take(chosen), self.last.take(chosen), self.ids.take(chosen))

    @cached_property
    def text_numbers(self) -> Ints:
        numbers: Ints = self.text.text_of_token.take(self.first)
        return numbers

    @cached_property
    def is_first(self) -> NDArray[np.bool_]:
        """Whether each is the first with its id in its text."""
        return _first_of_each_text(self.text_numbers, self.ids)

    @cached_property
    def shapes(self) -> pa.DictionaryArray:
        """The letters of each one's tokens."""
        hashes = np.empty(len(self), np.int64)
        _hash_shapes(self.text.letters, self.first, self.last, hashes)
        numbered = pa.array(hashes).dictionary_encode()
        example = np.empty(len(numbered.dictionary), np.int32)
        example[numbered.indices.to_numpy()] = np.arange(len(self), dtype=np.int32)
        first, lengths = self.first[example], self.last[example] + 1 - self.first[example]
        offsets = np.concatenate([[0], np.cumsum(lengths)]).astype(np.int32)
        letters = self.text.letters[np.repeat(first - offsets[:-1], lengths) + np.arange(offsets[-1])]
        names = pa.StringArray.from_buffers(len(example), pa.py_buffer(offsets), pa.py_buffer(letters))
        return pa.DictionaryArray.from_arrays(numbered.indices, names, safe=False)

    def matching(self, patterns: Sequence[str]) -> NDArray[np.bool_]:
        """Whether each one's shape matches the expression for its side; the first is for `lang_a`."""
        names, numbers = self.shapes.dictionary, self.shapes.indices.to_numpy()
        fits = [pc.match_substring_regex(names, f"^(?:{pattern})$") for pattern in reversed(patterns)]
        found: NDArray[np.bool_] = np.column_stack(fits).take(2 * numbers + (self.text_numbers & 1))
        return found

    def table(self, *columns: str) -> pa.Table:
        """One row per occurrence, with the given columns or else with all."""
        # NumPy would widen these indices again for each column.
        text, first, last = self.text, self.first.astype(np.intp), self.last.astype(np.intp)
        described: dict[str, Callable[[], Any]] = {
            "segment_id": lambda: text.segment_ids.take(self.text_numbers >> 1),
            "is_a": lambda: (self.text_numbers & 1).astype(bool),
            "text_number": lambda: self.text_numbers,
            "first_position": lambda: text.column("position").take(first),
            "last_position": lambda: text.column("position").take(last),
            "phrase_id": lambda: self.ids,
            "shape": lambda: self.shapes,
            "letter_before": lambda: _as_letters(text.letters_before.take(first)),
            "letter_after": lambda: _as_letters(text.letters_after.take(last)),
            "capital": lambda: text.column("capital").take(first),
            "start_offset": lambda: text.column("start_offset").take(first),
            "end_offset": lambda: text.column("end_offset").take(last),
            "touching": lambda: _touching(text, first, last),
            "is_first": lambda: self.is_first,
        }
        return pa.table({name: described[name]() for name in columns or described})


def _touching(text: RunningText, first: Ints, last: Ints) -> Ints:
    """1 for a noun that no space parts from the phrase, 2 if it is a single character: most likely an affix."""
    noun = np.isin(np.arange(128), _NOUNS).take(text.letters) * (1 + (text.column("width") == 1).astype(np.int8))
    is_joined = (np.roll(text.column("end_offset"), 1) == text.column("start_offset")) & (text.column("position") > 0)
    touching: Ints = np.maximum((np.roll(noun, 1) * is_joined).take(first), np.roll(noun * is_joined, -1).take(last))
    return touching


def _as_letters(codes: Ints) -> pa.DictionaryArray:
    return pa.DictionaryArray.from_arrays(codes.astype(np.int8), _CHARACTERS, safe=False)


@compiled
def _slot_of(key: int, keys: Ints) -> int:
    """Where a hash table holds a key, or would. Its size is a power of two."""
    slot = key & (len(keys) - 1)
    while keys[slot] != key and keys[slot] != _EMPTY:
        slot = (slot + 1) & (len(keys) - 1)
    return slot


@compiled
def _enter(ids: Ints, wanted: Ints) -> None:
    for phrase_id in ids:
        wanted[_slot_of(phrase_id, wanted)] = phrase_id


@compiled
def _enumerate(
    bounds: Ints, letters: Ints, word_ids: Ints, widths: Ints, max_words: int, wanted: Ints,
    firsts: Ints, lasts: Ints, ids: Ints,
) -> int:  # fmt: skip
    count = 0
    for text in range(len(bounds) - 1):
        start = count
        for first in range(bounds[text], bounds[text + 1]):
            if not (_A <= letters[first] <= _Z or letters[first] == _PREPOSITION):
                continue
            phrase_id = 0
            for last in range(first, min(first + max_words, bounds[text + 1])):
                if letters[last] == _BREAK:
                    break
                shift = np.int64(widths[last])
                rotated = ((phrase_id << shift) & ((1 << BITS) - 1)) | (phrase_id >> (BITS - shift))
                phrase_id = rotated ^ word_ids[last]
                firsts[count], lasts[count], ids[count] = first, last, phrase_id
                count += _A <= letters[last] <= _Z
        if len(wanted):
            # Asked for all at once, the slots arrive from memory together.
            met = np.empty(count - start, np.int64)
            for place in range(start, count):
                met[place - start] = wanted[ids[place] & (len(wanted) - 1)]
            count = start
            for place in range(start, start + len(met)):
                found = met[place - start]
                if (found != _EMPTY) & (found != ids[place]):
                    found = wanted[_slot_of(ids[place], wanted)]
                firsts[count], lasts[count], ids[count] = firsts[place], lasts[place], ids[place]
                count += found != _EMPTY
    return count


@compiled
def _first_of_each_text(text_numbers: Ints, ids: Ints) -> NDArray[np.bool_]:
    is_first = np.empty(len(ids), np.bool_)
    # For each slot, the latest phrase that fell into it; those of earlier texts count as gone.
    slots = np.empty(1 << 16, np.int32)
    for slot in range(len(slots)):
        slots[slot] = _EMPTY
    text_start = 0
    for place in range(len(ids)):
        if text_numbers[place] != text_numbers[text_start]:
            text_start = place
        slot = ids[place] & (len(slots) - 1)
        while slots[slot] >= text_start and ids[slots[slot]] != ids[place]:
            slot = (slot + 1) & (len(slots) - 1)
        is_first[place], slots[slot] = slots[slot] < text_start, place
    return is_first


@compiled
def _hash_shapes(letters: Ints, firsts: Ints, lasts: Ints, hashes: Ints) -> None:
    for place in range(len(firsts)):
        value = 0
        for token in range(firsts[place], lasts[place] + 1):
            value = value * 131 + letters[token]
        hashes[place] = value
