"""Tags and dictionary forms for a language whose analyser knows each word's cases, but not its context."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from termhouse.annotate.general import GeneralAnnotator
from termhouse.annotate.inflection import EITHER, MODIFIERS, NOUNS, PLURAL, SINGULAR, Inflected, Inflector, Word
from termhouse.annotate.lemmas import open_stemmer
from termhouse.annotate.model import CLOSED_TAGS, Form
from termhouse.annotate.tokens import is_number
from termhouse.languages import Language

GENITIVE = "genitive"
_UNLISTED = 1e-7


class Reading(NamedTuple):
    """One analysis of a word. An empty gender fits any."""

    lemma: str
    tag: str
    weight: float
    number: str = ""
    case: str = ""
    gender: str = ""
    source: Any = None  # what the analyser needs to inflect it


class Analyser(ABC):
    masculine: str  # its name for the gender in which adjectives are listed

    def __init__(self, language: Language) -> None:
        self.language = language
        self._nouns = frozenset(language.words("nouns"))
        self.readings = lru_cache(maxsize=1 << 16)(self.analyse)
        self.nominatives = lru_cache(maxsize=1 << 16)(self.nominative)

    @abstractmethod
    def analyse(self, word: str) -> list[Reading]:
        """Every reading of a folded word; none if it is foreign."""

    @abstractmethod
    def nominative(self, reading: Reading, number: str, gender: str) -> str | None:
        """The word in the nominative, if it has one in that number. The gender is for an adjective."""

    def likeliest(self, word: str) -> tuple[str, str]:
        """A lemma and a tag. Among equals the commoner lemma wins, so that all forms of a word tend to choose alike."""
        votes: Counter[tuple[str, str]] = Counter()
        for lemma, tag, weight, *_ in self.readings(word):
            if tag == "NOUN" and lemma in self._nouns:
                return lemma, tag
            votes[lemma, tag] += weight * self.language.everyday_shares.get(lemma, _UNLISTED) ** 0.4
        return votes.most_common(1)[0][0] if votes else (word, "NOUN")


@cache
def shared(kind: Callable[[Language], Analyser], language: Language) -> Analyser:
    """One for a language's annotator and inflectors, which meet the same words."""
    return kind(language)


class AnalysedAnnotator(GeneralAnnotator):
    def __init__(self, language: Language, analyser: Analyser) -> None:
        super().__init__(language, None)
        self._analyser = analyser
        self._stem = open_stemmer(language.code_in("stemmer"))

    def lemmas_of(self, word: str) -> list[str]:
        word = self._language.fold(word)
        with self._lock:
            lemmas = [self._analyser.likeliest(word)[0], *(found.lemma for found in self._analyser.readings(word))]
        return list(dict.fromkeys(filter(None, lemmas)))

    def _word_form(self, word: str, tag: str) -> Form:
        if is_number(word):
            return Form(word, word, word, "NUM", "function")
        lemma, tag = self._analyser.likeliest(word)
        if word in self._language.glue:
            return Form(word, lemma, lemma, tag if tag == "PART" else "ADP", "glue")
        if tag in CLOSED_TAGS or not self._language.function_words.isdisjoint((word, lemma)):
            return Form(word, lemma, lemma, "AUX" if tag == "VERB" else tag, "function")
        return Form(word, lemma, self._stem(lemma) or lemma, tag, "content")


class CaseInflector(Inflector):
    def __init__(self, language: Language, genders: Mapping[str, str], analyser: Analyser) -> None:
        super().__init__(language, genders)
        self._analyser = analyser
        self._nominative = analyser.nominatives
        self._readings = lru_cache(maxsize=1 << 16)(self._own_readings)

    def cited(self, word: Word) -> str | None:
        own = [reading for reading in self._analyser.readings(word.text) if reading.lemma == word.lemma]
        if own and own[0].case:
            return self._nominative(own[0], SINGULAR, self._analyser.masculine)
        return word.lemma if own else None

    def inflect(self, words: Sequence[Word], head: int) -> Inflected | None:
        nouns = self._readings(words[head])
        agreeing: dict[int, list[Reading]] = {}
        for place in [*range(head), *self._modifiers_after(words, head)]:
            adjectives = self._readings(words[place])
            if fitting := [noun for noun in nouns if any(_agree(adjective, noun) for adjective in adjectives)]:
                nouns, agreeing[place] = fitting, adjectives
            elif place > head:
                break
            elif words[place].letter in MODIFIERS:
                return None
        if not nouns:
            return None

        def nominative(noun: Reading, number: str) -> list[str] | None:
            texts = [word.text for word in words]
            chosen = {place: next(one for one in found if _agree(one, noun)) for place, found in agreeing.items()}
            for place, reading in {**chosen, head: noun}.items():
                if (text := self._nominative(reading, number, noun.gender)) is None:
                    return None
                texts[place] = text
            return texts

        by_number = {noun.number: noun for noun in reversed(nouns)}
        plural = nominative(by_number[PLURAL], PLURAL) if PLURAL in by_number else None
        singular = nominative(by_number.get(SINGULAR, nouns[0]), SINGULAR) or plural
        return Inflected(EITHER if len(by_number) > 1 else nouns[0].number, singular, plural) if singular else None

    def _own_readings(self, word: Word) -> list[Reading]:
        tags = ("NOUN", "PROPN") if word.letter in NOUNS else ("ADJ", "PTCP") if word.letter in MODIFIERS else ()
        found = [reading for reading in self._analyser.readings(word.text) if reading.tag in tags and reading.case]
        return [reading for reading in found if reading.lemma == word.lemma or word.letter in MODIFIERS]

    def _modifiers_after(self, words: Sequence[Word], head: int) -> range:
        """The adjectives straight after the head, less any that belong to a genitive which follows."""
        end = next((place for place in range(head + 1, len(words)) if words[place].letter in NOUNS), len(words))
        genitives = [noun for word in words[end : end + 1] for noun in self._readings(word) if noun.case == GENITIVE]
        while end > head + 1 and any(_agree(one, noun) for one in self._readings(words[end - 1]) for noun in genitives):
            end -= 1
        return range(head + 1, end)


def _agree(adjective: Reading, noun: Reading) -> bool:
    same_gender = adjective.gender == noun.gender or not (adjective.gender and noun.gender)
    return adjective.number == noun.number and adjective.case == noun.case and same_gender
