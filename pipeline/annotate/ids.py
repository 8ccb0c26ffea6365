"""Ids of words, phrases and segments. They are hashes, so shards and languages need no shared dictionary.

A phrase is a row of units: words, or characters where spacing does not tell terms apart. Its id
depends on the units alone, so `long-term` is `long term` and 사용자정의 is 사용자 정의.
`align/phrases.py` and the SQL macro `extend_id` repeat `extend`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from hashlib import blake2b

from termhouse.languages import LanguageLike, load_language

# With a prime width, rotation repeats no shorter cycle.
BITS = 61
_MASK = (1 << BITS) - 1
_SEPARATORS = re.compile(r"[\s\-‐‑]+")


def text_id(text: str) -> int:
    return int.from_bytes(blake2b(text.encode(), digest_size=8).digest(), "little") & _MASK


def segment_id(lang_a: str, text_a: str, lang_b: str, text_b: str) -> int:
    """The same for a pair of texts whichever side comes first."""
    if lang_a > lang_b:
        lang_a, text_a, lang_b, text_b = lang_b, text_b, lang_a, text_a
    return text_id(f"{lang_a}\0{text_a}\0{lang_b}\0{text_b}")


def units(lemma: str, lang: LanguageLike) -> list[str]:
    parts = [part for part in _SEPARATORS.split(lemma) if part] or [lemma]
    return list("".join(parts)) if load_language(lang).is_unspaced else parts


def extend(phrase_id: int, word_id: int, width: int) -> int:
    """The id of a phrase followed by a word of `width` units."""
    shift = width % BITS
    return (((phrase_id << shift) & _MASK) | (phrase_id >> (BITS - shift))) ^ word_id


def units_id(row: Iterable[str], lang: str) -> int:
    result = 0
    for unit in row:
        result = extend(result, _unit_id(unit, lang), 1)
    return result


def phrase_id(lemma: str, lang: LanguageLike) -> int:
    """The id of a word or phrase, from its lemmas with spaces between them."""
    language = load_language(lang)
    return units_id(units(lemma, language), language.code)


@lru_cache(maxsize=1 << 17)
def _unit_id(unit: str, lang: str) -> int:
    return text_id(f"{lang}\0{unit}")
