"""The annotator for every language without a library of its own, with a trained tagger or without."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from termhouse.annotate.forms import Conventions, first_seen
from termhouse.annotate.model import WORD_TAGS, Annotation, Form
from termhouse.annotate.tagger import WINDOW, Tagger, Weights, best_tags
from termhouse.annotate.tokens import Tokeniser, break_form
from termhouse.annotate.vocabulary import Tokenised, Vocabulary
from termhouse.languages import Language

# With more distinct chunks than this, the caches start afresh. That bounds memory on any corpus.
_MOST_CHUNKS = 250_000
_OTHER_CASE, _SMALL_LETTERS, _LONE_CAPITAL = range(3)


class GeneralAnnotator:
    def __init__(self, language: Language, weights: Path | None) -> None:
        self._language = language
        self._conventions = Conventions(self._language)
        self._tagger = Tagger(Weights.load(weights, language.base), self._conventions) if weights else None
        self._grammatical = self._language.expression("grammatical")
        self._lock = Lock()  # the dashboard's threads share the caches
        self._forget()

    def annotate(self, texts: Sequence[str]) -> Annotation:
        with self._lock:
            if len(self._vocabulary) > _MOST_CHUNKS:
                self._forget()
            tokens = self._vocabulary.tokenise(texts)
            used, form = first_seen(self._form_numbers(tokens.entry * len(WORD_TAGS) + self._tags(tokens)))
            forms = list(map(self._forms.__getitem__, used))
        return self._conventions.fuse_articles(Annotation(tokens.bounds, tokens.start, tokens.end, form, None, forms))

    def lemmas_of(self, word: str) -> list[str]:
        with self._lock:
            return self._conventions.lemmas_of(word)

    def _forget(self) -> None:
        # With no grammar to tell a compound from a label and its noun (`Selaa-painike`), the aligner must find out.
        cuts_at_hyphens = self._tagger is None and self._language.annotator == "general"
        self._vocabulary = Vocabulary(Tokeniser(self._language, cuts_at_hyphens))
        self._forms: list[Form] = []
        self._numbers: dict[Form, int] = {}
        self._number_of_reading = np.zeros(0, np.int32)
        self._scores = np.zeros((WINDOW, 0, len(WORD_TAGS)), np.int16)
        self._cases = np.zeros(0, np.int64)

    def _tags(self, tokens: Tokenised) -> NDArray[np.intp]:
        if self._tagger is None:
            return np.zeros(len(tokens.entry), np.intp)
        if fresh := self._vocabulary.entries[self._scores.shape[1] :]:
            self._scores = np.ascontiguousarray(np.concatenate([self._scores, self._tagger.score(fresh)], axis=1))
            self._cases = np.append(self._cases, [_case_of(*entry) for entry in fresh])
        return _with_labels(best_tags(self._scores, tokens.entry, tokens.bounds), self._cases[tokens.entry], tokens)

    def _form_numbers(self, readings: NDArray[np.intp]) -> NDArray[np.int32]:
        """A reading is an entry and a tag. Those that differ only in case share a form."""
        missing = len(self._vocabulary.entries) * len(WORD_TAGS) - len(self._number_of_reading)
        table = self._number_of_reading = np.pad(self._number_of_reading, (0, missing), constant_values=-1)
        for reading in first_seen(readings[table[readings] < 0])[0]:
            form = self._form(reading)
            table[reading] = number = self._numbers.setdefault(form, len(self._forms))
            if number == len(self._forms):
                self._forms.append(form)
        return table[readings]

    def _form(self, reading: int) -> Form:
        entry, tag = divmod(reading, len(WORD_TAGS))
        spelling, kind = self._vocabulary.entries[entry]
        if kind != "word":
            return break_form(spelling, kind)
        word, name = self._language.fold(spelling), WORD_TAGS[tag] if self._tagger else ""
        if name == "PROPN" and _case_of(spelling, kind) == _LONE_CAPITAL:
            return Form(word, word, word, name, "content")
        if name == "X" and not word.isalpha() and any(map(str.isdigit, word)):
            name = "PROPN"
        if name and spelling[0].isupper() and self._conventions.lemmatiser.is_misread_adjective(word, name):
            name = "ADJ"
        return self._word_form(word, name)

    def _word_form(self, word: str, tag: str) -> Form:
        """The form of a folded word; there is no tag without a tagger. An annotator with an analyser replaces this."""
        return self._conventions.form(word, tag or self._listed_tag(word))

    def _listed_tag(self, word: str) -> str:
        """Without a tagger, the commonest function words stand for prepositions, which may link nouns in a term."""
        if word in self._language.glue:
            return "ADP"
        return "PART" if word in self._language.function_words or self._grammatical.fullmatch(word) else "NOUN"


def _case_of(spelling: str, kind: str) -> int:
    if kind != "word" or not spelling.isupper():
        return _SMALL_LETTERS if kind == "word" else _OTHER_CASE
    return _LONE_CAPITAL if len(spelling) == 1 else _OTHER_CASE


def _with_labels(tags: NDArray[np.intp], cases: NDArray[np.int64], tokens: Tokenised) -> NDArray[np.intp]:
    """A lone capital after a noun is a label, as in `vitamin A`, unless it is a pronoun before its verb."""
    places = np.setdiff1d(np.flatnonzero(cases == _LONE_CAPITAL), tokens.bounds)

    def tagged(at: NDArray[np.intp], *names: str) -> NDArray[np.bool_]:
        return np.isin(tags.take(at, mode="clip"), [WORD_TAGS.index(name) for name in names])

    is_subject = tagged(places, "PRON") & tagged(places + 1, "VERB", "AUX", "ADV", "PTCP")
    is_label = (cases[places - 1] == _SMALL_LETTERS) & tagged(places - 1, "NOUN") & ~is_subject
    tags[places[is_label]] = WORD_TAGS.index("PROPN")
    return tags
