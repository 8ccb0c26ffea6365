"""Handing a Python model its tables, and saving those that it gives."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pyarrow as pa

_WARNINGS = "warnings.txt"


@dataclass(frozen=True)
class Input:
    """A table that a task refers to, as the cache entry of each part, with that part's language pair."""

    relation: str
    folders: Sequence[tuple[str, Path]]


class Inputs:
    """A Python model's view of the tables that it refers to. `output` is the folder that takes its result."""

    def __init__(self, inputs: Mapping[str, Input], output: Path) -> None:
        self._inputs = inputs
        self.output = output

    def folders(self, table: str) -> list[Path]:
        return [folder for _, folder in self._inputs[table].folders]

    def table(self, table: str, *columns: str, coded: Sequence[str] = ()) -> pa.Table:
        """The rows of every part, in no promised order. `coded` columns of few texts come as dictionaries."""
        import pyarrow as pa
        import pyarrow.parquet as pq

        parts = []
        for folder in self.folders(table):
            with pq.ParquetFile(folder / f"{table}.parquet", read_dictionary=coded) as file:
                if file.num_row_groups:
                    parts.append(file.read(list(columns) or None, use_threads=False))
                else:
                    # DuckDB writes an empty table with no row group, which older Arrow cannot read.
                    parts.append(file.schema_arrow.empty_table().select(columns or file.schema_arrow.names))
        return pa.concat_tables(parts, promote_options="default")

    def warn(self, message: str) -> None:
        """Leave a warning beside the result. The runner passes it on, wherever the model ran."""
        with (self.output / _WARNINGS).open("a", encoding="utf-8") as file:
            print(*message.split(), file=file)


def call(function: str, name: str, inputs: Inputs, arguments: Mapping[str, Any]) -> Mapping[str, pa.Table]:
    """The tables that a Python model gives, by name."""
    module, _, attribute = function.partition(":")
    result = getattr(import_module(module), attribute)(inputs, **arguments)
    return {} if result is None else result if isinstance(result, Mapping) else {name: result}


def save(table: pa.Table, folder: Path, name: str) -> None:
    """Write a Python model's result."""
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
        compression="lz4",
        write_batch_size=1 << 16,
        row_group_size=1 << 18,
    )


def warnings_in(folder: Path) -> list[str]:
    path = folder / _WARNINGS
    return path.read_text(encoding="utf-8").splitlines() if path.exists() else []


def table_of(rows: Sequence[Sequence[object]], **types: str) -> pa.Table:
    """A small table from its rows, and its columns with their Arrow types, as in `lang="string"`."""
    import pyarrow as pa

    schema = pa.schema({name: pa.type_for_alias(kind) for name, kind in types.items()})
    return pa.table([[row[place] for row in rows] for place in range(len(types))], schema=schema)
