"""For each occurrence of a source term, the phrases across from it that fit the word links best.

This measures; `sql/combined` weighs the measures and ranks. Measures are whole thousandths, so that
their sums are exact in any order.
"""

from __future__ import annotations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termhouse.align.phrases import Phrases
from termhouse.align.words import is_aligned
from termhouse.base.compiled import Floats, Ints, compiled, grouped

MEASURES = (
    "chance",  # that this phrase, and no other, is the translation here
    "wins",  # all or nothing: it is the likeliest phrase
    "source_coverage",  # share of the source words' links that land inside it
    "weakest_source_coverage",  # the same for the worst-served source word
    "target_coverage",  # share of its own words' links that land in the source term
    "weakest_target_coverage",  # the same for its worst word
    "links_from_outside",  # links into it from source words outside the term
    "links_left_out",  # links to the term from target words outside it
    "unlinked_neighbour",  # how far a word beside it is unexplained by other source words
    "source_link_strength",  # how well the worst-served source word is translated by a word in it
    "target_link_strength",  # how well its worst word translates a source word
)
_PROPOSALS = 4
_LEAST_CHANCE = 0.02
CODED = ("letter_before", "letter_after")
_OF_BOTH = ("phrase_id", "letter_before", "letter_after", "capital", "start_offset", "end_offset")
_OF_TARGET = (*_OF_BOTH, "first_position", "shape", "touching")


def propose(phrases: Phrases, occurrences: pa.Table, links: pa.Table) -> pa.Table:
    text = phrases.text
    texts = len(text.bounds) - 1

    def positions(table: pa.Table, *columns: str) -> Ints:
        return np.column_stack([table[name].to_numpy().astype(np.int16) for name in columns])

    order, source_starts = grouped(occurrences["text_number"].to_numpy().copy(), texts)
    sources = positions(occurrences, "first_position", "last_position")[order]
    phrase_starts = np.searchsorted(phrases.first, text.bounds.astype(np.int32))
    link_order, link_starts = grouped(
        pc.index_in(links["segment_id"], pa.array(text.segment_ids)).to_numpy().copy(), texts // 2
    )
    linked = positions(links, "position_a", "position_b", "a_picks", "b_picks", "strength")[link_order]
    chosen = np.empty((_PROPOSALS * len(occurrences), 2), np.int32)
    measures = np.empty((len(chosen), len(MEASURES)), np.int16)
    count = _measure_all(
        source_starts, sources, phrase_starts, phrases.first, phrases.last,
        link_starts, linked, text.bounds, is_aligned(text.letters), chosen, measures,
    )  # fmt: skip

    of_place = ("segment_id", "text_number", "is_listed_spelling")
    source = occurrences.select([*of_place, *_OF_BOTH]).take(order[chosen[:count, 0]])
    target = phrases.take(chosen[:count, 1]).table(*_OF_TARGET)
    return pa.table(
        {
            **{name: source[name] for name in of_place},
            **{f"source_{name.removeprefix('phrase_')}": source[name] for name in _OF_BOTH},
            **{f"target_{name.removeprefix('phrase_')}": target[name] for name in _OF_TARGET},
            **{name: measures[:count, index] for index, name in enumerate(MEASURES)},
        }
    )


# Rows of the array that holds, for each target position, its links' weight in percent.
_PICKS_TERM, _PICKS_OTHER, _PICKED_BY_TERM, _PICKED_BY_OTHER, _STRENGTH, _IS_WORD, _ODDS = range(7)
# Rows of the one that holds, for each source position, its links into the proposed phrase.
_COVERED, _STRONGEST = range(2)


@compiled
def _measure_all(
    source_starts: Ints, sources: Ints, phrase_starts: Ints, firsts: Ints, lasts: Ints, link_starts: Ints,
    links: Ints, bounds: Ints, is_word: Ints, chosen: Ints, measures: Ints,
) -> int:  # fmt: skip
    count = 0
    best, chances = np.empty(_PROPOSALS, np.int32), np.empty(_PROPOSALS, np.float32)
    for text in range(len(source_starts) - 1):
        across = text ^ 1
        first_phrase = phrase_starts[across]
        if source_starts[text] == source_starts[text + 1] or first_phrase == phrase_starts[across + 1]:
            continue
        candidates = np.empty((phrase_starts[across + 1] - first_phrase, 2), np.uint32)
        for candidate in range(len(candidates)):
            candidates[candidate, 0] = firsts[first_phrase + candidate] - bounds[across]
            candidates[candidate, 1] = lasts[first_phrase + candidate] - bounds[across]
        own_links = links[link_starts[text >> 1] : link_starts[(text >> 1) + 1]]
        own = 0 if text & 1 else 1
        source_words = is_word[bounds[text] : bounds[text + 1]]
        target = np.zeros((7, bounds[across + 1] - bounds[across]), np.float32)
        linked_before = np.zeros(target.shape[1] + 1, np.int32)
        of_source = np.empty((2, len(source_words)), np.int32)
        for position in range(target.shape[1]):
            target[_IS_WORD, position] = is_word[bounds[across] + position]
        for source in range(source_starts[text], source_starts[text + 1]):
            first, last = sources[source, 0], sources[source, 1]
            _weigh_words(own_links, own, first, last, target)
            _find_likeliest(candidates, target, linked_before, best, chances)
            for place in range(_PROPOSALS):
                if chances[place] >= _LEAST_CHANCE:
                    chosen[count, 0], chosen[count, 1] = source, first_phrase + best[place]
                    measures[count, 0] = 1000 * chances[place]
                    measures[count, 1] = 1000 if place == 0 and chances[0] > 0.1 else 0
                    start, end = candidates[best[place], 0], candidates[best[place], 1]
                    _measure_source(own_links, own, first, last, source_words, start, end, of_source, measures[count])
                    _measure_target(target, start, end, measures[count])
                    count += 1
    return count


