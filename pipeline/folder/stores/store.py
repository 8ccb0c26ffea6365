"""What both stores share: a format version, migrations and short transactions."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, ClassVar

from termhouse.errors import TermhouseError

_SCHEMAS = Path(__file__).with_name("schemas")
_WAIT_SECONDS = 30


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%d %H:%M:%S")


class Store:
    """A SQLite file at format version N has had `schemas/<name>.1.sql` to `<name>.N.sql` applied."""

    name: ClassVar[str]
    format_version: ClassVar[int]

    def __init__(self, folder: Path) -> None:
        self.path = folder / f"{self.name}.sqlite"

    def rows(self, query: str, *parameters: object) -> list[dict[str, Any]]:
        """Query the store; one that does not exist yet is empty, and stays uncreated."""
        if not self.path.exists():
            return []
        with self._connection() as connection:
            return [dict(row) for row in connection.execute(query, parameters)]

    def check(self) -> None:
        """Fail if the file is damaged or from a newer Termhouse."""
        self.rows("select 1")

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        with self._connection() as connection:
            connection.execute("begin immediate")
            yield connection
            connection.execute("commit")

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        try:
            with closing(sqlite3.connect(self.path, timeout=_WAIT_SECONDS, isolation_level=None)) as connection:
                connection.row_factory = sqlite3.Row
                if self._version(connection) < self.format_version:
                    self._migrate(connection)
                yield connection
        except sqlite3.DatabaseError as error:
            raise TermhouseError(f"Cannot use {self.path}: {error}.") from error

    def _version(self, connection: sqlite3.Connection) -> int:
        version: int = connection.execute("pragma user_version").fetchone()[0]
        if version > self.format_version:
            raise TermhouseError(
                f"{self.path} has format version {version}, from a newer Termhouse; upgrade Termhouse to open it."
            )
        return version

    def _migrate(self, connection: sqlite3.Connection) -> None:
        connection.execute("begin immediate")
        # Asked again under the lock: another process may have got there first.
        for version in range(self._version(connection) + 1, self.format_version + 1):
            for statement in (_SCHEMAS / f"{self.name}.{version}.sql").read_text(encoding="utf-8").split(";\n"):
                connection.execute(statement)
        connection.execute(f"pragma user_version = {self.format_version}")
        connection.execute("commit")
