"""Taking keyboard accelerators and markup out of interface messages.

Placeholders such as `%s` and `{name}` stay: the tokeniser takes them for breaks, and examples read better with them.
"""

from __future__ import annotations

import html
import re

from termhouse.formats.readers.model import PLACEHOLDER

_FORMATTING = "a|abbr|b|big|cite|code|em|font|i|kbd|mark|qt|s|samp|small|span|strong|sub|sup|tt|u|var|html|body"
_BLOCKS = "blockquote|br|dd|div|dl|dt|h[1-6]|hr|li|ol|p|pre|table|td|th|tr|ul"
_TAG = re.compile(r"</?([A-Za-z][\w:-]*)(?:\s[^<>]*)?/?>")
_ENTITY = re.compile(r"&(?:[a-zA-Z]{2,8}|#\d{1,7}|#x[0-9a-fA-F]{1,6});")
_BRACKETED = re.compile(r" ?[(（][&_~][A-Za-z0-9][)）]")
_MARKERS = "&_~"
_CODE = re.compile(rf"%\(\w+\)|\{{[^{{}}]*\}}|\$\w+|\b\w++://\S+|{_ENTITY.pattern}")


def plain_messages(source: str, target: str) -> tuple[str, str]:
    """A message and its translation as a reader sees them."""
    source, target = _without_markup(source), _without_markup(target)
    for marker in _MARKERS:
        if marker in source or marker in target:
            source, target = _without_accelerators(source, target, marker)
    return _unescaped(source), _unescaped(target)


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def _without_markup(text: str) -> str:
    def replacement(tag: re.Match[str]) -> str:
        name = tag[1].lower()
        if re.fullmatch(_BLOCKS, name):
            return "\n"
        if re.fullmatch(_FORMATTING, name) or f"</{tag[1]}>" in text:
            return ""
        # `<file name>` is text.
        return PLACEHOLDER if tag[0].endswith("/>") or "=" in tag[0] else tag[0]

    return _TAG.sub(replacement, text)


def _without_accelerators(source: str, target: str, marker: str) -> tuple[str, str]:
    bracketed = any(f"{bracket}{marker}" in target for bracket in "(（")
    texts = [_BRACKETED.sub("", source), _BRACKETED.sub("", target)]
    found = [_marked_word(text, marker) for text in texts]
    for side, word in enumerate(found):
        if word is None:
            continue
        at = word.end(1)
        # Inside a word, the mark may belong to it, as in R&D or file_name, which a translation leaves alone.
        if word[1]:
            kept = word[0] in texts[1 - side] or word[0].isupper()
            if kept or not (found[1 - side] or bracketed or marker != "_"):
                continue
        texts[side] = texts[side][:at] + texts[side][at + 1 :]
    if marker == "&":
        texts = [text.replace(" && ", " & ") if any(found) else text for text in texts]
    return texts[0], texts[1]


def _marked_word(text: str, marker: str) -> re.Match[str] | None:
    """The word that holds the marker, if there is just one: a message has one accelerator at most."""
    masked = _CODE.sub(lambda code: " " * len(code[0]), text).replace(marker * 2, "  ")
    if len(re.findall(rf"{marker}\w", masked)) != 1:
        return None
    return re.search(rf"(?<![^\W_])([^\W_]*+){marker}[^\W\d_]+", masked)
