"""Whole documents: pairing originals with their translations, and reading their paragraphs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

from termhouse.errors import TermhouseError
from termhouse.formats.readers.decoding import clean, lines, preview
from termhouse.formats.readers.discovery import files_in
from termhouse.formats.readers.inputs import Input, file_input, open_zip, zip_members
from termhouse.formats.readers.model import PLACEHOLDER, ReadOptions
from termhouse.formats.readers.prose import html_paragraphs, markdown_paragraphs, text_paragraphs
from termhouse.formats.readers.xmlstream import read_records
from termhouse.languages import LanguageLike, load_language
from termhouse.languages.codes import fold, parse_label

_HTML = (".html", ".htm", ".xhtml")
_MARKDOWN = (".md", ".markdown")
EXTENSIONS = (".txt", ".docx", *_MARKDOWN, *_HTML)
_WORD_CHARACTERS = {"tab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-", "drawing": PLACEHOLDER}
# Deleted text, settings, phonetic guides, and the second copy of a text box.
_WORD_SKIPPED = {"del", "moveFrom", "pPr", "rPr", "rt", "Fallback"}


def pair_documents(
    source_dir: Path, target_dir: Path, pair: tuple[str, str]
) -> tuple[list[tuple[Path, Path]], list[Path]]:
    """Pair documents by relative name, ignoring a language suffix, and list those left over.

    Two files are a pair whatever their names. One folder given twice pairs `guide.en.md` with `guide.fr.md`.
    """
    for folder in (source_dir, target_dir):
        if not folder.exists():
            raise TermhouseError(f"{folder} does not exist.")
    if source_dir.is_file() and target_dir.is_file():
        return [(source_dir, target_dir)], []
    sources, targets = _documents(source_dir, target_dir), _documents(target_dir, source_dir)
    pairs: list[tuple[Path, Path]] = []
    free = {*sources, *targets}
    # The closest names pair first; the last round lets `a.docx` find `a.txt`.
    for suffixed, extension in ((True, True), (False, True), (False, False)):
        found: list[dict[str, Path]] = [{}, {}]
        for side, (folder, paths) in enumerate(((source_dir, sources), (target_dir, targets))):
            for path in filter(free.__contains__, paths):
                stem, language = _without_language(path.stem, pair)
                if language == pair[side] or not (suffixed or language):
                    key = path.relative_to(folder).parent / f"{stem}{path.suffix if extension else ''}."
                    name = clean(str(key)).lower()
                    if language or name not in found[side]:
                        found[side][name] = path
        for name, source in found[0].items():
            target = found[1].get(name, source)
            if target != source and {source, target} <= free:
                pairs.append((source, target))
                free -= {source, target}
    # A name that only looks suffixed, such as `how-to-de`, is the same on both sides.
    for source in sources:
        target = target_dir / source.relative_to(source_dir)
        if target != source and {source, target} <= free:
            pairs.append((source, target))
            free -= {source, target}
    return sorted(pairs), sorted(free)


def read_paragraphs(path: Path, encoding: str | None = None, language: LanguageLike | None = None) -> list[str]:
    """The paragraphs of a .txt, .md, .html or .docx file. Its `language` tells a legacy code page."""
    file = file_input(path)
    extension = file.name.suffix.lower()
    if extension == ".docx":
        paragraphs = _word_paragraphs(file)
    else:
        charset = re.search(r"""<meta[^<>]*charset=["']?([\w-]+)""", preview(file), re.IGNORECASE)
        text = list(lines(file, encoding, [load_language(language)] if language else [], charset[1] if charset else ""))
        read = html_paragraphs if extension in _HTML else markdown_paragraphs if extension in _MARKDOWN else None
        paragraphs = (read or text_paragraphs)(text)
    spaced = (re.sub(r"[ \t\r\n\f]+", " ", clean(paragraph)).strip(f" {PLACEHOLDER}") for paragraph in paragraphs)
    return list(filter(None, spaced))


def _documents(folder: Path, other: Path) -> list[Path]:
    if not folder.is_dir():
        raise TermhouseError(f"{folder} is not a folder; give two folders of documents, or two documents.")
    # Translations often sit in a folder inside that of the originals.
    inner = other != folder and other.is_relative_to(folder)
    paths = (path for path in files_in(folder) if not (inner and path.is_relative_to(other)))
    return [path for path in paths if path.suffix.lower() in EXTENSIONS]


def _without_language(stem: str, pair: tuple[str, str]) -> tuple[str, str | None]:
    for gap in re.finditer(r"^|[._ (-]+", stem):
        code = parse_label(stem[gap.end() :].rstrip(")"))
        matches = [language for language in pair if code and fold(code) == fold(language)]
        if matches:
            return stem[: gap.start()], code if code in matches else matches[0]
    return stem, None


def _word_paragraphs(file: Input) -> Iterator[str]:
    with open_zip(file) as archive:
        parts = {member.member: member for member in zip_members(file, archive)}
        bodies = [name for name in parts if re.fullmatch(r"word/document\d*\.xml", name)]
        if not bodies:
            raise file.error("this is not a Word document; open it and save it again as .docx")
        for name in (bodies[0], "word/footnotes.xml", "word/endnotes.xml"):
            if name in parts:
                for paragraph, _ in read_records(parts[name], ReadOptions(), {"document", Path(name).stem}, {"p"}):
                    yield from _word_paragraph(paragraph)


def _word_paragraph(paragraph: Element) -> Iterator[str]:
    """A paragraph's text, then that of the text boxes anchored in it."""
    boxed: list[Element] = []

    def pieces(parent: Element) -> Iterator[str]:
        for child in parent:
            if child.tag == "p":
                boxed.append(child)
            elif child.tag not in _WORD_SKIPPED:
                yield (child.text or "") if child.tag == "t" else _WORD_CHARACTERS.get(child.tag, "")
                yield from pieces(child)

    yield "".join(pieces(paragraph))
    for inner in boxed:
        yield from _word_paragraph(inner)
