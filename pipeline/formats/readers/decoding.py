"""The one place where bytes become text and text becomes lines."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain

from termhouse.errors import TermhouseError
from termhouse.formats.readers import limits
from termhouse.formats.readers.codepages import choose_code_page, declared_code_page
from termhouse.formats.readers.inputs import Input
from termhouse.languages import Language

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BINARY = (b"PK\x03\x04", b"%PDF-", b"\xd0\xcf\x11\xe0", b"\x89PNG", b"\xff\xd8\xff", b"\x7fELF", b"SQLite format")
_SURROGATE = re.compile("[\ud800-\udfff]")


def clean(text: str) -> str:
    """Text as it is stored: composed and trimmed, without NULs or stray byte-order marks."""
    if "\0" in text:
        text = text.replace("\0", " ")
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.replace("\ufeff", ""))
    return text.strip()


def without_surrogates(text: str) -> str:
    """Replace the half characters that escapes in JSON and spreadsheets can spell."""
    return _SURROGATE.sub("\ufffd", text)


def preview(file: Input) -> str:
    """The start of a file, decoded well enough to recognise its format and what it declares."""
    head = file.head()[:65536]
    return head.decode(_unicode_form(head) or "utf-8", "replace").lstrip("\ufeff")


def decode(file: Input, encoding: str | None, languages: Iterable[Language] = (), declared: str = "") -> Iterator[str]:
    """The text of a file, in pieces.

    A byte-order mark decides, then the user's `encoding`. Otherwise it is UTF-8 if it can be, since declarations are
    often false; then what the file declares; then the code page of its languages.
    """
    chunks = file.chunks()
    head = next(chunks, b"")
    if head.startswith(_BINARY) or head[257:263] in (b"ustar\0", b"ustar "):
        raise file.error("this is not a text file; unpack it, or save it as CSV, XLSX or TMX")
    marked = head.startswith(tuple(mark for mark, _ in _MARKS))
    codec = _known_codec(encoding) if encoding and not marked else _unicode_form(head)
    decoder = codecs.getincrementaldecoder(codec)() if codec else None
    line, at_start = 1, True
    for chunk in chain([head], chunks, [b""]):
        last = not chunk
        if decoder is None and not chunk.isascii():
            # Every candidate agrees on ASCII, so the choice can wait for the first other byte.
            chunk += next(chunks, b"")
            codec = _guess(chunk, languages, declared)
            decoder = codecs.getincrementaldecoder(codec)()
        try:
            text = decoder.decode(chunk, last) if decoder else chunk.decode("ascii")
        except UnicodeError as error:
            raise _undecodable(file, error, codec or "utf-8", line) from error
        line += text.count("\n")
        if codec == "utf-7" or "escape" in (codec or ""):
            text = without_surrogates(text)
        yield text.lstrip("\ufeff") if at_start else text
        at_start = False


def lines(file: Input, encoding: str | None, languages: Iterable[Language] = (), declared: str = "") -> Iterator[str]:
    """The lines of a file without their ends. CR ends a line only in a file that uses it throughout."""
    return chain.from_iterable(_line_batches(file, decode(file, encoding, languages, declared)))


def _line_batches(file: Input, pieces: Iterator[str]) -> Iterator[list[str]]:
    rest, ending, count = "", "", 0
    for piece in pieces:
        text = rest + piece
        ending = ending or _line_ending(text)
        if "\r" in text and ending != "\r":
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n")
        batch = text.split(ending or "\n")
        rest = batch.pop()
        count += len(batch)
        if len(rest) > limits.LONGEST_RECORD:
            raise file.error(f"the line is longer than {limits.LONGEST_RECORD:,} characters", count + 1)
        yield batch
    # DOS tools end a file with Ctrl-Z.
    if rest := rest.rstrip("\x1a"):
        yield [rest]


def _line_ending(text: str) -> str:
    feeds = text.count("\n")
    returns = text.count("\r") - text.count("\r\n") - text.count("\r\r\n")
    if returns and (not feeds or returns > 4 * feeds):
        return "\r"
    return "\n" if feeds else ""


def _known_codec(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError) as error:
        raise TermhouseError(f"--encoding {encoding} is unknown; try utf-8, cp1252, cp949 or gb18030.") from error
    return codecs.lookup(encoding).name


def _unicode_form(head: bytes) -> str | None:
    for mark, codec in _MARKS:
        if head.startswith(mark):
            return codec
    # Unmarked UTF-16 shows in the zero halves of its spaces, line ends and Latin letters.
    even, odd = head[0:4096:2].count(0), head[1:4096:2].count(0)
    if max(even, odd) > max(1, min(len(head), 4096) // 100) and max(even, odd) > 3 * min(even, odd):
        codec = "utf-16-be" if even > odd else "utf-16-le"
        spaced = len(re.findall(r"[ \t\r\n]", head[:4096].decode(codec, "replace")))
        if 4 * spaced >= len(re.findall(rb"[ \t\r\n]", head[:4096])):
            return codec
    return None


def _guess(sample: bytes, languages: Iterable[Language], declared: str) -> str:
    text = sample.decode("utf-8", "surrogateescape")
    bad = len(_SURROGATE.findall(text))
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    # UTF-8 with a few bad bytes is damaged, not another encoding: decoding it will report the line.
    if good >= bad:
        return "utf-8"
    return declared_code_page(declared) or choose_code_page(sample, languages) or "utf-8"


def _undecodable(file: Input, error: UnicodeError, codec: str, line: int) -> TermhouseError:
    if isinstance(error, UnicodeDecodeError):
        line += error.object[: error.start].decode(codec, "replace").count("\n")
    return file.error(
        f"the text is not valid {codec.upper()}; save it as UTF-8, or name its encoding with --encoding "
        "(such as cp1252, cp949 or gb18030)",
        line,
    )
