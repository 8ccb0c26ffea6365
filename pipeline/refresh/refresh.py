"""A refresh from start to end: read, plan, build, check, publish, record."""

from __future__ import annotations

import json
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache as memoised
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from termhouse.base.files import UNFINISHED
from termhouse.engine import cache, runner
from termhouse.engine.plan import Task, by_model, with_sources
from termhouse.engine.resources import PROCESS_MEMORY, Limits, whole_limits
from termhouse.errors import TermhouseError
from termhouse.folder import published
from termhouse.folder.locks import reading_lock, unless_reading
from termhouse.folder.reviewed import decision_rows, term_rows
from termhouse.folder.stores import history
from termhouse.folder.stores.decisions import Decisions
from termhouse.folder.stores.history import History
from termhouse.folder.stores.store import now
from termhouse.languages.codes import known_as
from termhouse.progress import Progress, RecordedProgress
from termhouse.refresh import checks, editions, publish
from termhouse.refresh.survey import Corpora, Survey

if TYPE_CHECKING:
    from termhouse.engine.cluster import Cluster


@dataclass(frozen=True)
class Refresh:
    """How a refresh ended: `outcome` is "published" or "unchanged"; for a dry run, "due" or "unchanged".

    `reasons` say why it ran. `files` were tagged, and the language `pairs` built, by the models in `steps`.
    """

    refresh_id: int | None
    outcome: str
    seconds: float
    methods: list[str]
    reasons: list[str]
    files: list[str]
    pairs: list[str]
    steps: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class Request:
    methods: Sequence[str] | None = None
    full: bool = False
    force: bool = False
    scheduler: str | None = None
    # Whether to read the whole of the last file first, as a full refresh always does.
    verify: bool = False


def refresh(folder: Path, request: Request, progress: Progress) -> Refresh:
    with editions.replacing_lexicon(folder, verify=request.full or request.verify) as last:
        try:
            return _Run(folder, request, progress, last).go()
        except TermhouseError as error:
            published.name_damage(error, folder)
            raise


def dry_run(folder: Path, request: Request, progress: Progress) -> Refresh:
    """What a refresh would do. It reads changed files into the cache, and writes nothing else."""
    run = _Run(folder, request, progress, editions.last_facts(folder))
    with reading_lock(folder):
        run.look()
    return run.report("due" if run.reasons else "unchanged")


