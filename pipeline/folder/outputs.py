"""Keeping an export from overwriting what the warehouse is made of."""

from __future__ import annotations

import glob
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from termhouse.base.files import PathLike
from termhouse.errors import TermhouseError
from termhouse.folder import settings

_OWN_FILES = (settings.FILE_NAME, "decisions.sqlite", "history.sqlite", "lexicon.duckdb", "lexicon.previous.duckdb")
_OWN_FOLDERS = ("backups", "cache", "downloads", "languages", "models", "uploads")


def checked_output(folder: Path, output: PathLike) -> Path:
    """The path, unless writing there would replace a file of the warehouse or of a corpus."""
    path = Path(output)
    real = Path(os.path.realpath(path))
    if str(path) == "-":
        return path
    is_own = any(_is_same(real, folder / name) for name in _OWN_FILES)
    if is_own or (real.is_file() and any(real.is_relative_to(folder / name) for name in _OWN_FOLDERS)):
        raise TermhouseError(f"{path} is part of the warehouse, and was left as it is: name another file to write.")
    for role, place in _inputs(folder) if real.is_file() else ():
        if _is_same(real, place) or real.is_relative_to(os.path.realpath(place)):
            raise TermhouseError(f"{path} is {role}, and was left as it is: name another file to write.")
    return path


def _inputs(folder: Path) -> Iterator[tuple[str, Path]]:
    """Every file or folder that the settings name."""
    if not (folder / settings.FILE_NAME).exists():
        return
    current = settings.load(folder)
    named = [(f'part of the corpus "{corpus.name}"', path) for corpus in current.corpora for path in corpus.paths]
    named += [("named under [alignments]", path) for path in current.values["alignments"].values()]
    named += [("named under [annotation]", path.partition(":")[2]) for path in current.values["annotation"].values()]
    for role, given in named:
        pattern = os.path.expanduser(given)  # noqa: PTH111
        matches = glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207
        yield from ((role, folder / match) for match in [pattern, *matches] if match)


def _is_same(one: Path, other: Path) -> bool:
    with suppress(OSError):
        return one.samefile(other)
    return one == other
