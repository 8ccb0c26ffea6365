"""Lemmas that hold still: a word has at most three, as a noun, as an adjective and as a finite verb.

simplemma's dictionaries give one lemma a word, whatever its part of speech. Where a language has rules for
endings, the rules propose a lemma and the dictionary only confirms it, so no noun takes a verb's lemma.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, lru_cache

import Stemmer

from termhouse.base.text import fold
from termhouse.languages import Language

_UNACCENTED = str.maketrans("áéíóú", "aeiou")
_SHORTEST_GUESS = 5
# The fewest letters before the last part of a compound, and in it.
_SHORTEST_START, _SHORTEST_END = 3, 4


@cache
def _open_dictionary(language: Language) -> Callable[[str], str | None] | None:
    from simplemma.strategies import dictionaries

    # Held whole, a dictionary answers ten times as fast, but the large ones take hundreds of megabytes.
    is_small = language.facts["small_dictionary"]
    factory = dictionaries.DefaultDictionaryFactory() if is_small else dictionaries.StreamDictionaryFactory()
    try:
        return lru_cache(maxsize=1 << 12)(factory.get_dictionary(language.code_in("dictionary")).get)
    except ValueError:
        return None


def open_stemmer(code: str) -> Callable[[str], str]:
    try:
        return Stemmer.Stemmer(code, 0).stemWord  # type: ignore[no-any-return]
    except KeyError:
        return str


class Lemmatiser:
    """Takes and gives folded words."""

    def __init__(self, language: Language) -> None:
        dictionary = _open_dictionary(language)
        self._language, self._has_dictionary = language, dictionary is not None
        self.listed: Callable[[str], str | None] = dictionary or (lambda _: None)
        self._stem = open_stemmer(language.code_in("stemmer"))
        self._has_rules = bool(language.facts["plural"])
        self._capitalises_nouns = language.facts["capitalises_nouns"]
        self._takes_irregular = language.facts["irregular_forms"]
        self._has_compounds = bool(language.facts["compound_links"]) or not self._has_rules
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
        if self._takes_irregular:
            # Here nouns and adjectives have endings of their own, so neither goes through the other's rules.
            return self._masculine(word) if tag in ("ADJ", "PTCP") else word if tag == "ADV" else self.singular(word)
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

    def is_misread_adjective(self, word: str, tag: str) -> bool:
        """Where nouns have capitals, a tagger takes an adjective that opens a label for a noun, or for a verb."""
        listed = self.listed(word) if self._capitalises_nouns and tag in ("NOUN", "PROPN", "VERB") else None
        if listed is None or listed == word or (bare := self._masculine(word)) == word:
            return False
        return not listed.startswith(bare) if tag == "VERB" else self.listed(word.capitalize()) in (None, listed)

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
        listed = self._listed_noun(word)
        if listed is not None:
            if listed in candidates or (self._takes_irregular and not self._is_verb(listed)):
                return listed
            # Spanish moves its accent: imágenes, imagen.
            if listed.translate(_UNACCENTED) in (candidate.translate(_UNACCENTED) for candidate in candidates):
                return listed
        if listed == word or self._invariable.search(word):
            return word
        known = [candidate for candidate in candidates if self._listed_noun(candidate)]
        if known:
            return next((candidate for candidate in known if self.listed(candidate) == listed), known[0])
        if listed is None and not self._takes_irregular and (usual := self._in_everyday_use(word, candidates)):
            return usual
        is_guessable = len(word) >= _SHORTEST_GUESS and self._guessed_plural.search(word)
        return candidates[0] if is_guessable else word

    def _listed_noun(self, word: str) -> str | None:
        return self._noun_entry(word) or (self._as_compound(word) if self._has_compounds else None)

    def _noun_entry(self, word: str) -> str | None:
        if not self._capitalises_nouns:
            return self.listed(word)
        # The dictionary gives `Anker` the lemma `ankern`.
        listed = self.listed(word.capitalize())
        return listed and (word if listed.islower() else listed.lower())

    def _as_compound(self, word: str) -> str | None:
        """A compound inflects as its last part does: the longest end of it that the dictionary lists."""
        for cut in range(_SHORTEST_START, len(word) - _SHORTEST_END + 1):
            end = word[cut:]
            if end in self._nouns:
                return word[:cut] + self._nouns[end]
            if listed := self._noun_entry(end):
                is_misread = self._has_rules and self._is_verb(listed)
                return word[:cut] + (self.singular(end) if is_misread else fold(listed))
        return None

    def _is_verb(self, lemma: str) -> bool:
        return not self._capitalises_nouns and bool(self._infinitive.search(lemma))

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
        if not candidates or (self._takes_irregular and self._invariable.search(word)):
            return word
        listed = self.listed(word)
        if listed in candidates:
            return listed or word
        if self._takes_irregular and listed and self._is_respelt(listed, candidates[0]):
            return listed
        is_participle = self._participle.search(word)
        for candidate in candidates:
            # `tablo` is listed too, but as a form of a verb, which does not make it the masculine of `tabla`.
            lemma = self.listed(candidate)
            if lemma == candidate or (lemma and (is_participle or self._irregular_participle.search(candidate))):
                return candidate
        if self._takes_irregular:
            bare = candidates[0]
            return bare if listed is None or self.listed(bare) or self._irregular_participle.search(bare) else word
        if listed is None and is_participle:
            return candidates[0]
        return (listed != word and self._in_everyday_use(word, candidates)) or word

    def _in_everyday_use(self, word: str, candidates: list[str]) -> str | None:
        """Where the dictionary is silent: the commonest candidate, unless it is far rarer than the word itself."""
        shares = self._language.everyday_shares
        usual = max(candidates, key=lambda candidate: shares.get(candidate, 0))
        return usual if len(word) >= _SHORTEST_GUESS and shares.get(usual, 0) > shares.get(word, 0) / 4 else None

    def _is_respelt(self, listed: str, bare: str) -> bool:
        """The dictionary gives `groot` for `grote`, but also takes the comparative off `grotere` and `größer`."""
        is_as_long = len(listed) >= len(bare) - (bare[-1] == bare[-2])
        return is_as_long and set(listed[:-1]) <= set(bare) and not self._infinitive.search(listed)

    def _plain_lemma(self, word: str) -> str:
        if not self._has_dictionary:
            return self._stem(word) or word
        return fold(self.listed(word) or self.listed(word.capitalize()) or self._as_compound(word) or word)
