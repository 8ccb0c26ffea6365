"""Text made safe for XML."""

from __future__ import annotations

import re
from html import escape

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal(text: str) -> str:
    """Replace the characters that XML cannot hold with spaces."""
    return _FORBIDDEN.sub(" ", text)


def element(name: str, text: str, kind: str | None = None) -> str:
    """An element that holds text, with `kind` as its type; nothing if there is no text."""
    attribute = f' type="{escape(legal(kind))}"' if kind else ""
    content = escape(legal(text), quote=False).replace("\r", "&#13;")
    return f"<{name}{attribute}>{content}</{name}>" if text else ""


def indented(depth: int, *lines: str) -> str:
    """The lines that are not empty, at a depth."""
    return "".join(f"{'  ' * depth}{line}\n" for line in lines if line)
