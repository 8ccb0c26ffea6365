"""Scoring every built method against a gold list."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from termhouse.evaluation import gold
from termhouse.evaluation.bench import Bench
from termhouse.evaluation.steps import step_figures
from termhouse.folder.stores.history import History
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.results import Evaluation, Rows

KIND = "gold"


def evaluate_file(
    file: LexiconFile, path: Path, pair: str, name: str | None, remember: bool, reading: Mapping[str, Any]
) -> Evaluation:
    bench = Bench(file, gold.read(file, path, file.route(pair), name, reading))
    evaluation = score(bench)
    if remember:
        history = History(file.folder)
        gold.remember(history, bench.gold)
        history.replace_metrics(bench.metric_rows(KIND, evaluation.metrics.records()))
        history.back_up()
    return evaluation


def evaluate_remembered(file: LexiconFile, name: str, pair: str) -> Evaluation:
    route = file.route(pair)
    return score(Bench(file, gold.recall(History(file.folder), name, route.source_lang, route.target_lang)))


def score(bench: Bench) -> Evaluation:
    by_step = step_figures(bench)
    bench.make("gold_subsets", "rankings", "ranking_names", "judged", "topic_cosines", "gold_errors")
    errors = bench.file.rows("select * exclude (source_id) from gold_errors order by method, frequency desc, source")
    figures = bench.figures(with_errors=True)
    return Evaluation(bench.gold.name, Rows(figures.columns, figures.rows + by_step), errors)
