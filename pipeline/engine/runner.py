"""Building the tasks that the cache lacks."""

from __future__ import annotations

import shutil
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path

from termhouse.engine.cache import is_whole
from termhouse.engine.job import Job
from termhouse.engine.plan import Task, by_model
from termhouse.engine.python_io import Input
from termhouse.engine.steps import Steps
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
    """Start each task as soon as those that it refers to have ended."""
    tasks = {task.folder: task for task in to_run}
    unmet = {task.folder: {source.folder for source in task.sources} & tasks.keys() for task in to_run}
    readers: defaultdict[Path, list[Task]] = defaultdict(list)
    for task in to_run:
        for folder in unmet[task.folder]:
            readers[folder].append(task)
    waiting_for = Counter(task.folder for task in [*goals, *(source for task in to_run for source in task.sources)])
    groups = by_model(to_run)
    heights, steps = _heights(groups), Steps(groups, progress, on_step)
    first = [job_for(task, heights[task.model.name]) for task in to_run if not unmet[task.folder]]
    for job in workers.run(first, on_start=lambda job: steps.start(tasks[job.folder])):
        steps.end(ended := tasks[job.folder])
        for source in ended.sources:
            waiting_for[source.folder] -= 1
            if source.model.temporary and not waiting_for[source.folder]:
                shutil.rmtree(source.folder, ignore_errors=True)
        for reader in readers[job.folder]:
            unmet[reader.folder].remove(job.folder)
            if not unmet[reader.folder]:
                workers.add(job_for(reader, heights[reader.model.name]))


def _heights(groups: dict[str, list[Task]]) -> Counter[str]:
    """The longest chain of models that waits for each one. Short chains are left to fill the gaps in long ones."""
    heights: Counter[str] = Counter()
    for name, tasks in reversed(groups.items()):
        for source in {found[0].model.name for task in tasks for found in task.inputs.values()}:
            heights[source] = max(heights[source], heights[name] + 1)
    return heights


def input_of(table: str, tasks: list[Task]) -> Input:
    return Input(tasks[0].model.relation(table), [(task.part.name, task.folder) for task in tasks])


def job_for(task: Task, height: int = 0) -> Job:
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
        is_part=bool(task.part.chunks),
        urgency=height,
        size=sum(chunk.characters for chunk in task.part.chunks),
    )
