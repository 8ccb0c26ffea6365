"""TBX termbases, versions 2 and 3."""

from __future__ import annotations

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from termhouse.formats.readers.inline import segment_text, unindented
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import ReadOptions, Unit
from termhouse.formats.readers.statuses import parse_status
from termhouse.formats.readers.xmlstream import language_of, read_records
from termhouse.formats.writers.tbx import SCORE_NOTE

_STATUS_FIELDS = ("administrativestatus", "normativeauthorization", "status", "usagestatus", "termstatus")


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit for each concept, with a text for each of its terms."""
    records = read_records(file, options, {"martif", "tbx"}, {"termEntry", "conceptEntry"})
    for number, (concept, _) in enumerate(records, 1):
        languages, texts, details = [], [], []
        for section in concept:
            language = language_of(section)
            if section.tag not in ("langSet", "langSec") or not language:
                continue
            for group in section:
                if group.tag in ("tig", "ntig", "termSec"):
                    languages.append(language)
                    texts.append(unindented(segment_text(next(group.iter("term"), None))))
                    details.append(_details(concept, group))
        yield Unit(number, tuple(languages), texts, details=details)


def _details(concept: Element, group: Element) -> dict[str, str]:
    details, notes = {}, []
    for note in (*concept.findall("note"), *group.iter("note")):
        text = unindented(segment_text(note)).strip()
        if text.startswith(SCORE_NOTE):
            details["score"] = text.removeprefix(SCORE_NOTE)
        elif text:
            notes.append(text)
    for field in group.iter():
        # Version 3 may name the element itself after the kind of field.
        kind, value = field.get("type", field.tag).lower(), (field.text or "").strip().lower()
        forbidden = kind == "forbidden" and value == "true"
        if forbidden or (kind in _STATUS_FIELDS and parse_status(value) == "rejected"):
            details["status"] = "rejected"
    return details | ({"note": "\n".join(notes)} if notes else {})
