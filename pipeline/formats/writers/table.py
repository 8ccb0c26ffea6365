"""What every format's writer takes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Table:
    """Rows to write once, best first within each source."""

    columns: Sequence[str]
    rows: Iterable[Sequence[object]]
    pair: tuple[str, str]

    def translations(self) -> Iterator[dict[str, str]]:
        """The rows that have both terms, as text by column, for formats with no place for a miss."""
        for row in self.rows:
            entry = dict(zip(self.columns, map(as_text, row), strict=True))
            if entry["source"].strip() and entry["target"].strip():
                yield entry


def as_text(value: object) -> str:
    """A value as a text format shows it."""
    return "" if value is None else str(value)
