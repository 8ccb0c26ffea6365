"""Where each chunk comes from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs, table_of

if TYPE_CHECKING:
    import pyarrow as pa


def _rows(context: Context) -> dict[str, Any]:
    chunks = context.layout.chunks[context.part.languages]
    return {"rows": [(chunk.chunk_id, number, chunk.corpus, chunk.file) for number, chunk in enumerate(chunks)]}


@python_model(per="pair", keep="", prepare=_rows)
def files(_: Inputs, rows: Sequence[Sequence[object]]) -> pa.Table:
    """The corpus and file of each chunk, in the order of reading. One row per chunk."""
    return table_of(rows, chunk_id="string", chunk_number="int64", corpus="string", file="string")
