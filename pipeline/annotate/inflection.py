"""A phrase in dictionary form: its head in the nominative, its adjectives agreeing, and the rest as it stands."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import cache, cached_property, lru_cache
from importlib import import_module
from typing import NamedTuple

from termhouse.annotate.lemmas import Lemmatiser
from termhouse.errors import TermhouseError
from termhouse.languages import Language
from termhouse.languages.folders import SHIPPED

SINGULAR, PLURAL, EITHER = "singular", "plural", "either"
NOUNS, MODIFIERS = ("N", "E"), ("A", "G")
# The words round the head. A conjunction or a particle after them makes another kind of phrase: `rows and columns`.
_CORE = re.compile("[AGR]*[NE][NEAGR]*(?=[PpDd]|$)")
_SPACE = re.compile(r"(\s+)")
_SHORTEST_HEAD = 4


class Word(NamedTuple):
    text: str  # folded
    lemma: str
    letter: str


class Inflected(NamedTuple):
    """The words round a head, folded. There is no `plural` unless the phrase as written can be one."""

    number: str
    singular: Sequence[str]
    plural: Sequence[str] | None = None


class Headword(NamedTuple):
    number: str  # of the phrase as it was written
    singular: str
    plural: str | None = None
    head_singular: str | None = None
    head_plural: str | None = None
    is_name: bool = False
    head_is_usually_singular: bool = False  # in everyday language


def get_inflector(language: Language, genders: Mapping[str, str] | None = None) -> Inflector:
    """`genders` holds what the corpus shows of its nouns, by their folded forms."""
    kind = Inflector
    if (SHIPPED / language.base / "inflector.py").is_file():
        kind = import_module(f"termhouse.languages.{language.base}.inflector").OwnInflector
    return kind(language, genders or {})


class Inflector:
    """By the rules of `language.toml`. A shipped folder's inflector.py replaces `inflect`, or `headword` too."""

    def __init__(self, language: Language, genders: Mapping[str, str]) -> None:
        self.language = language
        self._genders = genders
        self._adjective_endings = dict(rule.partition(">")[::2] for rule in language.words("adjective_endings"))
        # Whether a phrase whose words are all lemmas needs no change, as most phrases are.
        self._lemmas_agree = type(self) is Inflector and not language.facts["capitalises_nouns"]
        self._any_ending = language.endings("feminine")
        # Many phrases share their first words, and far more share a word.
        remembered = lru_cache(maxsize=1 << 17)
        self._singular, self._of_core = remembered(self._new_singular), remembered(self._new_of_core)
        self._word, self._spelt = remembered(self._new_word), remembered(self._new_spelt)

    @cached_property
    def lemmatiser(self) -> Lemmatiser:
        return Lemmatiser(self.language)

    def headword(self, spelling: str, lemmas: Sequence[str], shape: str) -> Headword | None:
        """None where the phrase is best left as it is written."""
        if len(lemmas) != len(shape):
            return None
        if spelling.isupper() and " " not in spelling:
            return Headword(EITHER, spelling, spelling)  # a code or an acronym, whatever word it looks like
        if shape in ("V", *MODIFIERS):
            text = self.language.fold(spelling)
            cited = self.cited(Word(text, lemmas[0], shape))
            # A verb has a capital only as a label, but an adjective may always have one.
            return Headword(SINGULAR, cited if shape == "V" else _cased(cited, spelling, text)) if cited else None
        if self._lemmas_agree and spelling.lower() == " ".join(lemmas):
            return Headword(SINGULAR, spelling) if _CORE.match(shape) else None
        if (core := _CORE.match(shape)) is None or (start := _first_words(core.end()).match(spelling)) is None:
            return None
        found = self._of_core(start[0], tuple(lemmas[: core.end()]), core[0])
        if found is None or not (rest := spelling[start.end() :]):
            return found
        return Headword(found.number, found.singular + rest, found.plural and found.plural + rest, *found[3:])

    def _new_of_core(self, spelling: str, lemmas: Sequence[str], shape: str) -> Headword | None:
        pieces = _SPACE.split(spelling)
        written = pieces[::2]
        words = list(map(self._word, written, lemmas, shape))
        # `long-term plan` and `long term plan` are one term, so its lemmas may be those of the other spelling.
        if "-" in "".join(lemmas) + "".join([word.text for word in words]) and any(
            word.text.count("-") != word.lemma.count("-") for word in words
        ):
            return None
        nouns = shape.replace("E", "N")
        head = nouns.find("N") if self.language.facts["head_first"] else nouns.rfind("N")
        if (found := self.inflect(words, head)) is None:
            return None

        def spelt(texts: Sequence[str]) -> str:
            pieces[::2] = map(self._spelt, texts, written, words)
            return "".join(pieces)

        plural, head_plural = (spelt(found.plural), found.plural[head]) if found.plural else (None, None)
        singular, head_singular = spelt(found.singular), found.singular[head]
        shares = self.language.everyday_shares
        is_usual = head_plural is not None and shares.get(head_singular, 0) > shares.get(head_plural, 0) / 2
        return Headword(found.number, singular, plural, head_singular, head_plural, shape[head] == "E", is_usual)

    def _new_word(self, written: str, lemma: str, letter: str) -> Word:
        return Word(self.language.fold(written), lemma, letter)

    def _new_spelt(self, text: str, written: str, word: Word) -> str:
        return self.recased(_cased(text, written, word.text), word)

    def cited(self, word: Word) -> str | None:
        """A verb or an adjective on its own: its lemma, unless that is just a guess."""
        return word.lemma if self.lemmatiser.listed(word.lemma) else None

    def recased(self, text: str, word: Word) -> str:
        is_capitalised = word.letter in NOUNS and self.language.facts["capitalises_nouns"]
        return text[:1].upper() + text[1:] if is_capitalised and text.islower() else text

    def inflect(self, words: Sequence[Word], head: int) -> Inflected | None:
        written = [word.text for word in words]
        singular = list(written)
        singular[head] = self.singular_of(words[head])
        is_plural = singular[head] != written[head]
        if self._adjective_endings:
            singular[:head] = self.agreeing(words[:head], self.gender(singular[head]))
            written[:head] = self.agreeing(words[:head], PLURAL)
        elif is_plural and self.language.facts["feminine"]:
            # An adjective is often taken for a noun, and a noun in apposition agrees too: `mots clés`.
            for place, word in enumerate(words):
                if word.letter == "E" and place > head:
                    break
                if word.letter != "R":
                    singular[place] = self._singular(word.text)
                    if word.letter == "N" and singular[place] == word.text:
                        break
        elif self.language.facts["feminine"] and head + 1 < len(words) and words[head + 1].letter in MODIFIERS:
            # In `types de champ disponibles` the adjective agrees with another noun.
            singular[head + 1] = self._singular(words[head + 1].text)
        return Inflected(PLURAL, singular, written) if is_plural else Inflected(SINGULAR, singular)

    def singular_of(self, noun: Word) -> str:
        """Not always the lemma: that of `entrées` is `entré`."""
        return noun.text if noun.text == noun.lemma else self._singular(noun.text)

    def agreeing(self, modifiers: Sequence[Word], gender: str) -> list[str]:
        """Adjectives with the ending for a gender. One that has no ending as it is written takes none."""
        ending, found = self._adjective_endings.get(gender), []
        for word in modifiers:
            stems = self._any_ending.apply(word.text) if word.letter in MODIFIERS and word.text != word.lemma else []
            found.append(word.text if ending is None or not stems else stems[0] + ending if ending else word.lemma)
        return found

    def gender(self, noun: str) -> str:
        """That of the noun in the corpus, or of the last part of a compound, or else the one that its ending hints."""
        hinted = (gender for gender, ending in self._gender_endings if ending.search(noun))
        return self.attested_gender(noun) or next(hinted, "")

    def attested_gender(self, noun: str) -> str:
        ends = (noun[cut:] for cut in range(max(len(noun) - _SHORTEST_HEAD, 0) + 1))
        return next(filter(None, map(self._genders.get, ends)), "")

    @cached_property
    def _gender_endings(self) -> list[tuple[str, re.Pattern[str]]]:
        rules = [rule.partition(" ") for rule in self.language.facts["genders"]]
        try:
            return [(gender, re.compile(ending, re.VERBOSE)) for gender, _, ending in rules]
        except re.error as error:
            place = self.language.file("language.toml")
            raise TermhouseError(f"{place}: `genders` holds no regular expression: {error}.") from None

    def _new_singular(self, word: str) -> str:
        parts = word.split("-")
        # Only the last part of a closed compound inflects, but both do in `sous-ensembles` and `mots-clés`.
        kept = 0 if self.language.facts["head_first"] and not self.language.facts["compound_links"] else len(parts) - 1
        return "-".join([*parts[:kept], *map(self.lemmatiser.singular, parts[kept:])])


@cache
def _first_words(count: int) -> re.Pattern[str]:
    return re.compile(rf"\S*+(?:\s++\S*+){{{count - 1}}}")


def _cased(text: str, written: str, folded: str) -> str:
    """A folded form with the capitals of the word that it was made from."""
    if text == folded:
        return written
    shared = 0
    while len(written) == len(folded) and shared < len(text) and folded.startswith(text[shared], shared):
        shared += 1
    if not shared and written[:1].isupper():
        return text.capitalize()
    return written[:shared] + (text[shared:].upper() if written.isupper() else text[shared:])
