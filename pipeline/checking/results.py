"""What a check hands back, and the ways in which it can have nothing to check."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from termhouse.errors import TermhouseError

MISSING, FORBIDDEN_TERM, CHANGED_NAME, INCONSISTENT = "missing", "forbidden", "changed_name", "inconsistent"
# A start and an end, counted in characters.
Span = tuple[int, int]


class NoTermsError(TermhouseError):
    """The termbase has no terms in the languages to be checked."""


class NoTranslationsError(TermhouseError):
    """A file to be checked holds no translation."""


@dataclass(frozen=True)
class Finding:
    """A departure from the termbase. `found` is empty where it is not known what the translator wrote instead.

    `position` counts the file's translated pairs from 1, and `line` is the line, row or unit that holds the pair.
    """

    file: str
    position: int
    term: str
    kind: str
    expected: tuple[str, ...]
    found: str
    source_text: str
    target_text: str
    pair: str
    line: int
    source_span: Span | None = None
    target_span: Span | None = None

    @property
    def message(self) -> str:
        expected = " or ".join(f"“{text}”" for text in self.expected)
        instead = f", found “{self.found}”" if self.found else ""
        if self.kind == FORBIDDEN_TERM:
            meant = f" for “{self.term}”" if self.source_span else ""
            return f"“{self.found}” is forbidden{meant}" + (f": use {expected}" if expected else "")
        if self.kind == CHANGED_NAME:
            return f"the name “{self.term}” is to be kept as it is{instead}"
        if self.kind == INCONSISTENT:
            return f"“{self.term}” is “{self.found}” here, but {expected} elsewhere"
        return f"“{self.term}” should be {expected}{instead}"


@dataclass
class Check:
    """The findings in the order of their files. `uses` counts the terms met, and `known` what a baseline held back."""

    findings: list[Finding] = field(default_factory=list)
    pairs: list[str] = field(default_factory=list)
    segments: int = 0
    uses: int = 0
    known: int = 0

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def __len__(self) -> int:
        return len(self.findings)


@dataclass(frozen=True)
class NeededTerm:
    """One sense of a term that a text holds. `target` is the preferred translation, or empty if none is allowed."""

    source: str
    target: str
    admitted: tuple[str, ...]
    forbidden: tuple[str, ...]
    is_name: bool
    definition: str
    note: str
    concept: str
    span: Span
