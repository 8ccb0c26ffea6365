"""From gold sets to weights."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack

from termhouse.evaluation.fitting.labelled import GoldSet, Labelled
from termhouse.evaluation.fitting.regression import Sample, fit_calibration, fit_ranking
from termhouse.models.weight_table import Weight, shipped_weights
from termhouse.query.lexicon_file import LexiconFile


def fit_weights(gold_sets: Sequence[GoldSet]) -> list[Weight]:
    with ExitStack() as files:
        return fit_labelled([Labelled(files.enter_context(LexiconFile(found.warehouse)), found) for found in gold_sets])


def fit_labelled(labelled: Sequence[Labelled]) -> list[Weight]:
    """Direct pairs and pivot pairs have a model each; one with no gold set keeps its shipped weights."""
    fitted = [
        weight
        for prefix in sorted({found.prefix for found in labelled})
        for weight in _fit_model([found for found in labelled if found.prefix == prefix])
    ]
    models = {model for model, _, _ in fitted}
    return sorted(fitted + [weight for weight in shipped_weights() if weight[0] not in models], key=lambda w: w[0])


def _fit_model(labelled: Sequence[Labelled]) -> list[Weight]:
    prefix = labelled[0].prefix
    ranking = [weight for weight in shipped_weights() if weight[0] == f"{prefix}ranking"]
    if full_lists := [found.sample("ranking") for found in labelled if not found.judges_pairs]:
        joined = Sample.joined([sample for _, sample in full_lists])
        # Lists say nothing of a feature that none of their candidates has, as when no pair has been accepted.
        shipped = {name: weight for _, name, weight in ranking}
        fitted = zip(full_lists[0][0], fit_ranking(joined), map(any, joined.features.T), strict=True)
        ranking = [
            (f"{prefix}ranking", name, float(value) if is_seen else shipped.get(name, 0))
            for name, value, is_seen in fitted
        ]
    samples = [found.sample("calibration", ranking) for found in labelled]
    values = fit_calibration(Sample.joined([sample for _, sample in samples]))
    return ranking + [
        (f"{prefix}calibration", name, float(value)) for name, value in zip(samples[0][0], values, strict=True)
    ]
