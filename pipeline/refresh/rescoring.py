"""Scoring the remembered gold lists again, inside the file that a refresh is about to publish."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import duckdb

from termhouse.engine.templates import Templates
from termhouse.errors import TermhouseError
from termhouse.evaluation import gold
from termhouse.folder.stores.history import History, revision_of
from termhouse.progress import Progress
from termhouse.query.lexicon_file import LexiconFile
from termhouse.refresh.publish import copy_table


class _Draft(LexiconFile):
    """The unfinished file, read through the connection that writes it."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, folder: Path, facts: Mapping[str, Any]) -> None:
        self.connection, self.folder, self.facts, self.templates = connection, folder, dict(facts), Templates(folder)
        self._is_behind = False


def rescore(
    connection: duckdb.DuckDBPyConnection, folder: Path, facts: Mapping[str, Any], progress: Progress
) -> list[Mapping[str, Any]]:
    """Add the figures to the draft's `metrics`, and return them for history to record once the file is in place."""
    history = History(folder)
    past = history.table("metrics")
    figures: list[Mapping[str, Any]] = []
    # A list is remembered together with its first figures.
    for name, source_lang, target_lang, *_ in gold.listing(history) if past else ():
        try:
            figures += _figures(_Draft(connection, folder, facts), gold.recall(history, name, source_lang, target_lang))
        except TermhouseError as error:
            progress.warn(f"The gold list `{name}` was not scored. {error}")
    if figures:
        copy_table(connection, "metrics", [*past, *figures])
        revision = json.dumps(revision_of([*past, *figures]))
        connection.execute("update build_facts set value = ? where name = 'metrics'", [revision])
    return figures


def _figures(draft: LexiconFile, gold_list: gold.GoldList) -> list[Mapping[str, Any]]:
    from termhouse.evaluation.bench import Bench
    from termhouse.evaluation.scoring import KIND, score

    bench = Bench(draft, gold_list)
    return bench.metric_rows(KIND, score(bench).metrics.records())
