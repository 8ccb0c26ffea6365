"""Writing a publication into a new DuckDB file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from termhouse.base.files import replacing
from termhouse.base.quoting import identifier, literal
from termhouse.engine.job import database, explained, parquet_scan
from termhouse.engine.model import Model
from termhouse.engine.resources import Limits
from termhouse.engine.runner import input_of
from termhouse.errors import TermhouseError
from termhouse.folder.published import CATALOG, FILE_NAME, copy_in
from termhouse.progress import Progress
from termhouse.refresh import editions
from termhouse.refresh.comments import comment_on_copy, comment_on_model
from termhouse.refresh.faults import located
from termhouse.refresh.publication import Publication

# The last published file, attached beside the draft.
_PREVIOUS = "previous"
# DuckDB's newest file format does not open in 1.x clients.
_STORAGE_VERSION = "v1.2.0"
# A table takes a block at least, so for a corpus of few characters the file is mostly empty unless blocks are small.
_FEW_CHARACTERS, _SMALL_BLOCK = 1_000_000, 16_384


@contextmanager
def drafting(
    folder: Path, limits: Limits, characters: int, has_last: bool, keep_last: bool
) -> Iterator[duckdb.DuckDBPyConnection]:
    """Yield a connection to an empty file, which becomes the published one only if the block succeeds."""
    options = f"storage_version '{_STORAGE_VERSION}'" + f", block_size {_SMALL_BLOCK}" * (characters < _FEW_CHARACTERS)
    with replacing(folder / FILE_NAME) as draft, explained("Publishing"):
        with database(limits) as connection:
            has_last = has_last and bool(editions.attach_last(connection, folder, _PREVIOUS))
            connection.execute(f"attach {literal(draft)} as {CATALOG} ({options}); use {CATALOG}")
            _remember_concept_ids(connection)
            yield connection
            connection.execute(f"checkpoint {CATALOG}")
        editions.retire(folder, keep_last and has_last)


def _remember_concept_ids(connection: duckdb.DuckDBPyConnection) -> None:
    """The one thing that a file inherits from the last, so that an id outlives changes to its concept."""
    connection.execute(
        "create temp table earlier_concept_ids (link_id ubigint, link_key varchar, uses bigint, concept_id varchar)"
    )
    query = "from duckdb_tables() where database_name = ? and schema_name = 'concepts' and table_name = 'concept_ids'"
    if connection.execute(query, [_PREVIOUS]).fetchall():
        connection.execute(f"insert into earlier_concept_ids by name from {_PREVIOUS}.concepts.concept_ids")


def copy_table(connection: duckdb.DuckDBPyConnection, table: str, rows: Iterable[Mapping[str, Any]]) -> None:
    copy_in(connection, table, rows)
    comment_on_copy(connection, table)


def write(
    connection: duckdb.DuckDBPyConnection,
    copied: Mapping[str, Iterable[Mapping[str, Any]]],
    publication: Publication,
    progress: Progress,
) -> None:
    """The tables that are copied from outside SQL, then the working tables, then the final models."""
    # One transaction: a commit for each table would flush the disk a hundred times.
    connection.execute("begin")
    for table, rows in copied.items():
        copy_table(connection, table, rows)
    catalogue = publication.plan.catalogue
    steps = [(catalogue.maker_of(table), table, _working_rows(publication, table)) for table in publication.tables]
    steps += [(model, model.name, sql) for model, sql in publication.final]
    for schema in sorted({model.schema for model, _, _ in steps}):
        connection.execute(f"create schema if not exists {schema}")
    for done, (model, table, sql) in enumerate(steps):
        progress.update("publish", done, len(steps))
        statement = f"create {_head(model, table)}{sql}"
        with explained(f"Publishing {model.relation(table)}"), located(model, sql):
            if model.is_users and (not sql or len(connection.extract_statements(statement)) != 1):
                raise TermhouseError(f"{model.path}: a model is one `select` statement.")
            connection.execute(statement)
            comment_on_model(connection, model, table)
    connection.execute("commit")
    progress.update("publish", len(steps), len(steps))


def _working_rows(publication: Publication, table: str) -> str:
    sources = []
    if tasks := publication.built.get(table):
        sources.append(parquet_scan(table, input_of(table, tasks).folders, with_pair_column=True))
    if table in publication.carried:
        relation = publication.plan.catalogue.maker_of(table).relation(table)
        pairs = list(publication.carried[table])
        sources.append(
            f"select * from {_PREVIOUS}.{relation} where {f'pair in {literal(pairs)}' if pairs else 'false'}"
        )
    return " union all by name ".join(sources)


def _head(model: Model, table: str) -> str:
    """It ends its line, so that an error quotes the model's own text."""
    if model.keep == "macro":
        return f"macro {model.relation(table)}({', '.join(map(identifier, model.parameters))}) as table\n"
    return f"{model.keep or 'table'} {model.relation(table)} as\n"
