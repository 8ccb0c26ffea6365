"""Running one task, the same way in this process, in a local worker or on a cluster."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import duckdb

from termhouse import udfs
from termhouse.base.quoting import literal
from termhouse.engine.cache import filling
from termhouse.engine.python_io import Input, Inputs, call, save
from termhouse.engine.resources import Limits, give_back_memory
from termhouse.errors import TermhouseError

# Parquet files tell the planner too little, and one wrong guess at a join order multiplies a shard by itself.
# Packing values before a join or a sort costs more than it saves, since ids cannot be packed.
JOIN_AS_WRITTEN = "set disabled_optimizers = 'join_order, compressed_materialization'"
# Memory that is kept from job to job, which spares the system from clearing it again for each.
_KEEP_MEMORY = "set block_allocator_memory = '128MB'"
# Most columns are ids and scores, for which a dictionary is slow to build and is then thrown away.
# Small row groups let several threads read a small table.
_PARQUET = "format parquet, dictionary_size_limit 256, write_bloom_filter false, row_group_size 32768"
# Starting DuckDB takes as long as a small job; only a slow one leaves memory that is worth giving back.
_QUICK_SECONDS = 1.5


class OutOfMemoryError(TermhouseError):
    """The job may still succeed with more memory or fewer threads."""


@dataclass(frozen=True)
class Job:
    """A task stripped to what a worker needs."""

    name: str
    origin: str
    sql: str
    udfs: bool
    function: str
    arguments: Mapping[str, Any]
    inputs: Mapping[str, Input]
    with_pair_column: bool
    folder: Path
    # Whether it works on a chunk, a shard or a document, and so is small whatever the corpus.
    is_part: bool = True
    # Of the jobs that could start, the most urgent goes first; then the largest, so that no core waits for it last.
    urgency: int = 0
    size: int = 0

    @cached_property
    def input_bytes(self) -> int:
        files = {
            file
            for table, found in self.inputs.items()
            for _, folder in found.folders
            for file in list(folder.glob(f"{table}.*")) or folder.iterdir()
        }
        return sum(file.stat().st_size for file in files)


@contextmanager
def database(limits: Limits) -> Iterator[duckdb.DuckDBPyConnection]:
    """An empty DuckDB that keeps within the limits, spilling to disk beyond them."""
    limits.spill_folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=limits.spill_folder) as spill:
        config: dict[str, Any] = {
            "threads": limits.threads,
            "memory_limit": f"{limits.sql_memory()}B",
            "temp_directory": spill,
            "preserve_insertion_order": False,
            "autoinstall_known_extensions": False,
            # The system caches files already, and outside our limit.
            "enable_external_file_cache": False,
        }
        with duckdb.connect(config=config) as connection:
            connection.execute("set enable_progress_bar = false")
            yield connection


def parquet_scan(table: str, folders: Sequence[tuple[str, Path]], with_pair_column: bool) -> str:
    """A query for the rows of a cached table."""
    by_pair: dict[str, list[str]] = {}
    for pair, folder in folders:
        # A bracket or a star in a folder's name is no pattern.
        path = "".join(f"[{c}]" if c in "[*?" else c for c in str(folder / f"{table}.parquet"))
        by_pair.setdefault(pair, []).append(path)
    return " union all by name ".join(
        f"select {f'{literal(pair)} as pair, ' if with_pair_column else ''}*"
        f" from read_parquet({literal(paths)}, hive_partitioning = false)"
        for pair, paths in by_pair.items()
    )


@contextmanager
def explained(origin: str) -> Iterator[None]:
    """Turn a lack of memory or disk, or a fault in SQL, into a sentence."""
    try:
        yield
    except (duckdb.OutOfMemoryException, MemoryError) as error:
        raise OutOfMemoryError(
            f"{origin} ran out of memory: raise `run.memory_limit` or lower `run.threads` in termhouse.toml."
        ) from error
    except duckdb.Error as error:
        raise TermhouseError(f"{origin}: {str(error).strip()}") from error
    except OSError as error:
        raise TermhouseError(f"{origin} could not use the disk: {error}.") from error


class Runner:
    """Runs jobs one after another, each in an empty database."""

    def __init__(self) -> None:
        self._open = ExitStack()
        self._connection: duckdb.DuckDBPyConnection | None = None

    def run(self, job: Job, limits: Limits) -> None:
        started, reusable = time.perf_counter(), False
        try:
            with explained(job.origin), filling(job.folder) as folder:
                if job.function:
                    for name, table in call(job.function, job.name, Inputs(job.inputs, folder), job.arguments).items():
                        save(table, folder, name)
                else:
                    self._run_sql(job, limits, folder)
            reusable = not job.udfs and time.perf_counter() - started < _QUICK_SECONDS
        finally:
            if not reusable:
                self.close()

    def close(self) -> None:
        self._connection = None
        self._open.close()
        give_back_memory()

    def _run_sql(self, job: Job, limits: Limits, folder: Path) -> None:
        if self._connection is None:
            self._connection = self._open.enter_context(database(limits))
            self._connection.execute(f"{JOIN_AS_WRITTEN}; {_KEEP_MEMORY}")
        connection = self._connection
        if job.udfs:
            udfs.register(connection)
        statements = [f"set memory_limit = '{limits.sql_memory()}B'", f"set threads = {limits.threads}"]
        statements += ["attach ':memory:' as job", "use job"]
        for table, found in job.inputs.items():
            scan = parquet_scan(table, found.folders, job.with_pair_column)
            statements.append(f"create schema if not exists {found.relation.partition('.')[0]}")
            statements.append(f"create view {found.relation} as {scan}")
        connection.execute(";".join(statements))
        connection.execute(f"copy (\n{job.sql}\n) to {literal(folder / f'{job.name}.parquet')} ({_PARQUET})")
        connection.execute("use memory; detach job")


def run(job: Job, limits: Limits) -> None:
    with closing(Runner()) as runner:
        runner.run(job, limits)
