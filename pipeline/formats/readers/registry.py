"""The formats that can be read. Each is a module whose `read_units(file, options)` yields units."""

from __future__ import annotations

import re
from collections.abc import Iterator
from importlib import import_module

from termhouse.errors import TermhouseError
from termhouse.formats.readers.decoding import preview
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import NoPairsError, ReadOptions, Unit

# A format's module, then its extensions.
_FORMATS = {
    "tmx": ("tmx", ".tmx"),
    "xliff": ("xliff", ".xliff .xlf .sdlxliff .mxliff .mqxliff"),
    "tbx": ("tbx", ".tbx"),
    "multiterm": ("multiterm", ""),
    "po": ("catalogues", ".po"),
    "mo": ("catalogues", ".mo .gmo"),
    "tsv": ("delimited", ".tsv .tab"),
    "csv": ("delimited", ".csv"),
    "text": ("delimited", ".txt"),
    "xlsx": ("xlsx", ".xlsx .xlsm"),
    "jsonl": ("jsonl", ".jsonl .ndjson"),
    "parquet": ("parquet", ".parquet"),
}
FORMATS = tuple(_FORMATS)
_BY_EXTENSION = {extension: name for name, (_, extensions) in _FORMATS.items() for extension in extensions.split()}
_SIGNATURES = {
    "tmx": r"\s*(?=<).*?<tmx[\s>]",
    "xliff": r"\s*(?=<).*?<(?:\w+:)?xliff[\s>]",
    "tbx": r"\s*(?=<).*?<(?:martif|tbx)[\s>]",
    "multiterm": r"\s*(?=<).*?<mtf[\s>]",
    "po": r'(?:#[^\n]*\n|\s)*msgid "',
    "jsonl": r'\s*\{\s*"',
    "parquet": "PAR1",
    "xlsx": "PK\x03\x04.*?xl/",
}


def format_by_name(file: Input) -> str | None:
    """The format that an extension stands for. An `.xml` file has to be looked at."""
    extension = file.name.suffix.lower()
    return _by_content(file) if extension == ".xml" else _BY_EXTENSION.get(extension)


def format_of(file: Input, options: ReadOptions) -> str:
    """The format to read a file in: the user's choice, its extension, its content, or else plain text."""
    if options.format and options.format.lower() not in _FORMATS:
        raise TermhouseError(f"--format {options.format} is unknown; the formats read are {', '.join(FORMATS)}.")
    found = options.format or format_by_name(file) or _by_content(file)
    if not found and file.name.suffix.lower() == ".xml":
        raise NoPairsError(f"{file.label} is not TMX, XLIFF or TBX, the kinds of XML that can be read.")
    return (found or "text").lower()


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """The units of a file in any format."""
    module = import_module(f"termhouse.formats.readers.{_FORMATS[format_of(file, options)][0]}")
    units: Iterator[Unit] = module.read_units(file, options)
    return units


def _by_content(file: Input) -> str | None:
    start = preview(file)
    return next((name for name, signature in _SIGNATURES.items() if re.match(signature, start, re.DOTALL)), None)
