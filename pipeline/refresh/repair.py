"""Putting right a warehouse whose stores or published file are damaged or lost. Nothing is deleted."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb

from termhouse.base.files import replacing
from termhouse.errors import DamagedError, TermhouseError
from termhouse.folder import published, settings
from termhouse.folder.concepts import Concept
from termhouse.folder.locks import refresh_lock
from termhouse.folder.losses import decisions_are_lost
from termhouse.folder.stores import backups, decisions_upgrade, history
from termhouse.folder.stores.batch import Decision
from termhouse.folder.stores.decisions import Decisions
from termhouse.folder.stores.history import History
from termhouse.folder.stores.store import Store
from termhouse.progress import Progress
from termhouse.refresh import editions
from termhouse.refresh.refresh import Request, refresh

_VERDICT_OF = {"accepted": "accept", "rejected": "reject"}


def repair(folder: Path, start_again: bool, progress: Progress) -> list[str]:
    """A sentence for each thing that was done."""
    settings.read_text(folder / settings.FILE_NAME)
    with refresh_lock(folder):
        done = [*_repair_decisions(folder, start_again), *_repair_history(folder)]
        is_damaged = editions.is_damaged(folder)
    if is_damaged:
        refresh(folder, Request(_facts(folder).get("methods") or None, verify=True), progress)
        done.append(f"{folder / published.FILE_NAME} was damaged, and has been built anew.")
    return done


def _repair_decisions(folder: Path, start_again: bool) -> Iterator[str]:
    store = Decisions(folder)
    yield from _set_aside_if_damaged(store)
    if not decisions_are_lost(folder, _facts(folder)):
        return
    if start_again:
        _start_again(store)
        yield f"{store.path} starts again with no decisions. The copies stay in {folder / backups.FOLDER}."
    elif copy := _restore(store, newer_than=_published_rows(folder, "decisions")):
        yield f"Restored {store.path} from {copy}."
    elif _restore_from_lexicon(store):
        yield f"Restored {store.path} from the lexicon's copy, which has the decisions up to the last refresh."
    else:
        raise TermhouseError(
            f"There is no whole copy of {store.path}: put back one of your own, or"
            " run `termhouse repair --start-again`."
        )


def _repair_history(folder: Path) -> Iterator[str]:
    store = History(folder)
    if not (said := list(_set_aside_if_damaged(store))) and (store.path.exists() or not backups.copies_of(store.path)):
        return
    yield from said
    if copy := _restore(store):
        yield f"Restored {store.path} from {copy}."
        return
    for table in history.TABLES:
        store.append(table, _published_rows(folder, table))
    yield f"Restored {store.path} from the lexicon's copy. That has no gold lists: `evaluate` takes them again."


def _set_aside_if_damaged(store: Store) -> Iterator[str]:
    try:
        store.check()
    except DamagedError:
        yield f"{store.path} was damaged, and is now {backups.set_aside(store.path, 'damaged')}."


def _restore(store: Store, newer_than: list[dict[str, Any]] | None = None) -> Path | None:
    """Put the latest whole copy in its place, unless the lexicon has later decisions than that."""
    latest = max((row["decided_at"] for row in newer_than or ()), default="")
    for copy in backups.copies_of(store.path):
        # Tried under another name, since opening a store may upgrade it.
        with suppress(DamagedError), replacing(store.path) as draft:
            shutil.copyfile(copy, draft)
            trial = type(store)(store.path.parent, draft.name)
            trial.check()
            if isinstance(trial, Decisions) and trial.revision().partition(" at ")[2] < latest:
                raise DamagedError
            return copy
    return None


def _restore_from_lexicon(store: Decisions) -> bool:
    folder = store.path.parent
    decisions, terms = _published_rows(folder, "decisions"), _published_rows(folder, "reviewed_terms")
    with store.batch() as batch:
        for row in sorted(decisions, key=lambda row: row["decision_id"]):
            verdict = row.get("verdict", _VERDICT_OF.get(row["status"], ""))
            batch.reviewer, batch.made_at = row["reviewer"], row["decided_at"]
            batch.decide(
                Decision(row["source_lang"], row["target_lang"], row["source"], row["target"], verdict, row["note"])
            )
        for row in sorted(terms, key=lambda row: row["place"]):
            if row["record"]:
                batch.save(row["concept_id"], Concept.from_json(row["record"]))
        if decisions and "verdict" not in decisions[0]:
            decisions_upgrade.make_concepts(batch.connection)
        # No `undo` may take back all of them at once.
        batch.connection.execute("update batches set undoes = batch where batch = ?", (batch.number,))
    return bool(decisions or terms)


def _start_again(store: Decisions) -> None:
    """The copies go where rotation does not reach them."""
    if not backups.copies_of(store.path):
        _restore_from_lexicon(store)
    for copy in backups.copies_of(store.path):
        copy.rename(copy.with_name(f"given-up.{copy.name}"))
    store.path.unlink(missing_ok=True)
    with store.batch() as batch:
        batch.connection.execute("update batches set undoes = batch")
        batch.is_empty = False


def _facts(folder: Path) -> dict[str, Any]:
    with duckdb.connect() as connection:
        return editions.attach_last(connection, folder, "last")


def _published_rows(folder: Path, table: str) -> list[dict[str, Any]]:
    """With times as the stores spell them; none if the lexicon cannot give them."""
    with suppress(duckdb.Error), duckdb.connect() as connection:
        editions.attach_last(connection, folder, "last")
        found = connection.sql(f"from last.main.{table}")
        is_time = [str(kind) == "TIMESTAMP" for kind in found.types]
        return [
            {
                name: str(value) if time and value else value
                for name, value, time in zip(found.columns, row, is_time, strict=True)
            }
            for row in found.fetchall()
        ]
    return []
