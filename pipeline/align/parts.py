"""What a corpus's own vocabulary shows of how its words are made: the parts of compounds, and the bases of endings."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from math import sqrt

_SHORTEST_BASE = 3
_LONGEST_ENDING = 4
_LONGEST_WORD = 60
# An ending is one that this share of all words can take, and at least so many.
_ENDING_SHARE, _FEWEST_BASES = 0.005, 8


class Splitter:
    """Cuts a word where its parts are commoner than it is, after Koehn and Knight."""

    def __init__(
        self, frequencies: Mapping[str, int], lemmas: Mapping[str, str], links: Sequence[str], shortest: int
    ) -> None:
        """`frequencies` is by lemma. `lemmas` gives the lemma of each form, since a first part may be inflected."""
        self._frequencies, self._lemmas, self._shortest = frequencies, lemmas, shortest
        self._links = ["", *(link for link in links if link != "-")]

    def parts(self, word: str) -> list[str]:
        """Lemmas of the vocabulary; just the word if it is no compound."""
        if "-" in word:
            pieces = [self._lemma(piece) for piece in word.split("-")]
            return [part for piece in pieces if piece for part in self.parts(piece)] if all(pieces) else [word]
        best, most = [word], self._frequencies.get(word, 0) / 2
        for cut in range(self._shortest, len(word) - self._shortest + 1) if len(word) <= _LONGEST_WORD else ():
            if word[cut:] not in self._frequencies:
                continue
            starts = (word[:cut].removesuffix(link) for link in self._links if word[:cut].endswith(link))
            for start in filter(None, (self._lemma(start) for start in starts if len(start) >= self._shortest)):
                weight = sqrt(self._frequencies[start] * self._frequencies[word[cut:]])
                if weight > most and len(start) < len(word):
                    best, most = [start, word[cut:]], weight
        return best if len(best) == 1 else [part for piece in best for part in self.parts(piece)]

    def _lemma(self, piece: str) -> str | None:
        lemma = piece if piece in self._frequencies else self._lemmas.get(piece)
        return lemma if lemma and "-" not in lemma else None


def learnt_bases(frequencies: Mapping[str, int]) -> dict[str, str]:
    """For words that are another word and a common ending, the shortest such word."""
    cuts = [
        (word, word[:-size])
        for word in sorted(frequencies, key=len)
        for size in range(1, _LONGEST_ENDING + 1)
        if len(word) - size >= _SHORTEST_BASE and word[:-size] in frequencies
    ]
    endings = Counter(word[len(base) :] for word, base in cuts if not word[-1].isdigit())
    least = max(_FEWEST_BASES, _ENDING_SHARE * len(frequencies))
    bases: dict[str, str] = {}
    for word, base in cuts:
        if endings[word[len(base) :]] >= least:
            bases[word] = bases.get(base, base)
    return bases
