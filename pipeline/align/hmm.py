"""Which word of a segment translates which: two models, one a direction, trained to agree.

Early rounds weigh words and a mild pull to the diagonal; later ones are hidden Markov models over the
jump from one word's translation to the next word's. Jumps depend on the two words' tags, which is how the aligner
learns that a language turns noun compounds round.
"""

from __future__ import annotations

import numpy as np

from termhouse.base.compiled import Floats, Ints, compiled

# Jumps of up to this many words each have a weight; all longer ones share the last weight.
REACH = 4
JUMPS = 2 * REACH + 2
# How much less a word at the far end of the other text counts, before word order is learnt.
_PULL = np.float32(0.7)
# Added to the count of two stems that are spelled alike.
_ALIKE = np.float32(1)
# Counts well below this shrink almost to nothing, or a rare word would collect every word that it meets.
_DISCOUNT = np.float32(2)
# The part of a link's count that needs only one direction to see it, so that a word can keep two partners.
_EITHER = np.float32(0.7)
# The few jump weights settle long before a shard ends.
_SEGMENTS_FOR_JUMPS = 10_000


@compiled
def _by_position(emission: Floats, unlinked: Floats, picks: Floats) -> None:
    steps, states = emission.shape
    per_state = np.float32(1 / states)
    for step in range(steps):
        place = np.float32((step + 0.5) / steps - 0.5 / states)
        weights, row = emission[step], picks[step]
        for state in range(states):
            nearness = np.float32(1) - _PULL * abs(place - np.float32(state) * per_state)
            row[state] = weights[state] * nearness * nearness
        total = unlinked[step] * np.float32(states)
        for state in range(states):
            total += row[state]
        scale = np.float32(1) / total
        for state in range(states):
            row[state] *= scale


@compiled
def _spread(padded: Floats, jumps: Floats, states: int, out: Floats) -> None:
    total = np.float32(0)
    for state in range(states):
        total += padded[REACH + state]
    far = total * jumps[JUMPS - 1] / np.float32(states)
    for state in range(states):
        value = far
        for offset in range(2 * REACH + 1):
            value += jumps[offset] * padded[state + offset]
        out[state] = value


@compiled
def by_order(emission: Floats, unlinked: Floats, kinds: Ints, jumps: Floats, picks: Floats) -> None:
    """Forward-backward. A step jumps by the weights of its kind; a word without a translation stays where it was."""
    steps, states = emission.shape
    mirrored = np.empty(JUMPS, np.float32)
    padded = np.zeros(states + 2 * REACH, np.float32)
    moved, here, scales = np.empty(states, np.float32), np.empty(states, np.float32), np.empty(steps, np.float32)
    for state in range(states):
        here[state] = 1 / (1 + state) ** 2

    for step in range(steps):
        for offset in range(JUMPS):
            mirrored[offset] = jumps[kinds[step], 2 * REACH - offset if offset <= 2 * REACH else offset]
        for state in range(states):
            padded[REACH + state] = here[state]
        _spread(padded, mirrored, states, moved)
        for state in range(states):
            picks[step, state] = moved[state] * emission[step, state]
            here[state] = picks[step, state] + here[state] * unlinked[step]
        total = np.float32(0)
        for state in range(states):
            total += here[state]
        scales[step] = scale = np.float32(1) / total
        for state in range(states):
            here[state] *= scale

    for state in range(states):
        here[state] = 1
    for step in range(steps - 1, -1, -1):
        scale = scales[step]
        for state in range(states):
            here[state] *= scale
            picks[step, state] *= here[state]
            padded[REACH + state] = here[state] * emission[step, state]
        _spread(padded, jumps[kinds[step]], states, moved)
        for state in range(states):
            here[state] = moved[state] + here[state] * unlinked[step]


@compiled
def _count_jumps(picks: Floats, kinds: Ints, jumps: Floats) -> None:
    """Between the clear links of neighbouring words."""
    previous, previous_step = -1, -1
    for step in range(picks.shape[0]):
        for state in range(picks.shape[1]):
            if picks[step, state] > 0.5:
                jump = state - previous
                if previous_step == step - 1:
                    jumps[kinds[step], jump + REACH if abs(jump) <= REACH else JUMPS - 1] += 1
                previous, previous_step = state, step


