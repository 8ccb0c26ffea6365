"""XLIFF 1.2 and 2.x, with the dialects of Trados, memoQ and Phrase."""

from __future__ import annotations

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from termhouse.formats.readers.inline import segment_text, unindented
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import UNAPPROVED, ReadOptions, Unit
from termhouse.formats.readers.xmlstream import language_of, read_records
from termhouse.languages.codes import fold, parse_tag

# A source, its target, and what the file says of the translation's state.
_Segment = tuple[Element | None, Element | None, str]


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit for each segment, numbered by the `trans-unit` or `unit` that holds it."""
    number = 0
    shared: dict[str, str] = {}
    for element, inherited in read_records(file, options, {"xliff"}, {"trans-unit", "unit", "tag-defs"}):
        if element.tag == "tag-defs":
            # Trados keeps the data of every code in the header of the file.
            shared = {tag.get("id", ""): tag.findtext("ph") or "" for tag in element}
            continue
        number += 1
        native = {data.get("id", ""): data.text or "" for data in element.iter("data")} or shared
        preserved = inherited.get("space") == "preserve"
        for source, target, state in _segments_2(element) if element.tag == "unit" else _segments_1(element):
            texts = [segment_text(side, native) for side in (source, target)]
            if not texts[0].strip():
                continue
            yield Unit(
                number,
                _languages(file, inherited, source, target, options),
                texts if preserved else list(map(unindented, texts)),
                UNAPPROVED if "rejected" in state.lower() or "fuzzy" in state.lower() else "",
            )


def _segments_2(unit: Element) -> Iterator[_Segment]:
    for segment in unit.findall("segment"):
        yield segment.find("source"), segment.find("target"), segment.get("subState", "")


def _segments_1(unit: Element) -> Iterator[_Segment]:
    target = unit.find("target")
    state = unit.get("status", "")
    if target is not None:
        # A fuzzy match that a translator has since finished keeps its qualifier.
        unfinished = target.get("state", "").startswith("needs-")
        state += target.get("state", "") + (target.get("state-qualifier", "") if unfinished else "")
    sources, targets = _marked(unit.find("seg-source")), _marked(target)
    if not sources or not targets:
        yield unit.find("source"), target, state
        return
    states = {seg.get("id"): seg.get("conf", "") for seg in unit.iter("seg")}
    for key, source in sources.items():
        yield source, targets.get(key), states.get(key.replace("_x0020_", " "), state)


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
