"""A chunk's texts as tokens and forms."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.annotate import annotation_source, annotator_version
from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs
from termhouse.languages import Language

if TYPE_CHECKING:
    import pyarrow as pa


def _annotators(context: Context) -> dict[str, Any]:
    chunk, languages = context.part.chunks[0], context.languages
    sources = [annotation_source(context.folder, context.settings, language.code) for language in languages]
    return {
        "chunk_id": chunk.chunk_id,
        "path": chunk.path,
        "sides": list(zip(languages, sources, strict=True)),
        "version": list(map(annotator_version, languages, sources)),
    }


@python_model(per="chunk", prepare=_annotators, tables={"chunk_tokens": "", "chunk_forms": ""})
def annotation(
    _: Inputs, chunk_id: str, path: Path, sides: Sequence[tuple[Language, str]], version: Sequence[str]
) -> dict[str, pa.Table]:
    import pyarrow as pa
    import pyarrow.compute as pc
    import pyarrow.parquet as pq

    from termhouse.annotate.tables import token_tables

    pairs = pq.ParquetFile(path).read()
    annotated = []
    for language, source in sides:
        texts = pc.if_else(pc.equal(pairs["source_lang"], language.code), pairs["source_text"], pairs["target_text"])
        annotated.append(token_tables(chunk_id, language, source, texts.to_pylist()))
    (first, first_forms), (second, second_forms) = annotated
    second["form_number"] += len(first_forms)
    return {
        "chunk_tokens": pa.concat_tables([pa.table(first), pa.table(second)]),
        "chunk_forms": pa.concat_tables([first_forms, second_forms]),
    }
