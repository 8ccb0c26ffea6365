"""Running the jobs on shards as Dask tasks. Workers read and write the warehouse's cache, so they must share it."""

from __future__ import annotations

import asyncio
import logging
import os
import re
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import Any

from termhouse.engine.cache import package_digest
from termhouse.engine.job import Job, run
from termhouse.engine.resources import PROCESS_MEMORY, Limits
from termhouse.errors import TermhouseError

SECONDS_TO_ANSWER = 10
SECONDS_WITHOUT_WORKERS = 60
# A tagger keeps state, so the threads of one worker process take turns.
_ONE_JOB_AT_A_TIME = threading.Lock()


class Cluster:
    def __init__(self, address: str, folder: Path) -> None:
        if not re.fullmatch(r"(tcp|tls)://\S+:\d{1,5}", address):
            raise TermhouseError(f'"{address}" is not a scheduler\'s address: write tcp://HOST:PORT.')
        try:
            from distributed import Client
        except ImportError:
            raise TermhouseError(
                "--scheduler needs Dask: in Termhouse's folder, run pip install '.[cluster]'."
            ) from None
        # Dask logs a traceback for every failure that is explained below.
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL + 1)
        self._address = address
        try:
            # In a thread, since the caller may be running an event loop of its own.
            with ThreadPoolExecutor(1) as thread:
                thread.submit(asyncio.run, asyncio.wait_for(_greet(address), SECONDS_TO_ANSWER)).result()
            self._client: Any = Client(address, timeout=SECONDS_TO_ANSWER, set_as_default=False)
        except Exception as error:
            raise TermhouseError(
                f"No Dask scheduler answers at {address}: start one with `dask scheduler`, or leave out --scheduler."
            ) from error
        # A worker that finds this file sees our folder, and not another of the same name.
        self._token = folder / "cache" / "spill" / os.urandom(8).hex()

    def __enter__(self) -> Cluster:
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):
            self._client.close(timeout=SECONDS_TO_ANSWER)

    def run(self, jobs: Sequence[Job]) -> Iterator[Job]:
        """Run the jobs, yielding each as it ends. Dask gives the job of a lost worker to another."""
        self._token.mkdir(parents=True, exist_ok=True)
        try:
            executor = self._client.get_executor(pure=False)
            futures = {executor.submit(_work, job, self._token, package_digest()): job for job in jobs}
            waiting = set(futures)
            last_seen = time.monotonic()
            while waiting:
                ended, waiting = wait(waiting, timeout=2, return_when=FIRST_COMPLETED)
                for future in ended:
                    future.result()
                    yield futures[future]
                if ended or self._has_workers():
                    last_seen = time.monotonic()
                elif time.monotonic() - last_seen > SECONDS_WITHOUT_WORKERS:
                    raise TermhouseError(
                        f"The scheduler at {self._address} has no worker: start one with `dask worker {self._address}`."
                    )
        except TermhouseError:
            raise
        except Exception as error:
            cause = str(error).strip().partition("\n")[0] or type(error).__name__
            raise TermhouseError(
                f"{jobs[0].origin} failed on the cluster at {self._address} ({cause}): check that the scheduler and"
                " its workers are running, with Termhouse installed, and refresh again."
            ) from error

    def _has_workers(self) -> bool:
        return bool(self._client.sync(self._client.scheduler.ncores, callback_timeout=SECONDS_WITHOUT_WORKERS))


async def _greet(address: str) -> None:
    """A Client waits for ever on a port that accepts the connection and then says nothing."""
    from distributed import Security, rpc

    async with rpc(address, connection_args=Security().get_connection_args("client")) as scheduler:
        await scheduler.ncores()


def _work(job: Job, token: Path, code: str) -> None:
    from distributed import get_worker

    worker = get_worker()
    if not token.exists():
        raise TermhouseError(f"The worker {worker.address} cannot see {token.parents[2]}: mount it at that path.")
    if code != package_digest():
        raise TermhouseError(f"The worker {worker.address} runs another version of Termhouse: install the same one.")
    # Dask pauses a worker at 80% of its limit.
    memory = int(0.8 * (worker.memory_manager.memory_limit or 0)) or 2 * PROCESS_MEMORY
    with _ONE_JOB_AT_A_TIME:
        run(job, Limits(worker.state.nthreads, memory, Path(worker.local_directory or tempfile.gettempdir())))
