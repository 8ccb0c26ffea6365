"""Everyday language, against which a domain's words stand out."""

from __future__ import annotations

from collections.abc import Collection

from termhouse.errors import TermhouseError
from termhouse.languages.codes import base_language
from termhouse.languages.language import Language

_KINDS = ("passing", "general")
# No word counts as rarer than this, so that a misprint weighs no more than a rare word.
_RAREST = 2e-8


def plain_words(language: Language) -> dict[str, str]:
    """The kind of each word in the language's `plain_words.txt`."""
    kinds: dict[str, str] = {}
    for number, line in language.lines("plain_words.txt"):
        kind, *words = line.split()
        if kind not in _KINDS:
            place = f"{language.file('plain_words.txt')}, line {number}"
            raise TermhouseError(f"{place}: start the line with {' or '.join(_KINDS)}, not `{kind}`.")
        kinds |= dict.fromkeys(map(language.fold, words), kind)
    return kinds


def rare_shares(code: str, words: Collection[str]) -> dict[str, float]:
    """Each word's share of everyday text, by the longest list there is. Empty for a language that has none.

    The lists split at hyphens, so a compound counts as much rarer than its rarest part.
    """
    import wordfreq

    if not (path := wordfreq.available_languages("best").get(base_language(code))):
        return {}
    wanted = {part.casefold() for word in words for part in word.split("-")}
    # A list has a row for each hundredth of a power of ten. Building a dictionary of it all would take far longer.
    rows = wordfreq.read_cBpack(path)
    found = {word: 10 ** (-number / 100) for number, row in enumerate(rows) for word in wanted.intersection(row)}
    unlisted = 10 ** (-len(rows) / 100) / 5

    def share(word: str) -> float:
        parts = [found.get(part.casefold(), unlisted) for part in word.split("-")]
        return max(min(parts) / (20 if len(parts) > 1 else 1), _RAREST)

    return {word: share(word) for word in words}
