"""The table `aligned_words` as flat arrays."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from termhouse.align.compiled import Ints


@dataclass(frozen=True)
class Side:
    """The words of one language; those of segment `n` run from `bounds[n]` to `bounds[n + 1]`."""

    stems: Ints
    positions: Ints
    bounds: Ints

    def segment_of_word(self) -> Ints:
        return np.repeat(np.arange(len(self.bounds) - 1), np.diff(self.bounds))

    def segments(self, first: int, last: int) -> Side:
        words = slice(self.bounds[first], self.bounds[last])
        return Side(self.stems[words], self.positions[words], self.bounds[first : last + 1] - words.start)


@dataclass(frozen=True)
class Words:
    segment_ids: Ints
    a: Side
    b: Side

    @classmethod
    def of(cls, table: pa.Table) -> Words:
        """From rows in the order of segment and position."""
        segment_id, is_a = table["segment_id"].to_numpy(), table["is_a"].to_numpy()
        stems, positions = table["stem_number"].to_numpy(), table["position"].to_numpy()
        is_new = np.diff(segment_id, prepend=-1) != 0
        segment = np.cumsum(is_new) - 1
        a, b = (
            Side(stems[side], positions[side], np.searchsorted(segment[side], np.arange(is_new.sum() + 1)))
            for side in (is_a, ~is_a)
        )
        return cls(segment_id[is_new], a, b)

    def segments(self, first: int, last: int) -> Words:
        return Words(self.segment_ids[first:last], self.a.segments(first, last), self.b.segments(first, last))
