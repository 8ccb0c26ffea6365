"""From a word and its tag to a form: the conventions that all sources of tags share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from termhouse.annotate.lemmas import Lemmatiser
from termhouse.annotate.model import CLOSED_TAGS, Annotation, Form, Token
from termhouse.annotate.tokens import is_number
from termhouse.languages import Language


class Conventions:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.articles = language.words("articles")
        self.contractions = language.pairs("contractions")
        self._spellings = language.pairs("spellings")

    @cached_property
    def lemmatiser(self) -> Lemmatiser:
        return Lemmatiser(self.language)

    def form(self, word: str, tag: str, given_lemma: str = "") -> Form:
        """The form of a folded word. Another tool's lemma is taken, except where it would rename a participle."""
        if is_number(word):
            return Form(word, word, word, "NUM", "function")
        if word in self.contractions:
            tag, lemma = "ADP", self.contractions[word]
        elif tag == "DET" and word in self.articles:
            return Form(word, self.articles[0], self.articles[0], tag, "glue")
        elif tag in CLOSED_TAGS and tag != "AUX":
            bare = word.removeprefix("-t-").lstrip("-")
            lemma = self._spellings.get(bare, bare)
        elif given_lemma and not self.lemmatiser.keeps_own_lemma(word, tag):
            lemma = given_lemma
        elif word in self.language.function_words and tag not in ("AUX", "VERB"):
            lemma = self._spellings.get(word, word)
        else:
            lemma = self.lemmatiser.lemma(word, tag)
        if tag in CLOSED_TAGS or word in self.language.function_words:
            is_glue = lemma in self.language.glue or word in self.language.glue
            return Form(word, lemma, lemma, tag, "glue" if is_glue and tag != "AUX" else "function")
        role = "function" if tag in ("VERB", "PTCP") and lemma in self.language.function_words else "content"
        return Form(word, lemma, self.lemmatiser.stem(lemma), tag, role)

    def lemmas_of(self, word: str) -> list[str]:
        word = self.language.fold(word)
        tags = ["NOUN", "ADJ", "VERB"]
        if word in self.articles or word in self._spellings:
            tags.insert(0, "DET")
        return list(dict.fromkeys(self.form(word, tag).lemma for tag in tags)) if word else []

    def fuse_articles(self, found: Annotation) -> Annotation:
        """Make one token of each preposition and the article straight after it."""
        forms = found.forms
        takes = np.array([form.tag == "ADP" and self._is_bare(form.text) for form in forms], bool)
        is_article = np.array([form.tag == "DET" and form.text in self.articles for form in forms], bool)
        absorbed = np.zeros(len(found.form) + 1, bool)
        absorbed[1:-1] = takes[found.form[:-1]] & is_article[found.form[1:]]
        absorbed[found.bounds] = False
        articles = np.flatnonzero(absorbed)
        pairs, pair = first_seen(found.form[articles - 1].astype(np.int64) * len(forms) + found.form[articles])
        fused = [_fused(forms[code // len(forms)], forms[code % len(forms)]) for code in pairs]
        form, end, kept = found.form.copy(), found.end.copy(), ~absorbed[:-1]
        form[articles - 1] = len(forms) + pair
        end[articles - 1] = end[articles]
        bounds = found.bounds - np.searchsorted(articles, found.bounds)
        head = None
        if found.head is not None:
            sizes = np.diff(found.bounds)
            moved = (np.cumsum(kept) - 1)[found.head + np.repeat(found.bounds[:-1], sizes)]
            head = np.where(found.head < 0, -1, moved - np.repeat(bounds[:-1], sizes))
            head = np.where(moved == np.cumsum(kept) - 1, -1, head)[kept].astype(np.int32)
        return Annotation(bounds, found.start[kept], end[kept], form[kept], head, forms + fused)

    def _is_bare(self, preposition: str) -> bool:
        """Whether it holds no article yet, as `du` and `of the` do."""
        lemma = self.contractions.get(preposition, preposition)
        return " " not in preposition and lemma == self._spellings.get(preposition, preposition)


def _fused(preposition: Form, article: Form) -> Form:
    space = "" if preposition.text.endswith("'") else " "
    return preposition._replace(text=preposition.text + space + article.text)


def first_seen(values: NDArray[np.integer]) -> tuple[list[int], NDArray[np.int32]]:
    """The distinct values in order of appearance, and each value's place among them."""
    wide = np.ascontiguousarray(values, np.int64)
    encoded = pa.Array.from_buffers(pa.int64(), len(wide), [None, pa.py_buffer(wide)]).dictionary_encode()
    return encoded.dictionary.to_pylist(), integers(encoded.indices).copy()


def integers(array: pa.Array) -> NDArray[np.int32]:
    """A view of an Arrow array of 32-bit integers. Arrow's own conversions import pandas, which takes long."""
    return np.frombuffer(array.buffers()[1] or b"", np.int32, len(array), 4 * array.offset)


def collect(texts: Iterable[Sequence[Token]], with_heads: bool = False) -> Annotation:
    """Pack each text's tokens into arrays."""
    numbers: dict[Form, int] = {}
    bounds = [0]
    cells: list[int] = []
    for tokens in texts:
        for start, end, form, head in tokens:
            cells += (start, end, numbers.setdefault(form, len(numbers)), head)
        bounds.append(len(cells) // 4)
    starts, ends, forms, heads = np.array(cells, np.int32).reshape(-1, 4).T.copy()
    return Annotation(np.array(bounds, np.int64), starts, ends, forms, heads if with_heads else None, list(numbers))
