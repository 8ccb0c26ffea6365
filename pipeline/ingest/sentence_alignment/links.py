"""Which words translate which: told by the caller, spelled alike, or learnt from the document itself."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.special import xlogy

_WEAKEST_LINK = 0.1
_COGNATE_LETTERS = 5
# A beginning that many words share, such as "inter", says nothing about any two of them.
_MOST_COGNATES = 16
_LEAST_DICE = 0.25
_NEAR_BEST = 0.7


class WordLinks:
    """Links from (source stem, target stem) to a strength between 0 and 1, indexed once to serve many documents.

    The strength is read as a translation probability or a Dice score; links under 0.1 are ignored.
    """

    def __init__(self, strengths: Mapping[tuple[str, str], float]) -> None:
        self.partners: dict[str, list[str]] = {}
        self.targets: set[str] = set()
        for (source, target), strength in strengths.items():
            if strength >= _WEAKEST_LINK:
                self.partners.setdefault(source, []).append(target)
                self.targets.add(target)


def starting_links(source: Mapping[str, int], target: Mapping[str, int], given: WordLinks) -> sparse.csr_array:
    """Mark the given links, identical words and cognates between two vocabularies of stems and their ids."""
    pairs = [
        (word, target[partner])
        for stem, word in source.items()
        for partner in (stem, *given.partners.get(stem, ()))
        if partner in target
    ]
    target_families = _families(target)
    for beginning, words in _families(source).items():
        relatives = target_families.get(beginning, [])
        if len(words) * len(relatives) <= _MOST_COGNATES:
            pairs.extend((word, relative) for word in words for relative in relatives)
    return marks([word for word, _ in pairs], [partner for _, partner in pairs], (len(source), len(target)))


def learn_links(source: sparse.csr_array, target: sparse.csr_array) -> sparse.csr_array:
    """Mark the words that keep to the same beads far beyond chance, given the words of each bead on each side."""
    beads = source.shape[0]
    source_counts, target_counts = source.sum(axis=0), target.sum(axis=0)
    shared = (source.T @ target).tocoo()
    dice = 2 * shared.data / (source_counts[shared.row] + target_counts[shared.col])
    kept = (shared.data >= 2) & (dice >= _LEAST_DICE)
    words, partners, together, dice = shared.row[kept], shared.col[kept], shared.data[kept], dice[kept]

    with_word, with_partner = source_counts[words], target_counts[partners]
    cells = (together, with_word - together, with_partner - together, beads - with_word - with_partner + together)
    margins = (with_word, beads - with_word, with_partner, beads - with_partner)
    log_ratio = sum(xlogy(n, n) for n in (*cells, beads)) - sum(xlogy(n, n) for n in margins)
    # A longer document tries more pairs, so each must be more surprising.
    kept = (log_ratio > np.log(beads + 1) + 2) & (together * beads > with_word * with_partner)
    for side, size in ((words, source.shape[1]), (partners, target.shape[1])):
        best = np.zeros(size)
        np.maximum.at(best, side, dice)
        kept &= dice >= _NEAR_BEST * best[side]
    return marks(words[kept], partners[kept], shared.shape)


def marks(rows: Iterable[int], columns: Iterable[int], shape: tuple[int, int]) -> sparse.csr_array:
    """A matrix with a one at each row and column given, however often."""
    places = np.asarray(rows, np.int64), np.asarray(columns, np.int64)
    return sparse.csr_array((np.ones(len(places[0])), places), shape=shape).sign()


def _families(vocabulary: Mapping[str, int]) -> dict[str, list[int]]:
    families = defaultdict(list)
    for stem, word in vocabulary.items():
        if beginning := _beginning(stem):
            families[beginning].append(word)
    return families


@lru_cache(maxsize=1 << 16)
def _beginning(stem: str) -> str:
    if len(stem) < _COGNATE_LETTERS - 1 or not stem.isalpha():
        return ""
    letters = [letter for letter in unicodedata.normalize("NFD", stem) if not unicodedata.combining(letter)]
    return "".join(letters[:_COGNATE_LETTERS])
