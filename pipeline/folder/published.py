"""The published file, `lexicon.duckdb`: opening it, and the tables that are copied into it."""

from __future__ import annotations

import json
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import duckdb

import termhouse.sql
from termhouse.base import system
from termhouse.base.quoting import identifier, literal
from termhouse.errors import DamagedError, NewerFormatError, TermhouseError

FILE_NAME = "lexicon.duckdb"
FORMAT_VERSION = 3
CATALOG = "termhouse"
# The method behind `lexicon` and `glossary`.
DEFAULT_METHOD = "combined"
_DESCRIPTIONS = Path(termhouse.sql.__file__).parent / "published"


class UnreadableError(TermhouseError):
    """The published file is missing or damaged; a refresh makes it anew."""


class LockedError(TermhouseError):
    """Another program has the published file open for writing."""


def attach(
    connection: duckdb.DuckDBPyConnection, folder: Path, name: str = CATALOG, file_name: str = FILE_NAME
) -> dict[str, Any]:
    """Attach the published file read-only, and return the facts of its build.

    Attaching, unlike `duckdb.connect(path)`, sees a file that was replaced while this process held the old one.
    """
    path = folder / file_name
    if not path.exists():
        raise UnreadableError(f"The warehouse in {folder} has no lexicon yet: run `termhouse refresh`.")
    try:
        connection.execute(f"attach {literal(path)} as {name} (type duckdb, read_only)")
        rows = connection.execute(f"select name, value from {name}.main.build_facts").fetchall()
    except duckdb.Error as error:
        connection.execute(f"detach database if exists {name}")
        cause = str(error).splitlines()[0]
        # Not just "lock", which a damaged block or the folder's name may hold.
        # Windows gives its reason in the user's language, so there only DuckDB's own words can be relied on.
        if "set lock on file" in cause or (system.IS_WINDOWS and "Cannot open file" in cause):
            raise LockedError(
                f"Another program has {path} open for writing: open it there read-only (duckdb -readonly),"
                " or run `termhouse refresh` to publish a new file."
            ) from None
        raise UnreadableError(f"Cannot open {path}: run `termhouse refresh` to make it anew. {cause}") from None
    facts = {fact: json.loads(value) for fact, value in rows}
    if facts["format_version"] > FORMAT_VERSION:
        raise NewerFormatError(
            f"{path} has format version {facts['format_version']}, from a newer Termhouse;"
            " upgrade Termhouse to open it."
        )
    return facts


def is_damage(error: BaseException | None) -> bool:
    """Whether DuckDB met a block that is not as it was written, now or earlier on the same connection."""
    while error and not isinstance(error, duckdb.Error):
        error = error.__cause__
    signs = ("corrupt database file", "does not match stored checksum", "could not read enough bytes")
    return error is not None and any(sign in str(error).partition("\n")[0].lower() for sign in signs)


def name_damage(error: BaseException, folder: Path) -> None:
    """Raise a clear error in place of DuckDB's, if it tells of damage."""
    if is_damage(error):
        raise DamagedError(f"{folder / FILE_NAME} is damaged: run `termhouse repair` to build it anew.") from None


def is_whole(connection: duckdb.DuckDBPyConnection, name: str) -> bool:
    """Read every block of an attached file."""
    try:
        query = f"select schema_name, table_name from duckdb_tables() where database_name = {literal(name)}"
        for schema, table in connection.execute(query).fetchall():
            relation = f"{name}.{identifier(schema)}.{identifier(table)}"
            connection.execute(f"select bit_xor(hash(columns(*))) from {relation}").fetchall()
    except duckdb.Error:
        return False
    return True


@cache
def descriptions(name: str) -> dict[str, Any]:
    """`columns`, `copied` or `stored`, from sql/published."""
    return tomllib.loads((_DESCRIPTIONS / f"{name}.toml").read_text(encoding="utf-8"))


def copy_in(
    connection: duckdb.DuckDBPyConnection, table: str, rows: Iterable[Mapping[str, Any]], temporary: bool = False
) -> None:
    """Make one of the tables in `copied.toml`. A temporary one hides the published one, even inside its views."""
    types = {name: column[0] for name, column in descriptions("copied")[table]["columns"].items()}
    kind = "temp table" if temporary else "table"
    query = f"select unnest(from_json(?, {literal(json.dumps([types]))}), recursive := true)"
    connection.execute(f"create or replace {kind} {table} as {query}", [json.dumps(list(rows))])
