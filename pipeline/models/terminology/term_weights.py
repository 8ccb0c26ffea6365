"""The weights behind `term_chance`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs, table_of
from termhouse.models.weight_table import Weight, weights_of_terms

if TYPE_CHECKING:
    import pyarrow as pa


@python_model(per="pair", prepare=lambda context: {"rows": weights_of_terms(context.settings["weights"])})
def term_weights(_: Inputs, rows: Sequence[Weight]) -> pa.Table:
    """The weight of each feature in the chance that a word or a phrase is a term."""
    return table_of(rows, model="string", feature="string", weight="double")
