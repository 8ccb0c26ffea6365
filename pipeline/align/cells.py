"""Moving counts between the sparse translation table and a dense grid of cells for each segment.

A segment's grid has a row for each word of language `a` and a column for each word of `b`. Both
directions go one `a` stem at a time, with its table row spread out densely, so nothing is hashed.
"""

from __future__ import annotations

import numpy as np

from termhouse.base.compiled import Floats, Ints, compiled


@compiled
def fill(
    order: Ints, starts: Ints, rows: Ints, words_b: Ints, indptr: Ints, indices: Ints, counts: Floats, cells: Floats
) -> None:
    """Give each cell its two stems' count. `rows[token]` is (first cell, first `b` word, `b` words)."""
    spread = np.zeros(len(starts), np.float32)
    for stem in range(len(starts) - 1):
        if starts[stem] == starts[stem + 1]:
            continue
        for entry in range(indptr[stem], indptr[stem + 1]):
            spread[indices[entry]] = counts[entry]
        for token in order[starts[stem] : starts[stem + 1]]:
            cell, word, length = rows[token, 0], rows[token, 1], rows[token, 2]
            for column in range(length):
                cells[cell + column] = spread[words_b[word + column]]
        for entry in range(indptr[stem], indptr[stem + 1]):
            spread[indices[entry]] = 0


@compiled
def collect(
    order: Ints, starts: Ints, rows: Ints, words_b: Ints, cells: Floats, least: float
) -> tuple[Floats, Ints, Ints]:
    """Add the cells up by pair of stems, as a sparse matrix without the counts below `least`."""
    spread = np.zeros(len(starts), np.float32)
    touched = np.empty(len(starts), np.int32)
    indptr = np.zeros(len(starts), np.int64)
    indices = np.empty(len(cells), np.int32)
    counts = np.empty(len(cells), np.float32)
    kept = 0
    for stem in range(len(starts) - 1):
        seen = 0
        for token in order[starts[stem] : starts[stem + 1]]:
            cell, word, length = rows[token, 0], rows[token, 1], rows[token, 2]
            for column in range(length):
                if cells[cell + column] > 1e-4:
                    other = words_b[word + column]
                    if spread[other] == 0:
                        touched[seen] = other
                        seen += 1
                    spread[other] += cells[cell + column]
        for other in touched[:seen]:
            if spread[other] >= least:
                indices[kept], counts[kept] = other, spread[other]
                kept += 1
            spread[other] = 0
        indptr[stem + 1] = kept
    return counts[:kept].copy(), indices[:kept].copy(), indptr
