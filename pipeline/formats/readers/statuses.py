"""The many words for a term's status."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from termhouse.formats.readers.vocabulary import STATUSES, bare

# Each word's meaning. "forbidden" is a term that people must not write, and "rejected" a pair that is simply wrong.
_MEANINGS = {
    "preferred": "preferred",
    "admitted": "admitted|allowed",
    "accepted": "accept(ed)?|approved?|standardi[sz]ed|legal|regulated|valid(ated)?|final(ized)?|confirmed|recommended"
    "|correct|ok|y(es)?|true|1",
    "forbidden": "forbid(den)?|deprecated|superseded|notrecommended|obsolete|banned|donotuse",
    "rejected": "reject(ed)?|wrong|no?|false|0",
    "dismissed": "dismiss(ed)?|nota",
    "kept": "keep|kept|donottranslate|dnt|untranslatable",
    "": "|unreviewed|candidate|new|pending|proposed|draft|undecided|unprocessed|provisional(lyprocessed)?|none",
}
_STATUSES = {"forbidden": "rejected", "rejected": "rejected", "dismissed": "", "": ""}
# Columns of yes and no, with the status that each answer gives.
FLAGS = {
    "forbidden": ("forbidden", None),
    "keep": ("keep", None),
    "translatable": (None, "keep"),
    "approved": ("approved", ""),
    "preferred": ("preferred", None),
}
# Every kind of column that bears on a status.
FIELDS = ("status", "usage", "term_info", *FLAGS)
_TICKS = ("x", "✓", "✔", "☑")
_STRONGEST_FIRST = ("forbidden", "rejected", "dismissed", "kept", "", "preferred", "admitted", "accepted")


@lru_cache(maxsize=1024)
def parse_meaning(text: str) -> str | None:
    """One of the keys of `_MEANINGS`, empty for undecided, or None for a word that is not known."""
    word = re.sub(r"term-admn-sts$|term$|[\s_.!-]", "", unicodedata.normalize("NFKC", text).strip().lower())
    if (
        meaning := next((name for name, pattern in _MEANINGS.items() if re.fullmatch(pattern, word)), None)
    ) is not None:
        return meaning
    # French, Spanish and Italian words agree with what they describe: validée, aprobada, validés.
    word = bare(text)
    forms = (word, word.removesuffix("s"), re.sub("es?$", "", word), re.sub("as?$", "o", word))
    return next((STATUSES[form] for form in forms if form in STATUSES), None)


def parse_status(text: str) -> str | None:
    """The same, as coarse as `status` is: `accepted`, `rejected` or empty."""
    meaning = parse_meaning(text)
    return None if meaning is None else _STATUSES.get(meaning, "accepted")


def is_mark(cell: str) -> bool:
    """Whether a cell holds a status, a yes or a no."""
    return cell.strip().lower() in _TICKS or parse_meaning(cell) is not None


def status_in(kind: str, cell: str) -> str | None:
    """The status that a cell in one of the `FIELDS` gives, or None if it gives none."""
    if kind == "status":
        return cell.strip()
    if kind == "term_info":
        return "forbidden" if "nonterm" in cell.lower() else None
    if not cell.strip():
        return "" if kind == "approved" else None
    if kind == "usage":
        return cell.strip() if parse_meaning(cell) is not None else None
    meaning = "accepted" if cell.strip().lower() in _TICKS else parse_meaning(cell)
    is_answer = meaning == "accepted" or (meaning == "rejected" and (kind != "approved" or len(cell.strip()) < 7))
    return FLAGS[kind][meaning == "rejected"] if is_answer else cell.strip()


def strongest(found: Sequence[str]) -> str | None:
    """Of several statuses of one term, a ban counts before a doubt, and a doubt before an approval."""
    return min(found, key=lambda status: _STRONGEST_FIRST.index(parse_meaning(status) or ""), default=None)


def unknown(status: str) -> str:
    """The complaint about a word that is no status."""
    return f"the status {status[:40]!r} is unknown; write accepted, forbidden, rejected or nothing"
