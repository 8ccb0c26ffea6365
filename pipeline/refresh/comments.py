"""Comments on published relations and columns, taken from the head of each model's file."""

from __future__ import annotations

import re
from itertools import takewhile

import duckdb

from termhouse.base.quoting import identifier, literal
from termhouse.engine.model import PUBLISHED_SCHEMA, Model
from termhouse.engine.templates import source_of
from termhouse.folder.published import descriptions

_COLUMN_LINE = re.compile(r"--\s{3,}(\w+): (.+)")


def comment_on_model(connection: duckdb.DuckDBPyConnection, model: Model, table: str) -> None:
    about, columns = model.tables.get(table, ""), {}
    if model.path:
        head = list(takewhile(lambda line: line.startswith("--"), source_of(model.path).splitlines()))
        columns = {match[1]: match[2] for line in head if (match := _COLUMN_LINE.fullmatch(line))}
        about = " ".join(line.lstrip("- ") for line in head if not _COLUMN_LINE.fullmatch(line))
    kind = {"macro": "macro table", "view": "view"}.get(model.keep, "table")
    shared = descriptions("columns") if model.schema == PUBLISHED_SCHEMA else {}
    _comment(connection, kind, model.relation(table), about, shared | columns)


def comment_on_copy(connection: duckdb.DuckDBPyConnection, table: str) -> None:
    described = descriptions("copied")[table]
    own = {name: meaning for name, (_, meaning) in described["columns"].items() if meaning}
    _comment(connection, "table", table, described["about"], descriptions("columns") | own)


def _comment(
    connection: duckdb.DuckDBPyConnection, kind: str, relation: str, about: str, meanings: dict[str, str]
) -> None:
    statements = [f"comment on {kind} {relation} is {literal(about or None)}"]
    if meanings and kind != "macro table":
        columns = [name for name in connection.sql(f"from {relation}").columns if name in meanings]
        statements += [
            f"comment on column {relation}.{identifier(name)} is {literal(meanings[name])}" for name in columns
        ]
    connection.execute(";".join(statements))
