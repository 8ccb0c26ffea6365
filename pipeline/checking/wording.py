"""What a translator wrote for a term, by what the word aligner learnt from the warehouse's corpora."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import exp

from termhouse.checking.results import Span
from termhouse.checking.spotting import is_within
from termhouse.checking.words import Text

# How fast a link weakens as its two words lie further apart in their texts.
_DRIFT = 2.0
_WEAKEST_LINK = 0.01
# Words from one word of a translation to the next: up to two little ones may stand between.
_WIDEST_STEP = 3


class Wording:
    def __init__(self, links: Iterable[Sequence[object]]) -> None:
        """Takes rows of a source stem, a target stem and the strength of their link."""
        self._links: defaultdict[object, dict[object, float]] = defaultdict(dict)
        for source, target, strength in links:
            self._links[target][source] = float(str(strength))

    def find(self, source: Text, first: int, last: int, target: Text, taken: Sequence[Span]) -> Span | None:
        """The run of target words that belong to these source words more than to any other."""
        own: dict[int, float] = {}
        stems = [word.form.stem for word in source.words]
        for place, word in enumerate(target.words):
            links = self._links.get(word.form.stem, {})
            if word.form.role != "content" or not any(
                s in links or s == word.form.stem for s in stems[first : last + 1]
            ):
                continue
            strengths = [
                links.get(stem, float(stem == word.form.stem))
                * exp(-_DRIFT * abs((n + 0.5) / len(stems) - (place + 0.5) / len(target.words)))
                for n, stem in enumerate(stems)
            ]
            strength = max(strengths[first : last + 1])
            if strength >= max(_WEAKEST_LINK, *strengths):
                own[place] = strength
        # A word that serves another term is the answer only if no other is.
        free = [place for place in own if not is_within(target.span(place, place), taken)] or list(own)
        if not free:
            return None
        start = end = max(free, key=own.__getitem__)
        for place in sorted(own, key=lambda place: abs(place - start)):
            gap = target.words[end + 1 : place] if place > end else target.words[place + 1 : start]
            if len(gap) < _WIDEST_STEP and all(word.form.role in ("glue", "function") for word in gap):
                start, end = min(start, place), max(end, place)
        return target.span(start, end)
