"""MultiTerm's XML export."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from termhouse.folder.concepts import CONTEXT, DEFINITION, NOTE, PART_OF_SPEECH, SUBJECT, Concept, Field, text_of
from termhouse.formats import termbase_marks as marks
from termhouse.formats.readers.described import described_term, units_of
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import ReadOptions, Unit
from termhouse.formats.readers.xmlstream import language_of, read_records
from termhouse.languages.codes import parse_label

# A termbase names its own fields; these are the names in MultiTerm's templates.
_NAMES = {
    "definition": DEFINITION,
    "subject": SUBJECT,
    "subjectfield": SUBJECT,
    "domain": SUBJECT,
    "note": NOTE,
    "context": CONTEXT,
    "partofspeech": PART_OF_SPEECH,
    "termtype": marks.TYPE_FIELD,
}


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    return units_of(read_concepts(file, options))


def read_concepts(file: Input, options: ReadOptions) -> Iterator[Concept]:
    for entry, _ in read_records(file, options, {"mtf"}, {"conceptGrp"}):
        fields = _fields(entry)
        concept = Concept(text_of(fields, marks.ID_FIELD) or entry.findtext("concept", "").strip())
        concept.fields = [field for field in fields if field.name != marks.ID_FIELD]
        for section in entry.findall("languageGrp"):
            index = section.find("language")
            language = index is not None and (language_of(index) or parse_label(index.get("type", "")))
            if not language:
                raise file.error(f'the concept {concept.id} has a language with no code; give it one, as in lang="EN"')
            if shared := _fields(section):
                concept.language_fields.setdefault(str(language), []).extend(shared)
            for group in section.findall("termGrp"):
                concept.terms.append(described_term(language, _text(group.find("term")), _fields(group)))
        yield concept


def _text(element: Element | None) -> str:
    return "" if element is None else "".join(element.itertext()).strip()


def _fields(parent: Element) -> list[Field]:
    fields = []
    for group in parent:
        if group.tag == "descripGrp" and (descrip := group.find("descrip")) is not None and _text(descrip):
            name = descrip.get("type", "")
            field = Field(_NAMES.get(re.sub(r"\s", "", name.lower()), name), _text(descrip), parts=_fields(group))
            fields.append(marks.from_note(field))
        elif group.tag == "transacGrp" and (transac := group.find("transac")) is not None:
            parts = [
                Field("responsibility", _text(transac), "transacNote"),
                Field("date", _text(group.find("date")), "date"),
            ]
            fields.append(
                Field("transactionType", transac.get("type", ""), "transac", parts=[p for p in parts if p.text])
            )
        elif group.tag == "system" and _text(group):
            fields.append(Field(group.get("type", "system"), _text(group), "admin"))
    return fields
