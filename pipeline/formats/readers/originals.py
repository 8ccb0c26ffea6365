"""The text of any file that can be read, whether or not it has been translated."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from termhouse.errors import TermhouseError
from termhouse.formats.readers import delimited, documents, jsonl, resources, subtitles, xlsx
from termhouse.formats.readers.cleaning import plain_pair
from termhouse.formats.readers.discovery import is_archive
from termhouse.formats.readers.inputs import Input, file_input, open_zip, zip_members
from termhouse.formats.readers.model import NoPairsError, ReadOptions
from termhouse.formats.readers.registry import INTERFACE, ONE_LANGUAGE, format_by_name, format_of, read_units
from termhouse.languages.codes import fold

# Codes for the sides of a file that does not name its languages.
UNKNOWN_LANGUAGE, _OTHER_LANGUAGE = "und", "mis"


class Side(NamedTuple):
    """A file's texts in one language, or one column of a table. `lang` is None unless the file names it."""

    lang: str | None
    texts: list[str]


def is_readable(path: Path) -> bool:
    """Whether a file that was found in a folder has the extension of a format that is read."""
    return path.suffix.lower() in documents.EXTENSIONS or bool(format_by_name(file_input(path)))


def read_sides(path: Path, lang: str | None, options: ReadOptions) -> list[Side]:
    """The sides that have text, the source first. `lang` only helps to tell a legacy code page."""
    file = file_input(path)
    kind = (options.format or format_by_name(file) or "").lower()
    is_document = not options.format and file.name.suffix.lower() in documents.EXTENSIONS
    if is_archive(file):
        with open_zip(file) as archive:
            members = [member for member in zip_members(file, archive) if format_by_name(member)]
            sides = [side for member in members for side in _sides(member, lang, options)]
    elif (is_document and kind in ("", "text", "docx")) or format_of(file, options) == "text":
        language = options.languages([lang])[0] if lang else None
        sides = [Side(None, documents.read_paragraphs(path, options.encoding, language))]
    else:
        sides = _sides(file, lang, options)
    return [side for side in sides if any(character.isalpha() for text in side.texts for character in text)]


def _sides(file: Input, lang: str | None, options: ReadOptions) -> list[Side]:
    kind = format_of(file, options)

    def plain(texts: Iterable[str], code: str = "") -> list[str]:
        code = code or lang or UNKNOWN_LANGUAGE
        cleaned = (plain_pair(text, text, (code, code), options.report, kind in INTERFACE)[0] for text in texts)
        return list(filter(None, cleaned))

    if kind == "subtitles":
        return [Side(None, plain(cue.text for cue in subtitles.read_cues(file, lang or UNKNOWN_LANGUAGE, options)))]
    if kind in ONE_LANGUAGE:
        return [Side(None, plain(resources.read_texts(file, kind, options, lang).values()))]
    if kind in ("tsv", "csv", "text", "xlsx", "jsonl"):
        return [Side(None, plain(column)) for column in zip_longest(*_rows(file, kind, options), fillvalue="")]
    options = replace(options, is_corpus=True)
    try:
        by_language = _by_language(file, options)
    except TermhouseError as error:
        if "--pair" not in str(error) and not isinstance(error, NoPairsError):
            raise
        # A file that waits for its translation often names no target language.
        by_language = _by_language(file, replace(options, pair=(UNKNOWN_LANGUAGE, _OTHER_LANGUAGE)))
    unnamed = (UNKNOWN_LANGUAGE, _OTHER_LANGUAGE)
    # A catalogue's source language is only presumed.
    return [
        Side(None if code in unnamed or (kind in INTERFACE and not place) else code, plain(texts, code))
        for place, (code, texts) in enumerate(by_language.items())
    ]


def _rows(file: Input, kind: str, options: ReadOptions) -> Iterator[list[str]]:
    if kind == "jsonl":
        records = [record for _, record in jsonl.read_objects(file, options)]
        keys = list(dict.fromkeys(key for record in records for key in record))
        return ([record.get(key, "") for key in keys] for record in records)
    rows = xlsx.read_rows(file, options) if kind == "xlsx" else delimited.read_rows(file, options, one_column=True)
    return (cells for _, cells in rows)


def _by_language(file: Input, options: ReadOptions) -> dict[str, list[str]]:
    found = defaultdict(list)
    for unit in read_units(file, options):
        for code, text in zip(unit.languages, unit.texts, strict=True):
            found[fold(code)].append(text)
    return found
