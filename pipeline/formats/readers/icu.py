"""Messages in ICU's format, which hold several wordings: `{n, plural, one {# file} other {# files}}`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TypeVar

from termhouse.formats.readers import limits

Form = TypeVar("Form")

_CHOICE = re.compile(r"\{\s*+([\w.]++)\s*+,\s*+(plural|selectordinal|select)\s*+,\s*+(?:offset:\s*+\d++)?")
_BRANCH = re.compile(r"\s*+(=?[\w.-]++)\s*+\{")
_END = re.compile(r"\s*+\}")
_SYNTAX = re.compile(r"[{}#]")
_FORMATTED = re.compile(
    r"(?<!\{)\{\s*+([\w.]++)\s*+,\s*+(?:number|date|time|spellout|ordinal|duration)\s*+(?:,[^{}]*+)?\}"
)


def singular(forms: Mapping[str, Form]) -> Form:
    """The form for one thing, which is nearest to a term's dictionary form."""
    return forms[next((name for name in ("one", "=1", "other") if name in forms), next(iter(forms)))]


def one_variant(text: str) -> str:
    """The message in one of its wordings, without keywords. A message that breaks the syntax stays as it is."""
    if "{" not in text:
        return text
    text = _FORMATTED.sub(r"{\1}", text)
    if not _CHOICE.search(text):
        return text
    try:
        return re.sub(r"(?<=\w)''(?=\w)", "'", _message(text, 0, "#", 0)[0])
    except ValueError:
        return text


def _message(text: str, at: int, number: str, depth: int) -> tuple[str, int]:
    """The wording that starts here, and the place after its closing brace. `number` is what # stands for."""
    if depth > limits.DEEPEST_NESTING:
        raise ValueError
    pieces, open_braces = [], 0
    while sign := _SYNTAX.search(text, at):
        pieces.append(text[at : sign.start()])
        at = sign.end()
        if choice := _CHOICE.match(text, sign.start()):
            forms, at = {}, choice.end()
            while branch := _BRANCH.match(text, at):
                counted = number if choice[2] == "select" else f"{{{choice[1][:40]}}}"
                forms[branch[1]], at = _message(text, branch.end(), counted, depth + 1)
            if not forms or not (end := _END.match(text, at)):
                raise ValueError
            pieces.append(singular(forms))
            at = end.end()
        elif sign[0] == "}" and depth and not open_braces:
            return "".join(pieces), at
        else:
            open_braces += {"{": 1, "}": -1, "#": 0}[sign[0]]
            pieces.append(number if sign[0] == "#" else sign[0])
    if depth:
        raise ValueError
    return "".join(pieces) + text[at:], len(text)
