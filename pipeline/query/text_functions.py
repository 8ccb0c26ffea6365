"""The measures on two terms given as text, for the SQL console.

    cosine(source, target, pair)
    weighted_jaccard(source, target, pair)
    cta(source, target, pair, alpha := 0.6, beta := 0.4)

The pair is written as in 'ko-fr'. A term that is not listed gives null.
"""

from __future__ import annotations

from copy import copy
from functools import partial
from typing import TYPE_CHECKING, Any

from termhouse.errors import TermhouseError
from termhouse.folder.published import CATALOG
from termhouse.languages.codes import pair_name
from termhouse.udfs import add_function, register

if TYPE_CHECKING:
    import pyarrow as pa

    from termhouse.query.lexicon_file import LexiconFile

NAMES = ("cosine", "weighted_jaccard", "cta", "score_pairs", "top_extended")
_MEASURES = ("cosine", "constituent_cosine", "weighted_jaccard")
_RESULT = "struct(cosine double, constituent_cosine double, weighted_jaccard double)"


def register_on_texts(file: LexiconFile) -> None:
    """Add these functions, and those on batches."""
    register(file.connection)
    add_function(file.connection, "term_similarities", partial(_measure, file), ["varchar"] * 3, _RESULT, nullable=True)
    file.connection.execute(file.templates.query("similarity_macros", settings=file.facts["settings"]))


def unwrapped(error: Exception) -> str:
    """The message of a failed query, without what DuckDB puts before one of ours."""
    return str(error).rpartition(f"UDF: {TermhouseError.__name__}: ")[2].strip()


def _measure(file: LexiconFile, *columns: Any) -> pa.Array:
    import pyarrow as pa

    asked = list(zip(*(column.to_pylist() for column in columns), strict=True))
    found = {}
    for pair in {pair for _, _, pair in asked if pair}:
        texts = sorted({(source, target) for source, target, own in asked if own == pair and source and target})
        for source, target, *scores in _similarities(file, pair, texts):
            found[source, target, pair] = dict(zip(_MEASURES, scores, strict=True))
    return pa.array([found.get(row) for row in asked], pa.struct([(name, pa.float64()) for name in _MEASURES]))


def _similarities(file: LexiconFile, pair: str, texts: list[tuple[str, str]]) -> list[tuple[Any, ...]]:
    # The file's own connection is busy with the query that called this.
    beside = copy(file)
    beside.connection = file.connection.cursor()
    with beside:
        beside.connection.execute(f"use {CATALOG}")
        route = beside.route(pair)
        name = pair_name(route.source_lang, route.target_lang)
        if not route.pivots:
            raise TermhouseError(f"{pair} has no context vectors, since it is not reached through a pivot language.")
        if any(name not in file.facts["tables"].get(table, ()) for table in ("context_vectors", "constituents")):
            raise TermhouseError(f"The context vectors of {pair} are not built: run `termhouse refresh --methods cta`.")
        return beside.query("term_similarities", route=route, pair=name, texts=texts).rows if texts else []
