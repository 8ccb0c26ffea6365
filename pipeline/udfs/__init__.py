"""Similarity of context vectors, as DuckDB functions over NumPy and SciPy. `register(connection)` adds them.

A function takes a whole batch as lists, and returns a list of rows for `unnest(..., recursive := true)`. It reads no
table, so it runs on published, cached and temporary tables alike. sql/macros/vectors.sql builds the lists:

    sources, targets   [phrase_id]; of two targets that score alike, the earlier wins
    pairs              [{source_id, target_id}]
    vectors            [{phrase_id, word_id, weight}], of both languages; a phrase that has none scores 0
    constituents       [{phrase_id, word_id}]
    neighbours         [{phrase_id, neighbour_id, similarity}]

    score_pairs(pairs, vectors, constituents, alpha, beta)
        -> [{source_id, target_id, cosine, constituent_cosine, cta, weighted_jaccard}], a row for every pair

    top_cosine(sources, targets, vectors, k, terms_per_word)
    top_weighted_jaccard(sources, targets, vectors, k, terms_per_word)
    top_cta(sources, targets, vectors, constituents, alpha, beta, k, terms_per_word)
    top_extended(sources, targets, vectors, neighbours, k, terms_per_word)
        -> [{source_id, target_id, score}], each source's k best targets above 0

In a model with `udfs=True`, this macro is a whole `select` that scores a relation of source_id and target_id:

    {{ pair_similarities('shortlist', ref('context_vectors'), ref('constituents'), 0.6, 0.4) }}

query/text_functions.py adds `cosine`, `weighted_jaccard` and `cta` on two terms given as text, for `termhouse sql`.
"""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from inspect import Parameter, Signature
from typing import Any

import duckdb

_IDS = "bigint[]"
_PAIRS = "struct(source_id bigint, target_id bigint)[]"
_VECTORS = "struct(phrase_id bigint, word_id bigint, weight double)[]"
_CONSTITUENTS = "struct(phrase_id bigint, word_id bigint)[]"
_NEIGHBOURS = "struct(phrase_id bigint, neighbour_id bigint, similarity double)[]"
_SCORED = "struct(source_id bigint, target_id bigint, score double)[]"
_MEASURED = (
    "struct(source_id bigint, target_id bigint, cosine double, constituent_cosine double, cta double,"
    " weighted_jaccard double)[]"
)
_SIGNATURES = {
    "score_pairs": ([_PAIRS, _VECTORS, _CONSTITUENTS, "double", "double"], _MEASURED),
    "top_cosine": ([_IDS, _IDS, _VECTORS, "bigint", "bigint"], _SCORED),
    "top_weighted_jaccard": ([_IDS, _IDS, _VECTORS, "bigint", "bigint"], _SCORED),
    "top_cta": ([_IDS, _IDS, _VECTORS, _CONSTITUENTS, "double", "double", "bigint", "bigint"], _SCORED),
    "top_extended": ([_IDS, _IDS, _VECTORS, _NEIGHBOURS, "bigint", "bigint"], _SCORED),
}


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Add the functions, unless the connection has them. SciPy is imported only when one is called."""
    for name, (parameters, result) in _SIGNATURES.items():
        add_function(connection, name, _late(name), parameters, result)


def add_function(
    connection: duckdb.DuckDBPyConnection,
    name: str,
    function: Callable[..., Any],
    parameters: list[str],
    result: str,
    nullable: bool = False,
) -> None:
    """Add a function from Arrow columns to an Arrow column."""

    def call(*columns: Any) -> Any:
        return function(*columns)

    # DuckDB counts a function's parameters by its signature.
    vars(call)["__signature__"] = Signature(
        [Parameter(f"column_{number}", Parameter.POSITIONAL_ONLY) for number in range(len(parameters))]
    )
    options: dict[str, Any] = {"type": "arrow", "null_handling": "special" if nullable else "default"}
    try:
        connection.create_function(
            name, call, [duckdb.sqltype(kind) for kind in parameters], duckdb.sqltype(result), **options
        )
    except duckdb.NotImplementedException as error:
        if "already" not in str(error):
            raise


def _late(name: str) -> Callable[..., Any]:
    return lambda *columns: import_module("termhouse.udfs.batches").call(name, columns)
