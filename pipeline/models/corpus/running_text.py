"""A shard's running text: the annotated chunks, less the segments that are repeats."""

from __future__ import annotations

from typing import TYPE_CHECKING

from termhouse.engine.model import python_model
from termhouse.engine.python_io import Inputs

if TYPE_CHECKING:
    import pyarrow as pa


_TOKENS = (
    "The running text, a row a token. Offsets count characters from 0. A letter is a tag: N noun, E proper noun,"
    " A adjective, V verb, G participle, R adverb, X unknown, P preposition, D determiner, O pronoun, U auxiliary,"
    " C conjunction, T particle, Q number, S genitive, Y adnominal, F other function word. A small letter marks glue,"
    " which the aligner skips, and a full stop a break, which no term crosses."
)


@python_model(
    per="shard",
    keep="table",
    method="all",
    refs=("kept_pairs", "chunk_tokens_a", "chunk_tokens_b"),
    tables={"tokens": _TOKENS, "shard_forms": ""},
)
def running_text(inputs: Inputs) -> dict[str, pa.Table]:
    import numpy as np
    import pyarrow as pa
    import pyarrow.compute as pc
    import pyarrow.parquet as pq

    kept = inputs.table("kept_pairs", "chunk_id", "row_in_chunk", "segment_id")
    token_tables, form_tables, forms_so_far = [], [], 0
    chunks = zip(inputs.folders("chunk_tokens_a"), inputs.folders("chunk_tokens_b"), strict=True)
    for side, chunk in (found for both in chunks for found in zip("ab", both, strict=True)):
        tokens = pq.ParquetFile(chunk / f"chunk_tokens_{side}.parquet").read(use_threads=False)
        forms = pq.ParquetFile(chunk / f"chunk_forms_{side}.parquet").read(use_threads=False)
        if not len(forms):
            continue
        own = kept.filter(pc.equal(kept["chunk_id"], forms["chunk_id"][0]))
        rows = pc.index_in(tokens["row_in_chunk"], own["row_in_chunk"].cast(pa.int32()))
        tokens = tokens.append_column("segment_id", own["segment_id"].take(rows))
        tokens = tokens.filter(rows.is_valid()) if rows.null_count else tokens
        numbers = pc.add(tokens["form_number"], pa.scalar(forms_so_far, pa.int32()))
        token_tables.append(tokens.drop_columns("form_number").append_column("form_number", numbers))
        form_tables.append(forms)
        forms_so_far += len(forms)
    tokens = pa.concat_tables(token_tables or [tokens], promote_options="default")
    forms = pa.concat_tables(form_tables or [forms], promote_options="default")

    def of_form(column: str) -> pa.ChunkedArray:
        values = forms[column].combine_chunks()
        return pc.take(values.dictionary_encode() if values.type == pa.string() else values, tokens["form_number"])

    columns = {
        "segment_id": tokens["segment_id"],
        "lang": of_form("lang"),
        **{name: tokens[name] for name in ("position", "start_offset", "end_offset")},
        **{name: of_form(name) for name in ("word_id", "width", "letter")},
        **{name: tokens[name] for name in ("capital", "head")},
    }
    is_inside, number = tokens["position"].to_numpy() > 0, tokens["form_number"].to_numpy()
    uses = {
        "frequency": number,
        "inside": number[is_inside],
        "capitalised_inside": number[is_inside & tokens["capital"].to_numpy()],
    }
    for name, used in uses.items():
        forms = forms.append_column(name, pa.array(np.bincount(used, minlength=len(forms))))
    return {"tokens": pa.table(columns), "shard_forms": forms.filter(pc.greater(forms["frequency"], 0))}
