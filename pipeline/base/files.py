"""Writing files so that nobody ever sees half of one."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from termhouse.base import system
from termhouse.errors import TermhouseError

PathLike = str | os.PathLike[str]
UNFINISHED = ".unfinished"


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a path to write to, which takes the place of `path` only if the block succeeds."""
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}{UNFINISHED}")
    try:
        yield draft
        _flush(draft)
        with suppress(OSError):  # there may be no earlier file
            shutil.copymode(path, draft)
        system.move(draft, path)
        with suppress(OSError):  # not every system can flush a folder
            _flush(path.parent)
    except OSError as error:
        is_held = system.IS_WINDOWS and isinstance(error, PermissionError)
        advice = " Close any program that has it open, and try again." * is_held
        raise TermhouseError(f"Cannot write {path}: {error.strerror or error}.{advice}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _flush(path: Path) -> None:
    """Without this, a power cut can leave the new name on an empty file."""
    descriptor = os.open(path, os.O_RDWR if system.IS_WINDOWS else os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