class _Run:
    def __init__(self, folder: Path, request: Request, progress: Progress, last: dict[str, Any]) -> None:
        self._folder, self._request, self._last = folder, request, last
        self._progress = RecordedProgress(progress)
        self._history = History(folder)
        self._started = time.perf_counter()
        self._id = 0

    def go(self) -> Refresh:
        self._id = self._history.start(self._request.methods or [], self._last.get("refresh_id"))
        with self._recording_failure(), ExitStack() as stack:
            cluster = None
            if self._request.scheduler is not None:
                from termhouse.engine.cluster import Cluster

                cluster = stack.enter_context(Cluster(self._request.scheduler, self._folder))
            if self._request.full:
                cache.discard(self._folder / "cache" / "models")
                self._prune_files(set())
            self.look()
            # Before building, so that the disk never holds two refreshes' worth.
            self._prune()
            if self.reasons:
                self._build(cluster)
        outcome = "published" if self.reasons else "unchanged"
        self._history.finish(self._id, outcome, self._seconds(), " ".join(self._progress.warnings))
        if self.reasons:
            self._history.back_up()
        return self.report(outcome)

    def look(self) -> None:
        """Read the corpora, and work out what must run and why."""
        corpora = Corpora(self._folder, self._last, self._request.force, self._progress)
        self._survey = Survey(corpora, self._request.methods, self._last, self._progress)
        self._goals = self._survey.publication.goals
        self.reasons = ["a full refresh was asked for"] if self._request.full else self._survey.reasons
        self._tasks: list[Task] = []
        if self.reasons:
            self._tasks = with_sources(self._goals) if self._request.full else runner.missing(self._goals)

    def report(self, outcome: str) -> Refresh:
        tagged = [task.part.chunks[0] for task in self._tasks if task.model.name.startswith("annotation_")]
        steps = [tasks[0].model.relation() for tasks in by_model(self._tasks).values()]
        return Refresh(
            refresh_id=self._id or None,
            outcome=outcome,
            seconds=round(self._seconds(), 3),
            methods=self._survey.methods,
            reasons=self.reasons,
            files=sorted({f"{chunk.corpus}: {chunk.file}" for chunk in tagged}),
            pairs=sorted({task.part.name for task in self._tasks}),
            steps=[*steps, "publish"] if self.reasons else [],
            warnings=self._progress.warnings,
        )

    @contextmanager
    def _recording_failure(self) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            # DuckDB reports a signal as an error of its own.
            stopped = not isinstance(error, Exception) or isinstance(error.__context__, KeyboardInterrupt)
            outcome, message = ("killed", "Stopped by a signal.") if stopped else ("failed", str(error))
            # With a full disk the record fails too, and must not hide the cause.
            with suppress(TermhouseError):
                self._history.finish(self._id, outcome, self._seconds(), message)
            if stopped and isinstance(error, Exception):
                raise KeyboardInterrupt from None
            raise

    def _prune(self) -> None:
        """Keep what any method could use, asked for or not."""
        plan = self._survey.corpora.plan
        self._prune_files(self._survey.corpora.reading.entries)
        needed = with_sources([*self._goals, *plan.goals(plan.catalogue.methods)])
        awaited = {*self._goals, *(source for task in self._tasks for source in task.sources)}
        kept = {task.folder for task in needed if not task.model.temporary or task in awaited}
        cache.prune(self._folder / "cache" / "models", kept)

    def _prune_files(self, in_use: set[Path]) -> None:
        with unless_reading(self._folder) as is_free:
            if is_free:
                cache.prune(self._folder / "cache" / "files", in_use)

    def _build(self, cluster: Cluster | None) -> None:
        from termhouse.engine.workers import Workers

        plan = self._survey.corpora.plan
        limits = whole_limits(plan.settings.values["run"], editions.scratch(self._folder), plan.layout.characters)
        if limits.memory < PROCESS_MEMORY:
            self._progress.warn("The taggers and one shard need about 1 GB, so a lower memory limit may be passed.")
        if self._tasks:
            with Workers(limits, plan.layout.characters, cluster) as workers:
                runner.build(self._tasks, self._goals, workers, self._progress, self._step)
            # What a worker that was lost had begun.
            self._prune_unfinished()
        started = time.perf_counter()
        self._publish(limits)
        self._step("publish", 1, time.perf_counter() - started)

    def _prune_unfinished(self) -> None:
        for entry in (self._folder / "cache" / "models").glob(f"*/*{UNFINISHED}"):
            cache.discard(entry)

    def _publish(self, limits: Limits) -> None:
        from termhouse.refresh.rescoring import rescore

        survey = self._survey
        self._history.trim_metrics()
        facts = survey.facts | {"refresh_id": self._id, "metrics": self._history.metrics_revision()}
        # New decisions alone do not push out the file that a rollback would want.
        keep_last = bool(self._last) and any(self._last[name] != facts[name] for name in ("state", "tables"))
        decisions, layout = Decisions(self._folder), survey.corpora.plan.layout
        known = memoised(partial(known_as, known={lang for pair in layout.chunks for lang in pair}))
        with publish.drafting(self._folder, limits, layout.characters, bool(self._last), keep_last) as connection:
            copied = {
                "build_facts": [{"name": name, "value": json.dumps(value)} for name, value in facts.items()],
                "tallies": survey.corpora.tallies,
                "decisions": decision_rows(decisions.standing(), known),
                "reviewed_terms": term_rows(decisions.concepts(), known),
                **{table: self._history.table(table) for table in history.TABLES},
            }
            publish.write(connection, copied, survey.publication, self._progress)
            for fault in checks.faults(connection, survey):
                if not self._request.force:
                    raise TermhouseError(
                        f"{fault} Nothing was published; `termhouse refresh --force` publishes anyway."
                    )
                self._progress.warn(fault)
            for notice in checks.notices(connection, survey):
                self._progress.warn(notice)
            figures = rescore(connection, self._folder, facts, self._progress)
            self._record_in(connection)
        self._history.append("metrics", figures)

    def _record_in(self, connection: duckdb.DuckDBPyConnection) -> None:
        """The file tells of the run that made it, though history can call that published only once it is in place."""
        if self._last:
            query = self._survey.corpora.plan.templates.query("changes", most=history.MOST_CHANGES_A_RUN)
            connection.execute(f"insert into changes by name select {self._id} as refresh_id, * from ({query})")
            found = connection.sql(f"select * from changes where refresh_id = {self._id}")
            self._history.append("changes", (dict(zip(found.columns, row, strict=True)) for row in found.fetchall()))
        connection.execute(
            "update refreshes set outcome = ?, finished_at = ?, seconds = ?, message = ? where refresh_id = ?",
            ["published", now(), round(self._seconds(), 3), " ".join(self._progress.warnings), self._id],
        )

    def _step(self, name: str, parts: int, seconds: float) -> None:
        self._history.step(self._id, name, parts, seconds)

    def _seconds(self) -> float:
        return time.perf_counter() - self._started
