"""`annotation_a` and `annotation_b`: a chunk's texts as tokens and forms.

Each language has a model of its own, so that a worker can keep to one language's dictionaries.
"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.annotate import annotation_source, annotator_version
from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs
from termhouse.languages import Language

if TYPE_CHECKING:
    import pyarrow as pa


def annotation(
    _: Inputs, side: str, chunk_id: str, path: Path, language: Language, source: str, version: str
) -> dict[str, pa.Table]:
    import pyarrow as pa
    import pyarrow.compute as pc
    import pyarrow.parquet as pq

    from termhouse.annotate.tables import token_tables

    pairs = pq.ParquetFile(path).read(["source_lang", "source_text", "target_text"])
    texts = pc.if_else(pc.equal(pairs["source_lang"], language.code), pairs["source_text"], pairs["target_text"])
    tokens, forms = token_tables(chunk_id, language, source, texts.to_pylist())
    return {f"chunk_tokens_{side}": pa.table(tokens), f"chunk_forms_{side}": forms}


def _declare(place: int, side: str) -> None:
    def annotator(context: Context) -> dict[str, Any]:
        chunk, language = context.part.chunks[0], context.languages[place]
        source = annotation_source(context.folder, context.settings, language.code)
        return {
            "side": side,
            "chunk_id": chunk.chunk_id,
            "path": chunk.path,
            "language": language,
            "source": source,
            "version": annotator_version(language, source),
        }

    tables = {f"chunk_tokens_{side}": "", f"chunk_forms_{side}": ""}
    python_model(name=f"annotation_{side}", per="chunk", prepare=annotator, tables=tables)(annotation)


for _place, _side in enumerate("ab"):
    _declare(_place, _side)
