"""A document as the aligner sees it: sentences, their lengths, and the stems that they hold."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Iterable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from termhouse.annotate import get_annotator
from termhouse.ingest.sentence_alignment.links import marks
from termhouse.ingest.sentence_alignment.model import Side
from termhouse.ingest.sentence_alignment.sentences import sentence_spans
from termhouse.languages import LanguageLike

# Marks that a translation tends to keep.
_SIGNS = frozenset("?!:(%=+§$€")


class Sentence(NamedTuple):
    """Where a sentence stands."""

    paragraph: int
    start: int
    end: int


class Document:
    """The sentences of some paragraphs."""

    def __init__(self, paragraphs: Iterable[str], lang: LanguageLike) -> None:
        self._paragraphs = list(paragraphs)
        self.sentences = [
            Sentence(number, start, end)
            for number, paragraph in enumerate(self._paragraphs)
            for start, end in sentence_spans(paragraph, lang)
        ]
        texts = [self._paragraphs[number][start:end] for number, start, end in self.sentences]
        self._lengths = np.array([len(unicodedata.normalize("NFC", text)) for text in texts], np.float64)
        self.vocabulary, self._words = stems_in(texts, lang)

    def side(self, translatable: Container[str]) -> Side:
        """The document in numbers, given the stems whose translations are known."""
        paragraphs = np.array([sentence.paragraph for sentence in self.sentences])
        closes = np.append(paragraphs[1:] != paragraphs[:-1], True).astype(np.int64)
        expects = np.array([stem in translatable or stem.isdigit() for stem in self.vocabulary], np.bool_)
        return Side(self._words, self._lengths, closes, expects)

    def text(self, first: int, after: int) -> str:
        """A run of sentences as written, with a space for each paragraph break."""
        spans: dict[int, slice] = {}
        for number, start, end in self.sentences[first:after]:
            spans[number] = slice(spans[number].start if number in spans else start, end)
        return " ".join(self._paragraphs[number][span] for number, span in spans.items())


def stems_in(texts: list[str], lang: LanguageLike) -> tuple[dict[str, int], sparse.csr_array]:
    """An id for each stem that can tell sentences apart, in order of appearance, and the sentences that hold it."""
    found = get_annotator(lang).annotate(texts)
    used, first_places, form_numbers = np.unique(found.form, return_index=True, return_inverse=True)
    vocabulary: dict[str, int] = {}
    word_of_form = np.full(len(used), -1)
    for number in np.argsort(first_places).tolist():
        form = found.forms[used[number]]
        if stem := form.stem if form.role == "content" else _symbol(form.text):
            word_of_form[number] = vocabulary.setdefault(stem, len(vocabulary))
    words = word_of_form[form_numbers]
    rows = np.repeat(np.arange(len(texts)), np.diff(found.bounds))
    return vocabulary, marks(rows[words >= 0], words[words >= 0], (len(texts), len(vocabulary)))


def _symbol(text: str) -> str:
    """A sign, or a number's digits without the separators that differ between languages; else nothing."""
    plain = unicodedata.normalize("NFKC", text)
    return plain if plain in _SIGNS else re.sub(r"\D", "", plain)
