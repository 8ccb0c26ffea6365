"""One way to compile an inner loop."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float32]
_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function) -> _Function:
    """No reordering of sums, so that every processor gets the same bits."""
    try:
        return cast(_Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
    except RuntimeError:  # nowhere to keep the compiled code
        return cast(_Function, numba.njit(nogil=True, error_model="numpy")(function))


@compiled
def grouped(keys: Ints, count: int) -> tuple[Ints, Ints]:
    """The indices that sort `keys`, and where each key's run starts among them: a counting sort."""
    starts = np.zeros(count + 1, np.int64)
    for key in keys:
        starts[key + 1] += 1
    for key in range(count):
        starts[key + 1] += starts[key]
    filled = starts.copy()
    order = np.empty(len(keys), np.int32)
    for index in range(len(keys)):
        order[filled[keys[index]]] = index
        filled[keys[index]] += 1
    return order, starts
