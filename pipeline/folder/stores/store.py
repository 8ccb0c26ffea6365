"""What both stores share: a format version, migrations and short transactions."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, ClassVar

from termhouse.errors import DamagedError, NewerFormatError, TermhouseError
from termhouse.folder.stores import backups

_SCHEMAS = Path(__file__).with_name("schemas")
_WAIT_SECONDS = 30


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%d %H:%M:%S")


class Store:
    """A SQLite file at format version N has had `schemas/<name>.1.sql` to `<name>.N.sql` applied."""

    name: ClassVar[str]
    format_version: ClassVar[int]

    def __init__(self, folder: Path, file_name: str = "") -> None:
        self.path = folder / (file_name or f"{self.name}.sqlite")

    def rows(self, query: str, *parameters: object) -> list[dict[str, Any]]:
        """Query the store; one that does not exist yet is empty, and stays uncreated."""
        if not self.path.exists():
            return []
        with self._connection() as connection:
            return [dict(row) for row in connection.execute(query, parameters)]

    def check(self) -> None:
        """Fail if the file is damaged or from a newer Termhouse."""
        if [fault for row in self.rows("pragma quick_check(1)") for fault in row.values() if fault != "ok"]:
            raise self._damaged("some of its pages cannot be read")

    def back_up(self) -> None:
        """A failure is not the caller's: what it wrote is stored, and the earlier copies stay."""
        with suppress(TermhouseError, OSError), self._connection() as connection:
            backups.back_up(connection, self.path)

    def upgrade(self, connection: sqlite3.Connection, version: int) -> None:
        """What SQL cannot do, after the schema of this version has been applied."""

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
                if self._version(connection) == self.format_version:
                    yield connection
                elif os.access(self.path, os.W_OK) and os.access(self.path.parent, os.W_OK):
                    if self._version(connection):
                        backups.back_up(connection, self.path)
                    self._migrate(connection)
                    yield connection
                else:
                    yield from self._migrated_in_memory(connection)
        except OSError as error:
            raise TermhouseError(f"Cannot use {self.path}: {error.strerror or error}.") from error
        except sqlite3.DatabaseError as error:
            if getattr(error, "sqlite_errorname", "").startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
                raise self._damaged(str(error)) from error
            raise TermhouseError(f"Cannot use {self.path}: {error}.") from error

    def _migrated_in_memory(self, connection: sqlite3.Connection) -> Iterator[sqlite3.Connection]:
        """For someone who may only read the warehouse."""
        with closing(sqlite3.connect(":memory:", isolation_level=None)) as copy:
            copy.row_factory = sqlite3.Row
            connection.backup(copy)
            self._migrate(copy)
            copy.execute("pragma query_only = true")
            yield copy

    def _damaged(self, cause: str) -> DamagedError:
        return DamagedError(f"{self.path} is damaged ({cause}): run `termhouse repair` to restore it from a copy.")

    def _version(self, connection: sqlite3.Connection) -> int:
        version: int = connection.execute("pragma user_version").fetchone()[0]
        if version > self.format_version:
            raise NewerFormatError(
                f"{self.path} has format version {version}, from a newer Termhouse; upgrade Termhouse to open it."
            )
        return version

    def _migrate(self, connection: sqlite3.Connection) -> None:
        connection.execute("begin immediate")
        # Asked again under the lock: another process may have got there first.
        for version in range(self._version(connection) + 1, self.format_version + 1):
            for statement in (_SCHEMAS / f"{self.name}.{version}.sql").read_text(encoding="utf-8").split(";\n"):
                connection.execute(statement)
            self.upgrade(connection, version)
        connection.execute(f"pragma user_version = {self.format_version}")
        connection.execute("commit")
