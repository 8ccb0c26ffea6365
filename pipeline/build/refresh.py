"""A refresh from start to end: read, plan, build, publish, record."""

from __future__ import annotations

import json
import shutil
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import duckdb

from termhouse import published, settings
from termhouse.build import cache, publish, runner
from termhouse.build.layout import Layout
from termhouse.build.plan import PACKAGE, Plan, with_sources
from termhouse.build.publication import Publication
from termhouse.build.reading import Reader, Reading
from termhouse.build.resources import Limits, whole_limits
from termhouse.build.state import current_state
from termhouse.build.workers import Workers
from termhouse.errors import TermhouseError, suggestion
from termhouse.evaluation.rescoring import rescore
from termhouse.files import UNFINISHED
from termhouse.locks import refresh_lock
from termhouse.progress import Progress
from termhouse.stores import history
from termhouse.stores.decisions import Decisions
from termhouse.stores.history import History
from termhouse.stores.store import now

_MOST_CHANGES = 20_000


@dataclass(frozen=True)
class Refresh:
    """How a refresh ended: `outcome` is "published", or "unchanged" when there was nothing to do."""

    refresh_id: int
    outcome: str
    seconds: float
    methods: list[str]
    steps: list[str] = field(default_factory=list)


def refresh(folder: Path, methods: Sequence[str] | None, full: bool, progress: Progress) -> Refresh:
    last = _last_facts(folder)
    settings.read_text(folder / settings.FILE_NAME)
    Decisions(folder).check()
    with refresh_lock(folder):
        run = _Run(folder, progress, last, methods or [])
        with run.recorded():
            return run.go(methods, full)


def _last_facts(folder: Path) -> dict[str, Any]:
    with duckdb.connect() as connection:
        return published.attach_if_readable(connection, folder, publish.PREVIOUS)


