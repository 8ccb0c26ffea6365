"""The two regressions: one ranks each source's candidates, the other says how likely each is to be right."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit

Floats = NDArray[np.float64]
_Loss = Callable[[Floats], tuple[float, Floats]]
_FREE_CONSTANT = 10


@dataclass(frozen=True)
class Sample:
    """Candidates, a row each, with those of one source next to each other."""

    features: Floats
    source: NDArray[np.int64]
    right: NDArray[np.bool_]
    weight: Floats

    @classmethod
    def joined(cls, samples: Sequence[Sample]) -> Sample:
        firsts = np.cumsum([0, *(len(sample.source) for sample in samples)])
        numbers = [np.cumsum(np.diff(sample.source, prepend=sample.source[:1]) != 0) for sample in samples]
        return cls(
            np.concatenate([sample.features for sample in samples]),
            np.concatenate([first + number for first, number in zip(firsts, numbers, strict=False)]),
            np.concatenate([sample.right for sample in samples]),
            np.concatenate([sample.weight for sample in samples]),
        )


def fit_ranking(sample: Sample, shrinkage: float = 3.0) -> Floats:
    """Weights under which a right candidate has most of its source's softmax."""
    starts = np.flatnonzero(np.diff(sample.source, prepend=-1))
    group = np.cumsum(np.diff(sample.source, prepend=-1) != 0) - 1
    source_weight = sample.weight[starts] * (np.add.reduceat(sample.right.astype(int), starts) > 0)

    def loss(strength: Floats) -> tuple[float, Floats]:
        odds = np.exp(strength - np.maximum.reduceat(strength, starts)[group])
        chance = odds / np.add.reduceat(odds, starts)[group]
        right = np.add.reduceat(chance * sample.right, starts)
        # Gold lists miss right answers; the floor keeps such a source from pulling without limit.
        floored = right + 0.02
        slope = chance * (right[group] - sample.right) * (source_weight / floored)[group]
        return float(-(source_weight * np.log(floored)).sum()), slope

    return _minimise(sample.features, loss, shrinkage)


def fit_calibration(sample: Sample, shrinkage: float = 1.0) -> Floats:
    """Logistic regression."""
    return _minimise(sample.features, _logistic_loss(sample.right.astype(float), sample.weight, 0), shrinkage)


def fit_logistic(features: Floats, right: Floats, weight: Floats, known: Floats, shrinkage: float = 8.0) -> Floats:
    """Weights that add to the `known` log odds. The first feature is the constant, which is next to unshrunk."""
    means = features.mean(axis=0)
    centred = features - means
    centred[:, 0] = _FREE_CONSTANT
    found = _minimise(centred, _logistic_loss(right, weight, known), shrinkage)
    found[0] = round(_FREE_CONSTANT * found[0] - found[1:] @ means[1:], 4)
    return found


def _logistic_loss(right: Floats, weight: Floats, known: Floats | float) -> _Loss:
    def loss(added: Floats) -> tuple[float, Floats]:
        logit = known + added
        return float((weight * (np.logaddexp(0, logit) - logit * right)).sum()), weight * (expit(logit) - right)

    return loss


def _minimise(features: Floats, loss: _Loss, shrinkage: float) -> Floats:
    spread = features.std(axis=0)
    # A feature that is seldom set must not get a huge weight for that.
    scale = np.where(spread > 0, np.maximum(spread, 0.2), 1)
    scaled = features / scale

    def objective(weights: Floats) -> tuple[float, Floats]:
        value, slope = loss(scaled @ weights)
        return value + shrinkage * float(weights @ weights), scaled.T @ slope + 2 * shrinkage * weights

    found: Floats = minimize(objective, np.zeros(features.shape[1]), jac=True, method="L-BFGS-B").x / scale
    return found.round(4)
