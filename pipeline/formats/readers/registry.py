"""The formats that can be read. Each is a module whose `read_units(file, options)` yields units."""

from __future__ import annotations

import re
from collections.abc import Iterator
from importlib import import_module

from termhouse.errors import TermhouseError
from termhouse.formats.readers.cleaning import plain_term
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
    "sdltm": ("sdltm", ".sdltm"),
    "package": ("packages", ".sdlppx .sdlrpx .wsxz .mqxlz .xlz"),
    "wordfast": ("glossaries", ""),
    "omegat": ("glossaries", ".utf8"),
    "utx": ("glossaries", ".utx"),
    "docx": ("office", ".docx"),
    "qt": ("catalogues", ""),
    "json": ("keyed", ".json .arb"),
    "yaml": ("keyed", ".yaml .yml"),
    "properties": ("keyed", ".properties"),
    "android": ("keyed", ""),
    "strings": ("keyed", ".strings"),
    "xcstrings": ("keyed", ".xcstrings"),
    "resx": ("keyed", ".resx .resw"),
    "subtitles": ("subtitles", ".srt .vtt"),
}
FORMATS = tuple(_FORMATS)
# Formats with a file for each language, and those whose texts are a program's menus and messages.
ONE_LANGUAGE = ("json", "yaml", "properties", "android", "strings", "resx", "subtitles")
INTERFACE = ("po", "mo", "qt", "resx")
_BY_EXTENSION = {extension: name for name, (_, extensions) in _FORMATS.items() for extension in extensions.split()}
_XML_START = r"(?:\s++|<\?[^>]*+>|<!--.*?-->|<!DOCTYPE[^>]*+>)*+"
_SIGNATURES = {
    "tmx": r"\s*(?=<).*?<tmx[\s>]",
    "xliff": r"\s*(?=<).*?<(?:\w+:)?xliff[\s>]",
    "tbx": r"\s*(?=<).*?<(?:martif|tbx)[\s>]",
    "multiterm": r"\s*(?=<).*?<mtf[\s>]",
    "qt": rf"{_XML_START}<TS[\s>]",
    "android": rf"{_XML_START}<resources[\s>].*?<(?:string|plurals)\b",
    "po": r'(?:#[^\n]*\n|\s)*+msg(?:id|ctxt) "',
    "jsonl": r'\s*\{\s*"',
    "parquet": "PAR1",
    "xlsx": "PK\x03\x04.*?xl/",
    "wordfast": r'(?:[^\n]*+\n){0,5}?"?%?\w\w\d{6}~\d{6}"?\t',
    "utx": r"\s*+#\s*+UTX\b",
    "omegat": r"\s*+# Glossary in tab-separated format",
}
# These tools save their own layouts under the extensions of any table.
_TABLES = ("wordfast", "utx", "omegat")
_JSON_LINES = r"\s*+\{[^\n]*\}[ \t\r]*+\n\s*+\{"
_DOCUMENT = "a document; add it with its translation, using --documents"
_ADVICE = {
    **dict.fromkeys((".pdf", ".pptx", ".odt"), _DOCUMENT),
    **dict.fromkeys((".doc", ".rtf"), "in an old format of Word's; save it as .docx"),
    **dict.fromkeys((".xls", ".ods"), "a workbook in another format; save it as .xlsx"),
    ".sdltb": "a MultiTerm database; export it as XML",
}


def format_by_extension(file: Input) -> str | None:
    """The format that an extension stands for, without a look inside."""
    return _BY_EXTENSION.get(file.name.suffix.lower())


def format_by_name(file: Input) -> str | None:
    """The same, with a look at files whose extension serves several formats: `.ts` is Qt's, and TypeScript's."""
    extension, found = file.name.suffix.lower(), format_by_extension(file)
    if extension in (".xml", ".ts"):
        return _by_content(file) if preview(file).lstrip().startswith("<") else None
    if found in ("text", "tsv", "csv"):
        return _by_content(file, _TABLES) or found
    if found == "jsonl" and re.match(r"\s*+\[\s*+\{", preview(file)):
        return "json"
    return "jsonl" if extension == ".json" and re.match(_JSON_LINES, preview(file)) else found


def format_of(file: Input, options: ReadOptions) -> str:
    """The format to read a file in: the user's choice, its extension, its content, or else plain text."""
    if options.format and options.format.lower() not in _FORMATS:
        raise TermhouseError(f"--format {options.format} is unknown; the formats read are {', '.join(FORMATS)}.")
    if not options.format and (advice := advice_on(file)):
        raise NoPairsError(f"{file.label} is {advice}.")
    found = options.format or format_by_name(file) or _by_content(file)
    if not found and file.name.suffix.lower() == ".xml":
        raise NoPairsError(f"{file.label} is not TMX, XLIFF or TBX, nor another kind of XML that can be read.")
    return (found or "text").lower()


def advice_on(file: Input) -> str | None:
    """What to do with a file that may hold translations in a form that is not read."""
    return _ADVICE.get(file.name.suffix.lower())


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """The units of a file in any format. Terms come cleaned; a corpus's texts are cleaned later, a pair at a time."""
    module = import_module(f"termhouse.formats.readers.{_FORMATS[format_of(file, options)][0]}")
    units: Iterator[Unit] = module.read_units(file, options)
    if options.is_corpus:
        return units
    return (unit._replace(texts=[plain_term(text, options.report) for text in unit.texts]) for unit in units)


def _by_content(file: Input, among: tuple[str, ...] = tuple(_SIGNATURES)) -> str | None:
    start = preview(file)
    return next((name for name in among if re.match(_SIGNATURES[name], start, re.DOTALL)), None)
