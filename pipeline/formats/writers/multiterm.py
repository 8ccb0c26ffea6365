"""MultiTerm XML, which Trados imports."""

from __future__ import annotations

import codecs
from collections.abc import Iterable
from html import escape
from itertools import count
from typing import IO

from termhouse.folder.concepts import FORBIDDEN, PROPOSED, Concept, Field, Term, text_of
from termhouse.formats import termbase_marks as marks
from termhouse.formats.workbook_layout import HEADINGS
from termhouse.formats.writers.termbase import Termbase, marks_of
from termhouse.formats.writers.xmltext import element, legal
from termhouse.languages.codes import language_name, parse_tag


def write_termbase(stream: IO[bytes], termbase: Termbase) -> int:
    """In UTF-16, as MultiTerm itself writes it."""
    taken = {concept.id for concept in termbase.concepts}
    free_numbers = (str(number) for number in count(1) if str(number) not in taken)
    stream.write(codecs.BOM_UTF16_LE + '<?xml version="1.0" encoding="UTF-16"?>\r\n<mtf>\r\n'.encode("utf-16-le"))
    for concept in termbase.concepts:
        is_number = concept.id.isascii() and concept.id.isdecimal()
        number = concept.id if is_number else next(free_numbers)
        fields = concept.fields if is_number else [Field(marks.ID_FIELD, concept.id), *concept.fields]
        entry = f"<conceptGrp>{element('concept', number)}{_fields(fields)}{_languages(concept, termbase)}</conceptGrp>"
        stream.write(f"{entry}\r\n".encode("utf-16-le"))
    stream.write("</mtf>\r\n".encode("utf-16-le"))
    return len(termbase.concepts)


def _languages(concept: Concept, termbase: Termbase) -> str:
    text, described = "", set()
    for lang, tag, terms in termbase.sections(concept):
        # MultiTerm finds an index by its name, so a second locale of a language needs another.
        name = language_name((parse_tag(tag) or lang) if tag != termbase.tags[lang] else lang)
        text += f'<languageGrp><language type="{escape(name)}" lang="{escape(tag.upper())}"/>'
        text += _fields([] if lang in described else concept.language_fields.get(lang, []))
        text += "".join(map(_term, terms)) + "</languageGrp>"
        described.add(lang)
    return text


def _term(term: Term) -> str:
    fields = [field for field in term.fields if field.text != marks.SUPERSEDED]
    is_superseded = term.usage == FORBIDDEN and len(fields) < len(term.fields)
    status = marks.SUPERSEDED if is_superseded else term.usage.title()
    term_type = "" if text_of(fields, marks.TYPE_FIELD) else marks.TERM_TYPES.get(term.kind, "")
    notes = [note for note in marks_of(term) if note.text != marks.PROPOSED_NOTE or term.usage != PROPOSED]
    own = [Field("Status", status), Field("Term type", term_type), *fields, *notes]
    return f"<termGrp>{element('term', term.text)}{_fields(own)}</termGrp>"


def _fields(fields: Iterable[Field]) -> str:
    text = ""
    for field in fields:
        if field.element == "transac":
            who = escape(legal(text_of(field.parts, "responsibility")))
            date = element("date", text_of(field.parts, "date"))
            text += f'<transacGrp><transac type="{escape(legal(field.text))}">{who}</transac>{date}</transacGrp>'
        elif field.attributes.get("target"):
            text += _fields([marks.as_note(field)])
        elif field.text:
            descrip = element("descrip", field.text, HEADINGS.get(field.name, field.name))
            text += f"<descripGrp>{descrip}{_fields(field.parts)}</descripGrp>"
    return text
