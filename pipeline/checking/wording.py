"""What a translator wrote for a term, by what the word aligner learnt from the warehouse's corpora."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import exp
from typing import Any

from termhouse.checking.results import Span
from termhouse.checking.spotting import is_within
from termhouse.checking.words import Text

# How fast a link weakens as its two words lie further apart in their texts.
_DRIFT = 2.0
_WEAKEST_LINK = 0.01
# Words from one word of a translation to the next: up to two little ones may stand between.
_WIDEST_STEP = 3
# For each target word that has a link: its strongest, and the place of that source word.
Owners = dict[int, tuple[float, int]]


class Wording:
    def __init__(self, links: Iterable[Sequence[Any]]) -> None:
        """Takes rows of a source stem, a target stem and the strength of their link."""
        self._links: defaultdict[str, dict[str, float]] = defaultdict(dict)
        for source, target, strength in links:
            self._links[target][source] = strength

    def find(self, owners: Owners, first: int, last: int, target: Text, taken: Sequence[Span]) -> Span | None:
        """The run of target words that belong to these source words more than to any other."""
        own = {place: strength for place, (strength, owner) in owners.items() if first <= owner <= last}
        # A word that serves another term is the answer only if no other is.
        free = [place for place in own if not is_within(target.span(place, place), taken)] or list(own)
        if not free:
            place = _left_over(owners, first, last, target)
            # A word that the corpus has, and never for this source, most likely stands for something else.
            if place is None or target.words[place].form.stem in self._links:
                return None
            return _whole(target, place, place)
        start = end = max(free, key=own.__getitem__)
        for place in sorted(own, key=lambda place: abs(place - start)):
            gap = target.words[end + 1 : place] if place > end else target.words[place + 1 : start]
            if len(gap) < _WIDEST_STEP and all(word.form.role in ("glue", "function") for word in gap):
                start, end = min(start, place), max(end, place)
        return _whole(target, start, end)

    def owners(self, source: Text, target: Text) -> Owners:
        source_places: dict[str, list[int]] = {}
        for place, word in enumerate(source.words):
            source_places.setdefault(word.form.stem, []).append(place)
        stems, source_length, target_length = set(source_places), len(source.words), len(target.words)
        owners = {}
        for place, word in enumerate(target.words):
            if word.form.role != "content":
                continue
            links, depth = self._links.get(word.form.stem, {}), (place + 0.5) / target_length
            best = 0.0, 0
            for stem in (links.keys() & stems) | ({word.form.stem} & stems):
                for n in source_places[stem]:
                    strength = links.get(stem, 1.0) * exp(-_DRIFT * abs((n + 0.5) / source_length - depth))
                    best = max(best, (strength, n))
            if best[0] >= _WEAKEST_LINK:
                owners[place] = best
        return owners


def _left_over(owners: Owners, first: int, last: int, target: Text) -> int | None:
    """The only word without a link beside the neighbours' translations."""
    anchors = [place for place, (_, owner) in owners.items() if first - _WIDEST_STEP <= owner <= last + _WIDEST_STEP]
    loose = [
        place
        for place, word in enumerate(target.words)
        if word.form.role == "content" and place not in owners
        if any(abs(place - anchor) <= _WIDEST_STEP for anchor in anchors)
    ]
    return loose[0] if len(loose) == 1 else None


def _whole(text: Text, first: int, last: int) -> Span:
    """With the rest of a hyphenated word: `en-tête`, and not `tête`."""
    while first and text.raw[text.ends[first - 1] : text.starts[first]] == "-":
        first -= 1
    while last + 1 < len(text.words) and text.raw[text.ends[last] : text.starts[last + 1]] == "-":
        last += 1
    return text.span(first, last)
