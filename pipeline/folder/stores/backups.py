"""Rotating copies of a store, in the warehouse's `backups/`."""

from __future__ import annotations

import sqlite3
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path

from termhouse.base.files import replacing

FOLDER = "backups"
# Besides the latest copies, the last one of each of the latest days stays.
_LATEST, _DAYS = 3, 10


def copies_of(store: Path) -> list[Path]:
    """The latest first."""
    return sorted((store.parent / FOLDER).glob(f"{store.stem}.[0-9]*.sqlite"), reverse=True)


def stamp() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%d.%H%M%S.%f")


def back_up(connection: sqlite3.Connection, store: Path) -> None:
    (store.parent / FOLDER).mkdir(exist_ok=True)
    # While this reads, no writer can commit, so a later name never holds an earlier state.
    connection.execute("begin")
    try:
        connection.execute("select count(*) from sqlite_master").fetchall()
        name = f"{store.stem}.{stamp()}.sqlite"
        with replacing(store.parent / FOLDER / name) as draft, closing(sqlite3.connect(draft)) as copy:
            copy.execute("pragma journal_mode = off")
            connection.backup(copy)
    finally:
        connection.execute("rollback")
    copies = copies_of(store)
    last_of_day = {copy.name.split(".")[1]: copy for copy in reversed(copies)}
    for old in set(copies[_LATEST:]) - set(sorted(last_of_day.values())[-_DAYS:]):
        with suppress(OSError):
            old.unlink()


def set_aside(file: Path, reason: str) -> Path:
    """Move a file out of the way, to where nothing deletes it."""
    place = file.parent / FOLDER / f"{reason}.{stamp()}.{file.name}"
    place.parent.mkdir(exist_ok=True)
    for leftover in (f"{file.name}-journal", f"{file.name}.wal"):
        file.with_name(leftover).unlink(missing_ok=True)
    return file.rename(place)
