"""Telling of a build's steps, which overlap. A step is all the tasks of one model."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from termhouse.engine.plan import Task
from termhouse.engine.python_io import warnings_in
from termhouse.progress import Progress


@dataclass
class _Step:
    label: str
    running: set[Task] = field(default_factory=set)
    done: int = 0
    # For how long any of its tasks was running.
    seconds: float = 0


class Steps:
    def __init__(
        self, groups: Mapping[str, Sequence[Task]], progress: Progress, on_step: Callable[[str, int, float], None]
    ) -> None:
        self._groups, self._progress, self._on_step = groups, progress, on_step
        self._begun: dict[str, _Step] = {}

    def start(self, task: Task) -> None:
        name = task.model.name
        if name not in self._begun:
            self._begun[name] = _Step(f"[{len(self._begun) + 1}/{len(self._groups)}] {task.model.relation()}")
            self._progress.update(self._begun[name].label, 0, len(self._groups[name]))
        step = self._begun[name]
        if not step.running:
            step.seconds -= time.perf_counter()
        step.running.add(task)

    def end(self, task: Task) -> None:
        step, tasks = self._begun[task.model.name], self._groups[task.model.name]
        step.running.remove(task)
        if not step.running:
            step.seconds += time.perf_counter()
        step.done += 1
        self._progress.update(step.label, step.done, len(tasks))
        if step.done == len(tasks):
            for message in dict.fromkeys(message for own in tasks for message in warnings_in(own.folder)):
                self._progress.warn(message)
            self._on_step(task.model.relation(), len(tasks), step.seconds)
