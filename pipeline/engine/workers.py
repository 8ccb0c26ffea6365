"""Where jobs run, and how cores and memory are shared among them."""

from __future__ import annotations

import gc
import os
import threading
import time
from bisect import insort
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.base.imports import do_without_pandas
from termhouse.engine import layout
from termhouse.engine.job import Job, OutOfMemoryError, Runner
from termhouse.engine.resources import PROCESS_MEMORY, PYTHON_MEMORY, Limits, library_threads, resident
from termhouse.errors import TermhouseError

if TYPE_CHECKING:
    from termhouse.engine.cluster import Cluster

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# loky takes a worker's dictionaries and taggers for a leak, and would restart it to load them all again.
_KEEP_WORKERS = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e15"}
# A query holds several times its compressed inputs, beside what Python holds.
_MEMORY_PER_INPUT_BYTE = 12


class Workers:
    """Runs the jobs that it is given, the most urgent first, each in a worker process that is free.

    A job with large inputs waits for the others and then runs here, with all the memory and every thread. With a
    cluster, the jobs on chunks and shards run there and the others here.
    """

    def __init__(self, limits: Limits, characters: int, cluster: Cluster | None = None) -> None:
        self._limits, self._cluster = limits, cluster
        fitting = min(limits.threads, (limits.memory - PYTHON_MEMORY) // PROCESS_MEMORY)
        # With little text, starting workers takes longer than the work.
        self._count = fitting if fitting > 1 and characters >= layout.SHARD_CHARACTERS / 3 and not cluster else 0
        self._waiting: list[Job] = []
        self._running: dict[Future[int], tuple[_Worker, Job]] = {}
        self._ran_out: set[Path] = set()
        self._idle: list[_Worker] = []
        self._runner = Runner()

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def add(self, job: Job) -> None:
        insort(self._waiting, job, key=lambda waiting: (waiting.urgency, waiting.size))

    def run(self, jobs: Iterable[Job], on_start: Callable[[Job], None] = lambda _: None) -> Iterator[Job]:
        """Yield each job as it ends, until none is left. The caller may `add` more meanwhile."""
        for job in jobs:
            self.add(job)
        while self._waiting or self._running:
            while self._waiting and len(self._running) < self._count and self._fits_a_worker(self._waiting[-1]):
                worker = self._idle.pop() if self._idle else _Worker()
                on_start(job := self._next_for(worker))
                self._submit(job, worker)
            if self._running:
                yield from self._next_to_end()
            elif self._cluster and (parts := [job for job in reversed(self._waiting) if job.is_part]):
                self._waiting = [job for job in self._waiting if not job.is_part]
                for job in parts:
                    on_start(job)
                yield from self._cluster.run(parts)
            else:
                on_start(job := self._waiting.pop())
                with library_threads(self._limits.threads) if job.function or job.udfs else nullcontext():
                    self._run_here(job)
                yield job

    def _next_for(self, worker: _Worker) -> Job:
        """It keeps to its last model if no other is more urgent, since it has that model's dictionaries loaded."""
        place = len(self._waiting) - 1
        for other in range(place, -1, -1):
            if self._waiting[other].urgency != self._waiting[place].urgency:
                break
            if self._waiting[other].name == worker.last_name and self._fits_a_worker(self._waiting[other]):
                return self._waiting.pop(other)
        return self._waiting.pop()

    def _fits_a_worker(self, job: Job) -> bool:
        if job.folder in self._ran_out:
            return False
        return job.is_part or job.input_bytes * _MEMORY_PER_INPUT_BYTE < self._limits.memory // self._count

    def _run_here(self, job: Job) -> None:
        idle = sum(resident(worker.pid) for worker in self._idle if worker.pid)
        try:
            self._runner.run(job, replace(self._limits, memory=self._limits.memory - idle))
        except OutOfMemoryError:
            if not idle and self._limits.threads == 1:
                raise
            # Each of DuckDB's threads needs memory that cannot spill.
            self._stop()
            self._runner.run(job, replace(self._limits, threads=1))

    def _submit(self, job: Job, worker: _Worker) -> None:
        self._runner.close()
        for_workers = max(self._limits.memory - resident(), self._count * PROCESS_MEMORY)
        busy = min(1 + len(self._running) + len(self._waiting), self._count)
        threads = 1 if job.is_part and busy > 1 else self._limits.threads // busy
        limits = replace(self._limits, threads=threads, memory=for_workers // self._count)
        worker.last_name = job.name
        with _explaining_loss(job):
            self._running[worker.process.submit(_work, job, limits)] = worker, job

    def _next_to_end(self) -> Iterator[Job]:
        for future in wait(self._running, return_when=FIRST_COMPLETED).done:
            worker, job = self._running.pop(future)
            self._idle.append(worker)
            if isinstance(future.exception(), OutOfMemoryError):
                self._ran_out.add(job.folder)
                self.add(job)
            else:
                with _explaining_loss(job):
                    worker.pid = future.result()
                yield job

    def _stop(self) -> None:
        """End the workers and free their memory; they start again when next needed."""
        self._runner.close()
        for worker in [*self._idle, *(worker for worker, _ in self._running.values())]:
            worker.process.shutdown(wait=True, kill_workers=True)
        self._idle, self._running = [], {}


class _Worker:
    def __init__(self) -> None:
        # Unlike multiprocessing, loky does not run the caller's script again in each worker.
        from loky import ProcessPoolExecutor

        self.process: Any = ProcessPoolExecutor(
            1, initializer=_prepare, initargs=(os.getpid(),), env=_ONE_THREAD | _KEEP_WORKERS
        )
        self.pid, self.last_name = 0, ""


@contextmanager
def _explaining_loss(job: Job) -> Iterator[None]:
    try:
        yield
    except BrokenExecutor as error:
        raise TermhouseError(
            f"{job.origin} lost a worker, most likely for lack of memory:"
            " lower `run.memory_limit` or `run.threads` in termhouse.toml."
        ) from error


@cache
def _own_runner() -> Runner:
    return Runner()


def _work(job: Job, limits: Limits) -> int:
    _own_runner().run(job, limits)
    return os.getpid()


def _prepare(parent: int) -> None:
    _end_with(parent)
    # The taggers make millions of objects, and Python would look for cycles after every 700.
    gc.set_threshold(100_000)
    do_without_pandas()


def _end_with(parent: int) -> None:
    """A worker leaves signals to its parent, and does not outlive a parent that was killed."""
    import signal

    import psutil

    def watch() -> None:
        # Not by `os.getppid`, which keeps its value on Windows after the parent has died.
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
