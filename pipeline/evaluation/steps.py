"""Precision, recall and F after each step of `hybrid`, for bigrams and for trigrams."""

from __future__ import annotations

from typing import Any

from termhouse.evaluation.bench import Bench

_METRICS = ("precision", "recall", "f1")


def step_figures(bench: Bench) -> list[tuple[Any, ...]]:
    """Rows as in `Bench.figures`, with a subset such as "bigrams, pmi, step 2". They judge first answers."""
    if not bench.built("hybrid_steps"):
        return []
    bench.hold("rankings", bench.sql("step_rankings"))
    bench.hold("ranking_names", "select 'step ' || number as method from range(1, 5) as steps (number)")
    bench.hold("gold_subsets", bench.sql("step_subsets"))
    bench.make("judged")
    measure = bench.file.facts["settings"]["hybrid"]["measure"]
    return sorted(
        ("hybrid", f"{subset}, {measure}, {step}", metric, k, *rest)
        for step, subset, metric, k, *rest in bench.figures(with_errors=False)
        if metric in _METRICS and k == 1
    )
