"""Review decisions and reviewed concepts. They are kept as text, so they outlive taggers, ids and the corpus itself."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from termhouse.folder.concepts import Concept
from termhouse.folder.stores import decisions_upgrade
from termhouse.folder.stores.batch import Batch
from termhouse.folder.stores.store import Store

STATUSES = ("accepted", "rejected", "unreviewed")


class Decisions(Store):
    name = "decisions"
    format_version = 2

    @contextmanager
    def batch(self, reviewer: str = "") -> Iterator[Batch]:
        """What the block writes is stored all or not at all, and then copied into the back-ups."""
        with self.transaction() as connection:
            number = connection.execute("select coalesce(max(batch), 0) + 1 from batches").fetchone()[0]
            batch = Batch(connection, number, reviewer)
            connection.execute("insert into batches values (?, null, ?, ?)", (number, reviewer, batch.made_at))
            yield batch
            if batch.is_empty:
                connection.execute("delete from batches where batch = ?", (number,))
        if not batch.is_empty:
            self.back_up()

    def standing(self) -> list[dict[str, Any]]:
        return self.rows("select * from standing_decisions order by decision_id")

    def accepted(self) -> list[dict[str, Any]]:
        columns = "source_lang, target_lang, source, target"
        return self.rows(f"select {columns} from standing_decisions where status = 'accepted'")

    def concepts(self) -> list[Concept]:
        """In the order in which they were first stored."""
        rows = self.rows("select record from standing_concepts order by first_change")
        return [Concept.from_json(row["record"]) for row in rows]

    def log(self, limit: int = 100) -> list[dict[str, Any]]:
        return self.rows("select * from decision_log order by decision_id desc limit ?", limit)

    def revision(self) -> str:
        """Changes with every batch; the time tells a restored back-up from the file it replaced."""
        latest = self.rows("select * from batches order by batch desc limit 1")
        return "".join(f"batch {row['batch']} at {row['made_at']}" for row in latest)

    def upgrade(self, connection: sqlite3.Connection, version: int) -> None:
        if version == 2:
            decisions_upgrade.from_version_1(connection)
