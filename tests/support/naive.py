"""The pivot methods by their definitions, over dictionaries."""

from math import sqrt

import pytest


def cosine(first, second):
    dot = sum(weight * second.get(word, 0) for word, weight in first.items())
    return dot and dot / sqrt(sum(w * w for w in first.values()) * sum(w * w for w in second.values()))


def weighted_jaccard(first, second):
    both = [(first.get(word, 0), second.get(word, 0)) for word in {*first, *second}]
    return sum(map(min, both)) / sum(map(max, both)) if both else 0


def cta(source, target, constituents, alpha, beta):
    mean = sum(cosine(source, word) for word in constituents) / len(constituents) if constituents else 0
    return alpha * cosine(source, target) + beta * mean


def assert_top(rows, score, sources, targets, k):
    """Rows of source, target and score are each source's k best, whichever way near ties fall."""
    for source in sources:
        found = {target: value for own, target, value in rows if own == source}
        scores = {target: score(source, target) for target in targets}
        best = sorted((value for value in scores.values() if value >= 5e-7), reverse=True)[:k]
        assert sorted(found.values(), reverse=True) == pytest.approx(best, abs=1e-5)
        assert found == pytest.approx({target: scores[target] for target in found}, abs=1e-5)
    assert {source for source, _, _ in rows} <= set(sources)
