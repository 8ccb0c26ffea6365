"""From a term's fields, as a termbase gives them, to its usage and kind; and from concepts to units."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from termhouse.folder.concepts import (
    ABBREVIATION,
    ADMITTED,
    FORBIDDEN,
    NAME,
    NOTE,
    PREFERRED,
    PROPOSED,
    VARIANT,
    Concept,
    Field,
    Term,
    text_of,
)
from termhouse.formats import termbase_marks as marks
from termhouse.formats.readers.model import Unit
from termhouse.formats.readers.statuses import parse_meaning
from termhouse.languages.codes import locale_of, with_locale

# Usages that only a file has: accepted without saying how, and the two verdicts that leave no term behind.
UNMARKED, REJECTED, DISMISSED = "accepted", "rejected", "dismissed"
USAGE_OF = {"": PROPOSED, "kept": UNMARKED} | {
    meaning: meaning for meaning in (PREFERRED, ADMITTED, FORBIDDEN, UNMARKED, REJECTED, DISMISSED)
}
_STATUS_FIELDS = ("administrativestatus", "normativeauthorization", "status", "usagestatus", "termstatus", "usage")
_NOTES = {marks.PROPOSED_NOTE: PROPOSED, marks.REJECTED_NOTE: REJECTED, marks.DISMISSED_NOTE: DISMISSED}
_KINDS = {"abbreviation": ABBREVIATION, "acronym": ABBREVIATION, "initialism": ABBREVIATION, "variant": VARIANT}


def described_term(language: str, text: str, fields: Iterable[Field], term_id: str = "") -> Term:
    """A field that says no more than the usage or the kind is dropped, since a writer gives it again."""
    term = Term(str(language), text, UNMARKED, locale=locale_of(language), id=term_id)
    for field in fields:
        name, value = re.sub(r"[\s_-]", "", field.name.lower()), field.text.strip()
        meaning = parse_meaning(value) if name in _STATUS_FIELDS and value else None
        if name == "forbidden" and value.lower() == "true":
            term.usage = FORBIDDEN
        elif meaning is not None:
            # In a termbase, a rejected term is one that must not be used.
            usage = FORBIDDEN if meaning == REJECTED else USAGE_OF[meaning]
            term.usage = term.usage if term.usage == FORBIDDEN or usage == UNMARKED else usage
            term.kind = NAME if meaning == "kept" else term.kind
            term.fields += [Field(marks.STATUS_FIELD, value, "termNote")] * (value == marks.SUPERSEDED)
        elif field.name == NOTE and value in _NOTES:
            # Someone who then gave the term a status has reviewed it.
            term.usage = _NOTES[value] if term.usage == UNMARKED else term.usage
        elif (field.name == NOTE and value == marks.NAME_NOTE) or (name, value.lower()) == ("translationneeded", "no"):
            term.kind = NAME
        else:
            term.kind = _KINDS.get(value.lower(), term.kind) if name in ("termtype", "type") else term.kind
            term.fields += [field] * (name != "termtype" or value not in marks.TERM_TYPES.values())
    return term


def units_of(concepts: Iterable[Concept]) -> Iterator[Unit]:
    """For what reads a termbase as pairs: a unit for each concept, with a text for each of its terms."""
    for number, concept in enumerate(concepts, 1):
        languages = tuple(with_locale(term.lang, term.locale) for term in concept.terms)
        details = [_details(concept, term) for term in concept.terms]
        yield Unit(number, languages, [term.text for term in concept.terms], details=details)


def _details(concept: Concept, term: Term) -> dict[str, str]:
    notes = "\n".join(filter(None, [concept.note, text_of(term.fields, NOTE)]))
    status = {} if term.usage == UNMARKED else {"status": term.usage}
    return status | {
        name: text for name, text in [("note", notes), ("score", text_of(concept.fields, "score"))] if text
    }
