"""The weights of `combined` through a pivot language."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs, table_of
from termhouse.models.weight_table import Weight, weights_of

if TYPE_CHECKING:
    import pyarrow as pa


@python_model(per="pivot", prepare=lambda context: {"rows": weights_of(context.settings["weights"], pivot=True)})
def pivot_weights(_: Inputs, rows: Sequence[Weight]) -> pa.Table:
    """The weight of each feature in the ranking, and in its calibration."""
    return table_of(rows, model="string", feature="string", weight="double")
