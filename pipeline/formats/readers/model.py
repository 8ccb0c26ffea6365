"""What readers take and give."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from termhouse.errors import TermhouseError
from termhouse.languages import Language, load_language

EMPTY, UNAPPROVED, MALFORMED = "empty", "unapproved", "malformed"
# What a report counts: mojibake that was repaired or could not be, tracked deletions, and cells of synonyms.
REPAIRED, GARBLED, DELETED, SPLIT = "repaired", "garbled", "deleted", "split"
UNKNOWN = "not in a format that is read"
# Stands where a picture, a field or another code kept two words apart.
PLACEHOLDER = "\ufffc"


class NoPairsError(TermhouseError):
    """A file holds no pair, or none in the languages asked for."""


def reason_in(message: str, label: str) -> str:
    """What a message says of a file, without its name."""
    return message.removeprefix(label).lstrip(":, ").removeprefix("is ").rstrip(".")


def listed(left_out: Sequence[tuple[str, str]], most: int = 10) -> str:
    """Files with their reasons, a line each, for the end of a message. Those in unknown formats come last."""
    ordered = sorted(dict.fromkeys(left_out), key=lambda file: file[1] == UNKNOWN)
    more = f"\n  and {len(ordered) - most:,} more" if len(ordered) > most else ""
    return "".join(f"\n  {name}: {reason}" for name, reason in ordered[:most]) + more


@dataclass
class Report:
    """What a reader did that its user should hear of."""

    # Each heading of a table, and what its column was taken to be.
    columns: list[tuple[str, str]] = field(default_factory=list)
    # Each file that was not read, and why.
    left_out: list[tuple[str, str]] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)
    remarks: list[str] = field(default_factory=list)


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
    # Whether to take drafts, fuzzy matches and other text that nobody approved.
    unapproved: bool = False
    # Set while reading: whether the file is wanted for its sentences rather than as a termbase, and `Source.is_stray`.
    is_corpus: bool = field(default=False, repr=False)
    is_stray: bool = field(default=False, repr=False)
    report: Report = field(default_factory=Report, repr=False, compare=False)

    def languages(self, codes: Iterable[str]) -> list[Language]:
        return [load_language(code, self.warehouse) for code in codes]


@dataclass(frozen=True)
class Source:
    """One file, or two that translate each other: line by line, or, if they have `languages`, by key or by time."""

    paths: tuple[Path, ...]
    languages: tuple[str, ...] = ()
    # It was found among other files and may be no translation at all, so a failure to read it stops nothing.
    is_stray: bool = False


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
