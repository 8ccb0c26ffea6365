"""Cutting text into words, punctuation and opaque pieces such as placeholders."""

from __future__ import annotations

import re
from collections.abc import Iterator

import regex

from termhouse.annotate.model import Form
from termhouse.base.text import fold
from termhouse.languages import Language
from termhouse.languages.scripts import letters_with_spacing

# Stands for a space inside an opaque piece, so that splitting at spaces leaves the piece whole.
INNER_SPACE = "\x1f"

_MAY_HOLD_SPACES = r"""
    </?[A-Za-z0-9][A-Za-z0-9_:.-]*+ (?:[\s\x1f][^<>=]{1,80}=[^<>]{1,500}|[\s\x1f])? /?>
  | \{\{[^{}]{0,200}\}\} | \{%[^{}]{0,200}%\}
"""
_ADDRESS = r"[^\s<>\"“”«»\p{Han}\p{Hangul}\p{Hiragana}\p{Katakana}\u3000-\u303f\uff00-\uffef\ufffc]"
_TAIL = rf"{_ADDRESS}*(?<![.,;:!?)\]'’])"
_OPAQUE = rf"""
    {_MAY_HOLD_SPACES}
  | [$%\#]?\{{[^{{}}\s]{{0,80}}\}} | \$\([A-Za-z0-9_]+\) | \$\[[A-Za-z0-9_]+\] | \$[A-Za-z_][A-Za-z0-9_]*\$?
  | %[A-Z][A-Z0-9_]+%? | %[a-z_]{{2,}}%
  | %(?:[0-9]+\$|\([A-Za-z0-9_]+\))?[-+\#0]?[0-9*]*(?:\.[0-9*]+)?(?:hh?|ll?|z)?[A-Za-z@] | %[0-9]+
  | &(?:[A-Za-z][A-Za-z0-9]{{1,30}}|\#[0-9]+|\#[xX][0-9A-Fa-f]+);
  | (?<![A-Za-z0-9])(?:
        (?:[A-Za-z][A-Za-z0-9+.-]{{1,20}}://|www\.|mailto:|[A-Za-z]:[\\/]){_TAIL}
      | [A-Za-z0-9][A-Za-z0-9._+-]{{0,63}}+@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+
      | [A-Za-z0-9_.-]{{1,40}}+(?:[/\\][A-Za-z0-9_-]{{1,40}}+){{1,12}}\.[a-z][a-z0-9]{{1,4}}(?![A-Za-z0-9])
    )
  | (?<![\w)\]>/])(?:~|\.\.?)?/[A-Za-z_.][A-Za-z0-9_.-]*+/{_TAIL}
  | \\\\[A-Za-z]{_TAIL} | \\[nrt]
"""

_SOUTHEAST_ASIAN = r"\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
_WITHOUT_SPACES = letters_with_spacing("none") + "ーｰ"
_LETTER = rf"[[\p{{L}}\p{{N}}]--[{_WITHOUT_SPACES}]]"
_RUN = rf"{_LETTER}(?:{_LETTER}|[\p{{M}}\u00ad\u200c\u200d\u2060])*+"
# The symbols that belong to a word, as in I/O, R&D, C++ and C#.
_INNER_SYMBOL = r"(?<=\b\p{Lu}{1,3})[/&](?=\p{Lu}{1,3}\b)|\+\+-"
_LAST_SYMBOL = r"(?:(?<=\p{Latin})\+\+|(?<=\b[A-Z])\#)(?![\p{Latin}\p{N}+\#])"
_WORD = rf"""
    (?:[\p{{Lu}}\p{{Ll}}]\.){{2,}}
  | {_RUN}(?:(?:[-‐‑'’·]|_++|(?<=\d)[.,:](?=\d)|\.(?=[a-z]{{2}})|{_INNER_SYMBOL}){_RUN})*+(?:{_LAST_SYMBOL})?
  | \p{{Han}}+ | \p{{Hiragana}}+ | [\p{{Katakana}}ーｰ][\p{{Katakana}}ーｰﾞﾟ]*
  | [เ-ไເ-ໄ]?[[{_SOUTHEAST_ASIAN}]&&[\p{{L}}\p{{N}}]](?:\u17d2\p{{Khmer}}|[\p{{M}}ะาำๅະາຳ])*
"""
# Invisible marks count as white space. A line break is a token, so that no term crosses it.
_MARK = r"[\n\r\t\v\f\x85\u2028\u2029]+|[^\s\u00ad\u200b-\u200f\u2060\ufeff]"