class _Run:
    def __init__(self, folder: Path, progress: Progress, last: dict[str, Any], asked: Sequence[str]) -> None:
        self._folder, self._progress, self._last = folder, progress, last
        self._history = History(folder)
        self._started = time.perf_counter()
        self._id = self._history.start(asked)
        self._steps: list[str] = []

    @contextmanager
    def recorded(self) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            outcome = "failed" if isinstance(error, Exception) else "killed"
            # With a full disk the record fails too, and must not hide the cause.
            with suppress(TermhouseError):
                self._history.finish(self._id, outcome, self._seconds(), str(error))
            raise

    def go(self, asked: Sequence[str] | None, full: bool) -> Refresh:
        folder = self._folder
        current = settings.load(folder)
        if not current.corpora:
            raise TermhouseError(f"The warehouse in {folder} has no corpus: add one with `termhouse add FILE`.")
        self._tidy(full)
        reader = Reader(folder, self._progress)
        state = current_state(folder, current, reader)
        reading = reader.read(current.corpora)
        if not reading.chunks:
            raise TermhouseError(f"No corpus in {folder} gives a segment: add documents that translate each other.")
        plan = Plan(folder, current, Layout(reading.chunks, current.values["pivot"]))
        methods = self._methods(plan, asked)
        publication = Publication(plan, methods, self._last.get("tables", {}))
        facts = self._facts(publication, reading, methods, state)

        outcome = "unchanged"
        if full or any(self._last.get(name) != value for name, value in facts.items()):
            limits = whole_limits(current.values["run"], folder / "cache" / "spill", plan.layout.characters)
            with Workers(limits, plan.layout.characters) as workers:
                runner.build(publication.goals, workers, self._progress, self._step)
            self._publish(publication, reading, facts, limits)
            outcome = "published"
        cache.prune(folder / "cache" / "files", reading.entries)
        needed = with_sources([*publication.goals, *plan.goals(plan.catalogue.methods)])
        cache.prune(folder / "cache" / "models", {task.folder for task in needed})
        self._history.finish(self._id, outcome, self._seconds())
        return Refresh(self._id, outcome, round(self._seconds(), 3), methods, self._steps)

    def _tidy(self, full: bool) -> None:
        """Clear away what a killed run left."""
        for draft in self._folder.glob(f".{published.FILE_NAME}.*{UNFINISHED}*"):
            draft.unlink()
        for name in ("spill", "files", "models") if full else ("spill",):
            shutil.rmtree(self._folder / "cache" / name, ignore_errors=True)

    def _methods(self, plan: Plan, asked: Sequence[str] | None) -> list[str]:
        suitable, known = plan.suitable_methods(), plan.catalogue.methods
        for method in asked or ():
            if method not in known:
                raise TermhouseError(f"`{method}` is not a method.{suggestion(method, known)}")
            if method not in suitable:
                self._progress.warn(f"`{method}` works through a pivot language, and this warehouse has no pivot pair.")
        return [method for method in suitable if not asked or method in asked]

    def _facts(
        self, publication: Publication, reading: Reading, methods: list[str], state: dict[str, str]
    ) -> dict[str, Any]:
        """All that the published file depends on: if these are as they were, it is up to date."""
        plan, built = publication.plan, {}
        for method in plan.suitable_methods():
            key, before = plan.method_key(method), self._last.get("methods", {}).get(method)
            if method in methods or before:
                built[method] = {"key": key, "state": state} if method in methods or before["key"] == key else before
        facts = {
            "format_version": published.FORMAT_VERSION,
            "key": cache.digest(publication.key, _tallies(reading), cache.code_digest(PACKAGE / "build")),
            "tables": publication.tables,
            "methods": built,
            "state": state,
            "settings": {name: values for name, values in plan.settings.values.items() if name != "run"},
            "decisions": Decisions(self._folder).revision(),
            "metrics": self._history.metrics_revision(),
        }
        return dict(json.loads(json.dumps(facts)))

    def _publish(self, publication: Publication, reading: Reading, facts: dict[str, Any], limits: Limits) -> None:
        started = time.perf_counter()
        changes: list[dict[str, Any]] = []
        with publish.drafting(self._folder, limits) as connection:
            stamped = facts | {"refresh_id": self._id}
            publish.copy_table(
                connection, "build_facts", ({"name": n, "value": json.dumps(v)} for n, v in stamped.items())
            )
            publish.copy_table(connection, "tallies", _tallies(reading))
            publish.copy_table(connection, "decisions", Decisions(self._folder).standing())
            for table in history.TABLES:
                publish.copy_table(connection, table, self._history.table(table))
            publish.write(connection, publication, self._progress)
            figures = rescore(connection, self._folder, stamped, self._progress)
            if self._last:
                found = connection.sql(publication.plan.templates.query("changes", most=_MOST_CHANGES))
                changes = [dict(zip(found.columns, row, strict=True), refresh_id=self._id) for row in found.fetchall()]
            self._step("publish", 1, time.perf_counter() - started)
            # The file tells of the run that made it, which history can record only once the file is in place.
            ending = {"outcome": "published", "finished_at": now(), "seconds": round(self._seconds(), 3)}
            runs = [row | ending if row["refresh_id"] == self._id else row for row in self._history.table("refreshes")]
            publish.copy_table(connection, "refreshes", runs)
            publish.copy_table(connection, "changes", self._history.table("changes") + changes)
        self._history.append("changes", changes)
        self._history.append("metrics", figures)

    def _step(self, name: str, parts: int, seconds: float) -> None:
        self._steps.append(name)
        self._history.step(self._id, name, parts, seconds)

    def _seconds(self) -> float:
        return time.perf_counter() - self._started


def _tallies(reading: Reading) -> list[dict[str, Any]]:
    return [
        {"corpus": corpus, "source_lang": source_lang, "target_lang": target_lang, "outcome": outcome, "pairs": pairs}
        for corpus, tally in reading.tallies.items()
        for (source_lang, target_lang, outcome), pairs in sorted(tally.items())
    ]
