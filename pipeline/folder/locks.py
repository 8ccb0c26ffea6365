"""Locks on a warehouse. The system holds them for a process, so one that died blocks nothing."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from termhouse.errors import TermhouseError


def refresh_lock(folder: Path) -> AbstractContextManager[None]:
    busy = f"Another refresh is running in {folder}: wait for it to end."
    # A moment's patience, since `is_refreshing` takes the lock for an instant.
    return _lock(folder / ".refresh.lock", 0.3, busy)


def settings_lock(folder: Path) -> AbstractContextManager[None]:
    return _lock(folder / ".settings.lock", 30, f"Another program is changing the settings in {folder}: try again.")


def reading_lock(folder: Path) -> AbstractContextManager[None]:
    """Held while files are read into the cache outside a refresh, which would prune them as unused."""
    return _lock(folder / ".reading.lock", -1, "")


@contextmanager
def unless_reading(folder: Path) -> Iterator[bool]:
    """Yield whether the reading lock was free, holding it if so."""
    with ExitStack() as stack:
        try:
            stack.enter_context(_lock(folder / ".reading.lock", 0, ""))
            is_free = True
        except TermhouseError:
            is_free = False
        yield is_free


def is_refreshing(folder: Path) -> bool:
    if not (folder / ".refresh.lock").exists():
        return False
    try:
        # Patient, since someone else may be asking the same.
        with FileLock(folder / ".refresh.lock", timeout=0.05, poll_interval=0.01):
            return False
    except Timeout:
        return True
    except OSError:
        return False


@contextmanager
def _lock(path: Path, seconds: float, busy: str) -> Iterator[None]:
    lock = FileLock(path, timeout=seconds)
    try:
        lock.acquire()
    except Timeout:
        raise TermhouseError(busy) from None
    except OSError as error:
        raise TermhouseError(f"Cannot write in {path.parent}: {error.strerror}.") from None
    try:
        yield
    finally:
        lock.release()
