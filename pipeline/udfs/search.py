"""Each source's best targets by sparse products, a batch of sources at a time: no source x target matrix is held."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from termhouse.udfs.space import Ids, Matrix

DIGITS = 6
# Products or weights handled at once, which bounds memory.
_BATCH = 2_000_000
# Where the index was cut short, so many times k targets are scored in full.
_SHORTLIST = 2

Scored = dict[str, NDArray[Any]]
Scores = NDArray[np.float64]
Rows = NDArray[np.integer[Any]]


def best_targets(
    sources: Ids, targets: Ids, left: Matrix, right: Matrix, k: int, terms_per_word: int, jaccard: bool = False
) -> Scored:
    """The k best by dot product, or by weighted Jaccard.

    A word leads only to the `terms_per_word` targets in which it weighs most, which keeps the work linear in the
    number of terms; with fewer sources than targets, to more in proportion. The targets found that way are then
    scored on all their words.
    """
    terms_per_word = max(terms_per_word, terms_per_word * len(targets) // max(len(sources), 1))
    index = right.T.tocsr()
    is_cut = 0 < terms_per_word < np.diff(index.indptr).max()
    if is_cut:
        index = _largest(index, terms_per_word)
    sizes = right.sum(axis=1)
    work = np.concatenate([[0], np.cumsum(np.diff(index.indptr)[left.indices])])[left.indptr]
    found = [sparse.csr_array((0, len(targets)))]
    for start, end in _batches(work):
        batch = left[start:end]
        scores = _jaccard_product(batch, index, sizes) if jaccard else batch @ index
        if is_cut:
            scores = _largest(scores, _SHORTLIST * k)
            scores.data = paired(batch, right, _row_numbers(scores), scores.indices, jaccard)
        scores.data = scores.data.round(DIGITS).clip(min=0)
        found.append(_largest(scores, k))
    best = sparse.vstack(found, format="csr")
    best.eliminate_zeros()
    return {"source_id": sources[_row_numbers(best)], "target_id": targets[best.indices], "score": best.data}


def paired(left: Matrix, right: Matrix, left_rows: Rows, right_rows: Rows, jaccard: bool = False) -> Scores:
    """The dot product, or weighted Jaccard, of the given rows, pair by pair."""
    scores = np.zeros(len(left_rows))
    lengths = np.diff(left.indptr)[left_rows] + right.indptr[right_rows + 1] - right.indptr[right_rows]
    for start, end in _batches(np.concatenate([[0], np.cumsum(lengths)])):
        ones, others = left[left_rows[start:end]], right[right_rows[start:end]]
        if jaccard:
            scores[start:end] = _jaccard(ones.minimum(others).sum(axis=1), ones.sum(axis=1), others.sum(axis=1))
        else:
            scores[start:end] = ones.multiply(others).sum(axis=1)
    return scores


def _jaccard(shared: Scores, first: Scores, second: Scores) -> Scores:
    """The sum of the smaller weights over the sum of the larger."""
    return np.asarray(np.divide(shared, first + second - shared, out=np.zeros(len(shared)), where=shared > 0))


def _jaccard_product(batch: Matrix, index: Matrix, sizes: Scores) -> Matrix:
    met = index[batch.indices]
    met.data = np.minimum(met.data, batch.data[_row_numbers(met)])
    owners = (np.ones(batch.nnz), np.arange(batch.nnz), batch.indptr)
    shared = sparse.csr_array(owners, shape=(batch.shape[0], batch.nnz)) @ met
    shared.data = _jaccard(shared.data, batch.sum(axis=1)[_row_numbers(shared)], sizes[shared.indices])
    return shared


def _largest(matrix: Matrix, k: int) -> Matrix:
    """The k largest values of each row; of equal ones, those in the first columns."""
    lengths, bounds, values = np.diff(matrix.indptr), matrix.indptr.tolist(), matrix.data
    floors = np.full(len(lengths), -np.inf)
    for row in np.flatnonzero(lengths > k).tolist():
        floors[row] = np.partition(values[bounds[row] : bounds[row + 1]], -k)[-k]
    kept = np.flatnonzero(values >= np.repeat(floors, lengths))
    rows = np.searchsorted(matrix.indptr, kept, side="right") - 1
    kept = kept[np.lexsort((matrix.indices[kept], -values[kept], rows))]
    within = np.arange(len(rows)) - np.searchsorted(rows, rows) < k
    return sparse.csr_array((values[kept[within]], (rows[within], matrix.indices[kept[within]])), shape=matrix.shape)


def _row_numbers(matrix: Matrix) -> Rows:
    return np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))


def _batches(work: Rows) -> Iterator[tuple[int, int]]:
    """Runs of rows that take about `_BATCH` each, given the work that comes before each row and after the last."""
    start = 0
    while start < len(work) - 1:
        end = max(start + 1, int(np.searchsorted(work, work[start] + _BATCH, side="right")) - 1)
        yield start, end
        start = end
