"""The formats in which a termbase can be written, and the tools that take them."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from termhouse.errors import TermhouseError, suggestion
from termhouse.formats.writers.registry import write_file
from termhouse.formats.writers.termbase import Termbase


class _Shape(NamedTuple):
    module: str
    function: str
    extensions: tuple[str, ...]
    options: dict[str, Any] = {}  # noqa: RUF012 (never changed)


_TBX = _Shape("tbx", "write_termbase", (".tbx", ".xml"))
_MULTITERM = _Shape("multiterm", "write_termbase", (".xml",))
FORMATS = {
    "tbx": _TBX._replace(extensions=(".tbx",)),
    "tbx3": _Shape("tbx", "write_termbase", (), {"version": 3}),
    "multiterm": _MULTITERM,
    "xlsx": _Shape("workbook", "write_termbase", (".xlsx",)),
}
# What each tool imports, the usual shape first.
TOOLS = {
    "trados": [_MULTITERM, FORMATS["tbx"]],
    "memoq": [_Shape("cat_tables", "write_for_memoq", (".csv",)), _TBX],
    "phrase": [_TBX],
    "omegat": [_Shape("cat_tables", "write_for_omegat", (".txt", ".tsv", ".tab", ".utf8")), FORMATS["tbx"]],
    "matecat": [_Shape("cat_tables", "write_for_matecat", (".csv",))],
    "weblate": [_Shape("tbx", "write_for_weblate", (".tbx",))],
    "deepl": [_Shape("mt_glossaries", "write_for_deepl", (".tsv", ".txt"))],
    "google": [_Shape("mt_glossaries", "write_for_google", (".csv",))],
    "amazon": [_Shape("mt_glossaries", "write_for_amazon", (".csv",))],
}


def write_termbase(path: Path, termbase: Termbase, format: str | None, tool: str | None) -> int:
    """Returns how many entries the file has. The path `-` is standard output."""
    shape = _choose(path, format and format.lower(), tool and tool.lower())
    write = getattr(import_module(f"termhouse.formats.writers.{shape.module}"), shape.function)
    return write_file(path, "xlsx", lambda stream: write(stream, termbase, **shape.options), shape.module != "workbook")


def _choose(path: Path, format: str | None, tool: str | None) -> _Shape:
    if tool and format:
        raise TermhouseError("--for chooses the format: leave out --format.")
    if tool and tool not in TOOLS:
        raise TermhouseError(f"--for {tool} is unknown.{suggestion(tool, TOOLS)}")
    if format and format not in FORMATS:
        raise TermhouseError(
            f"A termbase cannot be written as {format}: choose from {', '.join(FORMATS)}, or give --for."
        )
    if format:
        return FORMATS[format]
    shapes, extension = TOOLS[tool] if tool else list(FORMATS.values()), path.suffix.lower()
    every = {
        found for options in [*TOOLS.values(), FORMATS.values()] for shape in options for found in shape.extensions
    }
    for shape in shapes:
        if extension in shape.extensions or extension not in every:
            return shape
    usual = " or ".join(dict.fromkeys(shape.extensions[0] for shape in shapes if shape.extensions))
    advice = "" if tool else ", or name a tool with --for"
    raise TermhouseError(
        f"A termbase{f' for {tool}' if tool else ''} cannot be a {extension} file: end its name in {usual}{advice}."
    )
