"""German terms in the nominative. A noun's ending shows its case as well as its number, or neither."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property

from termhouse.annotate.inflection import EITHER, PLURAL, SINGULAR, Inflected, Inflector, Word

# Adjectives that never stand without an ending.
_ATTRIBUTIVE = re.compile(
    r"(?:ober|unter|inner|äußer|vorder|hinter|mittler|ander|besonder|link|recht|letzt|größt|\w*[^eo]st)"
)

# Masculine nouns that end in -n in every case but the nominative.
_WEAK = re.compile("(?:name|buchstabe|gedanke|kunde|kollege|experte|zeuge|mensch|herr|[^mz]ent|ist|ant)$")
_NOT_WEAK = ("sekunde", "urkunde", "frist", "patent", "talent", "kontingent", "äquivalent", "event", "restaurant")


def _is_weak(noun: str) -> bool:
    return bool(_WEAK.search(noun)) and not noun.endswith(_NOT_WEAK)


class OwnInflector(Inflector):
    def gender(self, noun: str) -> str:
        return "masculine" if _is_weak(noun) else super().gender(noun)

    def cited(self, word: Word) -> str | None:
        is_attributive = word.letter == "A" and word.text != word.lemma and _ATTRIBUTIVE.fullmatch(word.lemma)
        return f"{word.lemma}e" if is_attributive else super().cited(word)

    def singular_of(self, noun: Word) -> str:
        """The dictionary takes `Spalte` for the plural of `Spalt`. The corpus's `eine Spalte` knows better."""
        singular, feminine = super().singular_of(noun), noun.text.removesuffix("n")
        return feminine if feminine == f"{singular}e" and self.attested_gender(feminine) == "feminine" else singular

    def inflect(self, words: Sequence[Word], head: int) -> Inflected | None:
        if (found := super().inflect(words, head)) is None:
            return None
        written, noun = words[head].text, found.singular[head]
        plural = [*self.agreeing(words[:head], PLURAL), *(word.text for word in words[head:])]
        if written == noun:
            if noun.endswith(self._plural_nouns):
                return Inflected(PLURAL, plural, plural)
            # `Fenster` is its own plural.
            is_either = noun.endswith(("er", "en", "el")) and self.gender(noun) != "feminine"
            return Inflected(EITHER, found.singular, plural) if is_either else found
        if _is_weak(noun):
            return Inflected(EITHER, found.singular, plural if written.endswith("n") else None)
        if written.endswith("s"):
            # A genitive, unless the noun is one of those that take -s in the plural.
            is_either = noun[-1] in "aoyu"
            return Inflected(EITHER, found.singular, plural) if is_either else Inflected(SINGULAR, found.singular)
        if written.endswith(("ern", "eln")) and (written[:-1] != noun or self.gender(noun) != "feminine"):
            plural[head] = written[:-1]
        elif written.endswith("en") and not written.startswith(noun):
            # The dative of `Sätze`. A plural in -en has no umlaut.
            plural[head] = written[:-1] if len(written) == len(noun) + 2 else written
        return Inflected(PLURAL, found.singular, plural)

    @cached_property
    def _plural_nouns(self) -> tuple[str, ...]:
        return tuple(noun for noun, lemma in self.language.pairs("nouns").items() if noun == lemma)

    def recased(self, text: str, word: Word) -> str:
        """An adjective has a capital only at the start of a label."""
        return (
            text.lower()
            if word.letter in "AG" and text.istitle() and text[-2:] != "er"
            else super().recased(text, word)
        )