@compiled
def align(
    words_a: Ints, kinds_a: Ints, bounds_a: Ints, words_b: Ints, kinds_b: Ints, bounds_b: Ints,
    first_cells: Ints, cells: Floats, stems: Floats, spellings: Ints,
    jumps: Floats, ordered: bool, unlinked_counts: Floats, jump_counts: Floats, links: Ints,
) -> int:  # fmt: skip
    """Replace each cell's count from the table by its expected count in this segment.

    `first_cells` says where the row of each `a` word starts.
    `stems[stem]` is (1 / its total count, its smoothing, its weight without a translation). Where `links` has
    rows, it is filled with (token a, token b, a picks b, b picks a, strength), and their number is returned.
    """
    found = 0
    for segment in range(len(bounds_a) - 1):
        a, b = words_a[bounds_a[segment] : bounds_a[segment + 1]], words_b[bounds_b[segment] : bounds_b[segment + 1]]
        size_a, size_b = len(a), len(b)
        if size_a == 0 or size_b == 0:
            continue
        grid, rows = np.empty((size_a, size_b), np.float32), first_cells[bounds_a[segment] :]
        for i in range(size_a):
            row = cells[rows[i] :]
            for j in range(size_b):
                grid[i, j] = row[j]
        a_given_b, a_picks = np.empty((size_a, size_b), np.float32), np.empty((size_a, size_b), np.float32)
        b_given_a, b_picks = np.empty((size_b, size_a), np.float32), np.empty((size_b, size_a), np.float32)
        unlinked_a, unlinked_b = np.empty(size_a, np.float32), np.empty(size_b, np.float32)
        scale_b, smoothing_b = np.empty(size_b, np.float32), np.empty(size_b, np.float32)
        spelling_b = np.empty(size_b, np.int32)
        for j in range(size_b):
            scale_b[j], smoothing_b[j], unlinked_b[j] = stems[b[j], 0], stems[b[j], 1], stems[b[j], 2]
            spelling_b[j] = spellings[b[j]]
        for i in range(size_a):
            scale_a, smoothing_a, unlinked_a[i] = stems[a[i], 0], stems[a[i], 1], stems[a[i], 2]
            spelling_a = spellings[a[i]]
            for j in range(size_b):
                count = grid[i, j] * grid[i, j] / (grid[i, j] + _DISCOUNT)
                grid[i, j] = count + (_ALIKE if spelling_b[j] == spelling_a else np.float32(0))
                a_given_b[i, j] = (grid[i, j] + smoothing_a) * scale_b[j]
            for j in range(size_b):
                b_given_a[j, i] = (grid[i, j] + smoothing_b[j]) * scale_a

        steps_a, steps_b = kinds_a[bounds_a[segment] :], kinds_b[bounds_b[segment] :]
        if ordered:
            by_order(a_given_b, unlinked_a, steps_a, jumps[0], a_picks)
            by_order(b_given_a, unlinked_b, steps_b, jumps[1], b_picks)
        else:
            _by_position(a_given_b, unlinked_a, a_picks)
            _by_position(b_given_a, unlinked_b, b_picks)
        if segment < _SEGMENTS_FOR_JUMPS:
            _count_jumps(a_picks, steps_a, jump_counts[0])
            _count_jumps(b_picks, steps_b, jump_counts[1])

        if len(links):
            for i in range(size_a):
                for j in range(size_b):
                    if a_picks[i, j] >= 0.05 or b_picks[j, i] >= 0.05:
                        links[found, 0], links[found, 1] = bounds_a[segment] + i, bounds_b[segment] + j
                        links[found, 2], links[found, 3] = 100 * a_picks[i, j] + 0.5, 100 * b_picks[j, i] + 0.5
                        links[found, 4] = 100 * min(1, np.sqrt(a_given_b[i, j] * b_given_a[j, i])) + 0.5
                        found += 1
            continue
        for j in range(size_b):
            unlinked_b[j] = 1
        for i in range(size_a):
            for j in range(size_b):
                one, other = a_picks[i, j], b_picks[j, i]
                grid[i, j] = (np.float32(1) - _EITHER) * np.sqrt(one * other) + _EITHER * np.float32(0.5) * (
                    one + other
                )
                unlinked_b[j] -= grid[i, j]
            left, row = np.float32(1), cells[rows[i] :]
            for j in range(size_b):
                left -= grid[i, j]
                row[j] = grid[i, j]
            unlinked_counts[a[i]] += max(left, 0)
        for j in range(size_b):
            unlinked_counts[b[j]] += max(unlinked_b[j], 0)
    return found
