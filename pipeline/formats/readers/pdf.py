"""The paragraphs of a PDF file, put together again from its lines, without running heads or hyphenation."""

from __future__ import annotations

import re
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from typing import Any, NamedTuple

from termhouse.formats.readers.cleaning import plain_characters
from termhouse.formats.readers.decoding import without_surrogates
from termhouse.formats.readers.inputs import CHUNK, Input, check_expansion
from termhouse.formats.readers.prose import ITEM, SENTENCE_END, joined
from termhouse.formats.readers.words import frequency

# PDFium marks a hyphen at the end of a line with one of these, and leaves the line end out.
_LINE = re.compile(r"[^\r\n\x02\ufffe]++[\x02\ufffe]?")
_BROKEN = re.compile(r"([^\W\d_]{1,40})[-‐\xad]$")
_MARGIN_LINES = 3
_COMMON_WORD = 2e-6
_STREAM = re.compile(rb"stream\r?\n")


class _Line(NamedTuple):
    text: str
    left: float
    right: float
    bottom: float
    size: float


def pdf_paragraphs(file: Input, language: str | None) -> Iterator[str]:
    check_readable(file)
    content = b"".join(file.chunks())
    pages = _without_running_heads(list(_pages(file, content)))
    words = {word for page in pages for line in page for word in re.findall(r"\w+(?:-\w+)?", line.text.casefold())}
    paragraph: list[str] = []
    previous, was_full = None, False
    for page in pages:
        for line, is_full in zip(page, _fullness(page), strict=True):
            if previous and not _runs_on(previous, line, was_full):
                yield joined(paragraph)
                paragraph = []
            if paragraph and (broken := _BROKEN.search(paragraph[-1][-41:])):
                is_own = paragraph[-1][-1] != "\xad" and _keeps_hyphen(broken[1], line.text, words, language)
                head = paragraph.pop()
                # Only the last word is glued on, so that a long paragraph is not copied again and again.
                start, _, last = head.rpartition(" ")
                paragraph += [start, last[:-1] + "-" * is_own + line.text]
            else:
                paragraph.append(line.text)
            previous, was_full = line, is_full
    yield joined(paragraph)


def check_readable(file: Input) -> None:
    """Refuse a file that is no PDF, is locked, or has only pictures of its pages."""
    content = b"".join(file.chunks())
    _check_streams(file, content)
    letters = 0
    for number, page in enumerate(_pages(file, content), 1):
        letters += sum(char.isalpha() for line in page for char in line.text)
        # A scanner may stamp each page with its number.
        if letters > 5 * number:
            return
    raise file.error("this PDF has no text, only pictures of it, as a scan has; run it through OCR first")


