"""Splitting lines into cells, with or without a spreadsheet's quoting.

The `csv` module cannot do this: it lets one stray quotation mark swallow the rows after it.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice

Row = tuple[int, list[str]]
_LONGEST_CELL = 200  # lines
_EVIDENCE = 5000  # lines
_QUOTED = r'"((?:[^"]++|"")*+)"'


def split_quoted(lines: Iterable[str], delimiter: str, start: int = 1) -> Iterator[Row]:
    """Rows with CSV's quoting, by line number. A quotation mark that opens no well-formed cell is text."""
    for number, cells, _ in _records(iter(lines), delimiter, start):
        yield number, cells


def split_maybe_quoted(lines: Iterator[str], delimiter: str, start: int = 1) -> Iterator[Row]:
    """Rows of a file whose quotation marks are text, unless the lines from the first one on show they are quoting."""
    for number, line in enumerate(lines, start):
        if '"' not in line:
            yield number, line.split(delimiter)
            continue
        ahead = [line, *islice(lines, _EVIDENCE)]
        if _is_quoted(ahead, delimiter):
            yield from split_quoted(chain(ahead, lines), delimiter, number)
        else:
            for later, text in enumerate(chain(ahead, lines), number):
                yield later, text.split(delimiter)


def _is_quoted(lines: list[str], delimiter: str) -> bool:
    """A spreadsheet leaves no bare quotation mark, and quotes either every text or those that need it."""
    quoted: list[str] = []
    bare: list[str] = []
    for number, cells, marks in _records(iter(lines), delimiter, 1):
        if number > _EVIDENCE - _LONGEST_CELL:
            break
        for cell, mark in zip(cells, marks, strict=True):
            if not mark and '"' in cell:
                return False
            (quoted if mark else bare).append(cell)
    if any('"' in cell or "\n" in cell or "\r" in cell or delimiter in cell or not cell for cell in quoted):
        return True
    for_commas = all("," in cell or ";" in cell for cell in quoted) and not any("," in cell for cell in bare)
    return len(quoted) > 1 and (for_commas or not any(char.isalpha() for cell in bare for char in cell))


def _records(lines: Iterator[str], delimiter: str, number: int) -> Iterator[tuple[int, list[str], list[bool]]]:
    """Each row's first line, its cells, and which of them were quoted."""
    padding = "" if delimiter == " " else " *"
    closed = re.compile(rf"{padding}{_QUOTED}{padding}(?={re.escape(delimiter)}|\Z)")
    unclosed = re.compile(rf'{padding}"(?:[^"]++|"")*+\Z')
    returned: deque[str] = deque()

    def take() -> str | None:
        return returned.popleft() if returned else next(lines, None)

    while (line := take()) is not None:
        taken = [line]
        if '"' not in line:
            cells = line.split(delimiter)
            marks = [False] * len(cells)
        else:
            text, at, cells, marks = line, 0, [], []
            while at <= len(text):
                cell, extra = text, list[str]()
                if unclosed.match(cell, at):
                    while len(extra) < _LONGEST_CELL and (more := take()) is not None:
                        extra.append(more)
                        if '"' in more.replace('""', ""):
                            break
                    cell = "\n".join([text, *extra])
                match = closed.match(cell, at)
                if match and not (extra and _are_rows([*taken, *extra], delimiter, match[1])):
                    text, end = cell, match.end()
                    taken += extra
                    cells.append(match[1].replace('""', '"'))
                    marks.append(True)
                else:
                    returned.extendleft(reversed(extra))
                    end = found if (found := text.find(delimiter, at)) >= 0 else len(text)
                    cells.append(text[at:end])
                    marks.append(False)
                at = end + len(delimiter)
        yield number, cells, marks
        number += len(taken)


def _are_rows(lines: list[str], delimiter: str, cell: str) -> bool:
    """Whether what looks like a cell of several lines is whole rows, between two unrelated quotation marks."""
    counts = {line.count(delimiter) for line in lines if line}
    return delimiter == "\t" and delimiter in cell and len(counts) == 1
