"""Tags, entities, escapes and CAT tools' codes that were stored as text."""

from __future__ import annotations

import html
import re
from html.entities import html5

from termhouse.formats.readers.decoding import without_surrogates
from termhouse.formats.readers.model import PLACEHOLDER

_FORMATTING = re.compile(
    "a|abbr|b|big|body|cite|code|em|font|html|i|kbd|mark|nobr|q|qt|s|samp|small|span|strong|sub|sup|tt|u|var|wbr"
)
_BLOCKS = re.compile("blockquote|br|dd|div|dl|dt|h[1-6]|hr|li|ol|p|pre|table|td|th|tr|ul")
# OmegaT writes <f0> and <x1/>, and React's libraries <0>.
_NUMBERED = re.compile(r"[a-z]\d{1,3}")
# Attributes need values, so that `a<b and c>d` is no tag.
_TAG = re.compile(
    r"""<(/?)([A-Za-z][\w:.-]{0,40}+|\d{1,3})((?:\s++[\w:-]++\s*+=\s*+(?:\\?"[^"<]*+"|'[^'<]*+'|[^\s<>]++))*+)"""
    r"\s*+(/?)>"
)
_APART = re.compile(r"[ (][ ).,]")
_ENTITY = re.compile(r"&(?:amp;){0,3}([A-Za-z][A-Za-z0-9]{1,30}|#\d{1,7}|#[xX][0-9a-fA-F]{1,6});")
_XML_ENTITIES = ("amp", "lt", "gt", "quot", "apos")
# Phrase's {b> and <b}, memoQ's [1} and {2], and Wordfast's &tA;.
_TOOL_CODE = re.compile(r"\{(?:\d{1,3}|[biu^_]{1,4})>|<(?:\d{1,3}|[biu^_]{1,4})\}|\[\d{1,3}\}|\{\d{1,3}\]|&t[A-Z1-9];")
# A terminal's colours, and Markdown's bold type.
_COLOUR = re.compile(r"\x1b\[[0-9;]{0,20}m")
_BOLD = re.compile(r"(?<![A-Za-z0-9*])\*\*(?=\w)([^*]++)(?<!\s)\*\*(?![0-9*])")
_WORDFAST_CHARACTER = re.compile(r"&'([0-9A-F]{2});")
_BULLETIN_CODE = re.compile(r"\[(b|i|u|url|color|size)(?:=[^\[\]]{1,300})?\]([^\[]*+)\[/\1\]", re.IGNORECASE)
# A backslash in a path, as in C:\users\'Ann', stays, and so does one in quotation marks.
_ESCAPED_QUOTE = re.compile(r"""(?<!\S)[^\s\\]*+(?:(?<!['"“«])\\{1,2}+['"’][^\s\\]*+)++(?!\S)""")
_ESCAPED_LETTER = re.compile(r"(?<=[^\W\d_])\\u(?!00[0-7])([0-9a-fA-F]{4})|\\u(00[c-fC-F][0-9a-fA-F])(?=[^\W\d_])")


def without_markup(text: str) -> str:
    """Formatting vanishes, a block leaves a line break, and a code that stands alone leaves U+FFFC."""
    text = _BOLD.sub(r"\1", _COLOUR.sub("", _TOOL_CODE.sub("", text)))
    if "&" in text:
        text = _WORDFAST_CHARACTER.sub(lambda code: bytes.fromhex(code[1]).decode("cp1252", "replace"), text)
        text = _ENTITY.sub(_character, text)
    if "<" in text:
        text = _without_tags(text)
    if "[/" in text:
        text = _BULLETIN_CODE.sub(r"\2", text)
    if "\\" in text:
        text = _ESCAPED_QUOTE.sub(lambda word: word[0].replace("\\", ""), text)
        text = without_surrogates(_ESCAPED_LETTER.sub(lambda code: chr(int(code[1] or code[2], 16)), text))
    return text


def without_formatting(term: str) -> str:
    """Only the entities of letters and the formatting tags that are closed."""
    term = _ENTITY.sub(lambda entity: entity[0] if entity[1] in _XML_ENTITIES else _character(entity), term)
    closed = {tag[2] for tag in _TAG.finditer(term) if tag[1]} & {tag[2] for tag in _TAG.finditer(term) if not tag[1]}
    return _TAG.sub(lambda tag: "" if tag[2] in closed and _FORMATTING.fullmatch(tag[2].lower()) else tag[0], term)


def _character(entity: re.Match[str]) -> str:
    name = entity[1]
    return html.unescape(f"&{name};") if name.startswith("#") else html5.get(f"{name};", entity[0])


def _without_tags(text: str) -> str:
    closed = {tag[2].lower() for tag in _TAG.finditer(text) if tag[1]}

    def replacement(tag: re.Match[str]) -> str:
        name, alone = tag[2].lower(), tag[0].endswith("/>")
        is_block, is_formatting = _BLOCKS.fullmatch(name), _FORMATTING.fullmatch(name)
        around = text[tag.start() - 1 : tag.start()] + text[tag.end() : tag.end() + 1]
        if not tag[2].islower() and tag[2].isalpha() and name != "br" and _APART.fullmatch(around):
            # A text about HTML, as in `between the <TABLE> and </TABLE> tags`.
            return tag[0]
        if name not in closed and not alone and not tag[3] and name not in ("br", "hr", "wbr"):
            # Its end may be in the next segment. But `<Enter>`, `List<B>` and `the <table> tag` are text.
            opens = not tag.start() or text[tag.end() : tag.end() + 1].isalnum()
            if not (_NUMBERED.fullmatch(tag[2]) or (opens and (is_block or is_formatting))):
                return tag[0]
        if is_block or re.fullmatch(r"br\d+", name):
            return "\n"
        return "" if is_formatting or not (alone or (tag[3] and name not in closed)) else PLACEHOLDER

    return _TAG.sub(replacement, text)
