"""The inner loops of sentence alignment: scoring beads, and the forward-backward pass over them.

A bead is a few source sentences with the few target sentences that translate them. Its score is a log likelihood
ratio, "translations of each other" against "unrelated", so leaving a sentence out costs only its prior, and text
with no counterpart falls out by itself. Node (i, j) stands after i source and j target sentences; row i of the
band holds the nodes from low[i] up to high[i], exclusive, and starts at offsets[i] in the flat arrays.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from termhouse.base.compiled import compiled

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
Masks = NDArray[np.uint64]

SHAPES = np.array([(1, 1), (1, 2), (2, 1), (2, 2), (1, 3), (3, 1)])
LARGEST_GROUP = 3
# The words of a sentence that found a partner are the bits of one integer.
MOST_WORDS = 64

_SHAPE_PRIORS = np.log([0.85, 0.04, 0.04, 0.004, 0.004, 0.004])
_OMISSION = math.log(0.025)
# A gap is a whole passage with no counterpart: dear to open, then cheap for each sentence of either side.
_GAP_OPENING = math.log(0.001)
_GAP_STEP = math.log(0.5)
_CLAIMED_DISCOUNT = 0.8
_IMPOSSIBLE = -1e30
_ONE = np.uint64(1)


class Evidence(NamedTuple):
    """What one side brings to a score. `[k, i]` is about the k + 1 sentences that start with sentence i."""

    starts: Integers  # where each sentence's words begin in `words`
    words: Integers  # the distinct linked words of each sentence
    gains: Floats  # [word, size class of the other side]: what finding a partner there adds
    size_classes: Integers  # [k, i]
    lengths: Floats  # [k, i]: square root of the length, in source characters
    baselines: Floats  # [k, i]: the group's part of the score when no word finds a partner
    closes_paragraph: Integers


class Model(NamedTuple):
    """Everything that scores the beads of one document pair."""

    source: Evidence
    target: Evidence
    link_starts: Integers  # where each source word's partners begin in `partners`
    partners: Integers
    spread: float  # scale of the difference in `lengths` between translations
    paragraph_scores: Floats  # [source closes a paragraph, target does]


@compiled
def _match_words(model: Model, rows: Integers, columns: Integers) -> tuple[Masks, Masks]:
    """For each pair of sentences, the words of each that have a partner in the other. Fastest with rows sorted."""
    source_starts, source_words = model.source.starts, model.source.words
    target_starts, target_words = model.target.starts, model.target.words
    link_starts, partners = model.link_starts, model.partners
    source_found = np.zeros(len(rows), np.uint64)
    target_found = np.zeros(len(rows), np.uint64)
    wanted_by = np.zeros(len(model.target.gains), np.uint64)
    wanted_in = np.full(len(wanted_by), -1)
    visit = -1
    for cell in range(len(rows)):
        i, j = rows[cell], columns[cell]
        if cell == 0 or i != rows[cell - 1]:
            visit = cell
            for place in range(source_starts[i], source_starts[i + 1]):
                word = source_words[place]
                for link in range(link_starts[word], link_starts[word + 1]):
                    partner = partners[link]
                    if wanted_in[partner] != visit:
                        wanted_in[partner], wanted_by[partner] = visit, 0
                    wanted_by[partner] |= _ONE << np.uint64(place - source_starts[i])
        for place in range(target_starts[j], target_starts[j + 1]):
            if wanted_in[target_words[place]] == visit:
                source_found[cell] |= wanted_by[target_words[place]]
                target_found[cell] |= _ONE << np.uint64(place - target_starts[j])
    return source_found, target_found


@compiled
def _gain(gains: Floats, words: Integers, place: int, found: np.uint64, size_class: int) -> float:
    total = 0.0
    while found:
        if found & _ONE:
            total += gains[words[place], size_class]
        found >>= _ONE
        place += 1
    return total


@compiled
def _novelty(partners: np.uint64, claimed: np.uint64) -> float:
    """The weight of a sentence's links when an earlier one has claimed some of their partners in the one facing both.

    Without it, an untranslated sentence would be merged with any neighbour that it resembles.
    """
    if not partners & claimed:
        return 1.0
    return 1 - _CLAIMED_DISCOUNT * _count_bits(partners & claimed) / _count_bits(partners)


@compiled
def _count_bits(bits: np.uint64) -> int:
    count = 0
    while bits:
        bits &= bits - _ONE
        count += 1
    return count


@compiled
def _length_score(difference: float, spread: float) -> float:
    """Log density of Student's t with four degrees of freedom: a free translation is rare, not impossible."""
    return math.log(0.375 / spread) - 2.5 * math.log(1 + (difference / spread) ** 2 / 4)


@compiled
def score_pairs(model: Model, rows: Integers, columns: Integers) -> Floats:
    """The score of each source sentence in `rows` with the target sentence in `columns`, wherever they stand."""
    source, target = model.source, model.target
    source_found, target_found = _match_words(model, rows, columns)
    scores = np.empty(len(rows))
    for cell in range(len(rows)):
        i, j = rows[cell], columns[cell]
        scores[cell] = (
            source.baselines[0, i]
            + target.baselines[0, j]
            + _length_score(source.lengths[0, i] - target.lengths[0, j], model.spread)
            + _gain(source.gains, source.words, source.starts[i], source_found[cell], target.size_classes[0, j])
            + _gain(target.gains, target.words, target.starts[j], target_found[cell], source.size_classes[0, i])
        )
    return scores


