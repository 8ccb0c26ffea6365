"""The cache: a folder of results for each key, where a key is a digest of all that went into them."""

from __future__ import annotations

import json
import os
import shutil
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path

from filelock import FileLock

from termhouse.base.system import move

_FILLING_LOCK = ".filling.lock"
_CHECKSUMS = "checksums.json"
_BLOCK = 1 << 20
_PACKAGE = Path(__file__).parent.parent
_NOT_BUILDING = {"checking", "cli", "dashboard", "mt", "query", "review", "sql"}


def digest(*parts: object) -> str:
    return blake2b(json.dumps(parts, sort_keys=True, default=str).encode(), digest_size=12).hexdigest()


@cache
def code_digest(path: Path) -> str:
    """A digest of a shipped file, or of the Python files in a shipped folder."""
    files = sorted(path.rglob("*.py")) if path.is_dir() else [path]
    return digest([checksum(file) for file in files])


@cache
def package_digest() -> str:
    """A digest of the Python code that can change what a refresh builds."""
    parts = [*_PACKAGE.glob("*.py"), *(path.parent for path in _PACKAGE.glob("*/__init__.py"))]
    return digest([code_digest(part) for part in sorted(parts) if part.name not in _NOT_BUILDING])


@contextmanager
def filling(entry: Path) -> Iterator[Path]:
    """Yield an empty folder that becomes `entry`, with checksums, only if the block succeeds."""
    draft = entry.with_name(f"{entry.name}.{os.urandom(4).hex()}.unfinished")
    draft.mkdir(parents=True)
    try:
        yield draft
        checksums = {file.name: checksum(file) for file in draft.iterdir()}
        (draft / _CHECKSUMS).write_text(json.dumps(checksums), encoding="utf-8")
        # A twin may fill the same entry, as on a cluster. The first one's stays, since it may already be read from.
        with FileLock(entry.parent.with_name(_FILLING_LOCK)):
            if not is_whole(entry):
                discard(entry)
                move(draft, entry)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def is_whole(entry: Path) -> bool:
    """Whether an entry exists and holds exactly what was written."""
    try:
        checksums = json.loads((entry / _CHECKSUMS).read_text(encoding="utf-8"))
        return bool(checksums) and all(checksum(entry / name) == value for name, value in checksums.items())
    except (OSError, ValueError, AttributeError):
        return False


def prune(folder: Path, in_use: Collection[Path]) -> None:
    """Delete every `<folder>/<model>/<key>` that is not in use."""
    for entry in folder.glob("*/*"):
        if entry not in in_use:
            discard(entry)


def discard(entry: Path) -> None:
    shutil.rmtree(entry, ignore_errors=True)
    with suppress(OSError):
        entry.unlink()


def checksum(file: Path) -> int:
    value = 0
    with file.open("rb") as stream:
        while block := stream.read(_BLOCK):
            value = zlib.crc32(block, value)
    return value
