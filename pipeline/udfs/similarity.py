"""The measures. Cosine, CTA and the extended score are each a dot product of suitably mixed unit vectors."""

from __future__ import annotations

import numpy as np

from termhouse.udfs.search import DIGITS, Scored, best_targets, paired
from termhouse.udfs.space import Columns, Ids, Matrix, Space


def score_pairs(pairs: Columns, vectors: Columns, constituents: Columns, alpha: float, beta: float) -> Scored:
    space = Space(vectors)
    sources, source_rows = np.unique(pairs[0], return_inverse=True)
    targets, target_rows = np.unique(pairs[1], return_inverse=True)
    unit_sources = space.unit(sources)
    cosine = paired(unit_sources, space.unit(targets), source_rows, target_rows)
    of_words = paired(unit_sources, _mean_constituent(space, targets, constituents), source_rows, target_rows)
    jaccard = paired(space.weights(sources), space.weights(targets), source_rows, target_rows, jaccard=True)
    scores = {
        "cosine": cosine,
        "constituent_cosine": of_words,
        "cta": alpha * cosine + beta * of_words,
        "weighted_jaccard": jaccard,
    }
    return {"source_id": pairs[0], "target_id": pairs[1]} | {name: v.round(DIGITS) for name, v in scores.items()}


def top_cosine(sources: Ids, targets: Ids, vectors: Columns, k: int, terms_per_word: int) -> Scored:
    space = Space(vectors)
    return best_targets(sources, targets, space.unit(sources), space.unit(targets), k, terms_per_word)


def top_weighted_jaccard(sources: Ids, targets: Ids, vectors: Columns, k: int, terms_per_word: int) -> Scored:
    space = Space(vectors)
    left, right = space.weights(sources), space.weights(targets)
    return best_targets(sources, targets, left, right, k, terms_per_word, jaccard=True)


def top_cta(
    sources: Ids,
    targets: Ids,
    vectors: Columns,
    constituents: Columns,
    alpha: float,
    beta: float,
    k: int,
    terms_per_word: int,
) -> Scored:
    space = Space(vectors)
    mixed = alpha * space.unit(targets) + beta * _mean_constituent(space, targets, constituents)
    return best_targets(sources, targets, space.unit(sources), mixed, k, terms_per_word)


def top_extended(
    sources: Ids, targets: Ids, vectors: Columns, neighbours: Columns, k: int, terms_per_word: int
) -> Scored:
    space = Space(vectors)
    return best_targets(sources, targets, space.mixed(sources, neighbours), space.unit(targets), k, terms_per_word)


def _mean_constituent(space: Space, targets: Ids, constituents: Columns) -> Matrix:
    """A word with no vector adds nothing to the mean, but counts in it."""
    phrase_ids, word_ids = constituents
    _, phrase, words = np.unique(phrase_ids, return_inverse=True, return_counts=True)
    return space.mixed(targets, [phrase_ids, word_ids, 1 / words[phrase]])
