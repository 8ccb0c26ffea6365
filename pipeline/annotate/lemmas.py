"""Lemmas that hold still: a word has at most three, as a noun, as an adjective and as a finite verb.

simplemma's dictionaries give one lemma a word, whatever its part of speech. Where a language has rules for
endings, the rules propose a lemma and the dictionary only confirms it, so no noun takes a verb's lemma.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

import Stemmer

from termhouse.base.text import fold
from termhouse.languages import Language

_UNACCENTED = str.maketrans("áéíóú", "aeiou")
_SHORTEST_GUESS = 5


def _open_dictionary(language: Language) -> Callable[[str], str | None] | None:
    from simplemma.strategies import dictionaries

    # Held whole, a dictionary answers ten times as fast, but the large ones take hundreds of megabytes.
    is_small = language.facts["small_dictionary"]
    factory = dictionaries.DefaultDictionaryFactory() if is_small else dictionaries.StreamDictionaryFactory()
    try:
        return lru_cache(maxsize=1 << 12)(factory.get_dictionary(language.code_in("dictionary")).get)
    except ValueError:
        return None


def _open_stemmer(code: str) -> Callable[[str], str]:
    try:
        return Stemmer.Stemmer(code, 0).stemWord  # type: ignore[no-any-return]
    except KeyError:
        return str


class Lemmatiser:
    """Takes and gives folded words."""

    def __init__(self, language: Language) -> None:
        dictionary = _open_dictionary(language)
        self._has_dictionary = dictionary is not None
        self.listed: Callable[[str], str | None] = dictionary or (lambda _: None)
        self._stem = _open_stemmer(language.code_in("stemmer"))
        self._has_rules = bool(language.facts["plural"])
        self._plural = language.endings("plural")
        self._guessed_plural = language.expression("guessed_plural")
        self._sure_plural = language.expression("sure_plural")
        self._invariable = language.expression("invariable")
        self._feminine = language.endings("feminine")
        self._participle = language.expression("participle")
        self._irregular_participle = language.expression("irregular_participle")
        self._always_masculine = language.expression("always_masculine")
        self._infinitive = language.expression("infinitive")
        self._other_person = language.endings("other_person")
        self._nouns = language.pairs("nouns")
        self._adjectives = language.pairs("adjectives")
        self._verbs = language.pairs("verbs")

    def lemma(self, word: str, tag: str) -> str:
        if "-" in word:
            # The tag is the whole word's and says little about a part, so the parts are read as nouns.
            *parts, last = word.split("-")
            last_tag = "ADJ" if tag in ("ADJ", "PTCP") else "NOUN"
            return "-".join([*(self.lemma(part, "NOUN") for part in parts), self.lemma(last, last_tag)])
        if not self._has_rules:
            return self._plain_lemma(word)
        if tag in ("VERB", "AUX") and (verb := self.verb(word)):
            return verb
        singular = self.singular(word)
        if tag in ("ADJ", "PTCP", "VERB", "AUX"):
            return self._masculine(singular)
        # A feminine noun keeps its gender, but a participle that was taken for a noun does not.
        is_participle = self._participle.search(singular) and self.listed(singular) != singular
        return self._masculine(singular) if is_participle or self._always_masculine.search(singular) else singular

    def keeps_own_lemma(self, word: str, tag: str) -> bool:
        """Whether the word is a participle, to which other tools would give the verb's lemma."""
        if tag == "VERB":
            return self._has_rules and word not in self._verbs and bool(self._participle.search(word))
        return tag == "PTCP"

    def stem(self, lemma: str) -> str:
        if not self._has_dictionary:
            return lemma
        if self._participle.search(lemma):
            lemma = fold(self.listed(lemma) or lemma)
        return self._stem(lemma) or lemma

    def singular(self, word: str) -> str:
        if word in self._nouns:
            return self._nouns[word]
        candidates = self._plural.apply(word)
        if not candidates:
            return word
        if self._sure_plural.search(word):
            return candidates[0]
        listed = self.listed(word)
        if listed is not None:
            if listed in candidates:
                return listed
            # Spanish moves its accent: imágenes, imagen.
            if listed.translate(_UNACCENTED) in (candidate.translate(_UNACCENTED) for candidate in candidates):
                return listed
        if listed == word or self._invariable.search(word):
            return word
        known = [candidate for candidate in candidates if self.listed(candidate)]
        if known:
            return next((candidate for candidate in known if self.listed(candidate) == listed), known[0])
        is_guessable = len(word) >= _SHORTEST_GUESS and self._guessed_plural.search(word)
        return candidates[0] if is_guessable else word

    def verb(self, word: str) -> str | None:
        """The infinitive, if the word can be a verb other than a participle."""
        if word in self._verbs:
            return self._verbs[word]
        if self._participle.search(word):
            return None
        # The dictionary lists `porte` as a noun, but `portent` can only be the verb.
        for spelling in (word, *self._other_person.apply(word)):
            listed = self.listed(spelling)
            if listed and self._infinitive.search(listed) and listed.islower():
                return self._verbs.get(listed, listed)
        return None

    def _masculine(self, word: str) -> str:
        if word in self._adjectives:
            return self._adjectives[word]
        candidates = self._feminine.apply(word)
        if not candidates:
            return word
        listed = self.listed(word)
        if listed in candidates:
            return listed or word
        is_participle = self._participle.search(word)
        for candidate in candidates:
            # `tablo` is listed too, but as a form of a verb, which does not make it the masculine of `tabla`.
            lemma = self.listed(candidate)
            if lemma == candidate or (lemma and (is_participle or self._irregular_participle.search(candidate))):
                return candidate
        return candidates[0] if listed is None and is_participle else word

    def _plain_lemma(self, word: str) -> str:
        if not self._has_dictionary:
            return self._stem(word) or word
        # German lists its nouns with a capital, and terms are mostly nouns.
        return fold(self.listed(word.capitalize()) or self.listed(word) or word)
