"""The many words for a term's status."""

from __future__ import annotations

import re
import unicodedata

_STATUSES = {
    "rejected": "reject(ed)?|forbidden|deprecated|superseded|notrecommended|obsolete|banned|donotuse|wrong|no?|false|0",
    "accepted": "accept(ed)?|approved?|preferred|admitted|standardi[sz]ed|legal|regulated|valid(ated)?|final(ized)?"
    "|confirmed|recommended|allowed|correct|ok|y(es)?|true|1",
    "": "|unreviewed|candidate|new|pending|proposed|draft|undecided|unprocessed|provisional(lyprocessed)?|none",
}


def parse_status(text: str) -> str | None:
    """`accepted`, `rejected`, empty for undecided, or None for a word that is not known."""
    word = re.sub(r"term-admn-sts$|term$|[\s_.!-]", "", unicodedata.normalize("NFKC", text).strip().lower())
    return next((status for status, pattern in _STATUSES.items() if re.fullmatch(pattern, word)), None)
