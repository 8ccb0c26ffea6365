"""Building the tasks that the cache lacks, in order."""

from __future__ import annotations

import shutil
import time
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from termhouse.engine.cache import is_whole
from termhouse.engine.job import Job
from termhouse.engine.plan import Task, by_model
from termhouse.engine.python_io import Input, warnings_in
from termhouse.engine.workers import Workers
from termhouse.progress import Progress


def missing(goals: Iterable[Task]) -> list[Task]:
    """The tasks that must run for the goals to be whole. What a whole task rests on is not needed.

    Parts with the same inputs share a key, and so a folder: only one of their tasks runs.
    """
    seen: set[Path] = set()
    to_run: list[Task] = []
    waiting = list(goals)
    while waiting:
        task = waiting.pop()
        if task.folder not in seen:
            seen.add(task.folder)
            if not is_whole(task.folder):
                to_run.append(task)
                waiting += task.sources
    return to_run


def build(
    to_run: list[Task],
    goals: list[Task],
    workers: Workers,
    progress: Progress,
    on_step: Callable[[str, int, float], None],
) -> None:
    waiting_for = Counter(task.folder for task in [*goals, *(source for task in to_run for source in task.sources)])
    groups = by_model(to_run)
    for number, tasks in enumerate(groups.values(), 1):
        model, started = tasks[0].model, time.perf_counter()
        label = f"[{number}/{len(groups)}] {model.relation()}"
        progress.update(label, 0, len(tasks))
        # The largest first, so that no core is left waiting for one at the end.
        tasks.sort(key=lambda task: -sum(chunk.characters for chunk in task.part.chunks))
        for done, _ in enumerate(workers.run([job_for(task) for task in tasks], bool(tasks[0].part.chunks)), 1):
            progress.update(label, done, len(tasks))
        for message in dict.fromkeys(message for task in tasks for message in warnings_in(task.folder)):
            progress.warn(message)
        for source in (source for task in tasks for source in task.sources):
            waiting_for[source.folder] -= 1
            if source.model.temporary and not waiting_for[source.folder]:
                shutil.rmtree(source.folder, ignore_errors=True)
        on_step(model.relation(), len(tasks), time.perf_counter() - started)


def input_of(table: str, tasks: list[Task]) -> Input:
    return Input(tasks[0].model.relation(table), [(task.part.name, task.folder) for task in tasks])


def job_for(task: Task) -> Job:
    model = task.model
    return Job(
        name=model.name,
        origin=f"The model {model.relation()} ({task.part.name})",
        sql=task.sql,
        udfs=model.udfs,
        function=model.function,
        arguments=task.arguments,
        inputs={table: input_of(table, tasks) for table, tasks in task.inputs.items()},
        # A pivot pair reads several language pairs, and must tell them apart.
        with_pair_column=model.per == "pivot",
        folder=task.folder,
    )
