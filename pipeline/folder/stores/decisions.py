"""Review decisions. They are kept as text, so they outlive taggers, ids and the corpus itself."""

from __future__ import annotations

import sqlite3
import sys
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from termhouse.base.text import fold
from termhouse.errors import TermhouseError
from termhouse.folder.stores.store import Store, now

STATUSES = ("accepted", "rejected", "unreviewed")


@dataclass(frozen=True)
class Decision:
    """A verdict on a pair. A `status` or `note` of None leaves the standing one as it is."""

    source_lang: str
    target_lang: str
    source: str
    target: str
    status: str | None
    note: str | None = None


class Decisions(Store):
    name = "decisions"
    format_version = 1

    def record(self, decisions: Iterable[Decision], reviewer: str = "") -> int:
        """Store decisions as one batch, all or none, and return the batch's number."""
        with self.transaction() as connection:
            return _append(connection, decisions, reviewer)

    def undo(self, batch: int | None = None, reviewer: str = "") -> int:
        """Put the pairs of a batch (by default the last) back as they were, unless decided otherwise since.

        Returns how many pairs were restored. The undoing is itself a batch.
        """
        with self.transaction() as connection:
            batch = batch or connection.execute("select max(batch) from decision_log").fetchone()[0]
            restored = []
            rows = connection.execute("select * from decision_log where batch = ? order by decision_id", (batch,))
            for row in {row["pair_key"]: row for row in rows}.values():
                # A pair that an undoing has brought back to this decision can be undone further.
                standing = _latest(connection, row["pair_key"], before_batch=sys.maxsize) or row
                if any(standing[field] != row[field] for field in ("status", "note")):
                    continue
                before = _latest(connection, row["pair_key"], before_batch=batch)
                status, note = (before["status"], before["note"]) if before else ("unreviewed", "")
                pair = before or row
                restored.append(
                    Decision(pair["source_lang"], pair["target_lang"], pair["source"], pair["target"], status, note)
                )
            _append(connection, restored, reviewer)
        return len(restored)

    def standing(self) -> list[dict[str, Any]]:
        return self.rows("select * from standing_decisions order by decision_id")

    def log(self, limit: int = 100) -> list[dict[str, Any]]:
        return self.rows("select * from decision_log order by decision_id desc limit ?", limit)

    def revision(self) -> str:
        """Changes with every decision; the time tells a restored back-up from the file it replaced."""
        return "".join(f"{row['decision_id']} {row['decided_at']} {row['status']}" for row in self.log(1))


def _latest(connection: sqlite3.Connection, pair_key: str, before_batch: int) -> sqlite3.Row | None:
    query = "select * from decision_log where pair_key = ? and batch < ? order by decision_id desc limit 1"
    row: sqlite3.Row | None = connection.execute(query, (pair_key, before_batch)).fetchone()
    return row


def _append(connection: sqlite3.Connection, decisions: Iterable[Decision], reviewer: str) -> int:
    batch: int = connection.execute("select coalesce(max(batch), 0) + 1 from decision_log").fetchone()[0]
    decided_at = now()
    for decision in decisions:
        source, target = _tidy(decision.source), _tidy(decision.target)
        if not source or not target:
            raise TermhouseError(f'A decision needs a source and a target, but got "{source}" and "{target}".')
        if decision.status not in (None, *STATUSES):
            raise TermhouseError(f'"{decision.status}" is not a status: choose from {", ".join(STATUSES)}.')
        sides = sorted([f"{decision.source_lang}\t{fold(source)}", f"{decision.target_lang}\t{fold(target)}"])
        pair_key = "\t".join(sides)
        before = _latest(connection, pair_key, before_batch=batch + 1)
        status = decision.status or (before["status"] if before else "unreviewed")
        note = decision.note if decision.note is not None else (before["note"] if before else "")
        pair = (pair_key, decision.source_lang, decision.target_lang, source, target)
        connection.execute(
            "insert into decision_log values (null, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (batch, *pair, status, note, reviewer, decided_at),
        )
    return batch


def _tidy(term: str) -> str:
    return " ".join(unicodedata.normalize("NFC", term).split())
