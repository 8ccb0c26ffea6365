"""Terms as an MT system's files spell them, and finding them in a line of text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from termhouse.annotate import get_annotator
from termhouse.base.text import fold
from termhouse.languages import LanguageLike, load_language

# Source, target and a score from 0 to 1.
Entry = tuple[str, str, float]
_Value = TypeVar("_Value")

_ESCAPES = {
    "&": "&amp;", "|": "&#124;", "<": "&lt;", ">": "&gt;", "'": "&apos;", '"': "&quot;", "[": "&#91;", "]": "&#93;",
}  # fmt: skip
_ESCAPING = str.maketrans(_ESCAPES)
_ESCAPED = re.compile("|".join(_ESCAPES.values()))
_CHARACTERS = {escaped: character for character, escaped in _ESCAPES.items()}

# Moses's tokeniser keeps hyphens and inner stops in a word. An apostrophe goes right in English, left in French.
_LETTER = r"[^\s!-/:-@\[-`{-~¡«»¿\u2010-\u205e\u3001-\u303f\uff01-\uff0f\uff1a-\uff20]"
_WORD = rf"{_LETTER}+(?:(?:[-.]|(?<=\d),(?=\d)){_LETTER}+)*"
_ELIDING = re.compile(rf"{_WORD}(?:(?<=[^\W\d])['’](?=\s?[^\W\d]))?|\S")
_TOKEN = {"right": re.compile(rf"['’](?i:s|t|d|m|re|ve|ll)\b|{_WORD}|\S"), "left": _ELIDING}
_ANY_TOKEN = re.compile(rf"{_WORD}|\S")


class Word(NamedTuple):
    """A token: what it is compared by, and where it stands."""

    key: str
    start: int
    end: int


@dataclass(frozen=True)
class Form:
    """How an MT system's files spell their words.

    Surface forms are cut by sacremoses, with straight apostrophes. Lemmas, Korean morphemes and the words
    of a script with no spaces are Termhouse's own: `prepare_text` writes a corpus with the same ones.
    """

    pair: tuple[LanguageLike, LanguageLike]
    lemmas: bool = False
    lowercase: bool = False

    def spell(self, texts: list[str], lang: LanguageLike) -> list[str]:
        """Each text tokenised and escaped, with a space between its tokens."""
        texts = [unicodedata.normalize("NFC", text) for text in texts]
        if self.lemmas:
            lines = [" ".join(word.key for word in words) for words in _annotated(texts, lang, "lemma")]
        elif (language := load_language(lang)).is_unspaced:
            cut = _annotated(texts, lang, "text")
            lines = [" ".join(t[start:end] for _, start, end in words) for t, words in zip(texts, cut, strict=True)]
        else:
            from sacremoses import MosesTokenizer

            tokeniser = MosesTokenizer(language.base)
            lines = [" ".join(tokeniser.tokenize(text.replace("’", "'"), escape=False)) for text in texts]
        return [escape((line.lower() if self.lowercase else line).replace("’", "'")) for line in lines]


class PhraseFinder(Generic[_Value]):
    """Runs of words, each with the values given for it."""

    def __init__(self) -> None:
        self._values: dict[tuple[str, ...], list[_Value]] = {}
        self._longest: dict[str, int] = {}

    def add(self, words: Sequence[str], value: _Value) -> None:
        if words:
            self._values.setdefault(tuple(words), []).append(value)
            self._longest[words[0]] = max(len(words), self._longest.get(words[0], 0))

    def find(self, words: Sequence[str]) -> Iterator[tuple[int, int, list[_Value]]]:
        """Start, end and values of the runs in `words`: leftmost, then longest, and never overlapping."""
        done = 0
        for first, word in enumerate(words):
            for after in range(min(first + self._longest.get(word, 0), len(words)), first, -1):
                if first >= done and (values := self._values.get(tuple(words[first:after]))):
                    yield first, after, values
                    done = after


def escape(text: str) -> str:
    """Hide the characters that mean something to Moses."""
    return text.translate(_ESCAPING)


def unescape(text: str) -> str:
    """Undo `escape`."""
    return _ESCAPED.sub(lambda match: _CHARACTERS[match[0]], text)


def surface_spans(text: str, lang: LanguageLike) -> list[Word]:
    """The words by which a term is found in a text, which are the same whether it is raw or already tokenised."""
    token = _TOKEN.get(load_language(lang).facts["moses_apostrophe"], _ANY_TOKEN)
    return [Word(fold(match[0]), *match.span()) for match in token.finditer(text)]


def stemmed(texts: list[str], lang: LanguageLike) -> list[list[Word]]:
    """The tokens of each text, compared by their stems."""
    return _annotated(texts, lang, "stem")


def _annotated(texts: list[str], lang: LanguageLike, key: str) -> list[list[Word]]:
    found = get_annotator(lang).annotate(texts)
    keys = (getattr(found.forms[form], key) or found.forms[form].text for form in found.form.tolist())
    words = list(map(Word, keys, found.start.tolist(), found.end.tolist()))
    return [words[first:after] for first, after in pairwise(found.bounds.tolist())]
