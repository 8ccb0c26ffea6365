"""The text of Word, PowerPoint and OpenDocument files, and a bilingual table in a Word file."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from pathlib import PurePath
from xml.etree.ElementTree import Element

from termhouse.formats.readers.headers import HEADER_ROWS, filled
from termhouse.formats.readers.inputs import Input, open_zip, zip_members
from termhouse.formats.readers.model import DELETED, PLACEHOLDER, NoPairsError, ReadOptions, Unit
from termhouse.formats.readers.tables import header_place, table_units
from termhouse.formats.readers.xmlstream import read_records

_CHARACTERS = {"tab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-", "drawing": PLACEHOLDER}
# Deleted text, settings, phonetic guides, the second copy of a text box, and a slide's number or date.
_SKIPPED = {"del", "moveFrom", "pPr", "rPr", "rt", "Fallback", "fld"}
_OPEN_CHARACTERS = {"s": " ", "tab": " ", "line-break": " ", "frame": PLACEHOLDER}
_OPEN_SKIPPED = {"annotation", "note-citation", "ruby-text", "title", "desc", "binary-data", "page-number"}


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit for each row of a Word file's main table, which may go on in others of the same width."""
    tables: list[list[list[str]]] = []
    outside = 0
    with open_zip(file) as archive:
        body = _word_body(file, {member.member: member for member in zip_members(file, archive)})
        for element, _ in read_records(body, ReadOptions(), {"document"}, {"p", "tr", "tblPr"}):
            if element.tag == "p":
                outside += sum(map(len, _paragraph(element)))
            elif element.tag == "tblPr" or not tables:
                tables.append([])
            if element.tag == "tr" and element.find("trPr/del") is None:
                options.report.counts.update(DELETED for found in element.iter("del") if len(found))
                tables[-1].append([_cell(cell) for cell in element.iter("tc")])
    tables = [table for table in tables if max(map(filled, table), default=0) > 1]
    main = max(tables, key=_size, default=[])
    rows = [row for table in tables if len(table[-1]) == len(main[-1]) for row in table]
    has_header = header_place(main[:HEADER_ROWS], options) is not None
    if not rows or not (has_header or options.columns or outside < _size(rows) / 2):
        raise NoPairsError(
            f"{file.label} holds no table of two languages; add it with its translation, using --documents."
        )
    if has_header:
        rows = rows[next(place for place, row in enumerate(rows) if row is main[0]) :]
    return table_units(file, enumerate(rows, 1), options, typed=True)


def word_paragraphs(file: Input) -> Iterator[str]:
    with open_zip(file) as archive:
        parts = {member.member: member for member in zip_members(file, archive)}
        notes = [parts[name] for name in ("word/footnotes.xml", "word/endnotes.xml") if name in parts]
        for part in (_word_body(file, parts), *notes):
            for paragraph, _ in read_records(part, ReadOptions(), {"document", part.name.stem}, {"p"}):
                yield from _paragraph(paragraph)


def slide_paragraphs(file: Input) -> Iterator[str]:
    """Slide by slide in the order of the show, each with its diagrams and its speaker's notes."""
    with open_zip(file) as archive:
        parts = {member.member: member for member in zip_members(file, archive)}
        if "ppt/presentation.xml" not in parts:
            raise file.error("this is not a PowerPoint file; open it and save it again as .pptx")
        links = _links(parts, "ppt/presentation.xml")
        listed = read_records(parts["ppt/presentation.xml"], ReadOptions(), {"presentation"}, {"sldId"})
        slides = [links.get(value) for slide, _ in listed for name, value in slide.items() if name.endswith(":id")]
        unread = dict(parts)
        for slide in filter(None, slides):
            linked = _links(parts, slide).values() if slide in unread else []
            for name in (slide, *sorted(name for name in linked if re.match("ppt/(notesSlides/|diagrams/data)", name))):
                if part := unread.pop(name, None):
                    for paragraph, _ in read_records(part, ReadOptions(), {"sld", "notes", "dataModel"}, {"p"}):
                        yield from _paragraph(paragraph)


def open_document_paragraphs(file: Input) -> Iterator[str]:
    with open_zip(file) as archive:
        content = [member for member in zip_members(file, archive) if member.member == "content.xml"]
        if not content:
            raise file.error("this is not an OpenDocument file; open it and save it again as .odt")
        names = {"p", "h", "tracked-changes"}
        for element, _ in read_records(content[0], ReadOptions(), {"document-content"}, names):
            if element.tag != "tracked-changes":
                yield from _open_paragraph(element)


def _word_body(file: Input, parts: dict[str, Input]) -> Input:
    for name, part in parts.items():
        if re.fullmatch(r"word/document\d*\.xml", name):
            return part
    raise file.error("this is not a Word document; open it and save it again as .docx")


def _links(parts: dict[str, Input], name: str) -> dict[str, str]:
    """The parts that one part refers to, by the ids that it uses for them."""
    folder = posixpath.dirname(name)
    listing = parts.get(f"{folder}/_rels/{PurePath(name).name}.rels")
    links = read_records(listing, ReadOptions(), {"Relationships"}, {"Relationship"}) if listing else ()
    return {
        link.get("Id", ""): posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        for link, _ in links
    }


def _size(rows: list[list[str]]) -> int:
    return sum(len(cell) for row in rows for cell in row)


def _cell(cell: Element) -> str:
    paragraphs = [*cell.findall("p"), *cell.findall("sdt/sdtContent/p")]
    return "\n".join(text for paragraph in paragraphs for text in _paragraph(paragraph) if text.strip())


def _paragraph(paragraph: Element) -> Iterator[str]:
    """A paragraph's text, then that of the text boxes anchored in it."""
    boxed: list[Element] = []

    def pieces(parent: Element) -> Iterator[str]:
        for child in parent:
            if child.tag == "p":
                boxed.append(child)
            elif child.tag not in _SKIPPED:
                yield (child.text or "") if child.tag == "t" else _CHARACTERS.get(child.tag, "")
                yield from pieces(child)

    yield "".join(pieces(paragraph))
    for inner in boxed:
        yield from _paragraph(inner)


def _open_paragraph(paragraph: Element) -> Iterator[str]:
    """The same in OpenDocument, where footnotes too stand inside their paragraph."""
    boxed: list[Element] = []

    def pieces(parent: Element) -> Iterator[str]:
        yield parent.text or ""
        for child in parent:
            if child.tag in ("p", "h"):
                boxed.append(child)
            elif child.tag not in _OPEN_SKIPPED:
                yield _OPEN_CHARACTERS.get(child.tag, "")
                yield from pieces(child)
            yield child.tail or ""

    yield "".join(pieces(paragraph))
    for inner in boxed:
        yield from _open_paragraph(inner)
