"""The published file and the one before it: who may replace them, and going back."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import duckdb

from termhouse.base.files import UNFINISHED, replacing
from termhouse.engine.cache import discard
from termhouse.errors import NewerFormatError, TermhouseError
from termhouse.folder import published, settings
from termhouse.folder.locks import refresh_lock
from termhouse.folder.losses import check_decisions
from termhouse.folder.stores.decisions import Decisions
from termhouse.folder.stores.history import History

PREVIOUS_FILE = "lexicon.previous.duckdb"


def scratch(folder: Path) -> Path:
    """Where a refresh puts what it needs only while it runs."""
    return folder / "cache" / "spill"


def last_facts(folder: Path) -> dict[str, Any]:
    """The facts of the published file, if there is one to build on. Refuses a warehouse from a newer Termhouse."""
    settings.read_text(folder / settings.FILE_NAME)
    try:
        settings.load(folder)
    except NewerFormatError:
        raise
    except TermhouseError:
        pass  # reported by the run, so that history has it
    Decisions(folder).check()
    History(folder).check()
    with duckdb.connect(config={"threads": 1}) as connection:
        facts = attach_last(connection, folder, "last")
    check_decisions(folder, facts)
    return facts


def is_damaged(folder: Path) -> bool:
    """Whether there is a published file of which some block cannot be read."""
    with duckdb.connect() as connection:
        is_whole = attach_last(connection, folder, "last") and published.is_whole(connection, "last")
    return (folder / published.FILE_NAME).exists() and not is_whole


def attach_last(connection: duckdb.DuckDBPyConnection, folder: Path, name: str) -> dict[str, Any]:
    """Attach the published file, or a copy if a client holds it for writing. No facts mean no readable file."""
    with suppress(published.UnreadableError):
        try:
            return published.attach(connection, folder, name)
        except published.LockedError:
            scratch(folder).mkdir(parents=True, exist_ok=True)
            with replacing(scratch(folder) / published.FILE_NAME) as copy:
                shutil.copyfile(folder / published.FILE_NAME, copy)
            return published.attach(connection, scratch(folder), name)
    return {}


@contextmanager
def replacing_lexicon(folder: Path, verify: bool = False) -> Iterator[dict[str, Any]]:
    """Hold the sole right to replace the published file, clear away what a killed run left, and yield its facts.

    With `verify`, a file that has a damaged block gives way to the one before it, or to none.
    """
    # Read before the lock, so that a newer warehouse is not touched; again only if another run got in between.
    seen = _identity(folder / published.FILE_NAME)
    last = last_facts(folder)
    with refresh_lock(folder):
        if _identity(folder / published.FILE_NAME) != seen:
            last = last_facts(folder)
        if verify and is_damaged(folder):
            last = _fall_back(folder)
        _tidy(folder)
        try:
            yield last
        finally:
            _tidy(folder)


def _fall_back(folder: Path) -> dict[str, Any]:
    """The file before the damaged one knows most of its concepts' ids, if it is whole itself."""
    current, previous = folder / published.FILE_NAME, folder / PREVIOUS_FILE
    if previous.exists() and not previous.samefile(current):
        with replacing(current) as draft:
            _second_name(previous, draft)
        if not is_damaged(folder):
            return last_facts(folder)
    return {}


def retire(folder: Path, keep: bool) -> None:
    """The last thing before another file takes the published one's place."""
    current = folder / published.FILE_NAME
    if keep:
        with replacing(folder / PREVIOUS_FILE) as draft:
            _second_name(current, draft)
    # A client that wrote to the old file left a log, which DuckDB would replay into the new one.
    current.with_name(f"{current.name}.wal").unlink(missing_ok=True)


def rollback(folder: Path) -> int:
    """Swap the published file with the one before it, and return the number of the refresh that made that."""
    current, previous = folder / published.FILE_NAME, folder / PREVIOUS_FILE
    with replacing_lexicon(folder) as last:
        if not previous.exists() or (current.exists() and previous.samefile(current)):
            raise TermhouseError(f"The warehouse in {folder} has no earlier lexicon to go back to.")
        with duckdb.connect() as connection:
            try:
                restored: int = published.attach(connection, folder, file_name=PREVIOUS_FILE)["refresh_id"]
            except published.UnreadableError:
                raise TermhouseError(f"{previous} is damaged, so there is no lexicon to go back to.") from None
        history = History(folder)
        run = history.start([], last.get("refresh_id"))
        with replacing(current) as draft:
            _second_name(previous, draft)
            retire(folder, keep=bool(last))
        history.finish(run, "rolled back", 0, f"Went back to the lexicon of refresh {restored}.")
    return restored


def _second_name(file: Path, name: Path) -> None:
    try:
        os.link(file, name)
    except OSError:  # not every file system has links
        shutil.copyfile(file, name)


def _identity(path: Path) -> tuple[int, int] | None:
    with suppress(OSError):
        stat = path.stat()
        return stat.st_ino, stat.st_mtime_ns
    return None


def _tidy(folder: Path) -> None:
    for leftover in [*folder.glob(f".lexicon.*{UNFINISHED}*"), scratch(folder)]:
        discard(leftover)
