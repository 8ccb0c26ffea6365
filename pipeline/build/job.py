"""Running one task, the same way in this process, in a local worker or on a cluster."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from termhouse.build.cache import filling
from termhouse.errors import TermhouseError
from termhouse.quoting import literal

if TYPE_CHECKING:
    import pyarrow as pa

# Parquet files tell the planner too little, and one wrong guess at a join order multiplies a shard by itself.
JOIN_AS_WRITTEN = "set disabled_optimizers = 'join_order'"


@dataclass(frozen=True)
class Limits:
    threads: int
    memory: int
    spill_folder: Path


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

    def table(self, table: str, *columns: str) -> pa.Table:
        """The rows of every part, in no promised order."""
        import pyarrow as pa
        import pyarrow.parquet as pq

        files = [pq.ParquetFile(folder / f"{table}.parquet") for folder in self.folders(table)]
        return pa.concat_tables([file.read(list(columns) or None, use_threads=False) for file in files])


def save(table: pa.Table, folder: Path, name: str) -> None:
    """Write a Python step's result."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    texts = [field.name for field in table.schema if pa.types.is_dictionary(field.type)]
    pq.write_table(table, folder / f"{name}.parquet", use_dictionary=texts, store_schema=False)


@contextmanager
def database(limits: Limits) -> Iterator[duckdb.DuckDBPyConnection]:
    """An empty DuckDB that keeps within the limits, spilling to disk beyond them."""
    limits.spill_folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=limits.spill_folder) as spill:
        config: dict[str, Any] = {
            "threads": limits.threads,
            "memory_limit": f"{limits.memory}B",
            "temp_directory": spill,
            "preserve_insertion_order": False,
            "autoinstall_known_extensions": False,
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
        raise TermhouseError(
            f"{origin} ran out of memory: raise `run.memory_limit` or lower `run.threads` in termhouse.toml."
        ) from error
    except duckdb.Error as error:
        raise TermhouseError(f"{origin}: {str(error).strip()}") from error
    except OSError as error:
        raise TermhouseError(f"{origin} could not use the disk: {error}.") from error


def run(job: Job, limits: Limits) -> None:
    with explained(job.origin), filling(job.folder) as folder:
        if job.function:
            module, _, name = job.function.partition(":")
            getattr(import_module(module), name)(Inputs(job.inputs, limits), folder, **job.arguments)
        else:
            _run_sql(job, limits, folder)


def _run_sql(job: Job, limits: Limits, folder: Path) -> None:
    with database(limits) as connection:
        connection.execute(JOIN_AS_WRITTEN)
        for table, found in job.inputs.items():
            connection.execute(f"create schema if not exists {found.relation.partition('.')[0]}")
            scan = parquet_scan(table, found.folders, job.with_pair_column)
            connection.execute(f"create view {found.relation} as {scan}")
        if job.udfs:
            import_module("termhouse.udfs").register(connection)
        connection.execute(f"copy (\n{job.sql}\n) to {literal(folder / f'{job.name}.parquet')} (format parquet)")
