"""Taking a batch back. The undoing is itself a batch, so the log stays whole."""

from __future__ import annotations

import sqlite3
from dataclasses import replace

from termhouse.folder.concepts import Concept
from termhouse.folder.stores.batch import Batch, Decision
from termhouse.review import verdicts
from termhouse.review.editor import Editor


def undo(batch: Batch, number: int | None) -> int:
    """Put back the pairs and concepts of a batch, unless they were decided otherwise since.

    With no number it is the latest batch that is still in force. Returns how many pairs were restored, or if it had
    none, how many concepts.
    """
    connection, is_latest = batch.connection, number is None
    if not (number := number or _latest_in_force(batch)):
        return 0
    restored = _restore_pairs(batch, number)
    query = "select concept_id, record from concept_log where batch = ? order by change_id"
    records = dict(connection.execute(query, (number,)).fetchall())
    unchanged = [concept_id for concept_id, record in records.items() if batch.record_of(concept_id) == record]
    has_pairs = connection.execute("select 1 from decision_log where batch = ?", (number,)).fetchone()
    # Half of a merge or split cannot be taken back.
    if len(unchanged) < len(records) and not has_pairs:
        unchanged = []
    for concept_id in unchanged if restored or not has_pairs else ():
        before = batch.record_of(concept_id, before_batch=number)
        batch.save(concept_id, Concept.from_json(before) if before else None)
    if len(unchanged) < len(records) or (not is_latest and not records):
        editor = Editor(batch, [], {})
        for decision in restored:
            verdicts.follow(editor, decision, joins=False)
        editor.save()
    connection.execute("update batches set undoes = ? where batch = ?", (number, batch.number))
    # Even if nothing could be restored, the next `undo` goes on to the batch before.
    batch.is_empty = batch.is_empty and not is_latest
    return len(restored) if has_pairs else len(unchanged)


def _latest_in_force(batch: Batch) -> int | None:
    """Undoing an undoing, which takes its number, puts the first batch in force again."""
    undone: set[int] = set()
    for number, undoes in batch.connection.execute("select batch, undoes from batches order by batch desc"):
        if number != batch.number and number not in undone:
            if not undoes:
                return int(number)
            undone.add(undoes)
    return None


def _restore_pairs(batch: Batch, number: int) -> list[Decision]:
    restored = []
    rows = batch.connection.execute("select * from decision_log where batch = ? order by decision_id", (number,))
    for slot, row in {row["pair_key"]: row for row in rows}.items():
        # A pair that an undoing has brought back to this decision can be undone further.
        standing = _latest(batch, slot, batch.number) or row
        if all(standing[name] == row[name] for name in ("verdict", "note")):
            before = _latest(batch, slot, number)
            restored.append(Decision.of(before) if before else replace(Decision.of(row), verdict="", note=""))
            batch.append(slot, restored[-1])
    return restored


def _latest(batch: Batch, slot: str, before_batch: int) -> sqlite3.Row | None:
    query = "select * from decision_log where pair_key = ? and batch < ? order by decision_id desc limit 1"
    row: sqlite3.Row | None = batch.connection.execute(query, (slot, before_batch)).fetchone()
    return row
