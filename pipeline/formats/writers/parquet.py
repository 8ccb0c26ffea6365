"""Parquet."""

from __future__ import annotations

from typing import IO

import pyarrow
import pyarrow.parquet

from termhouse.formats.writers.table import Table

# A column with no value at all keeps its usual type, so that exports can be read together.
_NUMBERS = {"score": pyarrow.float64(), "rank": pyarrow.int64(), "segments": pyarrow.int64()}


def write_parquet(stream: IO[bytes], table: Table) -> int:
    """Each column takes the type of its values."""
    rows = list(table.rows)
    arrays = []
    for place, column in enumerate(table.columns):
        array = pyarrow.array([row[place] for row in rows])
        untyped = pyarrow.types.is_null(array.type)
        arrays.append(array.cast(_NUMBERS.get(column, pyarrow.string() if untyped else array.type)))
    pyarrow.parquet.write_table(pyarrow.table(arrays, names=list(table.columns)), stream, compression="zstd")
    return len(rows)
