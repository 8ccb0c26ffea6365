"""The record of refreshes, their steps, what they changed, and measured figures."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from termhouse.stores.store import Store, now

TABLES = ("refreshes", "refresh_steps", "changes", "metrics")


class History(Store):
    name = "history"
    format_version = 1

    def start(self, methods: Sequence[str]) -> int:
        """Open a run. The caller holds the refresh lock, so any run still open was killed."""
        with self.transaction() as connection:
            connection.execute("update refreshes set outcome = 'killed' where outcome = 'running'")
            cursor = connection.execute(
                "insert into refreshes (started_at, outcome, methods) values (?, 'running', ?)",
                (now(), ",".join(methods)),
            )
            return int(cursor.lastrowid or 0)

    def step(self, refresh_id: int, step: str, parts: int, seconds: float) -> None:
        with self.transaction() as connection:
            connection.execute(
                "insert into refresh_steps select ?, count(*) + 1, ?, ?, ? from refresh_steps where refresh_id = ?",
                (refresh_id, step, parts, round(seconds, 3), refresh_id),
            )

    def finish(self, refresh_id: int, outcome: str, seconds: float, message: str = "") -> None:
        with self.transaction() as connection:
            connection.execute(
                "update refreshes set finished_at = ?, seconds = ?, outcome = ?, message = ? where refresh_id = ?",
                (now(), round(seconds, 3), outcome, message, refresh_id),
            )

    def append(self, table: str, rows: Iterable[Mapping[str, object]]) -> None:
        """Add rows to `changes` or `metrics`; a column that a row lacks is null."""
        with self.transaction() as connection:
            _insert(connection, table, rows)

    def replace_metrics(self, rows: Sequence[Mapping[str, object]]) -> None:
        """Add figures in place of any that the same list gave for the same refresh."""
        key = ("refresh_id", "kind", "name", "source_lang", "target_lang")
        with self.transaction() as connection:
            delete = f"delete from metrics where ({', '.join(key)}) = (?, ?, ?, ?, ?)"
            connection.executemany(delete, {tuple(row[column] for column in key) for row in rows})
            _insert(connection, "metrics", rows)

    def metrics_revision(self) -> list[object]:
        return revision_of(self.rows("select measured_at from metrics"))

    def table(self, table: str) -> list[dict[str, Any]]:
        return self.rows(f"select * from {table}")

    def latest(self, limit: int = 1) -> list[dict[str, Any]]:
        return self.rows("select * from refreshes order by refresh_id desc limit ?", limit)


def revision_of(metrics: Sequence[Mapping[str, Any]]) -> list[object]:
    """Something that changes when figures are added or replaced."""
    return [len(metrics), max((row["measured_at"] for row in metrics), default=None)]


def _insert(connection: sqlite3.Connection, table: str, rows: Iterable[Mapping[str, object]]) -> None:
    columns = [column["name"] for column in connection.execute(f"pragma table_info({table})")]
    insert = f"insert into {table} values ({', '.join('?' * len(columns))})"
    connection.executemany(insert, ([row.get(column) for column in columns] for row in rows))
