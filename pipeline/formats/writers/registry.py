"""The formats that can be written. Each is a function from a binary stream and a table to the rows written."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import IO

from termhouse.base.files import replacing
from termhouse.errors import TermhouseError
from termhouse.formats.writers.table import Table

# The module that holds each format's `write_<format>`.
_MODULES = {
    "tsv": "delimited",
    "csv": "delimited",
    "xlsx": "xlsx",
    "jsonl": "jsonl",
    "parquet": "parquet",
    "tbx": "tbx",
    "tmx": "tmx",
    "deepl": "mt_glossaries",
}
FORMATS = tuple(_MODULES)
_BINARY = ("xlsx", "parquet")
_OTHER_EXTENSIONS = {"txt": "tsv", "tab": "tsv", "ndjson": "jsonl"}


def write_entries(
    path: Path | str,
    columns: Sequence[str],
    rows: Iterable[Sequence[object]],
    pair: tuple[str, str],
    format: str | None = None,
) -> int:
    """Write rows, whole or not at all, and return how many the format took. The path `-` is standard output."""
    path = Path(path)
    name = _choose_format(path, format)
    module = import_module(f"termhouse.formats.writers.{_MODULES[name]}")
    write: Callable[[IO[bytes], Table], int] = getattr(module, f"write_{name}")
    return write_file(path, name, lambda stream: write(stream, Table(columns, rows, pair)), name not in _BINARY)


def write_file(path: Path, format: str, write: Callable[[IO[bytes]], int], is_text: bool) -> int:
    if str(path) == "-":
        if not is_text:
            raise TermhouseError(f"{format} is not text, so it cannot go to standard output; name a file with -o.")
        sys.stdout.flush()
        written = write(sys.stdout.buffer)
        sys.stdout.buffer.flush()
        return written
    if path.is_dir():
        raise TermhouseError(f"Cannot write {path}: it is a folder.")
    if path.is_char_device() or path.is_fifo():
        # Renaming over a device or a pipe would replace it.
        with path.open("wb") as stream:
            return write(stream)
    with replacing(path) as draft, draft.open("wb") as stream:
        return write(stream)


def write_segments_tmx(path: Path | str, rows: Iterable[tuple[str, str]], pair: tuple[str, str]) -> int:
    """Write aligned segments as a translation memory."""
    return write_entries(path, ("source", "target"), rows, pair, "tmx")


def _choose_format(path: Path, named: str | None) -> str:
    extension = path.suffix[1:].lower()
    name = (named or ("tsv" if str(path) == "-" else _OTHER_EXTENSIONS.get(extension, extension))).lower()
    if name not in _MODULES:
        problem = f"--format {named} is unknown" if named else f"The extension of {path} names no format"
        raise TermhouseError(f"{problem}; give --format with one of {', '.join(FORMATS)}.")
    return name
