"""What readers take and give."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from termhouse.errors import TermhouseError
from termhouse.languages import Language, load_language

EMPTY, UNAPPROVED, MALFORMED = "empty", "unapproved", "malformed"
# Stands where a picture, a field or another code kept two words apart.
PLACEHOLDER = "\ufffc"


class NoPairsError(TermhouseError):
    """A file holds no pair, or none in the languages asked for."""


@dataclass(frozen=True)
class ReadOptions:
    """What the user may say about a file. Whatever is left out is worked out from the file."""

    pair: tuple[str, str] | None = None
    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    columns: tuple[str, str] | None = None
    header: bool | None = None
    sheet: str | None = None
    # The warehouse whose own languages count. It is no part of a cache key, since a warehouse may move.
    warehouse: Path | None = field(default=None, repr=False)

    def languages(self, codes: Iterable[str]) -> list[Language]:
        return [load_language(code, self.warehouse) for code in codes]


@dataclass(frozen=True)
class Source:
    """One file, or two aligned text files."""

    paths: tuple[Path, ...]


class Pair(NamedTuple):
    """A text and its translation, with the archive member and the line, row or unit they come from."""

    source_lang: str
    target_lang: str
    source_text: str
    target_text: str
    member: str
    position: int


@dataclass(frozen=True)
class TermEntry:
    """A pair from a termbase or a review sheet. Its status is `accepted`, `rejected`, or empty if undecided."""

    source_lang: str
    target_lang: str
    source: str
    target: str
    status: str = "accepted"
    note: str = ""
    extra: dict[str, str] = field(default_factory=dict)


class Unit(NamedTuple):
    """What a format's module yields: texts that translate each other, each with its language and its details."""

    position: int
    languages: tuple[str, ...]
    texts: Sequence[str]
    skip_reason: str = ""
    details: Sequence[Mapping[str, str]] = ()
