"""The text of a segment without the inline codes of TMX, XLIFF and TBX."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

from termhouse.formats.readers.model import PLACEHOLDER

_PAIRED = {"bpt", "ept", "it", "bx", "ex", "sc", "ec", "sm", "em", "sub"}
_STANDALONE = {"ph", "x", "ut"}
_BREAK = re.compile(r"</?(?:w:)?(?:br|cr|p|div|li|t[dhr]|h[1-6])\b|line-?break|\\(?:line|par|n)\b|\A\r?\n\Z", re.I)
_RTF_GROUP = re.compile(r"\s*(?:\{\\|\})")
# XML cannot hold NUL, so it can mark the codes until those at the ends have been dropped.
_CODE = "\0"


def segment_text(segment: Element | None, native: Mapping[str, str] | None = None) -> str:
    """Formatting vanishes; a code that stands alone leaves a line break or U+FFFC. `native` has codes' data by id."""
    if segment is None:
        return ""
    if not len(segment):
        return segment.text or ""
    return without_outer_codes("".join(_pieces(segment, native or {})))


def without_outer_codes(text: str) -> str:
    """Of the codes that NUL marks, those at the ends vanish and the others leave U+FFFC."""
    start = len(text) - len(text.replace(_CODE, " ").lstrip())
    return text[start : len(text.replace(_CODE, " ").rstrip())].replace(_CODE, PLACEHOLDER)


def is_deleted(element: Element) -> bool:
    """Whether an element holds a tracked deletion, as Trados and memoQ write one."""
    return element.get("mtype") in ("x-sdl-deleted", "x-deleted") or element.get("tctype") == "del"


def unindented(text: str) -> str:
    """Undo the wrapping of pretty-printed XML."""
    return re.sub(r"\n[ \t]+", " ", text)


def _pieces(parent: Element, native: Mapping[str, str]) -> Iterator[str]:
    yield parent.text or ""
    for child in parent:
        if child.tag in _PAIRED or child.tag in _STANDALONE:
            yield _code(child, native)
        elif child.tag == "cp":
            yield " "
        elif not is_deleted(child):
            yield from _pieces(child, native)
        yield child.tail or ""


def _code(code: Element, native: Mapping[str, str]) -> str:
    data = code.text or native.get(code.get("dataRef") or code.get("id", "")) or code.get("equiv-text", "")
    if _BREAK.search(data) or {code.get("type"), code.get("ctype"), code.get("subType")} & {"lb", "xlf:lb"}:
        return "\n"
    return "" if code.tag in _PAIRED or (code.tag == "ut" and _RTF_GROUP.match(data)) else _CODE
