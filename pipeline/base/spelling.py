"""When two typed terms are the same."""

from __future__ import annotations

import re
import unicodedata

from termhouse.base.text import fold


def tidy(term: str) -> str:
    """As it is stored: composed, with single spaces, and without what no file could hold."""
    return " ".join(unicodedata.normalize("NFC", re.sub("[\0\ud800-\udfff]", " ", term)).split())


def same_spelling(one: str, other: str) -> bool:
    """Letter for letter, but for the shape of an apostrophe."""
    return tidy(one).replace("’", "'") == tidy(other).replace("’", "'")


def term_key(term: str) -> str:
    """With case and hyphens set aside too."""
    return " ".join(fold(tidy(term)).replace("-", " ").split()) or term
