"""The paragraphs in the lines of plain text, Markdown and HTML."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from html.parser import HTMLParser
from itertools import pairwise

import regex

from termhouse.formats.readers.model import PLACEHOLDER
from termhouse.languages.scripts import letters_with_spacing

ITEM = re.compile(r"\s*(?:[-*+•]|\d{1,3}[.)]|\(\w{1,4}\))\s+")
SENTENCE_END = re.compile(r"[.!?:;。！？：；][\"'”’»)\s]*$")
# Two letters of a script that has no spaces, or of the punctuation that goes with one.
_WRAPPED_WITHOUT_SPACE = regex.compile(f"[{letters_with_spacing('none')}\u3001-\u30ff\uff00-\uffef]{{2}}")
_WIDEST_WRAP = 132
_INLINE = re.compile(
    "a|abbr|acronym|b|bd[io]|big|cite|code|data|del|dfn|em|font|i|ins|kbd|mark|nobr|q|ruby|s|samp|small|span|strong"
    "|sub|time|tt|u|var|wbr"
)
_SEPARATORS = {"br": " ", "img": PLACEHOLDER, "input": PLACEHOLDER, "sup": ""}
_UNREAD = {"script", "style", "template", "svg", "math", "noscript", "pre", "rt"}
_MARKDOWN_INLINE = (
    (r"(`+)([^`]+)\1", lambda code: code[2].replace("<", "&lt;").replace("*", "&#42;").replace("_", "&#95;")),
    (r"\\([!-/:-@\[-`{-~])", lambda escape: f"&#{ord(escape[1])};"),
    (r"!\[[^\[\]]*\]\([^()]*\)|<https?://[^<>]*>", PLACEHOLDER),
    (r"\[\^\w+\]:?", ""),
    (r"\[([^\[\]]*)\](?:\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\])", r"\1"),
    (r"(\*{1,3}|~~)(?=\S)([^*~]*[^\s*~])\1", r"\2"),
    (r"(?<!\w)(_{1,3})(?=\S)([^_]*[^\s_])\1(?!\w)", r"\2"),
    (r"\*\*(?=\S)([^*]*[^\s*])\*\*", r"\1"),
)


def text_paragraphs(lines: list[str]) -> Iterator[str]:
    """A paragraph a line, unless the text was wrapped to a width: then full lines run on."""
    lines = [line.rstrip() for line in lines]
    width = _wrap_width(lines)
    paragraph: list[str] = []
    for line, following in pairwise([*lines, ""]):
        paragraph.append(line)
        if not (width and _runs_on(line, following, width)):
            yield joined(paragraph)
            paragraph = []


def markdown_paragraphs(lines: list[str]) -> Iterator[str]:
    """Headings, paragraphs, list items and table cells, without markup, front matter or blocks of code."""
    blocks = []
    for block in _markdown_blocks(lines):
        for pattern, replacement in _MARKDOWN_INLINE:
            block = re.sub(pattern, replacement, block)
        blocks.append(f"<p>{block}")
    return html_paragraphs(blocks)


def html_paragraphs(lines: list[str]) -> Iterator[str]:
    """The text of each block, without scripts, styles or preformatted code."""
    parser = _HtmlText()
    # The parser gives up on a marked section that it does not know.
    parser.feed("\n".join(lines).replace("<![", "<!"))
    parser.close()
    return (joined("".join(pieces).split("\n")) for pieces in parser.blocks)


def _width(line: str) -> int:
    return len(line) if line.isascii() else sum(1 + (unicodedata.east_asian_width(char) in "WF") for char in line)


def _wrap_width(lines: list[str]) -> int | None:
    """Wrapped text has many lines near its widest, and they stop in mid-sentence."""
    sample = lines[:2000]
    widths = sorted(_width(line) for line in sample if line)
    width = widths[len(widths) * 49 // 50] if widths else 0
    if not 30 <= width <= _WIDEST_WRAP:
        return None
    followed = [(line, following) for line, following in pairwise(sample) if line and following]
    full = [(line, following) for line, following in followed if _is_full(line, following, width)]
    broken = [following.lstrip() for line, following in full if not SENTENCE_END.search(line)]
    # A list of headings has no full stops either, but each of its lines starts with a capital.
    continued = 4 * sum(not following[0].isupper() for following in broken) > len(broken)
    return width if continued and 2 * len(broken) > len(full) and 3 * len(broken) > len(followed) else None


def _is_full(line: str, following: str, width: int) -> bool:
    word = following.split(maxsplit=1)[:1] or [""]
    return _width(line) + 1 + min(_width(word[0]), 20) > 0.9 * width


def _runs_on(line: str, following: str, width: int) -> bool:
    if not line or not following or ITEM.match(following):
        return False
    return _is_full(line, following, width) or (following.lstrip()[0].islower() and not SENTENCE_END.search(line))


def joined(lines: list[str]) -> str:
    """Lines as one. Chinese and Japanese are wrapped with no space."""
    parts = [part for line in lines if (part := line.strip())]
    return "".join(
        part if not following or _WRAPPED_WITHOUT_SPACE.match(part[-1] + following[0]) else f"{part} "
        for part, following in pairwise([*parts, ""])
    )


def _markdown_blocks(lines: list[str]) -> Iterator[str]:
    fence = "---" if lines[:1] == ["---"] and "---" in lines[1:] else ""
    paragraph: list[str] = []
    in_list = False
    for raw in lines[1:] if fence else lines:
        line = raw.lstrip("> \t").rstrip()
        if fence:
            fence = "" if line.startswith(fence) else fence
            continue
        if raw.startswith(("    ", "\t")) and not paragraph and not in_list:
            continue
        opening = re.match("`{3,}(?=[^`]*$)|~{3,}", line)
        heading, item = re.match(r"#{1,6}\s+", line), re.match(r"(?:[-*+]|\d{1,9}[.)])\s+(?:\[[ xX]\] )?", line)
        no_text = re.fullmatch(r"[-=*_|:\s]*|\[[^\]^]+\]:\s.*", line)
        in_list = bool(item) or (in_list and not raw[:1].strip())
        if not (opening or heading or item or no_text or line.startswith("|")):
            paragraph.append(line.removesuffix("\\"))
            continue
        yield joined(paragraph)
        paragraph = []
        if opening:
            fence = opening[0]
        elif heading:
            yield line[heading.end() :].removesuffix(f" {heading[0].strip()}")
        elif not no_text and item:
            paragraph = [line[item.end() :]]
        elif not no_text:
            yield from re.split(r"(?<!\\)\|", line)
    yield joined(paragraph)


class _HtmlText(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.blocks: list[list[str]] = [[]]
        self._unread = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._unread:
            return
        if tag in _UNREAD:
            self._unread = tag
            self.blocks[-1].append("" if tag == "rt" else PLACEHOLDER)
        elif tag in _SEPARATORS:
            self.blocks[-1].append(_SEPARATORS[tag])
        elif not _INLINE.fullmatch(tag):
            self.blocks.append([])

    def handle_endtag(self, tag: str) -> None:
        if self._unread:
            self._unread = "" if tag == self._unread else self._unread
        elif tag not in _SEPARATORS and not _INLINE.fullmatch(tag):
            self.blocks.append([])

    def handle_data(self, data: str) -> None:
        if not self._unread:
            self.blocks[-1].append(data)
