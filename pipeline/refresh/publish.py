"""Writing a publication into a new DuckDB file."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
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
from termhouse.refresh import editions, storage
from termhouse.refresh.comments import comment_on_copy, comment_on_model
from termhouse.refresh.faults import located
from termhouse.refresh.publication import Publication
from termhouse.refresh.storage import Storage

# The last published file, attached beside the draft.
_PREVIOUS = "previous"
# DuckDB's newest file format does not open in 1.x clients.
_STORAGE_VERSION = "v1.4.0"
# Each table ends in a block that is partly empty, so a corpus of up to so many characters gets smaller blocks.
_BLOCK_SIZES = {1_000_000: 16_384, 30_000_000: 65_536}
_LARGEST_BLOCK = 262_144
# A draft that is cut short is thrown away, so it needs no log, and is flushed only once it is whole.
_DRAFTING = "set fsync_mode = 'none'; set checkpoint_threshold = '1000TB'"


@contextmanager
def drafting(
    folder: Path, limits: Limits, characters: int, has_last: bool, keep_last: bool
) -> Iterator[duckdb.DuckDBPyConnection]:
    """Yield a connection to an empty file, which becomes the published one only if the block succeeds."""
    block_size = next((size for most, size in _BLOCK_SIZES.items() if characters < most), _LARGEST_BLOCK)
    options = f"storage_version '{_STORAGE_VERSION}', block_size {block_size}, recovery_mode 'no_wal_writes'"
    with replacing(folder / FILE_NAME) as draft, explained("Publishing"):
        with database(limits) as connection:
            has_last = has_last and bool(editions.attach_last(connection, folder, _PREVIOUS))
            connection.execute(f"{_DRAFTING}; attach {literal(draft)} as {CATALOG} ({options}); use {CATALOG}")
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
    catalogue = publication.plan.catalogue
    schemas = {catalogue.maker_of(table).schema for table in publication.tables}
    for schema in sorted({storage.SCHEMA, *schemas, *(model.schema for model, _ in publication.final)}):
        connection.execute(f"create schema if not exists {schema}")
    for table, rows in copied.items():
        copy_table(connection, table, rows)
    tables, total = storage.Tables(), len(publication.tables) + len(publication.final)
    progress.update("publish", 0, total)
    with closing(_write_working_tables(connection, publication, tables)) as written:
        for done, _ in enumerate(written, 1):
            progress.update("publish", done, total)
    for done, (model, sql) in enumerate(publication.final, len(publication.tables) + 1):
        _write_final_model(connection, tables, model, sql)
        progress.update("publish", done, total)


def _write_working_tables(
    shared: duckdb.DuckDBPyConnection, publication: Publication, tables: storage.Tables
) -> Generator[None]:
    """Yield as each is written. DuckDB fills a small table on one thread, so two are filled at once."""

    def write_one(table: str) -> None:
        model, connection = publication.plan.catalogue.maker_of(table), cursors[table]
        with explained(f"Publishing {model.relation(table)}"):
            connection.execute(f"use {CATALOG}; set enable_progress_bar = false")
            kind = tables.write(connection, table, model.relation(table), _working_rows(publication, table))
            comment_on_model(connection, replace(model, keep=kind), table)

    ((threads,),) = shared.execute("select current_setting('threads')").fetchall()
    with ExitStack() as stack:
        cursors = {table: stack.enter_context(shared.cursor()) for table in publication.tables}
        pool = stack.enter_context(ThreadPoolExecutor(min(threads, 2)))
        # After a signal or a fault, the other table is not waited for.
        for cursor in cursors.values():
            stack.callback(cursor.interrupt)
        for borrows in (False, True):
            yield from pool.map(write_one, [table for table in cursors if bool(Storage.of(table).borrows) == borrows])


def _write_final_model(connection: duckdb.DuckDBPyConnection, tables: storage.Tables, model: Model, sql: str) -> None:
    statement = f"create {_head(model)}{sql}"
    with explained(f"Publishing {model.relation()}"), located(model, sql):
        if model.is_users and (not sql or len(connection.extract_statements(statement)) != 1):
            raise TermhouseError(f"{model.path}: a model is one `select` statement.")
        if model.keep == "table" and not model.is_users:
            model = replace(model, keep=tables.write(connection, model.name, model.relation(), sql))
        else:
            connection.execute(statement)
        comment_on_model(connection, model, model.name)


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


def _head(model: Model) -> str:
    """It ends its line, so that an error quotes the model's own text."""
    if model.keep == "macro":
        return f"macro {model.relation()}({', '.join(map(identifier, model.parameters))}) as table\n"
    return f"{model.keep or 'table'} {model.relation()} as\n"
