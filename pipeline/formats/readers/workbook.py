"""Termhouse's own termbase workbook, as a client sends it back."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from termhouse.errors import TermhouseError
from termhouse.folder.concepts import (
    ADMITTED,
    CONTEXT,
    FORBIDDEN,
    NAME,
    PART_OF_SPEECH,
    PREFERRED,
    PROPOSED,
    Concept,
    Field,
    Term,
)
from termhouse.formats import workbook_layout as layout
from termhouse.formats.readers import xlsx
from termhouse.formats.readers.described import DISMISSED, REJECTED, UNMARKED
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import ReadOptions
from termhouse.formats.readers.statuses import parse_meaning
from termhouse.languages.codes import locale_of, parse_tag

_NAMES = {heading.lower(): name for name, heading in layout.HEADINGS.items()}


def is_workbook(file: Input, options: ReadOptions) -> bool:
    try:
        first = [cells for _, cells in islice(_rows(file, options), 1)]
    except TermhouseError:
        return False
    return any({layout.ID, layout.STATUS, layout.VERDICT} <= set(cells) for cells in first)


def read_concepts(file: Input, options: ReadOptions) -> Iterator[Concept]:
    rows = _rows(file, options)
    header = [heading.strip() for heading in next(rows)[1]]
    tags = {heading: code for heading in header if " " not in heading and (code := parse_tag(heading))}
    for number, cells in rows:
        row = {heading: cell.strip() for heading, cell in zip(header, cells, strict=False) if heading and cell.strip()}
        concept = Concept(row.pop(layout.ID, ""))
        status, typed = row.pop(layout.STATUS, ""), row.pop(layout.VERDICT, "")
        if (verdict := parse_meaning(typed)) is None:
            raise file.error(f"the verdict {typed[:40]!r} is unknown; choose one from the list, or none", number)
        is_name = verdict == "kept" or (status == layout.NAME and not verdict)
        is_accepted = verdict in (UNMARKED, PREFERRED, ADMITTED, "kept") or (
            not verdict and status in (layout.APPROVED, layout.NAME)
        )
        for tag, code in tags.items():
            concept.terms += _terms(row, tag, code, is_accepted)
        _take_fields(concept, row, tags)
        _apply(concept, verdict, is_name)
        yield concept


def _rows(file: Input, options: ReadOptions) -> Iterator[tuple[int, list[str]]]:
    return xlsx.read_rows(file, replace(options, sheet=options.sheet or layout.SHEET))


def _terms(row: dict[str, str], tag: str, code: str, is_accepted: bool) -> list[Term]:
    """Takes a language's term cells out of the row. A cell has a term a line."""
    columns = {
        tag: PREFERRED if is_accepted else PROPOSED,
        f"{tag} {layout.SYNONYMS}": ADMITTED if is_accepted else PROPOSED,
        f"{tag} {layout.SUGGESTED}": PROPOSED,
        f"{tag} {layout.FORBIDDEN}": FORBIDDEN,
    }
    return [
        Term(str(code), text.strip(), ADMITTED if usage == PREFERRED and place else usage, locale=locale_of(code))
        for heading, usage in columns.items()
        for place, text in enumerate(row.pop(heading, "").splitlines())
        if text.strip()
    ]


def _take_fields(concept: Concept, row: Mapping[str, str], tags: Mapping[str, str]) -> None:
    for heading, text in row.items():
        tag, _, rest = heading.partition(" ")
        lang, name = (str(tags[tag]), rest) if tag in tags else ("", heading)
        field = Field(_NAMES.get(name.lower(), name), text)
        if not lang:
            concept.fields.append(field)
        elif field.name in (CONTEXT, PART_OF_SPEECH) and (terms := concept.terms_in(lang)):
            terms[0].fields.append(field)
        else:
            concept.language_fields.setdefault(lang, []).append(field)


def _apply(concept: Concept, verdict: str, is_name: bool) -> None:
    """A verdict against a row speaks of its translations, which are the terms after the first language."""
    source = next((term for term in concept.terms if term.is_allowed), None)
    for term in concept.terms:
        if not source or not term.is_allowed:
            continue
        if verdict == DISMISSED or (verdict in (FORBIDDEN, REJECTED) and term.lang != source.lang):
            term.usage = verdict
        elif is_name and term.usage == PREFERRED:
            term.kind, term.text = NAME, source.text
