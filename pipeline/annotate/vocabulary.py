"""Tokenising many texts with no Python loop over tokens.

Arrow cuts the texts at spaces. Each distinct chunk is tokenised once and remembered, and NumPy lays the pieces out.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from termhouse.annotate.forms import integers
from termhouse.annotate.tokens import Tokeniser, protect_spaces


class Tokenised(NamedTuple):
    bounds: NDArray[np.int64]
    start: NDArray[np.int32]
    end: NDArray[np.int32]
    entry: NDArray[np.int32]


class Vocabulary:
    """Every spelling seen so far. An entry is a spelling and its kind; entry 0 is the edge of a text."""

    def __init__(self, tokeniser: Tokeniser) -> None:
        self._tokeniser = tokeniser
        self.entries: list[tuple[str, str]] = [("", "edge")]
        self._entry_numbers: dict[str, int] = {}
        self._chunk_numbers: dict[str, int] = {}
        self._chunk_bounds = array("i", [0])
        self._pieces = array("i")  # start, end and entry of each piece of each chunk

    def __len__(self) -> int:
        return len(self._chunk_numbers)

    def tokenise(self, texts: Sequence[str]) -> Tokenised:
        protected = [protect_spaces(text) if "<" in text or "{" in text else text for text in texts]
        chunk_lists = pc.split_pattern(_strings(protected), " ")
        encoded = chunk_lists.values.dictionary_encode()
        known, occurrence = self._chunk_numbers.get, integers(encoded.indices)
        numbers = np.array([known(chunk) or self._add(chunk) for chunk in encoded.dictionary.to_pylist()], np.int32)
        chunk_bounds = np.array(self._chunk_bounds, np.int32)
        first_piece = chunk_bounds[numbers - 1]
        sizes = (chunk_bounds[numbers] - first_piece)[occurrence]

        text_bounds = integers(chunk_lists.offsets)
        offsets = _running_total((integers(pc.utf8_length(encoded.dictionary)) + 1)[occurrence])
        offsets = (offsets[:-1] - np.repeat(offsets[text_bounds[:-1]], np.diff(text_bounds))).astype(np.int32)
        first_token = _running_total(sizes)
        chunk = np.repeat(np.arange(len(sizes)), sizes)
        piece = (first_piece[occurrence] - first_token[:-1])[chunk] + np.arange(len(chunk))
        start, end, entry = np.frombuffer(self._pieces, np.int32).reshape(-1, 3).take(piece, axis=0).T
        shift = offsets[chunk]
        return Tokenised(first_token[text_bounds], start + shift, end + shift, entry.copy())

    def _add(self, chunk: str) -> int:
        for start, end, kind in self._tokeniser.split(chunk):
            spelling = chunk[start:end]
            # A spelling could be opaque in one chunk and a word in another.
            number = self._entry_numbers.setdefault(f" {spelling}" if kind == "opaque" else spelling, len(self.entries))
            if number == len(self.entries):
                self.entries.append((spelling, kind))
            self._pieces.extend((start, end, number))
        self._chunk_bounds.append(len(self._pieces) // 3)
        number = self._chunk_numbers[chunk] = len(self._chunk_bounds) - 1
        return number


def _strings(texts: Sequence[str]) -> pa.Array:
    """Built from buffers, because `pa.array` imports pandas. Half a surrogate pair becomes a question mark."""
    encoded = [text.encode(errors="replace") for text in texts]
    offsets = _running_total(np.fromiter(map(len, encoded), np.int32, len(encoded))).astype(np.int32)
    return pa.StringArray.from_buffers(len(texts), pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded)))


def _running_total(sizes: NDArray[np.int32]) -> NDArray[np.int64]:
    total = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=total[1:])
    return total
