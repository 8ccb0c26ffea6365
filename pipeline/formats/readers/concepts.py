"""Any termbase as concepts, with all that it says of them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from termhouse.base.spelling import tidy
from termhouse.folder.concepts import (
    CONTEXT,
    DEFINITION,
    FORBIDDEN,
    NAME,
    NOTE,
    PART_OF_SPEECH,
    PROPOSED,
    SUBJECT,
    Concept,
    Field,
    Term,
)
from termhouse.formats.readers import workbook
from termhouse.formats.readers.cleaning import plain_term
from termhouse.formats.readers.decoding import clean
from termhouse.formats.readers.described import DISMISSED, REJECTED, UNMARKED, USAGE_OF
from termhouse.formats.readers.entries import read_entries
from termhouse.formats.readers.inputs import Input, file_input
from termhouse.formats.readers.matching import check_size
from termhouse.formats.readers.model import MALFORMED, UNAPPROVED, NoPairsError, ReadOptions, Report, Unit
from termhouse.formats.readers.registry import format_of, read_units
from termhouse.formats.readers.statuses import parse_meaning, parse_status
from termhouse.languages.codes import fold, locale_of

__all__ = ["DISMISSED", "REJECTED", "UNMARKED", "read_concepts"]

# A table's details, by where they belong.
_OF_CONCEPT = {"concept_note": NOTE, "concept_definition": DEFINITION, "subject": SUBJECT}
_OF_TERM = {"note": NOTE, "example": CONTEXT, "part_of_speech": PART_OF_SPEECH}
_NO_FIELD = ("status", "verdict", "id", "definition")


def read_concepts(path: Path | str, options: ReadOptions) -> list[Concept]:
    """A term's usage may also be UNMARKED, REJECTED or DISMISSED. With a pair, the file must have both languages."""
    file = file_input(path)
    kind = format_of(file, options)
    if kind in ("tbx", "multiterm"):
        concepts = list(import_module(f"termhouse.formats.readers.{kind}").read_concepts(file, options))
    elif kind == "xlsx" and workbook.is_workbook(file, options):
        concepts = list(workbook.read_concepts(file, options))
    else:
        # For its checks: that the columns are what they are said to be, and every status is known.
        read_entries(file, options)
        concepts = list(_from_units(read_units(file, replace(options, report=Report()))))
    for number, concept in enumerate(concepts, 1):
        check_size(file.label, number, tuple(term.lang for term in concept.terms))
        for term in concept.terms:
            term.text = tidy(plain_term(term.text, options.report))
        concept.terms = [term for term in concept.terms if term.text]
        if any(field.name == "score" for field in concept.fields):
            _keep_only_notes(concept)
    concepts = [concept for concept in concepts if concept.terms]
    _check_languages(file, concepts, options)
    return concepts


def _check_languages(file: Input, concepts: list[Concept], options: ReadOptions) -> None:
    held = sorted({fold(lang) for concept in concepts for lang in concept.languages})
    if not held:
        raise NoPairsError(f"{file.label} holds no terms.")
    if options.pair and not set(map(fold, options.pair)) <= set(held):
        raise NoPairsError(
            f"{file.label} holds no {'-'.join(options.pair)} pairs; its languages are {', '.join(held)}."
        )


def _keep_only_notes(concept: Concept) -> None:
    """In an exported glossary, all else is the lexicon's figures and examples."""
    concept.language_fields = {}
    for fields in (concept.fields, *(term.fields for term in concept.terms)):
        fields[:] = [field for field in fields if field.name == NOTE]


def _from_units(units: Iterator[Unit]) -> Iterator[Concept]:
    for _, languages, texts, reason, given in units:
        if reason == MALFORMED:
            continue
        details = given or [{}] * len(texts)
        concept = Concept(next((found["id"] for found in details if found.get("id")), ""))
        for lang, text, own in zip(languages, texts, details, strict=True):
            term = Term(str(lang), text, _usage(own, reason), locale=locale_of(lang))
            term.kind = (
                NAME if "kept" in map(parse_meaning, (own.get("status", ""), own.get("verdict", ""))) else term.kind
            )
            for name, value in own.items():
                if value.strip():
                    _place(concept, term, name, clean(value), all(other.get(name) == value for other in details))
            concept.terms.append(term)
        _read_row_status(concept)
        yield concept


def _usage(details: Mapping[str, str], reason: str) -> str:
    if "status" not in details:
        return PROPOSED if reason == UNAPPROVED else UNMARKED
    status, verdict = details["status"], details.get("verdict", "")
    # In an edited export, the verdict is the finer word unless the status was changed against it.
    is_finer = parse_meaning(verdict) and parse_status(status) in ("", parse_status(verdict))
    usage = USAGE_OF[parse_meaning(verdict if is_finer else status) or ""]
    return PROPOSED if reason == UNAPPROVED and usage == UNMARKED else usage


def _place(concept: Concept, term: Term, name: str, text: str, is_shared: bool) -> None:
    if name == "definition" and not is_shared:
        fields, field = concept.language_fields.setdefault(term.lang, []), Field(DEFINITION, text)
    elif name in _OF_CONCEPT or name == "definition":
        fields, field = concept.fields, Field(_OF_CONCEPT.get(name, DEFINITION), text)
    elif name in _NO_FIELD:
        return
    else:
        belongs_to_term = not is_shared or name in ("example", "part_of_speech")
        fields, field = term.fields if belongs_to_term else concept.fields, Field(_OF_TERM.get(name, name), text)
    fields += [field] * (field not in fields)


def _read_row_status(concept: Concept) -> None:
    """A row that is forbidden as a whole forbids its translations, and says nothing of its source."""
    terms = [term for term in concept.terms if term.text.strip()]
    if len({term.lang for term in terms}) > 1 and all(term.usage == FORBIDDEN for term in terms):
        for term in terms:
            term.usage = PROPOSED if term.lang == terms[0].lang else FORBIDDEN
