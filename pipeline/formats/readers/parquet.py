"""Parquet tables. A struct, such as `translation` with a field a language, gives a column a field."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import Any

import pyarrow
import pyarrow.parquet

from termhouse.formats.readers.inputs import Input, check_expansion
from termhouse.formats.readers.model import ReadOptions, Unit
from termhouse.formats.readers.tables import keyed_units


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit a row."""
    with file.seekable() as stream:
        try:
            table = pyarrow.parquet.ParquetFile(stream)
            size = sum(table.metadata.row_group(group).total_byte_size for group in range(table.num_row_groups))
            check_expansion(file.label, stream.seek(0, 2), size)
            keys = [name.rpartition(".")[2] for name in _flat(table.schema_arrow.empty_table()).column_names]
            rows = chain.from_iterable(map(_rows, table.iter_batches(batch_size=4096, use_threads=False)))
            yield from keyed_units(file, keys, enumerate(rows, 1), options)
        except (pyarrow.ArrowException, ValueError) as error:
            raise file.error("this is not a readable Parquet file of UTF-8 text") from error


def _flat(table: Any) -> Any:
    table = table.flatten()
    return table.select([at for at, field in enumerate(table.schema) if not pyarrow.types.is_nested(field.type)])


def _rows(batch: Any) -> Iterator[list[str]]:
    columns = [column.cast(pyarrow.string()).to_pylist() for column in _flat(pyarrow.table(batch)).columns]
    return ([value or "" for value in row] for row in zip(*columns, strict=True))
