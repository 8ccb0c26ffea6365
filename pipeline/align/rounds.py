"""One round of alignment on one shard, and the adding up of a round's shards."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
from scipy import sparse

from termhouse.align import cells, hmm
from termhouse.align.words import KINDS, Words
from termhouse.base.compiled import Floats, Ints, grouped
from termhouse.engine.python_io import Inputs

# A pair of stems that a shard expects less often than this is forgotten.
_LEAST_COUNT = 0.02
# What a pair of stems that was never linked counts for, and how readily a word goes without a translation.
_SMOOTHING = 0.02
_UNLINKED = 0.02
# Cells held at once; a shard of long paragraphs is aligned in several batches.
_BATCH_CELLS = 12_000_000


@dataclass
class Counts:
    """Expected counts: of links between stems, of stems left without a link, and of jumps in each direction."""

    links: sparse.csr_array
    unlinked: Floats
    jumps: Floats

    @classmethod
    def zero(cls, stems: int) -> Counts:
        links = sparse.csr_array((stems, stems), dtype=np.float32)
        return cls(links, np.zeros(stems, np.float32), np.zeros((2, KINDS, hmm.JUMPS), np.float32))

    @classmethod
    def load(cls, folder: Path) -> Counts:
        # Mapped, so that workers share one copy; copy-on-write gives the same array type as a fresh one.
        data, indices, indptr, unlinked, jumps = (np.asarray(np.load(folder / f"{n}.npy", "c")) for n in range(5))
        return cls(sparse.csr_array((data, indices, indptr), shape=(len(unlinked),) * 2), unlinked, jumps)

    def save(self, folder: Path) -> None:
        for number, array in enumerate(
            (self.links.data, self.links.indices, self.links.indptr, self.unlinked, self.jumps)
        ):
            np.save(folder / f"{number}.npy", array)

    def __add__(self, other: Counts) -> Counts:
        return Counts(self.links + other.links, self.unlinked + other.unlinked, self.jumps + other.jumps)


def count_links(inputs: Inputs, previous: str, ordered: bool) -> Counts:
    aligner = _Aligner(inputs, inputs.folders(previous)[0] if previous else None, ordered)
    total = Counts.zero(aligner.stem_count)
    for batch in _batches(Words.load(inputs.folders("aligned_words")[0])):
        total += aligner.counts(batch)
    return total


def add_up(shards: Sequence[Path], folder: Path) -> None:
    total = _sum(shards)
    total.save(folder)
    np.save(folder / "linked.npy", total.links.sum(axis=0) + total.links.sum(axis=1))


def link_words(inputs: Inputs, table: str) -> pa.Table:
    aligner = _Aligner(inputs, inputs.folders(table)[0], ordered=True)
    batches = _batches(Words.load(inputs.folders("aligned_words")[0]))
    return pa.concat_tables([aligner.links(batch) for batch in batches])


def _sum(folders: Sequence[Path]) -> Counts:
    """By halves: adding shard after shard would copy the growing table every time."""
    if len(folders) == 1:
        return Counts.load(folders[0])
    return _sum(folders[: len(folders) // 2]) + _sum(folders[len(folders) // 2 :])


def _batches(words: Words) -> Iterator[Words]:
    batch_of_segment = np.cumsum(np.diff(words.a.bounds) * np.diff(words.b.bounds)) // _BATCH_CELLS
    edges = [0, *(np.flatnonzero(np.diff(batch_of_segment)) + 1).tolist(), len(words.segment_ids)]
    for first, last in itertools.pairwise(edges):
        yield words.segments(first, last)


def _unsigned(values: Ints) -> Ints:
    return values.view(f"u{values.itemsize}")


def _between_tokens(links: Ints, words: Words) -> Ints:
    """Joins the links of a compound's parts. It picks what its parts pick on average, and is picked when any is."""
    token_a, token_b = words.a.token_of_word(), words.b.token_of_word()
    parts_a, parts_b = np.bincount(token_a), np.bincount(token_b)
    if len(parts_a) == len(token_a) and len(parts_b) == len(token_b):
        return links
    pairs = token_a[links[:, 0]] * len(parts_b) + token_b[links[:, 1]]
    _, first, pair = np.unique(pairs, return_index=True, return_inverse=True)
    joined: Ints = links[first]
    for side, (parts, token) in enumerate([(parts_a, token_a), (parts_b, token_b)]):
        picks = np.bincount(pair, links[:, 2 + side]) / parts[token[joined[:, side]]]
        joined[:, 2 + side] = np.minimum(np.rint(picks), 100)
    np.maximum.at(joined[:, 4], pair, links[:, 4])
    return joined


