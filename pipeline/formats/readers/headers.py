"""Recognising the header of a table, and what each heading means."""

from __future__ import annotations

import re
from collections.abc import Sequence

from termhouse.formats.readers.decoding import clean
from termhouse.formats.readers.names import COMMON
from termhouse.languages.codes import fold, parse_label

HEADER_ROWS = 12
_FILLER = r"source|target|src|tgt|trg|texts?|terms?|termes?|translations?|sentences?|segments?|words?|string"
_ROLES = {
    "source": r"(source|src|original)( ?(text|term|segment|sentence|string))?"
    r"|term|terme|msgid|texte source|origen|원문|原文",
    "target": r"(target|tgt|trg|translated)( ?(text|term|segment|sentence|string))?|translation|msgstr"
    r"|(texte )?cible|traduction|traducción|destino|번역문?|译文",
    "source_lang": r"(source|src) ?(lang|language|locale)",
    "target_lang": r"(target|tgt|trg) ?(lang|language|locale)",
    "status": r"(term |review )?status|statut|decision",
    "note": r"notes?|comments?|remarks?",
}


def role_of(heading: str) -> str | None:
    """What a heading such as `Source text` or `Comment` says its column is for."""
    plain = re.sub(r"[\s_-]+", " ", clean(heading[:100]).lower()).strip("#: ")
    return next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, plain)), None)


def language_of(heading: str) -> str | None:
    """The language in a heading such as `fr-FR`, `French term` or `Source (EN)`."""
    heading = clean(heading[:100]).strip("#:* ")
    bare = re.sub(rf"(?<![^\W_])(?:{_FILLER})(?![^\W_])", "", heading, flags=re.IGNORECASE)
    return parse_label(heading) or parse_label(bare.strip(" _.:-[]").removeprefix("("))


def find_header(rows: Sequence[Sequence[str]], pair: tuple[str, str] | None) -> int | None:
    """The place of the header among the first rows, which may follow a title."""
    wanted = set(map(fold, pair or ()))
    for place, row in enumerate(rows[:HEADER_ROWS]):
        if {"source", "target"} <= set(map(role_of, row)):
            return place
        found = {code: cell for cell in row if (code := language_of(cell))}
        if len(found) < 2:
            continue
        languages = set(map(fold, found))
        if not wanted or wanted <= languages:
            return place
        # `it` and `no` are words too, so other languages than those asked for count only at the very top.
        at_top = all(filled(above) < filled(row) for above in rows[:place])
        if at_top and (wanted & languages or all(c in COMMON or len(cell) > 3 for c, cell in found.items())):
            return place
    return None


def filled(row: Sequence[str]) -> int:
    """How many cells of a row hold something."""
    return sum(bool(cell.strip()) for cell in row)
