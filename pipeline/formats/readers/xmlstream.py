"""Reading XML a record at a time, with namespaces dropped and no DTD or entity ever loaded."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple, NoReturn
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, fromstring
from xml.parsers import expat

from termhouse.formats.readers import limits
from termhouse.formats.readers.decoding import decode, preview
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import ReadOptions
from termhouse.languages.codes import parse_label, parse_tag

# XML forbids control characters, yet CAT tools write them, both raw and as references.
_CONTROLS = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_CONTROL_REFERENCES = re.compile(r"&#(?:x0*(?:[0-8bcef]|1[0-9a-f]|fff[ef])|0*(?:[0-8]|1[124-9]|2\d|3[01]));", re.I)
_CAUSES = {
    "not well-formed (invalid token)": "a stray character; & and < must be written &amp; and &lt;",
    "undefined entity": "an entity that XML does not define; write the character itself",
    "no element found": "the file is cut short",
    "unclosed token": "the file is cut short",
}


class Record(NamedTuple):
    """An element with all that it holds, and the attributes that it and the elements around it set."""

    element: Element
    inherited: dict[str, str]


def read_records(file: Input, options: ReadOptions, roots: Collection[str], names: Collection[str]) -> Iterator[Record]:
    """Each outermost element with one of these `names`, in a document whose root is one of `roots`."""
    start = preview(file)
    declared = re.match(r"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", start)
    tags = re.findall(r"""[lL]ang(?:uage)?\s*=\s*["']([\w-]+)""", start)
    languages = options.pair or [code for tag in tags if (code := parse_tag(tag))]
    parser = _Parser(file, roots, names)
    rest = ""
    for piece in decode(file, options.encoding, options.languages(languages), declared[1] if declared else ""):
        text = rest + piece
        # A character reference may straddle two pieces.
        cut = text.rfind("&", max(0, len(text) - 12))
        text, rest = (text, "") if cut < 0 else (text[:cut], text[cut:])
        yield from parser.feed(text)
    yield from parser.feed(rest, last=True)


def parse_fragment(text: str) -> Element | None:
    """A short document that another format holds as text; None if it is broken or declares entities."""
    if "<!DOCTYPE" in text:
        return None
    try:
        return fromstring(_CONTROL_REFERENCES.sub(" ", _CONTROLS.sub(" ", text)))
    except (ParseError, ValueError, LookupError):
        return None


def language_of(element: Element) -> str | None:
    """The language of an element, from `xml:lang` or OmegaT's `lang`."""
    tag = element.get("lang", "")
    return parse_tag(tag) or parse_label(tag)


class _Parser:
    def __init__(self, file: Input, roots: Collection[str], names: Collection[str]) -> None:
        self._file, self._roots, self._names = file, roots, names
        self._around: list[dict[str, str]] = [{}]
        self._builder: TreeBuilder | None = None
        self._depth = 0
        self._records: list[Record] = []
        self._started = False
        self._blank_lines = 0
        self._pending = 0
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.EntityDeclHandler = self._refuse_entity
        self._expat.SkippedEntityHandler = self._refuse_entity
        self._expat.specified_attributes = True

    def feed(self, text: str, last: bool = False) -> list[Record]:
        if not self._started:
            trimmed = text.lstrip()
            self._blank_lines += text.count("\n", 0, len(text) - len(trimmed))
            text, self._started = trimmed, bool(trimmed)
            if not trimmed:
                return []
        self._pending += len(text)
        if self._pending > limits.LONGEST_RECORD:
            self._fail(f"an element is longer than {limits.LONGEST_RECORD:,} characters")
        try:
            self._expat.Parse(_CONTROL_REFERENCES.sub(" ", _CONTROLS.sub(" ", text)), last)
        except expat.ExpatError as error:
            cause = expat.errors.messages[error.code]
            raise self._file.error(
                f"the XML is not well-formed at column {error.offset + 1} ({_CAUSES.get(cause, cause)})",
                error.lineno + self._blank_lines,
            ) from error
        records, self._records = self._records, []
        return records

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        if attributes:
            # An attribute without a prefix outranks a vendor's of the same name.
            attributes = {key.rpartition(":")[2]: value for key, value in attributes.items()} | attributes
        if not self._depth and name not in self._roots:
            self._fail(f"the root element is <{name}>, not <{min(self._roots)}>; name the right format with --format")
        self._depth += 1
        if self._depth > limits.DEEPEST_NESTING:
            self._fail(f"elements are nested more than {limits.DEEPEST_NESTING} deep")
        if self._builder is None:
            self._around.append(self._around[-1] | attributes)
            self._pending = 0
            if name not in self._names:
                return
            self._builder = TreeBuilder()
            self._expat.CharacterDataHandler = self._builder.data
        self._builder.start(name, attributes)

    def _end(self, name: str) -> None:
        self._depth -= 1
        if self._builder is not None:
            element = self._builder.end(name.rpartition(":")[2])
            if self._depth >= len(self._around) - 1:
                return
            self._records.append(Record(element, self._around[-1]))
            self._builder = self._expat.CharacterDataHandler = None
        self._around.pop()

    def _refuse_entity(self, name: str, *_: object) -> None:
        self._fail(f"the custom entity {name!r} is never expanded; write out its text")

    def _fail(self, cause: str) -> NoReturn:
        raise self._file.error(cause, self._expat.CurrentLineNumber + self._blank_lines)
