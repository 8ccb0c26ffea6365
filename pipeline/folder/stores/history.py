"""The record of refreshes, their steps, what they changed, and measured figures."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from termhouse.folder.stores.store import Store, now

TABLES = ("refreshes", "refresh_steps", "changes", "metrics")
MOST_CHANGES_A_RUN = 20_000
# Runs that had nothing to do are counted apart, so that they do not push out the others.
MOST_RUNS, MOST_IDLE_RUNS = 1000, 100
MOST_ROWS = {"refresh_steps": 10_000, "changes": 60_000}
MOST_METRICS = 20_000


class History(Store):
    name = "history"
    format_version = 1

    def start(self, methods: Sequence[str], published_by: int | None = None) -> int:
        """Open a run. The caller holds the refresh lock, so any run still open was killed, unless its file is out."""
        with self.transaction() as connection:
            connection.execute(
                "update refreshes set outcome = iif(refresh_id is ?, 'published', 'killed') where outcome = 'running'",
                (published_by,),
            )
            _trim(connection)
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
            _trim(connection)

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

    def trim_metrics(self) -> None:
        """Apart from the rest, since this changes their revision: it must come just before they are published."""
        with self.transaction() as connection:
            oldest = "select rowid from metrics order by rowid desc limit -1 offset ?"
            connection.execute(f"delete from metrics where rowid in ({oldest})", (MOST_METRICS,))

    def tables_changed_since(self, refresh_id: int, metrics_revision: object) -> list[str]:
        """The tables that have moved on since a refresh copied them into its file."""
        if not self.path.exists():
            return []
        has_new_changes = bool(self.rows("select 1 from changes where refresh_id > ? limit 1", refresh_id))
        has_new_metrics = self.metrics_revision() != metrics_revision
        return ["refreshes", "refresh_steps", *["changes"] * has_new_changes, *["metrics"] * has_new_metrics]


def _trim(connection: sqlite3.Connection) -> None:
    """Forget the oldest runs, and the details of whole runs beyond a number of rows."""
    for test, most in (("!=", MOST_RUNS), ("=", MOST_IDLE_RUNS)):
        oldest = f"select refresh_id from refreshes where outcome {test} 'unchanged' order by 1 desc limit -1 offset ?"
        connection.execute(f"delete from refreshes where refresh_id in ({oldest})", (most,))
    for table, most in MOST_ROWS.items():
        too_old = f"select refresh_id from {table} order by refresh_id desc limit 1 offset ?"
        connection.execute(f"delete from {table} where refresh_id <= ({too_old})", (most,))
    # A run records its changes just before it publishes, and may not have got that far.
    unpublished = "select refresh_id from refreshes where outcome in ('failed', 'killed')"
    connection.execute(f"delete from changes where refresh_id in ({unpublished})")


def revision_of(metrics: Sequence[Mapping[str, Any]]) -> list[object]:
    """Something that changes when figures are added or replaced."""
    return [len(metrics), max((row["measured_at"] for row in metrics), default=None)]


def _insert(connection: sqlite3.Connection, table: str, rows: Iterable[Mapping[str, object]]) -> None:
    columns = [column["name"] for column in connection.execute(f"pragma table_info({table})")]
    insert = f"insert into {table} values ({', '.join('?' * len(columns))})"
    connection.executemany(insert, ([row.get(column) for column in columns] for row in rows))
