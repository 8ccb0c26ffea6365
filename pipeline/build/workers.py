"""Where jobs run, and how cores and memory are shared among them."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, as_completed
from pathlib import Path
from typing import Any

from termhouse.build.job import Job, Limits, run
from termhouse.errors import TermhouseError
from termhouse.settings import size_in_bytes

# What a process holds outside DuckDB: dictionaries, taggers and one shard's arrays.
_PYTHON_MEMORY = 600_000_000
_LEAST_SQL_MEMORY = 400_000_000
# Below this much text, starting workers takes longer than the work.
_CHARACTERS_WORTH_WORKERS = 2_000_000


class Workers:
    """Jobs on shards run side by side, one thread each; the others run here, on every thread."""

    def __init__(self, settings: Mapping[str, Any], spill_folder: Path, characters: int) -> None:
        import psutil
        from loky import cpu_count

        threads = settings["threads"] or cpu_count()
        limit = settings["memory_limit"]
        memory = size_in_bytes(limit) if limit else psutil.virtual_memory().total // 2
        fitting = (memory - _PYTHON_MEMORY) // (_PYTHON_MEMORY + _LEAST_SQL_MEMORY)
        count = min(threads, fitting) if characters >= _CHARACTERS_WORTH_WORKERS else 0
        self._count = count if count > 1 else 0
        for_sql = max(memory - _PYTHON_MEMORY * (1 + self._count), _LEAST_SQL_MEMORY)
        self.limits = Limits(threads, for_sql, spill_folder)
        self._worker_limits = Limits(1, for_sql // max(self._count, 1), spill_folder)
        self._executor: Executor | None = None

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        """End the workers and free their memory; they start again when next needed."""
        if self._executor:
            self._executor.shutdown(wait=True, kill_workers=True)  # type: ignore[call-arg]
            self._executor = None

    def run(self, jobs: Sequence[Job], side_by_side: bool) -> Iterator[None]:
        """Run the jobs, yielding as each one ends."""
        if not (side_by_side and self._count and len(jobs) > 1):
            for job in jobs:
                run(job, self.limits)
                yield
            return
        try:
            for future in as_completed([self._pool().submit(run, job, self._worker_limits) for job in jobs]):
                future.result()
                yield
        except BrokenExecutor as error:
            raise TermhouseError(
                f"A worker was killed in {jobs[0].origin}, most likely for lack of memory:"
                " lower `run.memory_limit` or `run.threads` in termhouse.toml."
            ) from error

    def _pool(self) -> Executor:
        if self._executor is None:
            # Unlike multiprocessing, loky does not run the caller's script again in each worker.
            from loky import ProcessPoolExecutor

            one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
            self._executor = ProcessPoolExecutor(
                self._count, initializer=_end_with, initargs=(os.getpid(),), env=one_thread
            )
        return self._executor


def _end_with(parent: int) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive a parent that was killed."""
    import signal

    import psutil

    def watch() -> None:
        while os.getppid() == parent or (os.name == "nt" and psutil.pid_exists(parent)):
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
