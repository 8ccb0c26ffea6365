"""Between DuckDB's Arrow lists and the arrays of `similarity`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa

from termhouse.udfs import similarity


def call(name: str, columns: Sequence[Any]) -> pa.Array:
    """Run a function once for each row of arguments; a row is a whole batch of terms."""
    function = getattr(similarity, name)
    results = [function(*map(_argument, row)) for row in zip(*columns, strict=True)]
    rows = [pa.StructArray.from_arrays(list(result.values()), list(result)) for result in results]
    return pa.ListArray.from_arrays(np.cumsum([0, *map(len, rows)]), pa.concat_arrays(rows))


def _argument(value: Any) -> Any:
    """A number, an array for a list of numbers, or an array for each field of a list of structs."""
    if not isinstance(value, pa.ListScalar | pa.LargeListScalar):
        return value.as_py()
    if pa.types.is_struct(value.values.type):
        return [field.to_numpy() for field in value.values.flatten()]
    return value.values.to_numpy()
