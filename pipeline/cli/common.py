"""Options and printing that several commands share."""

from __future__ import annotations

import sys
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import click

from termhouse.progress import StreamProgress

Command = TypeVar("Command", bound=Callable[..., Any])

pair_option = click.option("--pair", required=True, metavar="en-fr", help="Source and target language.")
reviewer_option = click.option("--reviewer", default="", help="Who decided.")
method_option = click.option("--method", default="combined", show_default=True, help="The method whose ranking to use.")


def reading_options(command: Command) -> Command:
    """For what a file leaves unsaid."""
    options = [
        click.option("--format", help="The file's format, where its extension does not say."),
        click.option("--encoding", help="Its encoding, such as cp1252."),
        click.option("--delimiter", help="The character between its columns."),
        click.option("--columns", metavar="A,B", callback=_two_columns, help="The two columns, by name or number."),
        click.option("--header/--no-header", default=None, help="Whether its first row names the columns."),
        click.option("--sheet", help="The sheet of a workbook."),
    ]
    for option in reversed(options):
        command = option(command)
    return command


def _two_columns(_context: click.Context, _parameter: click.Parameter, value: str | None) -> tuple[str, ...] | None:
    if value is not None and value.count(",") != 1:
        raise click.BadParameter("give two columns with a comma between them, as in 2,3.")
    return tuple(part.strip() for part in value.split(",")) if value else None


def tell(message: str) -> None:
    """A message for the user, as against data."""
    StreamProgress(sys.stderr).clear()
    click.echo(message, err=True)


def printable(text: str) -> str:
    """With a space for each control character, which would break a line or steer the terminal."""
    return "".join(" " if unicodedata.category(character) in ("Cc", "Zl", "Zp") else character for character in text)


def print_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    values = [list(row) for row in rows]
    numeric = [all(isinstance(row[n], int | float | None) for row in values) for n in range(len(columns))]
    lines = [list(columns), *([_cell(value) for value in row] for row in values)]
    widths = [max(_width(line[n]) for line in lines) for n in range(len(columns))]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(line, widths, strict=True)]
        cells = [gap + cell if right else cell + gap for cell, gap, right in zip(line, gaps, numeric, strict=True)]
        click.echo("  ".join(cells).rstrip())


def _cell(value: object) -> str:
    if isinstance(value, float):
        return str(round(value, 4)) if abs(value) >= 1e-3 else f"{value:.3g}"
    return "" if value is None else printable(str(value))


def _width(text: str) -> int:
    """Columns on a terminal: Korean and Chinese characters take two."""
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth

    return int(wcswidth(text))
