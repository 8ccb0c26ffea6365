"""Moving counts between the sparse translation table and a dense grid of cells for each segment.

A segment's grid has a row for each word of language `a` and a column for each word of `b`. The rows of all grids
lie in the order of their `a` stems. Both directions go one such stem at a time, with its table row spread out densely,
so nothing is hashed and memory is read in order. Indices are unsigned, which spares a test for negative ones.
"""

from __future__ import annotations

import numpy as np

from termhouse.base.compiled import Floats, Ints, compiled


@compiled
def fill(starts: Ints, rows: Ints, words_b: Ints, indptr: Ints, indices: Ints, counts: Floats, cells: Floats) -> None:
    """Give each cell its two stems' count. A row is (first cell, first `b` word, `b` words); `starts` parts stems."""
    spread = np.zeros(len(starts), np.float32)
    for stem in range(len(starts) - 1):
        if starts[stem] == starts[stem + 1]:
            continue
        for entry in range(indptr[stem], indptr[stem + 1]):
            spread[indices[entry]] = counts[entry]
        for row in range(starts[stem], starts[stem + 1]):
            cell, word = rows[row, 0], rows[row, 1]
            for column in range(rows[row, 2]):
                cells[cell + column] = spread[words_b[word + column]]
        for entry in range(indptr[stem], indptr[stem + 1]):
            spread[indices[entry]] = 0


@compiled
def collect(
    starts: Ints, rows: Ints, words_b: Ints, cells: Floats, least: float, indptr: Ints, indices: Ints, counts: Floats
) -> None:
    """Add the cells up by pair of stems, into a sparse matrix without the counts below `least`."""
    spread = np.zeros(len(starts), np.float32)
    touched = np.empty(len(starts), np.uint32)
    kept = 0
    for stem in range(len(starts) - 1):
        seen = 0
        for row in range(starts[stem], starts[stem + 1]):
            cell, word = rows[row, 0], rows[row, 1]
            # With no branch, since the processor cannot foresee which cells count.
            for column in range(rows[row, 2]):
                other, is_counted = words_b[word + column], cells[cell + column] > 1e-4
                touched[seen] = other
                seen += is_counted & (spread[other] == 0)
                spread[other] += cells[cell + column] * np.float32(is_counted)
        for other in touched[:seen]:
            indices[kept], counts[kept] = other, spread[other]
            kept += spread[other] >= least
            spread[other] = 0
        indptr[stem + 1] = kept
