"""Where jobs run, and how cores and memory are shared among them."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, as_completed
from contextlib import ExitStack, suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from termhouse.engine import layout
from termhouse.engine.job import Job, OutOfMemoryError, Runner, run
from termhouse.engine.resources import PROCESS_MEMORY, PYTHON_MEMORY, Limits, library_threads, resident
from termhouse.errors import TermhouseError

if TYPE_CHECKING:
    from termhouse.engine.cluster import Cluster

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# loky takes a worker's dictionaries and taggers for a leak, and would restart it to load them all again.
_KEEP_WORKERS = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e15"}


class Workers:
    """Jobs on shards run side by side, in local workers or on a cluster; the others run here, on every thread."""

    def __init__(self, limits: Limits, characters: int, cluster: Cluster | None = None) -> None:
        self._limits, self._cluster = limits, cluster
        fitting = min(limits.threads, (limits.memory - PYTHON_MEMORY) // PROCESS_MEMORY)
        # With little text, starting workers takes longer than the work.
        self._count = fitting if fitting > 1 and characters >= layout.SHARD_CHARACTERS / 3 else 0
        self._pool: Any = None
        self._pids: set[int] = set()
        self._runner = Runner()
        self._held = ExitStack()

    def __enter__(self) -> Workers:
        self._held.enter_context(library_threads(self._limits.threads))
        return self

    def __exit__(self, *_: object) -> None:
        with self._held:
            self._stop()

    def run(self, jobs: Sequence[Job], side_by_side: bool) -> Iterator[None]:
        """Run the jobs, yielding as each one ends."""
        if side_by_side and self._cluster:
            yield from self._cluster.run(jobs)
        elif side_by_side and self._count and len(jobs) > 1:
            yield from self._run_in_pool(jobs)
        else:
            yield from map(self._run_here, jobs)

    def _run_here(self, job: Job) -> None:
        idle = sum(map(resident, self._pids))
        try:
            self._runner.run(job, replace(self._limits, memory=self._limits.memory - idle))
        except OutOfMemoryError:
            if not idle and self._limits.threads == 1:
                raise
            # Each of DuckDB's threads needs memory that cannot spill.
            self._stop()
            self._runner.run(job, replace(self._limits, threads=1))

    def _run_in_pool(self, jobs: Sequence[Job]) -> Iterator[None]:
        self._runner.close()
        for_workers = max(self._limits.memory - resident(), self._count * PROCESS_MEMORY)
        limits = replace(self._limits, threads=1, memory=for_workers // self._count)
        too_large = []
        try:
            futures = {self._started().submit(_work, job, limits): job for job in jobs}
            for future in as_completed(futures):
                if isinstance(future.exception(), OutOfMemoryError):
                    too_large.append(futures[future])
                else:
                    self._pids.add(future.result())
                    yield
        except BrokenExecutor as error:
            raise TermhouseError(
                f"{jobs[0].origin} lost a worker, most likely for lack of memory:"
                " lower `run.memory_limit` or `run.threads` in termhouse.toml."
            ) from error
        yield from map(self._run_here, too_large)

    def _started(self) -> Any:
        if self._pool is None:
            # Unlike multiprocessing, loky does not run the caller's script again in each worker.
            from loky import ProcessPoolExecutor

            self._pool = ProcessPoolExecutor(
                self._count, initializer=_end_with, initargs=(os.getpid(),), env=_ONE_THREAD | _KEEP_WORKERS
            )
        return self._pool

    def _stop(self) -> None:
        """End the workers and free their memory; they start again when next needed."""
        self._runner.close()
        if self._pool:
            self._pool.shutdown(wait=True, kill_workers=True)
            self._pool, self._pids = None, set()


def _work(job: Job, limits: Limits) -> int:
    run(job, limits)
    return os.getpid()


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
