"""A termbase as a workbook for a client: a row a concept, with a list of verdicts to choose from."""

from __future__ import annotations

from typing import IO, Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from termhouse.errors import TermhouseError
from termhouse.folder.concepts import (
    ACCEPTED,
    CONTEXT,
    DEFINITION,
    FORBIDDEN,
    NAME,
    NOTE,
    PROPOSED,
    SUBJECT,
    Concept,
    Field,
    Term,
)
from termhouse.formats import termbase_marks as marks
from termhouse.formats import workbook_layout as layout
from termhouse.formats.writers.termbase import Termbase
from termhouse.formats.writers.xlsx import MOST_ROWS, save_undated, text_cell

_VERDICTS = {
    "accept": "Use these terms. The first of each language is preferred, and its synonyms are allowed.",
    "forbid": "People write this translation, and must not.",
    "reject": "The translation is wrong.",
    "dismiss": "The translation may be right, but this is not a term.",
    "keep": "This is a name, and is not to be translated.",
}
_ADVICE = [
    "Each row is one concept. Choose a verdict for the rows that you have judged, and leave the others empty.",
    "You can correct a term, and add definitions, subjects, notes, synonyms and forbidden terms.",
    "Put each term on a line of its own in a cell (Alt+Enter in Excel).",
    "A suggested term is not approved. To approve it, move it to the synonyms.",
    f"Please leave the headings and the columns {layout.STATUS} and {layout.ID} as they are.",
]
_TOP, _HEADER_FILL = Alignment(vertical="top", wrap_text=True), PatternFill("solid", fgColor="1F3A5F")
_TERM_WIDTH, _TEXT_WIDTH, _NARROW = 26, 60, 14


def write_termbase(stream: IO[bytes], termbase: Termbase) -> int:
    if len(termbase.concepts) > MOST_ROWS:
        raise TermhouseError(f"A sheet holds at most {MOST_ROWS:,} rows; export fewer with --top.")
    rows = [_row(concept, termbase) for concept in termbase.concepts]
    widths = _columns(termbase, rows)
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "Termhouse"
    sheet = workbook.create_sheet(layout.SHEET)
    sheet.freeze_panes = "B2"
    for place, width in enumerate(widths.values(), 1):
        sheet.column_dimensions[get_column_letter(place)].width = width
    sheet.append([_cell(sheet, heading, Font(bold=True, color="FFFFFF"), _HEADER_FILL) for heading in widths])
    for row in rows:
        sheet.append([_cell(sheet, row.get(heading)) for heading in widths])
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(widths))}{len(rows) + 1}"
    choices = DataValidation(type="list", formula1=f'"{",".join(_VERDICTS)}"', allow_blank=True, showErrorMessage=True)
    letter = get_column_letter(list(widths).index(layout.VERDICT) + 1)
    choices.add(f"{letter}2:{letter}{min(len(rows) + 1000, MOST_ROWS + 1)}")
    sheet.data_validations.append(choices)
    _add_help(workbook)
    save_undated(workbook, stream)
    return len(rows)


def _columns(termbase: Termbase, rows: list[dict[str, str]]) -> dict[str, int]:
    """What a reviewer needs comes first: the terms, the verdict and the contexts."""
    used = dict.fromkeys(heading for row in rows for heading in row)
    tags = list(termbase.tags.values())
    tags += sorted({termbase.tag_of(term) for concept in termbase.concepts for term in concept.terms} - set(tags))
    columns = dict.fromkeys(tags, _TERM_WIDTH) | {layout.VERDICT: _NARROW, layout.STATUS: _NARROW}
    columns |= {f"{tag} {layout.SYNONYMS}": _TERM_WIDTH for tag in tags}
    columns |= {f"{tag} context": _TEXT_WIDTH for tag in tags}
    columns |= {heading: _TERM_WIDTH for tag in tags if (heading := f"{tag} {layout.SUGGESTED}") in used}
    columns |= {f"{tag} {layout.FORBIDDEN}": _TERM_WIDTH for tag in tags}
    columns |= {layout.HEADINGS[DEFINITION]: _TEXT_WIDTH} | {
        layout.HEADINGS[name]: _TERM_WIDTH for name in (SUBJECT, NOTE)
    }
    return (
        columns
        | {heading: _TERM_WIDTH for heading in used if heading not in (*columns, layout.ID)}
        | {layout.ID: _NARROW}
    )


def _row(concept: Concept, termbase: Termbase) -> dict[str, str]:
    is_approved = any(term.usage in ACCEPTED for term in concept.terms)
    is_name = is_approved and all(term.kind == NAME for term in concept.terms if term.usage in ACCEPTED)
    status = layout.NAME if is_name else layout.APPROVED if is_approved else layout.PROPOSED
    cells: dict[str, list[str]] = {layout.ID: [concept.id], layout.STATUS: [status]}

    def add(tag: str, fields: list[Field]) -> None:
        for field in (field for field in fields if field.text != marks.SUPERSEDED):
            known = layout.HEADINGS.get(field.name)
            lines = cells.setdefault(
                f"{tag} {known.lower() if known else field.name}" if tag else known or field.name, []
            )
            lines += [line for line in field.lines() if line not in lines]

    add("", concept.fields)
    for lang, tag, terms in termbase.sections(concept):
        add(tag, concept.language_fields.get(lang, []))
        for term in terms:
            heading = _heading(term, tag, is_approved, has_lead=tag in cells)
            cells.setdefault(heading, []).append(term.text)
            # One mined example a language is enough to judge by.
            is_extra = term.usage == PROPOSED and f"{tag} context" in cells
            add(tag, [field for field in term.fields if not (is_extra and field.name == CONTEXT)])
    return {heading: "\n".join(lines) for heading, lines in cells.items() if lines}


def _heading(term: Term, tag: str, is_approved: bool, has_lead: bool) -> str:
    if term.usage == FORBIDDEN:
        return f"{tag} {layout.FORBIDDEN}"
    if term.usage == PROPOSED and is_approved:
        return f"{tag} {layout.SUGGESTED}"
    return f"{tag} {layout.SYNONYMS}" if has_lead else tag


def _cell(sheet: Any, text: str | None, font: Font | None = None, fill: PatternFill | None = None) -> Any:
    if text is None:
        return None
    cell = text_cell(sheet, text)
    cell.alignment = _TOP
    if font:
        cell.font = font
    if fill:
        cell.fill = fill
    return cell


def _add_help(workbook: Any) -> None:
    sheet = workbook.create_sheet(layout.HELP_SHEET)
    sheet.column_dimensions["A"].width = 110
    for line in [*_ADVICE, "", *(f"{verdict}: {meaning}" for verdict, meaning in _VERDICTS.items())]:
        sheet.append([_cell(sheet, line)])
