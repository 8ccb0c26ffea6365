"""Writing a publication into a new DuckDB file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from termhouse.build.comments import comment_on_copy, comment_on_model
from termhouse.build.job import database, explained, parquet_scan
from termhouse.build.models import Model
from termhouse.build.publication import Publication
from termhouse.build.resources import Limits
from termhouse.build.runner import input_of
from termhouse.files import replacing
from termhouse.progress import Progress
from termhouse.published import CATALOG, FILE_NAME, attach_if_readable, copy_in
from termhouse.quoting import identifier, literal

# The last published file, attached beside the draft.
PREVIOUS = "previous"
# DuckDB's newest file format does not open in 1.x clients.
_STORAGE_VERSION = "v1.2.0"


@contextmanager
def drafting(folder: Path, limits: Limits) -> Iterator[duckdb.DuckDBPyConnection]:
    """Yield a connection to an empty file, which becomes the published one only if the block succeeds."""
    with replacing(folder / FILE_NAME) as draft, explained("Publishing"):
        try:
            with database(limits) as connection:
                attach_if_readable(connection, folder, PREVIOUS)
                connection.execute(f"attach {literal(draft)} as {CATALOG} (storage_version '{_STORAGE_VERSION}')")
                connection.execute(f"use {CATALOG}")
                yield connection
                connection.execute(f"checkpoint {CATALOG}")
        finally:
            draft.with_name(draft.name + ".wal").unlink(missing_ok=True)


def copy_table(connection: duckdb.DuckDBPyConnection, table: str, rows: Iterable[Mapping[str, Any]]) -> None:
    copy_in(connection, table, rows)
    comment_on_copy(connection, table)


def write(connection: duckdb.DuckDBPyConnection, publication: Publication, progress: Progress) -> None:
    """The working tables, then the final models. The copied tables must be there already."""
    catalogue = publication.plan.catalogue
    steps = [
        (catalogue.maker_of(table), table, parquet_scan(table, input_of(table, tasks).folders, with_pair_column=True))
        for table, tasks in publication.built.items()
    ]
    for table, pairs in publication.carried.items():
        model = catalogue.maker_of(table)
        steps.append((model, table, f"select * from {PREVIOUS}.{model.relation(table)} where pair in {literal(pairs)}"))
    steps += [(model, model.name, sql) for model, sql in publication.final]

    # One transaction: a commit for each table would flush the disk a hundred times.
    connection.execute("begin")
    for schema in sorted({model.schema for model, _, _ in steps}):
        connection.execute(f"create schema if not exists {schema}")
    for done, (model, table, sql) in enumerate(steps):
        progress.update("publish", done, len(steps))
        with explained(str(model.path or model.relation(table))):
            connection.execute(f"create {_head(model, table)}\n{sql}")
            comment_on_model(connection, model, table)
    connection.execute("commit")
    progress.update("publish", len(steps), len(steps))


def _head(model: Model, table: str) -> str:
    if model.keep == "macro":
        return f"macro {model.relation(table)}({', '.join(map(identifier, model.parameters))}) as table"
    return f"{model.keep or 'table'} {model.relation(table)} as"
