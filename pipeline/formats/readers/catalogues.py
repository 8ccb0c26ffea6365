"""Gettext catalogues, PO and MO: a unit a message."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from typing import Any

import polib

from termhouse.formats.readers.decoding import lines, preview
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.interface_text import plain_messages
from termhouse.formats.readers.model import UNAPPROVED, ReadOptions, Unit
from termhouse.formats.readers.names import split_language
from termhouse.formats.readers.registry import format_of
from termhouse.languages.codes import fold, known_tag, parse_label, parse_tag

# polib would take these for the end of a line.
_LINE_BREAKS = re.compile("[\r\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """The live messages. One with plural forms gives its singular."""
    catalogue = _compiled(file) if format_of(file, options) == "mo" else _source(file, options)
    messages = [entry for entry in catalogue if not entry.obsolete]
    if not messages:
        return
    languages = _languages(file, catalogue.metadata, options)
    for number, entry in enumerate(messages, 1):
        translation = entry.msgstr_plural.get(0, "") if entry.msgid_plural else entry.msgstr
        reason = UNAPPROVED if translation and "fuzzy" in getattr(entry, "flags", ()) else ""
        position = getattr(entry, "linenum", None) or number
        yield Unit(position, languages, plain_messages(entry.msgid, translation), reason)


def _source(file: Input, options: ReadOptions) -> Any:
    start = preview(file)
    charset = re.search(r"charset=([\w-]+)", start)
    languages = options.pair or re.findall(r'"Language: *(\w+)', start)
    text = lines(file, options.encoding, options.languages(languages), charset[1] if charset else "")
    # The final line end keeps polib from taking the text for the name of a file.
    content = "".join(f"{_LINE_BREAKS.sub(' ', line)}\n" for line in text) + "\n"
    try:
        return polib.pofile(content, encoding="utf-8")
    except (OSError, ValueError, IndexError) as error:
        line = re.search(r"line (\d+)", str(error))
        raise file.error("this is not valid PO syntax", int(line[1]) if line else None) from error


def _compiled(file: Input) -> Any:
    content = b"".join(file.chunks())
    try:
        return polib.mofile(content)
    except (OSError, ValueError, LookupError, TypeError, struct.error) as error:
        raise file.error("this is not a valid MO file") from error


def _languages(file: Input, metadata: dict[str, str], options: ReadOptions) -> tuple[str, str]:
    stated = parse_tag(metadata.get("X-Source-Language", ""))
    source = stated or "en"
    language = metadata.get("Language", "")
    target = parse_tag(language) or parse_label(language) or _language_in_path(file)
    if target:
        return source, target
    if not options.pair:
        raise file.error("the catalogue has no Language header; give its languages, as in --pair en-fr")
    first, second = options.pair
    if fold(second) == fold(source) != fold(first):
        first, second = second, first
    return stated or first, second


def _language_in_path(file: Input) -> str | None:
    folder = file.name.parent
    if folder.name == "LC_MESSAGES":
        return parse_tag(folder.parent.name)
    return split_language(file.name.stem)[1] or known_tag(folder.name)
