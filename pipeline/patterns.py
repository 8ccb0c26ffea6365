"""Tags as single letters, and the patterns of tags that make a term in each language."""

from __future__ import annotations

import re
from collections.abc import Collection
from pathlib import Path

LETTERS = {
    "NOUN": "N", "PROPN": "E", "ADJ": "A", "VERB": "V", "PTCP": "G", "ADV": "R", "X": "X",
    "ADP": "P", "DET": "D", "PRON": "O", "AUX": "U", "CONJ": "C", "PART": "T", "NUM": "Q", "GEN": "S", "ADN": "Y",
}  # fmt: skip
CONTENT = "NEAVGRX"
BREAK = "."
# A function word that has a content word's tag, such as the adverb `not`.
_OTHER_FUNCTION_WORD = "F"
_LANGUAGES = Path(__file__).with_name("languages")


def letter_of(tag: str, role: str) -> str:
    """A token's tag and role in one character: lower case for glue, a full stop for a break."""
    if role == "break" or tag not in LETTERS:
        return BREAK
    letter = LETTERS[tag]
    if role != "content" and letter in CONTENT:
        letter = _OTHER_FUNCTION_WORD
    return letter.lower() if role == "glue" else letter


def pattern_expression(lang: str, purposes: Collection[str] | None = None) -> str:
    """A regular expression over letters for a language's patterns. One without its own gets the general ones."""
    own = _LANGUAGES / lang.partition("_")[0] / "patterns.txt"
    found = []
    for line in (own if own.exists() else _LANGUAGES / "patterns.txt").read_text(encoding="utf-8").splitlines():
        if line.strip() and not line.startswith("#"):
            purpose, pattern = line.split(maxsplit=1)
            if purposes is None or purpose in purposes:
                found.append(re.sub("[A-Za-z]+", _letters, pattern).replace(" ", ""))
    return "|".join(found)


def _letters(match: re.Match[str]) -> str:
    """NOUN takes in proper nouns; a tag in lower case means only its glue words."""
    name = match[0]
    letter = LETTERS[name.upper()]
    if name.islower():
        return letter.lower()
    return "[NE]" if name == "NOUN" else f"[{letter}{letter.lower()}]"
