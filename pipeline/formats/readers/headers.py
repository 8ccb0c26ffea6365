"""Recognising the header of a table, and what each heading means."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from termhouse.formats.readers.decoding import clean
from termhouse.formats.readers.names import COMMON
from termhouse.formats.readers.vocabulary import LANGUAGES, REGIONS, ROLES, bare
from termhouse.languages.codes import fold, known_tag, parse_label, parse_tag

HEADER_ROWS = 12
SIDES = ("source", "target")
# Columns that say something about the texts.
ABOUT = {"definition", "note", "status", "example", "part_of_speech", "subject"}
_TEXTS = (*SIDES, "term")
_GAP = re.compile(r"[\s_:./(\[)\]-]+|(?<=[a-z])(?=[A-Z])|(?<=[\u3040-\ud7af])(?=[\u3040-\ud7af])")
# As in `Definition in French`.
_LINK = re.compile(r"(?:in|en|em|auf|на)\s+", re.IGNORECASE)


class Heading(NamedTuple):
    """What a column is for, and the language, or else the side, that it belongs to. Either may be unknown."""

    role: str | None = None
    owner: str | None = None


@lru_cache(maxsize=4096)
def parse_heading(text: str) -> Heading:
    """`fr-FR` and `Source (FR)` head French terms, `Définition [fr]` their definitions, `Target note` notes."""
    # MultiTerm's converter marks the columns of languages.
    text = clean(text[:100]).removeprefix(">>L<<").strip("#:* ")
    if len(text) > 60:
        return Heading()
    if role := ROLES.get(bare(text)):
        return Heading(role)
    for part, rest in _halves(text):
        if role := _role(part):
            if (side := ROLES.get(bare(rest))) in SIDES and role not in SIDES:
                return Heading(side if role == "term" else f"{side}_lang") if _is_bare(role) else Heading(role, side)
            if language := _language(rest):
                return Heading("term" if role in _TEXTS else role, language)
    if language := _language(text):
        return Heading("term", language)
    return Heading(None, next(filter(None, (_language(part) for part, _ in _halves(text))), None))


def role_of(heading: str) -> str | None:
    """What a heading such as `Source text` or `Comment` says its column is for. A bare `Term` is the source."""
    role, owner = parse_heading(heading[:100])
    return None if owner else "source" if role == "term" else role


def language_of(heading: str) -> str | None:
    """The language of the texts under a heading such as `fr-FR`, `French term` or `Source (EN)`."""
    role, owner = parse_heading(heading[:100])
    return owner if role == "term" else known_tag("id") if bare(heading[:100]) == "id" else None


def find_header(rows: Sequence[Sequence[str]], pair: tuple[str, str] | None) -> int | None:
    """The place of the header among the first rows, which may follow a title."""
    wanted = set(map(fold, pair or ()))
    for place, row in enumerate(rows[:HEADER_ROWS]):
        roles = set(map(role_of, row))
        if {"source", "target"} <= roles or ({"source", "language"} <= roles and _heads_languages(rows[place:])):
            return place
        found = {code: cell for cell in row if (code := language_of(cell))}
        # `it` and `no` are words too, so other languages than those asked for count only at the very top.
        at_top = all(filled(above) < filled(row) for above in rows[:place])
        if len(found) < 2:
            if at_top and roles & set(SIDES) and (set(found) - {"id", "no"} or roles & ABOUT) and len(rows) > place + 1:
                return place
            continue
        if _names_its_own_languages(rows[place:]):
            continue
        languages = set(map(fold, found))
        if not wanted or wanted <= languages:
            return place
        if at_top and (wanted & languages or all(c in COMMON or len(cell) > 3 for c, cell in found.items())):
            return place
    return None


def filled(row: Sequence[str]) -> int:
    """How many cells of a row hold something."""
    return sum(bool(cell.strip()) for cell in row)


def values_in(rows: Sequence[Sequence[str]], column: int) -> list[str]:
    """The cells of a column that hold something."""
    return [row[column].strip() for row in rows if column < len(row) and row[column].strip()]


def holds_languages(rows: Sequence[Sequence[str]], column: int) -> bool:
    """Whether a column holds codes or names of languages."""
    values = values_in(rows[:50], column)
    return bool(values) and sum(bool(_language(_tidy(value))) for value in values) >= 0.6 * len(values)


def language_in_cell(cell: str) -> str | None:
    return _language(_tidy(cell)) or parse_tag(_tidy(cell))


def _tidy(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell[:60]).strip().rstrip(".")


def _heads_languages(rows: Sequence[Sequence[str]]) -> bool:
    return any(role_of(cell) == "language" and holds_languages(rows[1:], at) for at, cell in enumerate(rows[0]))


def _names_its_own_languages(rows: Sequence[Sequence[str]]) -> bool:
    """`door,porte,EN,FR` is a row of DeepL's, and no header."""
    places = [at for at, cell in enumerate(rows[0]) if language_of(cell)]
    others = [cell for at, cell in enumerate(rows[0]) if at not in places and cell.strip()]
    if len(rows) == 1:
        return bool(others) and not any(map(role_of, others))
    return bool(others) and sum(holds_languages(rows[1:], at) for at in places) > 1


def _halves(text: str) -> Iterator[tuple[str, str]]:
    for gap in _GAP.finditer(text):
        left, right = text[: gap.start()], text[gap.end() :]
        yield left, right
        yield right, left


def _is_bare(role: str) -> bool:
    return role in ("term", "language")


def _role(text: str) -> str | None:
    """A role, which may be in two words, as in `Source text`, or numbered, as in `Synonym 2`."""
    if role := ROLES.get(bare(text).rstrip("0123456789")):
        return role
    return "term" if all(ROLES.get(bare(word)) in _TEXTS for word in _GAP.split(text.strip(" )]"))) else None


def _language(text: str) -> str | None:
    text = text.strip(" []")
    text = text[link.end() :] if (link := _LINK.match(text)) and text[link.end() :][:1].isalpha() else text
    text = text.removesuffix(")") if "(" not in text else text
    name, *rest = _GAP.split(text, maxsplit=1)
    if rest and (region := REGIONS.get(bare(rest[0]))) and (language := parse_label(name)):
        return parse_tag(f"{fold(language)}-{region}")
    # German declines the name: `Englische Benennung`.
    named = LANGUAGES.get(bare(text)) or LANGUAGES.get(re.sub("(?<=sch)e[rs]?$", "", bare(text)))
    return parse_label(text) or named
