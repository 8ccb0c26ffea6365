"""The aligner's input: all tokens but glue and breaks, as stem numbers in flat arrays."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termhouse.align.running_text import RunningText
from termhouse.base.compiled import Ints

_FILE = "words.npz"
_TAG_GROUPS = ("NEX", "AG", "V", "U", "R", "P", "C", "DQ")
_GROUPS = len(_TAG_GROUPS) + 1
# A step from one word to the next is of a kind: their two tag groups, and whether nothing, glue or a break parts them.
KINDS = 3 * _GROUPS**2


@dataclass(frozen=True)
class Side:
    """The words of one language; those of segment `n` run from `bounds[n]` to `bounds[n + 1]`."""

    stems: Ints
    kinds: Ints
    positions: Ints
    bounds: Ints

    def segment_of_word(self) -> Ints:
        return np.repeat(np.arange(len(self.bounds) - 1), np.diff(self.bounds))

    def token_of_word(self) -> Ints:
        """Numbers from 0. The parts of a compound have the same one."""
        is_new = np.ones(len(self.stems), bool)
        is_new[1:] = (np.diff(self.positions) != 0) | (np.diff(self.segment_of_word()) != 0)
        numbers: Ints = np.cumsum(is_new) - 1
        return numbers

    def segments(self, first: int, last: int) -> Side:
        words = slice(self.bounds[first], self.bounds[last])
        return Side(
            self.stems[words], self.kinds[words], self.positions[words], self.bounds[first : last + 1] - words.start
        )


@dataclass(frozen=True)
class Words:
    segment_ids: Ints
    a: Side
    b: Side

    @classmethod
    def load(cls, folder: Path) -> Words:
        with np.load(folder / _FILE) as saved:
            segment_ids, *arrays = saved.values()
        return cls(segment_ids, Side(*arrays[:4]), Side(*arrays[4:]))

    def segments(self, first: int, last: int) -> Words:
        return Words(self.segment_ids[first:last], self.a.segments(first, last), self.b.segments(first, last))


def is_aligned(letters: Ints) -> Ints:
    return ((letters >= ord("A")) & (letters <= ord("Z"))).astype(np.uint8)


def encode(text: RunningText, known: pa.Table, folder: Path) -> None:
    """`known` gives the stem number of each part of each word. The parts of a compound share its position."""
    known = known.sort_by([("word_id", "ascending"), ("place", "ascending")])
    first_part = pc.index_in(text.column("word_id"), known["word_id"]).to_numpy()
    word_of_part = np.cumsum(known["place"].to_numpy() == 0)
    sizes = np.bincount(word_of_part)[word_of_part][first_part]
    number, positions, letters = text.text_of_token, text.column("position"), text.letters
    groups = np.zeros(256, np.uint8)
    for group_number, tags in enumerate(_TAG_GROUPS, 1):
        groups[list(tags.encode())] = group_number
    parted_by = np.where(text.letters_before == ord("."), 2, text.letters_before >= ord("a"))
    arrays = [text.segment_ids]
    for parity in (1, 0):
        tokens = np.flatnonzero((is_aligned(letters) > 0) & (number & 1 == parity))
        side = np.repeat(tokens, sizes[tokens])
        place = np.arange(len(side)) - np.repeat(np.cumsum(sizes[tokens]) - sizes[tokens], sizes[tokens])
        stems = known["stem_number"].to_numpy()[first_part[side] + place]
        group = groups[letters[side]]
        kinds = ((parted_by[side] * (place == 0) * _GROUPS + np.roll(group, 1)) * _GROUPS + group).astype(np.uint8)
        bounds = np.searchsorted(number[side] >> 1, np.arange(len(text.segment_ids) + 1))
        arrays += [stems, kinds, positions[side], bounds]
    np.savez(folder / _FILE, *arrays)
