"""The last translation table, as rows."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.align import LAST_TABLE
from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs

if TYPE_CHECKING:
    import pyarrow as pa


_LEAST_LINKS = 0.3


@python_model(per="pair", keep="", refs=(LAST_TABLE,))
def stem_counts(inputs: Inputs) -> pa.Table:
    """How often two stems are expected to be linked. One row per pair of stems."""
    import pyarrow as pa

    from termhouse.align.rounds import Counts

    links = Counts.load(inputs.folders(LAST_TABLE)[0]).links.tocoo()
    kept = links.data >= _LEAST_LINKS
    return pa.table({"stem_number_a": links.row[kept], "stem_number_b": links.col[kept], "links": links.data[kept]})
