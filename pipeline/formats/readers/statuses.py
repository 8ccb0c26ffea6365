"""The many words for a term's status."""

from __future__ import annotations

import re
import unicodedata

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


def parse_meaning(text: str) -> str | None:
    """One of the keys of `_MEANINGS`, empty for undecided, or None for a word that is not known."""
    word = re.sub(r"term-admn-sts$|term$|[\s_.!-]", "", unicodedata.normalize("NFKC", text).strip().lower())
    return next((meaning for meaning, pattern in _MEANINGS.items() if re.fullmatch(pattern, word)), None)


def parse_status(text: str) -> str | None:
    """The same, as coarse as `status` is: `accepted`, `rejected` or empty."""
    meaning = parse_meaning(text)
    return None if meaning is None else _STATUSES.get(meaning, "accepted")
