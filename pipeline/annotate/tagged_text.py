"""A tagged file as one row of words, in which a text is found by its characters."""

from __future__ import annotations

from array import array
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from termhouse.annotate.treebank import Word, squeezed

_KEY_LENGTHS = (32, 8, 3, 1)
_MULTIPLIER = np.uint32(16_777_619)


class TaggedText:
    """Held as arrays, since the file may tag a whole corpus."""

    def __init__(self, sentences: Iterable[list[Word]], whole_sentences: bool) -> None:
        """Without `whole_sentences`, a text may start and end at any word: TreeTagger runs headings together."""
        numbers: dict[Word, int] = {}
        self._word_numbers, self._heads = array("i"), array("i")
        sentence_bounds = [0]
        for words in sentences:
            for word in words:
                self._word_numbers.append(numbers.setdefault(word._replace(head=-1), len(numbers)))
                self._heads.append(word.head + sentence_bounds[-1] if word.head >= 0 else -1)
            sentence_bounds.append(len(self._heads))
        self._words = list(numbers)
        spellings = [squeezed(word.spelling) for word in self._words]
        self._characters = "".join(map(spellings.__getitem__, self._word_numbers))
        lengths = np.array([len(spelling) for spelling in spellings], np.int64)
        self._offsets = np.concatenate([[0], np.cumsum(lengths[np.array(self._word_numbers, np.intp)])])
        self._is_bound = np.zeros(len(self._offsets), bool)
        self._is_bound[sentence_bounds] = True
        self._whole_sentences = whole_sentences
        self._indexes: dict[int, tuple[NDArray[np.uint32], NDArray[np.intp]]] = {}

    def __len__(self) -> int:
        return len(self._heads)

    def find(self, text: str) -> list[Word] | None:
        """The words of the first place that spells the text. Whole sentences come before parts of one."""
        characters = squeezed(text)
        if not characters:
            return None
        length = next(length for length in _KEY_LENGTHS if length <= len(characters))
        keys, starts = self._index(length)
        key = _keys(characters[:length], np.zeros(1, np.int64), length)[0]
        firsts = starts[keys.searchsorted(key) : keys.searchsorted(key, "right")]
        ends = self._offsets[firsts] + len(characters)
        lasts = self._offsets.searchsorted(ends).clip(max=len(self))
        fits = self._offsets[lasts] == ends
        is_whole = fits & self._is_bound[firsts] & self._is_bound[lasts]
        for allowed in [is_whole] if self._whole_sentences else [is_whole, fits]:
            for first, last in zip(firsts[allowed], lasts[allowed], strict=True):
                if self._characters.startswith(characters, self._offsets[first]):
                    return self._slice(int(first), int(last))
        return None

    def _slice(self, first: int, last: int) -> list[Word]:
        return [
            self._words[number]._replace(head=head - first if first <= head < last else -1)
            for number, head in zip(self._word_numbers[first:last], self._heads[first:last], strict=True)
        ]

    def _index(self, length: int) -> tuple[NDArray[np.uint32], NDArray[np.intp]]:
        """The words at which a text may start, sorted by a hash of the characters from there on."""
        if length not in self._indexes:
            starts = np.flatnonzero(self._is_bound[:-1]) if self._whole_sentences else np.arange(len(self))
            keys = _keys(self._characters, self._offsets[starts], length)
            order = np.argsort(keys, kind="stable")
            self._indexes[length] = keys[order], starts[order]
        return self._indexes[length]


def _keys(characters: str, offsets: NDArray[np.int64], length: int) -> NDArray[np.uint32]:
    codes = np.frombuffer(characters.encode("utf-32-le", "replace"), np.uint32)
    keys = np.zeros(len(offsets), np.uint32)
    for step in range(length):
        keys = keys * _MULTIPLIER + codes.take(offsets + step, mode="clip")
    return keys
