"""The bytes of a file, whether it is plain, compressed or inside a zip archive."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import re
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePath
from typing import IO

from termhouse.errors import TermhouseError
from termhouse.formats.readers import limits

CHUNK = 1 << 18
_COMPRESSED = (".gz", ".xz", ".bz2")
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, gzip.BadGzipFile, NotImplementedError)


@dataclass(frozen=True)
class Input:
    """Something to read, as often as needed. `label` names it in messages."""

    label: str
    path: PurePath
    opener: Callable[[], IO[bytes]]
    member: str = ""

    @property
    def name(self) -> PurePath:
        """The path without a compression suffix."""
        return self.path.with_suffix("") if self.path.suffix.lower() in _COMPRESSED else self.path

    def chunks(self) -> Iterator[bytes]:
        """The content, decompressed."""
        with explaining(self.label), self.opener() as raw:
            stream, size = _decompressed(raw), 0
            while chunk := stream.read(CHUNK):
                size += len(chunk)
                check_expansion(self.label, raw.tell(), size)
                yield chunk

    def head(self) -> bytes:
        """The first chunk of the content."""
        return next(self.chunks(), b"")

    @contextmanager
    def seekable(self) -> Iterator[IO[bytes]]:
        """The content as a file, for formats that are not read from start to end."""
        with explaining(self.label), self.opener() as raw:
            if not self.member and _decompressed(raw) is raw:
                yield raw
                return
            with tempfile.TemporaryFile() as copy:
                copy.writelines(self.chunks())
                copy.seek(0)
                yield copy

    def error(self, cause: str, line: int | None = None) -> TermhouseError:
        """A failure that names this input and the line."""
        return TermhouseError(f"{self.label}{f', line {line}' if line else ''}: {cause}.")


def file_input(path: Path | str) -> Input:
    """The input at a path; `-` is standard input."""
    path = Path(path)
    if str(path) == "-":
        return Input("Standard input", path, partial(io.BytesIO, sys.stdin.buffer.read()))
    with explaining(str(path)):
        if path.is_fifo():
            return Input(str(path), path, partial(io.BytesIO, path.read_bytes()))
    return Input(str(path), path, lambda: path.open("rb"))


@contextmanager
def open_zip(file: Input) -> Iterator[zipfile.ZipFile]:
    """A zip archive, once its size is known to be sane. No member can grow past the size it declares."""
    with file.seekable() as stream, _archive(stream) as archive:
        check_expansion(file.label, stream.seek(0, io.SEEK_END), sum(info.file_size for info in archive.infolist()))
        if any(info.flag_bits & 1 for info in archive.infolist()):
            raise file.error("the archive has a password; unpack it first")
        yield archive


@contextmanager
def _decoding_names() -> Iterator[None]:
    """A name is stored twice: one copy is read with the archive's index, and one when its file is opened."""
    try:
        yield
    except UnicodeDecodeError as error:
        raise zipfile.BadZipFile("the name of a file in it is garbled") from error


@_decoding_names()
def _archive(stream: IO[bytes]) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(stream)
    if not all(info.filename for info in archive.infolist()):
        raise zipfile.BadZipFile("a file in it has no name")
    return archive


@_decoding_names()
def _open_member(archive: zipfile.ZipFile, name: str) -> IO[bytes]:
    return archive.open(name)


def zip_members(file: Input, archive: zipfile.ZipFile) -> list[Input]:
    """The visible files of an archive, by name."""
    names = sorted({info.filename for info in archive.infolist() if not info.is_dir()})
    return [
        Input(f"{name} in {file.label}", PurePath(name), partial(_open_member, archive, name), name)
        for name in names
        if not any(is_hidden(part) for part in PurePath(name).parts)
    ]


def is_hidden(name: str) -> bool:
    """Whether a name is a dot file, an Office lock file or macOS's archive litter."""
    return name.startswith((".", "~$", "__MACOSX")) and name != ".."


def check_expansion(label: str, packed: int, unpacked: int) -> None:
    """Refuse a decompression bomb."""
    if unpacked > limits.FREE_EXPANSION and unpacked > limits.LARGEST_RATIO * packed:
        raise TermhouseError(
            f"{label} expands to over {limits.LARGEST_RATIO} times its size; if you trust it, unpack it first."
        )


@contextmanager
def explaining(label: str) -> Iterator[None]:
    """Turn a failure to read into a sentence."""
    try:
        yield
    except _DAMAGE as error:
        raise TermhouseError(f"{label} is damaged or cut short ({error}).") from error
    except FileNotFoundError as error:
        raise TermhouseError(f"{label} does not exist.") from error
    except OSError as error:
        raise TermhouseError(f"Cannot read {label}: {error.strerror or error}.") from error


def _decompressed(raw: IO[bytes]) -> IO[bytes] | io.BufferedIOBase:
    magic = raw.read(10)
    raw.seek(0)
    if magic.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=raw, mode="rb")
    if magic.startswith(b"\xfd7zXZ\0"):
        return lzma.LZMAFile(raw)
    if re.match(rb"BZh\d1AY&SY", magic):
        return bz2.BZ2File(raw)
    return raw
