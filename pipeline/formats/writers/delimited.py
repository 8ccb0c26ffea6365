"""TSV and CSV, both with a header and CSV's quoting."""

from __future__ import annotations

import codecs
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import IO

from termhouse.formats.writers.formulas import guard
from termhouse.formats.writers.table import Table, as_text


def write_tsv(stream: IO[bytes], table: Table) -> int:
    """For programs: no byte-order mark, and LF."""
    return _write(stream, table, "\t", "\n")


def write_csv(stream: IO[bytes], table: Table) -> int:
    """For Excel, which takes a file for UTF-8 only after a byte-order mark."""
    stream.write(codecs.BOM_UTF8)
    return _write(stream, table, ",", "\r\n")


def _write(stream: IO[bytes], table: Table, delimiter: str, ending: str) -> int:
    return write_rows(stream, chain([table.columns], table.rows), delimiter, ending) - 1


def write_rows(
    stream: IO[bytes], rows: Iterable[Sequence[object]], delimiter: str, ending: str, guarded: bool = True
) -> int:
    # Excel parts a CSV at semicolons in much of Europe, which must not start a cell with a formula.
    special = frozenset(f'"\r\n{delimiter}' + (";" if delimiter == "," else ""))

    def cell(value: object) -> str:
        text = guard(value) if guarded and isinstance(value, str) else as_text(value)
        return text if special.isdisjoint(text) else '"' + text.replace('"', '""') + '"'

    written = 0
    for row in rows:
        stream.write((delimiter.join(map(cell, row)) + ending).encode(errors="replace"))
        written += 1
    return written