@compiled
def _weigh_words(links: Ints, own: int, first: int, last: int, target: Floats) -> None:
    """How each target word is linked to the term and to the rest, and the running odds that words belong to it."""
    for row in range(_IS_WORD):
        for position in range(target.shape[1]):
            target[row, position] = 0
    for link in range(len(links)):
        position = links[link, 1 - own]
        is_other = 0 if first <= links[link, own] <= last else 1
        target[_PICKS_TERM + is_other, position] += links[link, 3 - own]
        target[_PICKED_BY_TERM + is_other, position] += links[link, 2 + own]
        if not is_other:
            target[_STRENGTH, position] = max(target[_STRENGTH, position], links[link, 4])
    for position in range(target.shape[1]):
        odds = 1.0
        if target[_IS_WORD, position]:
            belongs = 0.0075 * target[_PICKS_TERM, position] + 0.0025 * min(100, target[_PICKED_BY_TERM, position])
            # A word that nothing explains may well be part of the translation.
            least = 0.01 + 0.002 * max(0, 100 - target[_PICKS_OTHER, position])
            belongs = min(max(belongs, least), 0.97)
            odds = belongs / (1 - belongs)
        target[_ODDS, position] = odds


@compiled
def _find_likeliest(candidates: Ints, target: Floats, linked_before: Ints, best: Ints, chances: Floats) -> None:
    """A phrase's odds are the product of its words' odds. Ties go to the earlier, then the shorter phrase."""
    for place in range(_PROPOSALS):
        best[place], chances[place] = 0, 0
    scattered = 1.0
    for position in range(target.shape[1]):
        is_linked = target[_PICKS_TERM, position] + target[_PICKED_BY_TERM, position] > 0
        linked_before[position + 1] = linked_before[position] + is_linked
        scattered *= max(target[_ODDS, position], 1)
    total = 0.0
    for candidate in range(len(candidates)):
        start, end = candidates[candidate, 0], candidates[candidate, 1]
        if linked_before[end + 1] == linked_before[start]:
            continue
        odds = 1.0 if target[_IS_WORD, start] else 0.1
        for position in range(start, end + 1):
            odds *= target[_ODDS, position]
        share = odds / scattered
        total += share
        place = _PROPOSALS
        while place and share > chances[place - 1]:
            place -= 1
        for moved in range(_PROPOSALS - 1, place, -1):
            best[moved], chances[moved] = best[moved - 1], chances[moved - 1]
        if place < _PROPOSALS:
            best[place], chances[place] = candidate, share
    # The translation may also be missing, or be scattered over words that form no phrase.
    for place in range(_PROPOSALS):
        chances[place] /= total + 1 / scattered + 0.02


@compiled
def _measure_source(
    links: Ints, own: int, first: int, last: int, is_word: Ints, start: int, end: int, room: Ints, out: Ints
) -> None:
    for word in range(first, last + 1):
        room[_COVERED, word] = room[_STRONGEST, word] = 0
    for link in range(len(links)):
        word = links[link, own]
        if (first <= word) & (word <= last) & (start <= links[link, 1 - own]) & (links[link, 1 - own] <= end):
            room[_COVERED, word] += links[link, 2 + own]
            room[_STRONGEST, word] = max(room[_STRONGEST, word], links[link, 4])
    count, total, least, weakest = 0, 0, 100, 100
    for word in range(first, last + 1):
        if is_word[word]:
            count += 1
            total += room[_COVERED, word]
            least, weakest = min(least, room[_COVERED, word]), min(weakest, room[_STRONGEST, word])
    out[2], out[3], out[9] = 10 * total // max(count, 1), 10 * least, 10 * weakest


@compiled
def _measure_target(target: Floats, start: int, end: int, out: Ints) -> None:
    count, total, least, claimed, left_out, weakest = 0, 0.0, 100.0, 0.0, 0.0, 100.0
    for position in range(target.shape[1]):
        if not start <= position <= end:
            left_out += target[_PICKS_TERM, position]
        elif target[_IS_WORD, position]:
            count += 1
            total += target[_PICKS_TERM, position]
            least, weakest = min(least, target[_PICKS_TERM, position]), min(weakest, target[_STRENGTH, position])
            claimed += target[_PICKED_BY_OTHER, position]
    loose = 0.0
    for position in (start - 1, end + 1):
        if 0 <= position < target.shape[1] and target[_IS_WORD, position]:
            loose = max(loose, 100 - max(target[_PICKS_OTHER, position], target[_PICKED_BY_OTHER, position]))
    out[4], out[5], out[6] = 10 * total / max(count, 1), 10 * least, 10 * min(claimed, 200)
    out[7], out[8], out[10] = 10 * min(left_out, 200), 10 * loose, 10 * weakest
