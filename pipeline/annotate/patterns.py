"""Tags as single letters, and the patterns of tags that make a term in each language."""

from __future__ import annotations

import re
from collections.abc import Collection

from termhouse.errors import TermhouseError, suggestion
from termhouse.languages import LanguageLike, load_language

LETTERS = {
    "NOUN": "N", "PROPN": "E", "ADJ": "A", "VERB": "V", "PTCP": "G", "ADV": "R", "X": "X",
    "ADP": "P", "DET": "D", "PRON": "O", "AUX": "U", "CONJ": "C", "PART": "T", "NUM": "Q", "GEN": "S", "ADN": "Y",
}  # fmt: skip
CONTENT = "NEAVGRX"
BREAK = "."
# A function word that has a content word's tag, such as the adverb `not`.
_OTHER_FUNCTION_WORD = "F"


def letter_of(tag: str, role: str) -> str:
    """A token's tag and role in one character: lower case for glue, a full stop for a break."""
    if role == "break" or tag not in LETTERS:
        return BREAK
    letter = LETTERS[tag]
    if role != "content" and letter in CONTENT:
        letter = _OTHER_FUNCTION_WORD
    return letter.lower() if role == "glue" else letter


def pattern_expression(lang: LanguageLike, purposes: Collection[str] | None = None) -> str:
    """A regular expression over letters for a language's patterns. One without its own gets the general ones."""
    language, found = load_language(lang), []
    for number, line in language.lines("patterns.txt"):
        place = f"{language.file('patterns.txt')}, line {number}"
        try:
            purpose, pattern = line.split(maxsplit=1)
            expression = re.sub("[A-Za-z]+", _letters, pattern).replace(" ", "")
            re.compile(expression)
        except KeyError as error:
            tag = error.args[0]
            raise TermhouseError(f"{place}: `{tag}` is not a tag.{suggestion(tag, LETTERS)}") from None
        except (ValueError, re.error):
            raise TermhouseError(f"{place}: write a purpose and a pattern, as in `noun ADJ? NOUN`.") from None
        if purposes is None or purpose in purposes:
            found.append(expression)
    return "|".join(found)


def _letters(match: re.Match[str]) -> str:
    """NOUN takes in proper nouns; a tag in lower case means only its glue words."""
    name = match[0]
    letter = LETTERS[name.upper()]
    if name.islower():
        return letter.lower()
    return "[NE]" if name == "NOUN" else f"[{letter}{letter.lower()}]"