class _Aligner:
    def __init__(self, inputs: Inputs, table: Path | None, ordered: bool) -> None:
        stems = inputs.table("stems", "stem_number", "frequency", "spelling_number").sort_by("stem_number")
        frequency = stems["frequency"].to_numpy().astype(np.float64)
        self.stem_count = len(frequency)
        self._spellings = stems["spelling_number"].to_numpy().astype(np.int32)
        self._ordered = ordered
        self._table = Counts.load(table) if table else Counts.zero(self.stem_count)
        if table:
            # Each language has about half of the stems, and half of their total.
            share = 2 * frequency / max(frequency.sum(), 1)
            unlinked = self._table.unlinked + 0.01 * frequency
            columns = [
                1 / (np.load(table / "linked.npy") + 0.5),
                _SMOOTHING * np.sqrt(share * 2 / max(self.stem_count, 1)),
                _UNLINKED * 2 * unlinked / max(unlinked.sum(), 1),
            ]
        else:
            columns = [np.full(self.stem_count, value) for value in (1, 0.1, 0.01)]
        self._stems = np.column_stack(columns).astype(np.float32)
        # A kind of step that is seldom seen jumps as all steps do.
        overall = self._table.jumps.sum(axis=1, keepdims=True) + 1
        jumps = self._table.jumps + 20 * overall / overall.sum(axis=2, keepdims=True)
        self._jumps = (jumps / jumps.sum(axis=2, keepdims=True)).astype(np.float32)

    def counts(self, words: Words) -> Counts:
        found = Counts.zero(self.stem_count)
        grids, walk, _ = self._align(words, found, np.empty((0, 5), np.int32))
        indptr = np.zeros(self.stem_count + 1, np.int32)
        indices, data = np.empty(len(grids), np.int32), np.empty(len(grids), np.float32)
        cells.collect(*walk, grids, _LEAST_COUNT, indptr, indices, data)
        found.links = sparse.csr_array((data[: indptr[-1]], indices[: indptr[-1]], indptr), shape=found.links.shape)
        return found

    def links(self, words: Words) -> pa.Table:
        # A word has at most 20 picks of 5% or more.
        room = np.empty((20 * (len(words.a.stems) + len(words.b.stems)) + 1, 5), np.int32)
        links = _between_tokens(room[: self._align(words, Counts.zero(self.stem_count), room)[2]], words)
        return pa.table(
            {
                "segment_id": words.segment_ids[words.a.segment_of_word()[links[:, 0]]],
                "position_a": words.a.positions[links[:, 0]],
                "position_b": words.b.positions[links[:, 1]],
                "a_picks": links[:, 2].astype(np.int8),
                "b_picks": links[:, 3].astype(np.int8),
                "strength": links[:, 4].astype(np.int8),
            }
        )

    def _align(self, words: Words, found: Counts, links: Ints) -> tuple[Floats, tuple[Ints, Ints, Ints], int]:
        a, b, table = words.a, words.b, self._table.links
        order, starts = grouped(a.stems, self.stem_count)
        segment = a.segment_of_word()[order]
        rows = np.empty((len(order), 3), np.uint64)
        rows[:, 1], rows[:, 2] = b.bounds[segment], np.diff(b.bounds)[segment]
        rows[:, 0] = np.cumsum(rows[:, 2]) - rows[:, 2]
        first_cells = np.empty(len(order), np.int64)
        first_cells[order] = rows[:, 0]
        walk = (starts, rows, b.stems.astype(np.uint32))
        grids = np.empty(rows[:, 2].sum(), np.float32)
        cells.fill(*walk, _unsigned(table.indptr), _unsigned(table.indices), table.data, grids)
        count = hmm.align(
            a.stems, a.kinds, a.bounds, b.stems, b.kinds, b.bounds,
            first_cells, grids, self._stems, self._spellings,
            self._jumps, self._ordered, found.unlinked, found.jumps, links,
        )  # fmt: skip
        return grids, walk, count
