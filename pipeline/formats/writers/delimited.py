"""TSV and CSV, both with a header and CSV's quoting."""

from __future__ import annotations

import codecs
from collections.abc import Sequence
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
    # Excel parts a CSV at semicolons in much of Europe, which must not start a cell with a formula.
    special = frozenset(f'"\r\n{delimiter}' + (";" if delimiter == "," else ""))

    def cell(value: object) -> str:
        text = guard(value) if isinstance(value, str) else as_text(value)
        return text if special.isdisjoint(text) else '"' + text.replace('"', '""') + '"'

    def write_row(row: Sequence[object]) -> None:
        stream.write((delimiter.join(map(cell, row)) + ending).encode(errors="replace"))

    write_row(table.columns)
    written = 0
    for row in table.rows:
        write_row(row)
        written += 1
    return written
