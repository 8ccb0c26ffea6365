"""Fitting the scores of beads to one document pair, from the beads of the round before.

Length: the square roots of two translations' lengths differ by little, at a ratio and spread that the document
shows. Words: a linked word finds its partner with a reliability of its own, or by a chance that grows with the
partner's frequency and the size of the other side. Each direction counts for half, since both see the same links.
Paragraphs: translations close a paragraph together about as often as they did in the round before.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from termhouse.ingest.sentence_alignment.lattice import LARGEST_GROUP, MOST_WORDS, Evidence, Floats, Integers, Model
from termhouse.ingest.sentence_alignment.links import marks

# What is assumed before the document has spoken, and how many observations that assumption is worth.
_RELIABILITY, _RELIABILITY_WEIGHT = 0.6, 3
_SPREAD, _SPREAD_WEIGHT = 0.7, 8
_UNSEEN_WORDS = 100
_MOST_RELIABLE = 0.92
_ACROSS_PARAGRAPHS = -1.0
# Counts of words, in steps of half an octave.
_SIZES = 2 ** (np.arange(18) / 2)


@dataclass(frozen=True)
class Side:
    """One document of a pair, in numbers."""

    words: sparse.csr_array  # marks the words of each sentence
    lengths: Floats  # characters in each sentence
    closes_paragraph: Integers
    expects_partner: NDArray[np.bool_]  # words whose translation is known, so that its absence tells

    def words_in(self, spans: Integers) -> sparse.csr_array:
        """Mark the words of each run of sentences, given as rows of (start, end)."""
        runs = np.repeat(np.arange(len(spans)), spans[:, 1] - spans[:, 0])
        return (marks(runs, sentences_in(spans), (len(spans), len(self.lengths))) @ self.words).sign()

    def length_of(self, spans: Integers) -> Floats:
        """The characters in each run of sentences."""
        before = np.concatenate([[0], np.cumsum(self.lengths)])
        return np.asarray(before[spans[:, 1]] - before[spans[:, 0]])


def sentences_in(spans: Integers) -> Integers:
    """Every sentence of the runs, in their order."""
    places = spans[:, :1] + np.arange(LARGEST_GROUP)
    return np.asarray(places[places < spans[:, 1:]])


def fit_model(
    source: Side, target: Side, links: sparse.csr_array, beads: Integers, bead_words: tuple[sparse.csr_array, ...]
) -> Model:
    """The model that `beads` suggest, `bead_words` being their words on each side; with no beads, a cautious one."""
    source_lengths, target_lengths = source.length_of(beads[:, :2]), target.length_of(beads[:, 2:])
    # Mean sentences, not whole documents: an omitted chapter must not change the ratio.
    ratio = (target_lengths.sum() + target.lengths.mean()) / (source_lengths.sum() + source.lengths.mean())
    differences = np.minimum(np.abs(np.sqrt(source_lengths) - np.sqrt(target_lengths / ratio)), 3)
    spread = (differences.sum() + _SPREAD * _SPREAD_WEIGHT) / (len(beads) + _SPREAD_WEIGHT)
    source_words, target_words = bead_words
    return Model(
        _evidence(source, target, links, source_words, target_words, 1.0),
        _evidence(target, source, links.T.tocsr(), target_words, source_words, ratio),
        links.indptr.astype(np.int64),
        links.indices.astype(np.int64),
        float(spread),
        _paragraph_scores(source.closes_paragraph[beads[:, 1] - 1], target.closes_paragraph[beads[:, 3] - 1]),
    )


def _evidence(
    side: Side, other: Side, links: sparse.csr_array, held: sparse.csr_array, facing: sparse.csr_array, ratio: float
) -> Evidence:
    partner_counts = links @ other.words.sum(axis=0)
    rate = (partner_counts + 0.5) / (other.words.nnz + _UNSEEN_WORDS)
    linked = (partner_counts > 0) | side.expects_partner
    reliability = _reliability(held, facing, links, rate)
    chance = -np.expm1(-rate[:, None] * _SIZES)
    gains = np.log1p((reliability / (1 - reliability))[:, None] / chance) / 2

    count = len(side.lengths)
    sizes = np.diff(side.words.indptr)
    sentences = np.repeat(np.arange(count), sizes)
    kept = linked[side.words.indices]
    sentences, words = sentences[kept], side.words.indices[kept]
    kept = np.arange(len(words)) - np.searchsorted(sentences, sentences) < MOST_WORDS
    sentences, words = sentences[kept], words[kept]

    misses = np.bincount(sentences, np.log1p(-reliability)[words] / 2, count)
    crossings = _group_sums(side.closes_paragraph)
    crossings = np.vstack([np.zeros(count), crossings[:-1]])
    lengths = np.sqrt(_group_sums(side.lengths) / ratio)
    size_classes = np.minimum(np.rint(2 * np.log2(np.maximum(_group_sums(sizes), 1))), len(_SIZES) - 1)
    return Evidence(
        np.searchsorted(sentences, np.arange(count + 1)),
        words.astype(np.int64),
        gains,
        size_classes.astype(np.int64),
        lengths,
        _group_sums(misses) + _ACROSS_PARAGRAPHS * crossings - _log_density(lengths) / 2,
        side.closes_paragraph,
    )


def _reliability(held: sparse.csr_array, facing: sparse.csr_array, links: sparse.csr_array, rate: Floats) -> Floats:
    """How often each word's partner stood in the same bead, beyond chance."""
    found = held.multiply((facing @ links.T).sign()).sum(axis=0)
    seen = held.sum(axis=0)
    by_chance = -seen * np.expm1(-rate * facing.nnz / max(facing.shape[0], 1))
    share = (found - by_chance + _RELIABILITY * _RELIABILITY_WEIGHT) / (seen - by_chance + _RELIABILITY_WEIGHT)
    return np.asarray(np.clip(share, 0.01, _MOST_RELIABLE))


def _group_sums(values: Floats | Integers) -> Floats:
    """[k, i]: the sum of the k + 1 values that start at i."""
    padded = np.concatenate([values, np.zeros(LARGEST_GROUP)])
    return np.cumsum([padded[shift : shift + len(values)] for shift in range(LARGEST_GROUP)], axis=0)


def _log_density(lengths: Floats) -> Floats:
    """How usual each length is among groups of as many sentences: a normal curve, with its tails held up."""
    deviations = lengths - lengths.mean(axis=1, keepdims=True)
    variance = ((deviations**2).sum(axis=1, keepdims=True) + 3.0**2 * 2) / (lengths.shape[1] + 2)
    return np.asarray(-(np.log(2 * np.pi * variance) + np.minimum(deviations**2 / variance, 6)) / 2)


def _paragraph_scores(source_closes: Integers, target_closes: Integers) -> Floats:
    seen = np.bincount(2 * source_closes + target_closes, minlength=4).reshape(2, 2)
    expected = np.outer(seen.sum(axis=1), seen.sum(axis=0)) / max(len(source_closes), 1)
    return np.asarray(np.log((seen + 2) / (expected + 2)))
