"""Where to look: a band around a chain of anchors, so that the work grows with length and not with its square.

An anchor is a pair of sentences that choose each other by rare linked words. The band is narrow where anchors are
close, and takes in the whole stretch between two of them where one side omits a passage, however long.
"""

from __future__ import annotations

from bisect import bisect_left

import numpy as np
from scipy import sparse

from termhouse.ingest.sentence_alignment.lattice import Integers

# A word in more sentences than this makes no anchors, which bounds the pairs that it can propose.
_RARE = 24
_MARGIN = 6
# The band reaches past this many anchors on either side, in case they are false.
_DOUBTED_ANCHORS = 3
# Half the width of the band where a long stretch has no anchors.
_REACH = 100


def find_band(source: sparse.csr_array, target: sparse.csr_array, links: sparse.csr_array) -> tuple[Integers, Integers]:
    """For each count of source sentences, the lowest count of target sentences to try and one past the highest.

    `source` and `target` mark the words of each sentence; `links` marks the target words of each source word.
    """
    sources, targets = source.shape[0], target.shape[0]
    chain = np.array([(0, 0), *_longest_chain(_anchors(source, target, links)), (sources, targets)])
    anchor_rows, anchor_columns = chain.T
    last = len(chain) - 1
    rows = np.arange(sources + 1)
    stretch = np.minimum(np.searchsorted(anchor_rows, rows, side="right") - 1, last - 1)
    top, bottom = anchor_rows[stretch], anchor_rows[stretch + 1]
    left, right = anchor_columns[stretch], anchor_columns[stretch + 1]
    slope = (right - left) / np.maximum(bottom - top, 1)
    long = bottom - top > 2 * _REACH
    from_column = np.where(long, left + slope * (rows - top), left).astype(np.int64)
    to_column = np.where(long, left + slope * (rows - top + 1), right).astype(np.int64)
    low = np.maximum(anchor_columns[np.maximum(stretch - _DOUBTED_ANCHORS, 0)], from_column - _REACH) - _MARGIN
    high = np.minimum(anchor_columns[np.minimum(stretch + 1 + _DOUBTED_ANCHORS, last)], to_column + _REACH) + _MARGIN
    low[0], high[-1] = 0, targets
    low = np.minimum.accumulate(low[::-1])[::-1]
    return np.maximum(low, 0), np.minimum(np.maximum.accumulate(high), targets) + 1


def _anchors(source: sparse.csr_array, target: sparse.csr_array, links: sparse.csr_array) -> list[tuple[int, int]]:
    offered = (links @ target.T).sign()
    frequency = np.maximum(source.sum(axis=0), offered.sum(axis=1))
    rare = np.flatnonzero((frequency > 0) & (frequency <= _RARE))
    surprise = np.log((target.shape[0] + _RARE) / frequency[rare])
    shared = (source[:, rare] @ sparse.diags_array(surprise) @ offered[rare]).tocoo() if len(rare) else None
    if shared is None or not shared.nnz:
        return []
    # One word is enough only when it occurs once on each side.
    chosen = shared.data >= np.log(target.shape[0] + _RARE) - 1e-9
    for sentence in (shared.row, shared.col):
        best = np.zeros(sentence.max() + 1)
        np.maximum.at(best, sentence, shared.data)
        winning = shared.data >= best[sentence] - 1e-9
        chosen &= winning & (np.bincount(sentence, winning)[sentence] == 1)
    return sorted(zip(shared.row[chosen].tolist(), shared.col[chosen].tolist(), strict=True))


def _longest_chain(anchors: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The most anchors that run forward on both sides."""
    end_columns: list[int] = []
    ends: list[int] = []
    previous = []
    for index, (_, column) in enumerate(anchors):
        length = bisect_left(end_columns, column)
        previous.append(ends[length - 1] if length else -1)
        end_columns[length : length + 1], ends[length : length + 1] = [column], [index]
    chain = []
    index = ends[-1] if ends else -1
    while index >= 0:
        chain.append(anchors[index])
        index = previous[index]
    return chain[::-1]
