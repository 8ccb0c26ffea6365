"""Writing a publication into a new DuckDB file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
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
_STORAGE_VERSION = "v1.2.0"
# A table takes a block at least, so for a corpus of few characters the file is mostly empty unless blocks are small.
_FEW_CHARACTERS, _SMALL_BLOCK = 1_000_000, 16_384


@contextmanager
def drafting(
    folder: Path, limits: Limits, characters: int, has_last: bool, keep_last: bool
) -> Iterator[duckdb.DuckDBPyConnection]:
    """Yield a connection to an empty file, which becomes the published one only if the block succeeds."""
    options = f"storage_version '{_STORAGE_VERSION}'" + f", block_size {_SMALL_BLOCK}" * (characters < _FEW_CHARACTERS)
    import os; options=os.environ.get('AO',options)
    with replacing(folder / FILE_NAME) as draft, explained("Publishing"):
        with database(limits) as connection:
            has_last = has_last and bool(editions.attach_last(connection, folder, _PREVIOUS))
            connection.execute(f"attach {literal(draft)} as {CATALOG} ({options}); use {CATALOG}")
            connection.execute("set fsync_mode = 'none'; set checkpoint_threshold = '1000TB';"+os.environ.get('AS',''))
            _remember_concept_ids(connection)
            yield connection
            import time; t=time.perf_counter()
            connection.execute(f"checkpoint {CATALOG}")
            if os.environ.get('PT'): print('checkpoint',time.perf_counter()-t)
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
    # A table that borrows columns comes after those that lend them.
    steps = [
        partial(_write_working_table, connection, publication, table)
        for table in sorted(publication.tables, key=lambda table: bool(Storage.of(table).borrows))
    ]
    steps += [partial(_write_final_model, connection, model, sql) for model, sql in publication.final]
    for done, step in enumerate(steps):
        progress.update("publish", done, len(steps))
        import time,os; t=time.perf_counter(); c=time.process_time()
        step()
        if os.environ.get('PT') and time.perf_counter()-t>float(os.environ['PT']): print(getattr(step.args[1],'name',step.args[2]),f'{time.perf_counter()-t:.2f}/{time.process_time()-c:.2f}',end='; ')
    progress.update("publish", len(steps), len(steps))


def _write_working_table(connection: duckdb.DuckDBPyConnection, publication: Publication, table: str) -> None:
    def relation(name: str) -> str:
        return publication.plan.catalogue.maker_of(name).relation(name)

    model, stored = publication.plan.catalogue.maker_of(table), Storage.of(table)
    with explained(f"Publishing {relation(table)}"):
        rows = _working_rows(publication, table)
        if stored == Storage():
            connection.execute(f"create table {relation(table)} as {rows}")
        else:
            columns = connection.sql(rows).columns
            connection.execute(f"create table {storage.SCHEMA}.{table} as {stored.packed(rows, columns, relation)}")
            connection.execute(f"create view {relation(table)} as {stored.restored(table, columns, relation)}")
            model = replace(model, keep="view")
        comment_on_model(connection, model, table)


def _write_final_model(connection: duckdb.DuckDBPyConnection, model: Model, sql: str) -> None:
    statement = f"create {_head(model)}{sql}"
    with explained(f"Publishing {model.relation()}"), located(model, sql):
        if model.is_users and (not sql or len(connection.extract_statements(statement)) != 1):
            raise TermhouseError(f"{model.path}: a model is one `select` statement.")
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
