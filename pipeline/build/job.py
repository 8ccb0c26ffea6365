"""Running one task, the same way in this process, in a local worker or on a cluster."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from termhouse.build.cache import filling
from termhouse.build.resources import Limits, give_back_memory
from termhouse.errors import TermhouseError
from termhouse.quoting import literal

if TYPE_CHECKING:
    import pyarrow as pa

# Parquet files tell the planner too little, and one wrong guess at a join order multiplies a shard by itself.
JOIN_AS_WRITTEN = "set disabled_optimizers = 'join_order'"
# Most columns are ids and scores, for which a dictionary is slow to build and is then thrown away.
_PARQUET = "format parquet, dictionary_size_limit 256, write_bloom_filter false"
_WARNINGS = "warnings.txt"
# Starting DuckDB takes longer than a job this quick; a slower one leaves memory that is worth giving back.
_QUICK_SECONDS = 0.5


class OutOfMemoryError(TermhouseError):
    """The job may still succeed with more memory or fewer threads."""


@dataclass(frozen=True)
class Input:
    """A table that a task refers to, as the cache entry of each part, with that part's language pair."""

    relation: str
    folders: Sequence[tuple[str, Path]]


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


class Inputs:
    """A Python step's view of the tables that it refers to."""

    def __init__(self, inputs: Mapping[str, Input], limits: Limits) -> None:
        self._inputs = inputs
        self.limits = limits

    def folders(self, table: str) -> list[Path]:
        return [folder for _, folder in self._inputs[table].folders]

    def table(self, table: str, *columns: str, coded: Sequence[str] = ()) -> pa.Table:
        """The rows of every part, in no promised order. `coded` columns of few texts come as dictionaries."""
        import pyarrow as pa
        import pyarrow.parquet as pq

        parts = []
        for folder in self.folders(table):
            with pq.ParquetFile(folder / f"{table}.parquet", read_dictionary=coded) as file:
                parts.append(file.read(list(columns) or None, use_threads=False))
        return pa.concat_tables(parts, promote_options="default")


def save(table: pa.Table, folder: Path, name: str) -> None:
    """Write a Python step's result."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    texts = [field.name for field in table.schema if pa.types.is_dictionary(field.type)]
    # A column that may hold nulls takes twice as long to write and to read.
    fields = [field.with_nullable(table[field.name].null_count > 0 or not len(table)) for field in table.schema]
    pq.write_table(
        pa.table(table.columns, schema=pa.schema(fields)),
        folder / f"{name}.parquet",
        use_dictionary=texts,
        store_schema=False,
        write_statistics=False,
    )


def warn(folder: Path, message: str) -> None:
    """Leave a warning beside a Python step's result. The runner passes it on, wherever the step ran."""
    with (folder / _WARNINGS).open("a", encoding="utf-8") as file:
        print(*message.split(), file=file)


def warnings_in(folder: Path) -> list[str]:
    path = folder / _WARNINGS
    return path.read_text(encoding="utf-8").splitlines() if path.exists() else []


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
                    module, _, name = job.function.partition(":")
                    getattr(import_module(module), name)(Inputs(job.inputs, limits), folder, **job.arguments)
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
            self._connection.execute(JOIN_AS_WRITTEN)
        connection = self._connection
        if job.udfs:
            import_module("termhouse.udfs").register(connection)
        statements = [f"set memory_limit = '{limits.sql_memory()}B'", "attach ':memory:' as job", "use job"]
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
