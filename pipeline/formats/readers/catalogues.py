"""Catalogues of messages with their translations: gettext's PO and MO, and Qt's TS."""

from __future__ import annotations

import gettext
import re
import struct
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Any

import polib

from termhouse.formats.readers.decoding import lines, preview
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.locale_names import language_in_path
from termhouse.formats.readers.model import UNAPPROVED, NoPairsError, ReadOptions, Unit
from termhouse.formats.readers.names import refuse_keys
from termhouse.formats.readers.registry import format_of
from termhouse.formats.readers.words import USUAL_SOURCE, likeliest_language
from termhouse.formats.readers.xmlstream import read_records
from termhouse.languages.codes import fold, language_name, parse_label, parse_tag

# polib would take these for the end of a line.
_LINE_BREAKS = re.compile("[\r\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")
# Where a catalogue gives no rule, the form for one thing comes first, unless one for none stands before it.
_FORM_FOR_ONE = {"ar": 1}
_SAMPLE = 100


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """The live messages. One with plural forms gives its singular."""
    if format_of(file, options) == "qt":
        yield from _qt_units(file, options)
        return
    metadata, entries = _gettext(file, options)
    if not entries:
        return
    sources = [entry.msgid for entry in entries[:_SAMPLE]]
    refuse_keys(file, sources)
    languages = _languages(file, metadata.get("X-Source-Language", ""), metadata.get("Language", ""), sources, options)
    form = _form_for_one(metadata, languages[1])
    for number, entry in enumerate(entries, 1):
        translation, reason = _translation(entry, form)
        yield Unit(getattr(entry, "linenum", None) or number, languages, (entry.msgid, translation), reason)


def messages_by_key(file: Input, language: str, options: ReadOptions) -> dict[tuple[str, ...], tuple[str, str]]:
    """For a catalogue whose sources are keys: each one's text, and the reason to skip it."""
    metadata, entries = _gettext(file, options)
    form = _form_for_one(metadata, language)
    return {(entry.msgctxt or "", entry.msgid): _translation(entry, form) for entry in entries}


def _gettext(file: Input, options: ReadOptions) -> tuple[dict[str, str], list[Any]]:
    catalogue = _compiled(file) if format_of(file, options) == "mo" else _source(file, options)
    return catalogue.metadata, [entry for entry in catalogue if not entry.obsolete]


def _translation(entry: Any, form: int) -> tuple[str, str]:
    forms = entry.msgstr_plural
    text = forms.get(form, forms.get(0, "")) if entry.msgid_plural else entry.msgstr
    return text, UNAPPROVED if "fuzzy" in getattr(entry, "flags", ()) else ""


def _form_for_one(metadata: dict[str, str], language: str) -> int:
    rule = metadata.get("Plural-Forms", "").partition("plural=")[2].partition(";")[0]
    try:
        return int(gettext.c2py(rule)(1))
    except (ValueError, ArithmeticError, SyntaxError, RecursionError):
        return _FORM_FOR_ONE.get(fold(language), 0)


def _source(file: Input, options: ReadOptions) -> Any:
    start = preview(file)
    charset = re.search(r"charset=([\w-]+)", start)
    languages = options.pair or re.findall(r'(?:"|\\n)Language: *([a-z]{2,3})(?![a-z])', start)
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


def _qt_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    records = read_records(file, options, {"TS"}, {"message"})
    if not (first := list(islice(records, _SAMPLE))):
        return
    sources, stated = [message.findtext("source") or "" for message, _ in first], first[0].inherited
    refuse_keys(file, sources)
    languages = _languages(file, stated.get("sourcelanguage", ""), stated.get("language", ""), sources, options)
    for number, (message, _) in enumerate(chain(first, records), 1):
        text, reason = "", ""
        if (translation := message.find("translation")) is not None:
            forms = translation.findall("numerusform") or [translation]
            form = forms[min(_FORM_FOR_ONE.get(fold(languages[1]), 0), len(forms) - 1)]
            text = form.findtext("lengthvariant") or " ".join(form.itertext())
            reason = UNAPPROVED if translation.get("type") in ("unfinished", "obsolete", "vanished") else ""
        yield Unit(number, languages, (message.findtext("source") or "", text), reason)


def _languages(
    file: Input, source_tag: str, target_tag: str, sources: Sequence[str], options: ReadOptions
) -> tuple[str, str]:
    stated = parse_tag(source_tag)
    target = parse_tag(target_tag) or parse_label(target_tag) or language_in_path(file.name)
    if target:
        return stated or _source_language(file, target, sources, options), target
    if not options.pair:
        raise file.error("the catalogue does not name its language; give both, as in --pair en-fr")
    first, second = options.pair
    if fold(second) == fold(stated or USUAL_SOURCE) != fold(first):
        first, second = second, first
    return stated or first, second


def _source_language(file: Input, target: str, sources: Sequence[str], options: ReadOptions) -> str:
    """--pair is believed, unless the sources are plainly English: a folder may translate them into both languages."""
    if options.pair:
        others = [code for code in options.pair if fold(code) != fold(target)]
        if len(others) != 1 or fold(others[0]) == USUAL_SOURCE:
            return USUAL_SOURCE
        return likeliest_language(sources, others[0], [USUAL_SOURCE])
    if (found := likeliest_language(sources, USUAL_SOURCE)) != USUAL_SOURCE:
        raise NoPairsError(
            f"{file.label} does not name the language of its sources, which look {language_name(found)}; "
            f"give it, as in --pair {found}-{target}."
        )
    return USUAL_SOURCE