def _check_streams(file: Input, content: bytes) -> None:
    """PDFium unpacks a stream whole, however large it grows."""
    at = size = 0
    while stream := _STREAM.search(content, at):
        at, inflater = stream.end(), zlib.decompressobj()
        if b"/Image" in content[max(0, stream.start() - 300) : stream.start()].rpartition(b" obj")[2]:
            continue
        try:
            while not inflater.eof and (packed := content[at : at + CHUNK // 64]):
                size += len(inflater.decompress(packed))
                at += len(packed) - len(inflater.unused_data)
                check_expansion(file.label, len(content), size)
        except zlib.error:
            continue


def _pages(file: Input, content: bytes) -> Iterator[list[_Line]]:
    import pypdfium2

    size = 0
    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            for number in range(len(document)):
                with closing(document[number]) as page, closing(page.get_textpage()) as text:
                    size += text.count_chars()
                    check_expansion(file.label, len(content), size)
                    found = list(_lines(text, pypdfium2.raw))
                yield found
    except pypdfium2.PdfiumError as error:
        is_locked = "password" in str(error).lower()
        raise file.error("this PDF has a password" if is_locked else "this is not a readable PDF file") from error


def _lines(page: Any, pdfium: Any) -> Iterator[_Line]:
    # A character at a time, so that each keeps the number by which its place is asked for.
    text = "".join(chr(min(pdfium.FPDFText_GetUnicode(page.raw, at), 0x10FFFF)) for at in range(page.count_chars()))
    for line in _LINE.finditer(text):
        if not line[0].strip():
            continue
        first, last = line.end() - len(line[0].lstrip()), line.start() + len(line[0].rstrip()) - 1
        start, middle, end = (page.get_charbox(at, loose=True) for at in (first, (first + last) // 2, last))
        whole = line[0].strip().encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        hyphen = "\xad" if whole.endswith("\xad") else ""
        words = plain_characters(without_surrogates(re.sub("[\x02\ufffe]", "-", whole))) + hyphen
        size = max(box[3] - box[1] for box in (start, middle, end))
        if words:
            yield _Line(words, min(start[0], end[0]), max(start[2], end[2]), start[1], size)


def _without_running_heads(pages: list[list[_Line]]) -> list[list[_Line]]:
    """A running head comes back at the same height at the top or foot of a page, with at most its numbers changed."""

    def pattern(line: _Line) -> tuple[str, int]:
        # Sentences that differ in a number are different sentences.
        is_sentence = line.text.endswith(".") and line.text.count(" ") > 2
        return line.text if is_sentence else re.sub(r"\d+|^[ivxlc]+$", "0", line.text), round(line.bottom / 4)

    margins = []
    for page in pages:
        ordered = sorted(page, key=lambda line: line.bottom)
        margins.append([*_set_apart(ordered), *_set_apart(ordered[::-1])])
    seen = Counter(found for margin in margins for found in set(map(pattern, margin)))
    kept = []
    for page, margin in zip(pages, margins, strict=True):
        heads = {line for line in margin if seen[pattern(line)] > 1 or re.fullmatch(r"\W*\d+\W*(\d+\W*)?", line.text)}
        kept.append([line for line in page if line not in heads])
    return kept


def _set_apart(ordered: list[_Line]) -> list[_Line]:
    """The lines at one edge of a page that a gap parts from the rest; or, with no such gap, the outermost."""
    for count in range(min(_MARGIN_LINES, len(ordered) - 1), 0, -1):
        if abs(ordered[count].bottom - ordered[count - 1].bottom) > 2 * ordered[count - 1].size:
            return ordered[:count]
    return ordered[:1]


def _fullness(page: list[_Line]) -> Iterator[bool]:
    """Whether each line reaches as far as those around it in its column, so that the next word had no room."""
    for at, line in enumerate(page):
        near = [other for other in page[max(0, at - 6) : at + 7] if other.left < line.right and line.left < other.right]
        width = max((other.right - other.left for other in near), default=0)
        following = page[at + 1].text.split()[0] if at + 1 < len(page) else "a long word"
        needed = (line.right - line.left) * (1 + min(len(following) + 2, 20) / len(line.text))
        yield len(line.text) > 20 and needed > 0.95 * width


def _runs_on(line: _Line, following: _Line, is_full: bool) -> bool:
    if ITEM.match(following.text) or abs(line.size - following.size) > 0.15 * line.size:
        return False
    is_unfinished = not SENTENCE_END.search(line.text[-20:])
    drop = line.bottom - following.bottom
    if is_unfinished and following.text[0].islower() and (is_full or not 0 <= drop < 0.5 * line.size):
        return is_full or drop < 2.5 * line.size
    # Upwards is the next column or page.
    return is_full and (0.5 * line.size < drop < 1.7 * line.size or (drop < 0 and is_unfinished))


def _keeps_hyphen(left: str, line: str, words: set[str], language: str | None) -> bool:
    """The document's own spelling elsewhere decides, and then the language's list of words."""
    right = re.split(r"[\W\d_]", line, maxsplit=1)[0]
    if not right or (right[0].isupper() and not left.isupper()):
        return True
    whole, hyphenated = (left + right).casefold(), f"{left}-{right}".casefold()
    if whole in words or hyphenated in words:
        return whole not in words
    if not language or len(left) < 3 or (len(right) < 3 and line[len(right) : len(right) + 1] != "-"):
        return False
    # The lists hold misspellings too, so the whole has to be more than a rarity beside its halves.
    rarer_half = min(frequency(half, language) for half in (left, right))
    return rarer_half > _COMMON_WORD and frequency(whole, language) < rarer_half / 1000
