"""Whole documents: pairing originals with their translations, and reading their paragraphs."""

from __future__ import annotations

import re
from pathlib import Path

from termhouse.errors import TermhouseError
from termhouse.formats.readers import office
from termhouse.formats.readers.cleaning import plain_characters
from termhouse.formats.readers.decoding import clean, lines, preview
from termhouse.formats.readers.inputs import file_input
from termhouse.formats.readers.model import PLACEHOLDER, UNKNOWN, Report, reason_in
from termhouse.formats.readers.pdf import check_readable, pdf_paragraphs
from termhouse.formats.readers.prose import html_paragraphs, markdown_paragraphs, text_paragraphs
from termhouse.formats.readers.walking import files_in
from termhouse.languages import LanguageLike, load_language
from termhouse.languages.codes import fold, parse_label

_HTML = (".html", ".htm", ".xhtml")
_MARKDOWN = (".md", ".markdown")
_OFFICE = {
    ".docx": office.word_paragraphs,
    ".pptx": office.slide_paragraphs,
    ".odt": office.open_document_paragraphs,
}
EXTENSIONS = (".txt", *_OFFICE, ".pdf", *_MARKDOWN, *_HTML)


def pair_documents(
    source_dir: Path, target_dir: Path, pair: tuple[str, str], report: Report | None = None
) -> tuple[list[tuple[Path, Path]], list[Path]]:
    """Pair documents by relative name, ignoring a language suffix, and list those left over.

    Two files are a pair whatever their names. One folder given twice pairs `guide.en.md` with `guide.fr.md`.
    The report gets the files that are no documents, or cannot be read.
    """
    for folder in (source_dir, target_dir):
        if not folder.exists():
            raise TermhouseError(f"{folder} does not exist.")
    if source_dir.is_file() and target_dir.is_file():
        return [(source_dir, target_dir)], []
    report = report or Report()
    sources, targets = _documents(source_dir, target_dir, report), _documents(target_dir, source_dir, report)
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
    """The paragraphs of a document. Its `language` tells a legacy code page, and which words have a hyphen."""
    file = file_input(path)
    extension = file.name.suffix.lower()
    if extension in _OFFICE:
        paragraphs = _OFFICE[extension](file)
    elif extension == ".pdf":
        paragraphs = pdf_paragraphs(file, load_language(language).code if language else None)
    else:
        charset = re.search(r"""<meta[^<>]*charset=["']?([\w-]+)""", preview(file), re.IGNORECASE)
        text = list(lines(file, encoding, [load_language(language)] if language else [], charset[1] if charset else ""))
        read = html_paragraphs if extension in _HTML else markdown_paragraphs if extension in _MARKDOWN else None
        paragraphs = (read or text_paragraphs)(text)
    spaced = (
        re.sub(r"[ \t\r\n\f]+", " ", plain_characters(paragraph)).strip(f" {PLACEHOLDER}") for paragraph in paragraphs
    )
    return list(filter(None, spaced))


def _documents(folder: Path, other: Path, report: Report) -> list[Path]:
    if not folder.is_dir():
        raise TermhouseError(f"{folder} is not a folder; give two folders of documents, or two documents.")
    # Translations often sit in a folder inside that of the originals.
    inner = other != folder and other.is_relative_to(folder)
    paths = (path for path in files_in(folder, report) if not (inner and path.is_relative_to(other)))
    reasons = {path: _reason_to_pass(path) for path in paths}
    report.left_out += [(str(path), reason) for path, reason in reasons.items() if reason]
    return [path for path, reason in reasons.items() if not reason]


def _reason_to_pass(path: Path) -> str:
    if path.suffix.lower() not in EXTENSIONS:
        return UNKNOWN
    try:
        if path.suffix.lower() == ".pdf":
            check_readable(file_input(path))
    except TermhouseError as error:
        return reason_in(str(error), str(path))
    return ""


def _without_language(stem: str, pair: tuple[str, str]) -> tuple[str, str | None]:
    for gap in re.finditer(r"^|[._ (-]+", stem):
        code = parse_label(stem[gap.end() :].rstrip(")"))
        matches = [language for language in pair if code and fold(code) == fold(language)]
        if matches:
            return stem[: gap.start()], code if code in matches else matches[0]
    return stem, None
