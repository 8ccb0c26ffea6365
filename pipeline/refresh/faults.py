"""Tracing a fault in rendered SQL back to its line in the template."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from difflib import SequenceMatcher

import duckdb

from termhouse.engine.model import Model
from termhouse.engine.templates import source_of
from termhouse.errors import TermhouseError

_PLACE = re.compile(r"\s*^LINE (\d+):.*", re.MULTILINE | re.DOTALL)


@contextmanager
def located(model: Model, sql: str) -> Iterator[None]:
    """Name file and line for a fault in `sql`, which starts on the second line of the statement that is run."""
    try:
        yield
    except (duckdb.OutOfMemoryException, duckdb.IOException, duckdb.InterruptException):
        raise
    except duckdb.Error as error:
        if not model.path or model.per != "warehouse":
            raise
        source, message = source_of(model.path).splitlines(), str(error)
        lines = sql.split("\n")
        if place := _PLACE.search(message):
            line = _source_line(source, lines, min(max(int(place[1]) - 2, 0), len(lines) - 1))
        else:
            line = _line_naming(source, re.findall(r'"([^"\n]+)"', message))
        raise TermhouseError(f"{model.path}, line {line + 1}: {' '.join(_PLACE.sub('', message).split())}") from error


def _source_line(source: list[str], rendered: list[str], index: int) -> int:
    """Lines that the template left alone anchor the two texts; between anchors, the likest line wins."""
    source, rendered = [line.strip() for line in source], [line.strip() for line in rendered]
    for change, start, end, first, last in SequenceMatcher(None, source, rendered, autojunk=False).get_opcodes():
        if first <= index < last:
            if change == "equal":
                return start + index - first
            lines = range(start, end) or range(len(source))
            if rendered[index] not in source:
                lines = [line for line in lines if "{" in source[line]] or lines  # type: ignore[assignment]
            return max(lines, key=lambda line: SequenceMatcher(None, source[line], rendered[index]).ratio())
    return 0


def _line_naming(source: list[str], names: list[str]) -> int:
    """Where DuckDB gives no place: the first line with a name from its message, else the start of the query."""
    code = [number for number, line in enumerate(source) if line.strip() and not line.lstrip().startswith("--")]
    return next((number for name in names for number in code if name in source[number]), code[0] if code else 0)
