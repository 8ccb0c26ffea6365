"""Which corpora are whole documents."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs, table_of

if TYPE_CHECKING:
    import pyarrow as pa


def _rows(context: Context) -> dict[str, Any]:
    names = {chunk.corpus for chunk in context.part.chunks}
    return {"rows": [(corpus.name, corpus.documents) for corpus in context.corpora if corpus.name in names]}


@python_model(per="shard", prepare=_rows)
def corpus_kinds(_: Inputs, rows: Sequence[Sequence[object]]) -> pa.Table:
    """Whether each of a shard's corpora is made of whole documents. One row per corpus."""
    return table_of(rows, corpus="string", is_documents="bool")
