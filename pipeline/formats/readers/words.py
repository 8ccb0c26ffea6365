"""What lists of common words can tell: whether two halves make a word, and which language some texts are in."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import cache

from termhouse.formats.readers.names import COMMON
from termhouse.languages.codes import base_language

# The language that software is written in, unless something says otherwise.
USUAL_SOURCE = "en"


def is_word(word: str, language: str) -> bool | None:
    """None for a language that has no list."""
    words = _frequencies(base_language(language), "best")
    return word.casefold() in words if words else None


def frequency(word: str, language: str) -> float:
    """A word's share of everyday text; 0 if it is not listed."""
    return _frequencies(base_language(language), "best").get(word.casefold(), 0.0)


def likeliest_language(texts: Iterable[str], presumed: str, rivals: Iterable[str] = COMMON) -> str:
    """`presumed`, unless the texts are plainly in one of its rivals."""
    words = {word for text in texts for word in re.findall(r"(?<![\w%{$])[^\W\d_]{2,}\b", text[:300].casefold())}
    if len(words) < 4 or (own := _known_share(words, presumed)) is None or own > 0.75:
        return presumed
    share, rival = max(((_known_share(words, rival) or 0.0, rival) for rival in rivals), default=(0.0, presumed))
    return rival if share >= max(0.7, own + 0.25) else presumed


def _known_share(words: set[str], language: str) -> float | None:
    known = _frequencies(base_language(language), "small")
    return sum(word in known for word in words) / len(words) if known else None


@cache
def _frequencies(language: str, size: str) -> Mapping[str, float]:
    import wordfreq

    return wordfreq.get_frequency_dict(language, size) if language in wordfreq.available_languages(size) else {}