_FLAGS = regex.VERBOSE | regex.VERSION1
_SPACED_OPAQUE = regex.compile(_MAY_HOLD_SPACES, _FLAGS)
_TOKEN = regex.compile(f"(?P<opaque>{_OPAQUE})|(?P<word>{_WORD})|(?P<mark>{_MARK})", _FLAGS)
_HAS_LETTER = regex.compile(r"\p{L}")
_APOSTROPHES = str.maketrans("’İ‐‑", "'i--")
# Most chunks are one word and some punctuation, which this finds several times as fast as the full rules.
_PLAIN_LETTERS = "[A-Za-zÀ-ÖØ-öø-ɏА-я]++"
_PLAIN_CHUNK = re.compile(f'[("]?({_PLAIN_LETTERS}(?:[-\'’]{_PLAIN_LETTERS})*+)[,.;:!?)"]*')
_HYPHEN_BETWEEN_WORDS = re.compile(r"(?<=[^\W\d_]{4})[-‐‑](?=[^\W\d_]{4})")

# A start, an end and a kind: word, mark or opaque.
Piece = tuple[int, int, str]


def break_form(surface: str, kind: str) -> Form:
    text = fold(surface.replace(INNER_SPACE, " ")) or surface
    return Form(text, text, text, "X" if kind == "opaque" else "PUNCT", "break")


def is_number(word: str) -> bool:
    return not word.isalpha() and not _HAS_LETTER.search(word)


def protect_spaces(text: str) -> str:
    """The text, as long as before, with no space left inside an opaque piece."""
    return str(_SPACED_OPAQUE.sub(lambda match: match[0].replace(" ", INNER_SPACE), text))


def pieces(text: str) -> list[Piece]:
    """The pieces of a text, by rules that hold for any language."""
    return [(match.start(), match.end(), match.lastgroup or "") for match in _TOKEN.finditer(text)]


class Tokeniser:
    """Adds a language's own cuts: elisions before a word and clitics after it."""

    def __init__(self, language: Language, cuts_at_hyphens: bool = False) -> None:
        self._cuts_at_hyphens = cuts_at_hyphens
        self._elision = language.expression("elision")
        self._clitic = language.expression("clitic")
        self._unsplit = language.expression("unsplit")
        self._mixed = language.expression("mixed_words") if language.facts["mixed_words"] else None

    def split(self, text: str) -> list[Piece]:
        if self._mixed is None:
            return self._split(text)
        found: list[Piece] = []
        done = 0
        for first, last in [*(word.span() for word in self._mixed.finditer(text) if word[0]), (len(text), len(text))]:
            found += [(done + start, done + end, kind) for start, end, kind in self._split(text[done:first])]
            found += [(first, last, "word")] * (last > first)
            done = last
        return found

    def _split(self, text: str) -> list[Piece]:
        if plain := _PLAIN_CHUNK.fullmatch(text):
            start, end = plain.span(1)
            found = self._words(plain[1], start)
            if start:
                found.insert(0, (0, 1, "mark"))
            for offset in range(end, len(text)):
                found.append((offset, offset + 1, "mark"))
            return found
        found = []
        for start, end, kind in pieces(text):
            found += self._words(text[start:end], start) if kind == "word" else [(start, end, kind)]
        return found

    def _words(self, word: str, start: int) -> list[Piece]:
        if word.isalpha():
            return [(start, start + len(word), "word")]
        found: list[Piece] = []
        for part in _HYPHEN_BETWEEN_WORDS.split(word) if self._cuts_at_hyphens else [word]:
            found += [(start + left, start + right, "word") for left, right in self._cuts(part)]
            start += len(part) + 1
        return found

    def _cuts(self, word: str) -> Iterator[tuple[int, int]]:
        word = word.translate(_APOSTROPHES).lower()  # unlike `fold`, this keeps every offset
        start, ends = 0, [len(word)]
        while not self._unsplit.fullmatch(word, start) and (elision := self._elision.match(word, start)):
            yield start, elision.end()
            start = elision.end()
        while not self._unsplit.fullmatch(word, start, ends[-1]) and (
            clitic := self._clitic.search(word, start + 1, ends[-1])
        ):
            ends.append(clitic.start())
        for end in reversed(ends):
            yield start, end
            start = end
