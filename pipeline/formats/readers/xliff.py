"""XLIFF 1.2 and 2.x, with the dialects of Trados, memoQ and Phrase."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple
from xml.etree.ElementTree import Element

from termhouse.formats.readers.approval import is_unapproved
from termhouse.formats.readers.inline import is_deleted, segment_text, unindented
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import DELETED, PLACEHOLDER, UNAPPROVED, ReadOptions, Unit
from termhouse.formats.readers.names import refuse_keys
from termhouse.formats.readers.xmlstream import language_of, read_records
from termhouse.languages.codes import fold, parse_tag

# A source, its target, and the attributes that tell the translation's state.
_Sides = tuple[Element | None, Element | None, dict[str, str]]
_PHRASE_CODE = re.compile(r"\{(?:\d{1,3}|j)\}")
_SAMPLE = 100


class _Segment(NamedTuple):
    number: int
    inherited: dict[str, str]
    source: Element | None
    target: Element | None
    texts: list[str]
    skip_reason: str


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit for each segment, numbered by the `trans-unit` or `unit` that holds it."""
    segments = _segments(file, options)
    first = list(islice(segments, _SAMPLE))
    refuse_keys(file, [segment.texts[0] for segment in first])
    for number, inherited, source, target, texts, reason in chain(first, segments):
        yield Unit(number, _languages(file, inherited, source, target, options), texts, reason)


def messages_by_key(file: Input, options: ReadOptions) -> dict[tuple[str, ...], tuple[str, str]]:
    """For a file whose sources are keys: each one's text, and the reason to skip it."""
    return {(found.texts[0].strip(),): (found.texts[1], found.skip_reason) for found in _segments(file, options)}


def _segments(file: Input, options: ReadOptions) -> Iterator[_Segment]:
    number = 0
    shared: dict[str, str] = {}
    for element, inherited in read_records(file, options, {"xliff"}, {"trans-unit", "unit", "tag-defs"}):
        if element.tag == "tag-defs":
            # Trados keeps the data of every code in the header of the file.
            shared = {tag.get("id", ""): tag.findtext("ph") or "" for tag in element}
            continue
        number += 1
        native = {data.get("id", ""): data.text or "" for data in element.iter("data")} or shared
        for source, target, marks in _sides_2(element) if element.tag == "unit" else _sides_1(element):
            texts = [segment_text(side, native) for side in (source, target)]
            if not texts[0].strip():
                continue
            if inherited.get("space") != "preserve":
                texts = list(map(unindented, texts))
            if "confirmed" in marks and element.tag == "trans-unit":
                texts = [_PHRASE_CODE.sub(PLACEHOLDER, text).strip(f" {PLACEHOLDER}") for text in texts]
            for side in (source, target):
                if side is not None and len(side):
                    options.report.counts.update(DELETED for mark in side.iter("mrk") if is_deleted(mark))
            yield _Segment(number, inherited, source, target, texts, UNAPPROVED if is_unapproved(marks) else "")


def _sides_2(unit: Element) -> Iterator[_Sides]:
    for segment in unit.findall("segment"):
        yield segment.find("source"), segment.find("target"), unit.attrib | segment.attrib


def _sides_1(unit: Element) -> Iterator[_Sides]:
    target = unit.find("target")
    marks = unit.attrib | ({} if target is None else target.attrib)
    sources, targets = _marked(unit.find("seg-source")), _marked(target)
    states = {seg.get("id"): seg.attrib for seg in unit.iter("seg")}
    if not sources or not targets:
        yield unit.find("source"), target, marks | next(iter(states.values()), {})
        return
    for key, source in sources.items():
        yield source, targets.get(key), marks | states.get(key.replace("_x0020_", " "), {})


def _marked(side: Element | None) -> dict[str, Element]:
    marks = () if side is None else side.iter("mrk")
    return {mark.get("mid", ""): mark for mark in marks if mark.get("mtype") == "seg"}


def _languages(
    file: Input, inherited: dict[str, str], source: Element | None, target: Element | None, options: ReadOptions
) -> tuple[str, str]:
    first, second = (
        parse_tag(inherited.get(old) or inherited.get(new, "")) or (None if side is None else language_of(side))
        for side, old, new in ((source, "source-language", "srcLang"), (target, "target-language", "trgLang"))
    )
    if first and second:
        return first, second
    if not options.pair:
        raise file.error("the file does not say both its languages; give them, as in --pair en-fr")
    one, two = options.pair
    if (first and fold(first) == fold(two)) or (second and fold(second) == fold(one)):
        one, two = two, one
    return first or one, second or two
