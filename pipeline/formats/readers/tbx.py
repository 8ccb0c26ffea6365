"""TBX termbases, versions 2 and 3."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from termhouse.folder.concepts import FORBIDDEN, NAME, NOTE, PROPOSED, Concept, Field
from termhouse.formats import termbase_marks as marks
from termhouse.formats.readers.described import UNMARKED, described_term, units_of
from termhouse.formats.readers.inline import segment_text, unindented
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import ReadOptions, Unit
from termhouse.formats.readers.xmlstream import language_of, read_records

_LANGUAGES, _TERMS = ("langSet", "langSec"), ("tig", "ntig", "termSec")
_STANDARD = ("descrip", "admin", "termNote", "transac", "transacNote", "descripNote", "adminNote", "ref", "xref")
# Version 3 may name the element itself after the kind of field.
_TERM_NOTES = ("administrativeStatus", "partOfSpeech", "termType", "grammaticalGender", "geographicalUsage")


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    return units_of(read_concepts(file, options))


def read_concepts(file: Input, options: ReadOptions) -> Iterator[Concept]:
    for entry, _ in read_records(file, options, {"martif", "tbx"}, {"termEntry", "conceptEntry"}):
        concept = Concept(marks.id_from_xml(entry.get("id", "").strip()).partition(marks.PAIR_MARK)[0])
        concept.fields = _fields(part for part in entry if part.tag not in _LANGUAGES)
        for section in entry:
            if section.tag in _LANGUAGES and (language := language_of(section)):
                shared = _fields(part for part in section if part.tag not in _TERMS)
                own = concept.language_fields.setdefault(str(language), [])
                own += [field for field in shared if field not in own]
                for group in (group for group in section if group.tag in _TERMS):
                    term = next(group.iter("term"), None)
                    term_id = marks.id_from_xml(group.get("id") or ("" if term is None else term.get("id", "")))
                    concept.terms.append(described_term(language, _text(term), _fields(group), term_id))
        concept.language_fields = {lang: fields for lang, fields in concept.language_fields.items() if fields}
        _heed_weblate(concept, entry.get("weblate-flags", ""))
        _heed_score(concept)
        yield concept


def _text(element: Element | None) -> str:
    return unindented(segment_text(element)).strip()


def _fields(elements: Iterable[Element]) -> list[Field]:
    fields = []
    for element in elements:
        if element.tag == "termGrp":
            fields += _fields(element)
        elif element.tag.endswith("Grp") and (grouped := _fields(element)):
            grouped[0].parts += grouped[1:]
            fields.append(grouped[0])
        elif element.tag != "term" and (_text(element) or element.get("target")):
            attributes = {name: value for name, value in element.items() if name in ("target", "lang")}
            if element.tag in _STANDARD:
                field = Field(element.get("type", element.tag), _text(element), element.tag, attributes)
            else:
                kind = element.tag if element.tag in (NOTE, "date") else "termNote" * (element.tag in _TERM_NOTES)
                time = marks.time_from_id(element.get("id", "")) if kind == "date" else ""
                field = Field(element.tag, _text(element) + time, kind, attributes)
            fields.append(marks.from_note(field))
    return fields


def _heed_weblate(concept: Concept, flags: str) -> None:
    """Weblate's entry is a pair, whose flags speak of its target."""
    given = {flag.strip() for flag in flags.split(",")}
    targets = [term for term in concept.terms if term.lang != concept.terms[0].lang]
    for term in concept.terms:
        if "forbidden" in given and term.usage == UNMARKED:
            term.usage = FORBIDDEN if any(term is target for target in targets) else PROPOSED
        term.kind = NAME if "read-only" in given else term.kind


def _heed_score(concept: Concept) -> None:
    """An entry with a score is a pair of an exported glossary, in which no status means unreviewed."""
    for field in concept.fields:
        if field.name == NOTE and field.text.startswith(marks.SCORE_NOTE):
            field.name, field.text = "score", field.text.removeprefix(marks.SCORE_NOTE)
            concept.id = ""
            if all(term.usage == UNMARKED for term in concept.terms):
                for term in concept.terms:
                    term.usage = PROPOSED