@compiled
def _score_beads(model: Model, low: Integers, high: Integers, offsets: Integers) -> NDArray[np.float32]:
    """[node, shape]: the score, prior included, of the bead that leaves the node."""
    source_starts, source_words, source_gains, source_sizes, source_lengths, source_base, source_closes = model.source
    target_starts, target_words, target_gains, target_sizes, target_lengths, target_base, target_closes = model.target
    paragraph_scores, spread = model.paragraph_scores, model.spread
    sources, targets = len(source_closes), len(target_closes)
    rows, columns = np.empty(offsets[sources], np.int64), np.empty(offsets[sources], np.int64)
    for i in range(sources):
        for j in range(low[i], high[i]):
            rows[offsets[i] + j - low[i]], columns[offsets[i] + j - low[i]] = i, min(j, targets - 1)
    source_found, target_found = _match_words(model, rows, columns)

    scores = np.full((offsets[-1], len(SHAPES)), _IMPOSSIBLE, np.float32)
    for i in range(sources):
        for j in range(low[i], high[i]):
            for shape in range(len(SHAPES)):
                down, across = SHAPES[shape, 0] - 1, SHAPES[shape, 1] - 1
                if i + down >= sources or j + across >= min(targets, high[i]) or j < low[i + down]:
                    continue
                score = _SHAPE_PRIORS[shape] + source_base[down, i] + target_base[across, j]
                score += _length_score(source_lengths[down, i] - target_lengths[across, j], spread)
                score += paragraph_scores[source_closes[i + down], target_closes[j + across]]
                claimed = np.uint64(0)
                for row in range(i, i + down + 1):
                    found, first = np.uint64(0), offsets[row] + j - low[row]
                    for cell in range(first, first + across + 1):
                        found |= source_found[cell]
                    if found:
                        gain = _gain(source_gains, source_words, source_starts[row], found, target_sizes[across, j])
                        score += gain if across else gain * _novelty(target_found[first], claimed)
                        claimed |= target_found[first]
                claimed = np.uint64(0)
                for column in range(j, j + across + 1):
                    found, first = np.uint64(0), offsets[i] + column - low[i]
                    for row in range(i, i + down + 1):
                        found |= target_found[offsets[row] + column - low[row]]
                    if found:
                        gain = _gain(target_gains, target_words, target_starts[column], found, source_sizes[down, i])
                        score += gain if down else gain * _novelty(source_found[first], claimed)
                        claimed |= source_found[first]
                scores[offsets[i] + j - low[i], shape] = score
    return scores


@compiled
def _log_add(first: float, second: float) -> float:
    larger, distance = max(first, second), abs(first - second)
    return larger if distance > 16 else larger + math.log(1 + math.exp(-distance))


@compiled
def _sweep(scores: NDArray[np.float32], low: Integers, high: Integers, offsets: Integers, forward: bool) -> Floats:
    """The log weight of all paths from the first node to each node, or from each node to the last."""
    outside = np.full(offsets[-1], _IMPOSSIBLE)
    in_gap = np.full(offsets[-1], _IMPOSSIBLE)
    outside[0 if forward else -1] = 0.0
    sign = -1 if forward else 1
    for count in range(len(low)):
        i = count if forward else len(low) - 1 - count
        for place in range(high[i] - low[i]):
            j = low[i] + place if forward else high[i] - 1 - place
            node = offsets[i] + j - low[i]
            total, gap = outside[node], _IMPOSSIBLE
            for shape in range(len(SHAPES)):
                row, column = i + sign * SHAPES[shape, 0], j + sign * SHAPES[shape, 1]
                if 0 <= row < len(low) and low[row] <= column < high[row]:
                    other = offsets[row] + column - low[row]
                    total = _log_add(total, outside[other] + scores[other if forward else node, shape])
            for down in range(2):
                row, column = i + sign * down, j + sign * (1 - down)
                if 0 <= row < len(low) and low[row] <= column < high[row]:
                    other = offsets[row] + column - low[row]
                    total = _log_add(total, outside[other] + _OMISSION)
                    gap = _log_add(gap, _log_add(in_gap[other], outside[other] + _GAP_OPENING) + _GAP_STEP)
            outside[node], in_gap[node] = _log_add(total, gap), gap
    return outside


def likely_beads(model: Model, low: Integers, high: Integers) -> tuple[Integers, Floats, Floats]:
    """Beads more likely than not, as rows of (source start, end, target start, end), their posteriors and scores.

    Two beads that overlap or cross are never on one path, so at most one of them is returned.
    """
    offsets = np.concatenate([[0], np.cumsum(high - low)])
    scores = _score_beads(model, low, high, offsets)
    before = _sweep(scores, low, high, offsets, True)
    after = _sweep(scores, low, high, offsets, False)
    nodes = np.flatnonzero(before + after - before[-1] > math.log(0.5))
    i = np.searchsorted(offsets, nodes, side="right") - 1
    j = nodes - offsets[i] + low[i]
    row, column = np.minimum(i[:, None] + SHAPES[:, 0], len(low) - 1), j[:, None] + SHAPES[:, 1]
    ends = offsets[row] + np.clip(column, low[row], high[row] - 1) - low[row]
    posteriors = np.exp(before[nodes, None] + scores[nodes] + after[ends] - before[-1])
    chosen, shapes = np.nonzero((posteriors > 0.5001) & (low[row] <= column) & (column < high[row]))
    beads = np.column_stack([i[chosen], row[chosen, shapes], j[chosen], column[chosen, shapes]])
    return beads, np.minimum(posteriors[chosen, shapes], 1.0), scores[nodes[chosen], shapes].astype(np.float64)
