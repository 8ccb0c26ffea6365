"""Corpora that arrive as bytes. They are kept in the warehouse's `uploads/`, since every refresh reads them."""

from __future__ import annotations

import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from termhouse.errors import TermhouseError

FOLDER = "uploads"


@contextmanager
def stored(warehouse: Path, files: Mapping[str, bytes]) -> Iterator[list[Path]]:
    """Write the files to a new folder, and yield its files and subfolders in order. A failure removes them."""
    if not files:
        raise TermhouseError("Give at least one file to add.")
    contents = {_safe_path(name): content for name, content in files.items()}
    if len(contents) < len(files):
        raise TermhouseError("Two of the files have the same name: rename one.")
    folder = _new_folder(warehouse / FOLDER)
    try:
        try:
            for path, content in contents.items():
                (folder / path).parent.mkdir(parents=True, exist_ok=True)
                (folder / path).write_bytes(content)
        except OSError as error:
            raise TermhouseError(f"Cannot store the upload in {folder}: {error.strerror}.") from None
        yield list(dict.fromkeys(folder / path.parts[0] for path in contents))
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise


def _safe_path(name: str) -> Path:
    """A relative path that stays in its folder, and that no reader takes for a glob."""
    parts = [re.sub(r'[\0-\x1f*?\[\]:<>|"]', "_", part).strip(". ") for part in re.split(r"[/\\]", name)]
    if not parts[-1]:
        raise TermhouseError(f'"{name}" is not the name of a file.')
    return Path(*filter(None, parts))


def _new_folder(uploads: Path) -> Path:
    numbers = count(1)
    while True:
        folder = uploads / str(next(numbers))
        try:
            folder.mkdir(parents=True)
        except OSError as error:
            if not folder.exists():
                raise TermhouseError(f"Cannot make the folder {folder}: {error.strerror}.") from None
        else:
            return folder
