"""A chunk's pairs as they were read."""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import Any

from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs


def _chunk(context: Context) -> dict[str, Any]:
    chunk = context.part.chunks[0]
    return {"chunk_id": chunk.chunk_id, "path": chunk.path}


@python_model(per="chunk", prepare=_chunk)
def pairs_read(inputs: Inputs, chunk_id: str, path: Path) -> None:
    """The pairs of texts that the corpora gave, repeats included. One row per pair."""
    shutil.copyfile(path, inputs.output / "pairs_read.parquet")
