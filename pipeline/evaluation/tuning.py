"""Choosing alpha and beta for `cta` on one half of a gold list, and measuring the choice on the other."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from termhouse import udfs
from termhouse.errors import TermhouseError
from termhouse.evaluation import gold
from termhouse.evaluation.bench import DEPTH, Bench
from termhouse.folder.stores.history import History
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.results import Rows, Tuning

_FEWEST_SOURCES = 10
# Each stored measure, as the half, measure and depth that it is.
_REPORTED = {
    ("fitted", "mrr", DEPTH): "fitted_mrr",
    ("held out", "mrr", DEPTH): "mrr",
    ("held out", "accuracy", 1): "accuracy",
    ("held out", "accuracy", DEPTH): "accuracy",
}


def tune(file: LexiconFile, path: Path, pair: str, name: str | None, reading: Mapping[str, Any]) -> Tuning:
    """Only the ratio of the weights changes a ranking, so beta is 1 - alpha."""
    bench = _bench(file, path, pair, name, reading)
    weights = file.facts["settings"]["cta"]
    current = round(weights["alpha"] / (weights["alpha"] + weights["beta"] or 1), 4)
    alphas = {f"alpha={alpha:g}": alpha for alpha in sorted({current, *(tenths / 10 for tenths in range(11))})}
    figures = [
        figure | {"method": "cta", "subset": figure["method"], "metric": metric}
        for figure in _trials(bench, alphas).records()
        if (metric := _REPORTED.get((figure["subset"], figure["metric"], figure["k"])))
    ]
    fitted = {alphas[figure["subset"]]: figure["value"] for figure in figures if figure["metric"] == "fitted_mrr"}
    best = max(fitted, key=lambda alpha: (fitted[alpha], -round(abs(alpha - current), 4), alpha))
    History(file.folder).replace_metrics(bench.metric_rows("tuning", figures))
    columns = ["metric", "k", "value", "low", "high", "n"]
    rows = [(alphas[figure["subset"]], *(figure[column] for column in columns)) for figure in figures]
    return Tuning(best, round(1 - best, 4), current, Rows(["alpha", *columns], sorted(rows)))


def _bench(file: LexiconFile, path: Path, pair: str, name: str | None, reading: Mapping[str, Any]) -> Bench:
    route = file.route(pair)
    if not route.pivots:
        raise TermhouseError(f"Alpha and beta belong to `cta`, which works through a pivot language; {pair} has none.")
    bench = Bench(file, gold.read(file, path, route, name, reading))
    if not bench.built("cta_candidates"):
        raise TermhouseError(f"`cta` has not been built for {pair}: run `termhouse refresh --methods cta`.")
    [(usable,)] = file.rows(
        "select count(distinct source_id) from gold_pairs where source_is_listed and target_is_listed"
    )
    if usable < _FEWEST_SOURCES:
        raise TermhouseError(
            f"Tuning needs {_FEWEST_SOURCES} sources that are listed with a right translation; {path} has {usable}."
        )
    return bench


def _trials(bench: Bench, alphas: Mapping[str, float]) -> Rows:
    connection = bench.file.connection
    udfs.register(connection)
    for number, (label, alpha) in enumerate(alphas.items()):
        trial = bench.sql("trial_rankings", label=label, alpha=alpha, beta=round(1 - alpha, 4))
        connection.execute(f"{'insert into rankings' if number else 'create temp table rankings as'}\n{trial}")
    connection.execute("create temp table ranking_names as select unnest(?) as method", [list(alphas)])
    bench.hold("gold_subsets", bench.sql("gold_halves"))
    bench.make("judged")
    return bench.figures(with_errors=False)
