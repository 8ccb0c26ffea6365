"""Texts as rows of words, each with the lemmas and stems by which it may be recognised."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from termhouse.annotate import Annotator, Form
from termhouse.checking.results import Span
from termhouse.languages import Language

_HYPHEN = re.compile("[-‐‑]")
_ACCENTS = re.compile("[\u0300-\u036f]")
# With more distinct forms than this, the cache starts afresh.
_MOST_FORMS = 300_000
# A language writes its compounds solid if its long, common words end in many different words. For each long word,
# the Germanic languages but English have 0.14 or more, Finnish has 0.10, and the Romance and Slavic ones 0.09 or less.
_HEADS_PER_WORD = 0.095
_LONG_WORD, _SHORTEST_PART = 10, 5


@dataclass(frozen=True, slots=True)
class Word:
    form: Form
    lemmas: tuple[str, ...]  # its spelling, and every lemma that it could have
    kin: frozenset[str]  # those and its stem
    is_verbal: bool  # its forms may differ by more than an ending
    plain: str  # its spelling without accents, which stemmers drop too


@dataclass(frozen=True)
class Text:
    raw: str
    words: list[Word]
    starts: list[int]
    ends: list[int]

    @cached_property
    def lemma_places(self) -> dict[str, list[int]]:
        places: dict[str, list[int]] = {}
        for place, word in enumerate(self.words):
            places.setdefault(word.form.lemma, []).append(place)
        return places

    def span(self, first: int, last: int) -> Span:
        return self.starts[first], self.ends[last]


def unaccented(text: str) -> str:
    return (
        text if text.isascii() else unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))
    )


class Analyser:
    """Cuts the texts of one language into words. A hyphen parts words as a space does."""

    def __init__(self, language: Language, annotator: Annotator) -> None:
        self.language, self._annotator = language, annotator
        self._parts: dict[Form, list[Word]] = {}
        self._alone: dict[str, Word] = {}

    def read(self, texts: Sequence[str]) -> list[Text]:
        if len(self._parts) > _MOST_FORMS:
            self._parts, self._alone = {}, {}
        found = self._annotator.annotate(texts)
        self._learn([part for form in found.forms if form not in self._parts for part in _hyphenated(form)])
        parts = [self._parts.get(form) or self._new_parts(form) for form in found.forms]
        forms, starts, ends, bounds = (row.tolist() for row in (found.form, found.start, found.end, found.bounds))
        read = []
        for raw, first, end in zip(texts, bounds, bounds[1:], strict=False):
            if _HYPHEN.search(raw):
                read.append(_cut(raw, [(parts[forms[n]], starts[n], ends[n]) for n in range(first, end)]))
            else:
                read.append(
                    Text(raw, [parts[form][0] for form in forms[first:end]], starts[first:end], ends[first:end])
                )
        return read

    def word(self, spelling: str) -> Word:
        """A part of a word, read as if it stood alone."""
        self._learn([spelling])
        return self._alone[spelling]

    @cached_property
    def tells_verbs(self) -> bool:
        """Whether its tags can be trusted. Without a tagger or an analyser, every content word is a noun."""
        return bool(self.language.tagger or self.language.facts["libraries"])

    @cached_property
    def common_words(self) -> frozenset[str]:
        import wordfreq

        known = self.language.base in wordfreq.available_languages("small")
        return frozenset(wordfreq.iter_wordlist(self.language.base, "small") if known else ())

    @cached_property
    def has_compounds(self) -> bool:
        """Whether a term may stand inside a longer word. With no word list to tell by, it may."""
        common = self.common_words
        long = [word for word in common if len(word) >= _LONG_WORD]
        # Counting each last part once keeps out the few suffixes that are also words, such as `mente`.
        heads = {
            word[cut:]
            for word in long
            for cut in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
            if word[cut:] in common and (word[:cut] in common or word[: cut - 1] in common)
        }
        return len(heads) >= _HEADS_PER_WORD * len(long)

    def _learn(self, spellings: Sequence[str]) -> None:
        if new := [spelling for spelling in dict.fromkeys(spellings) if spelling not in self._alone]:
            found = self._annotator.annotate(new)
            for number, spelling in enumerate(new):
                tokens = found.tokens(number)
                form = tokens[0].form if len(tokens) == 1 else Form(spelling, spelling, spelling, "NOUN", "content")
                self._alone[spelling] = self._word(form)

    def _new_parts(self, form: Form) -> list[Word]:
        parts = [self.word(part) for part in _hyphenated(form)]
        # A part has no tag of its own.
        tagged = [
            Word(part.form._replace(tag="X"), part.lemmas, part.kin, part.is_verbal, part.plain) for part in parts
        ]
        self._parts[form] = words = tagged or [self._word(form)]
        return words

    def _word(self, form: Form) -> Word:
        inflects = form.role == "content" and not self.language.is_unspaced
        lemmas = tuple(dict.fromkeys([form.text, form.lemma, *(self._annotator.lemmas_of(form.text) * inflects)]))
        return Word(form, lemmas, frozenset([*lemmas, form.stem]), form.tag in ("VERB", "PTCP"), unaccented(form.text))


def _hyphenated(form: Form) -> list[str]:
    parts = form.text.split("-")
    return parts if len(parts) > 1 and all(parts) and form.role != "break" else []


def _cut(raw: str, tokens: list[tuple[list[Word], int, int]]) -> Text:
    text = Text(raw, [], [], [])
    for parts, start, end in tokens:
        if parts[0].form.text == "-" and raw[start - 1 : start].isalnum() and raw[end : end + 1].isalnum():
            continue
        cuts = [hyphen.start() for hyphen in _HYPHEN.finditer(raw, start, end)] if len(parts) > 1 else []
        is_exact = len(cuts) == len(parts) - 1
        text.words.extend(parts)
        text.starts.extend([start, *(cut + 1 for cut in cuts)] if is_exact else [start] * len(parts))
        text.ends.extend([*cuts, end] if is_exact else [end] * len(parts))
    return text
