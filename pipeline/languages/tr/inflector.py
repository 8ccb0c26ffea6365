"""Turkish terms without a case. The head of a compound keeps its possessive ending: `araç çubuğu`."""

from __future__ import annotations

import re
from collections.abc import Sequence

from termhouse.annotate.inflection import NOUNS, PLURAL, SINGULAR, Headword, Inflected, Inflector, Word
from termhouse.languages.tr.annotator import VOWELS

_HIGH = dict(zip("aıâeiîouûöü", "ıııiiiuuuüü", strict=True))
_SOFTENED = {"k": "ğ", "p": "b", "ç": "c", "t": "d"}
_ADJECTIVE = re.compile(r"\w{3}(?:l[ıiuü]|s[ae]l|s[ıiuü]z|[dt][ae]ki)$")
_POSSESSIVE = re.compile("(?:l[ae]r|s)?[ıiuü]")
# These follow a possessive alone. Bare -ı may be an accusative, and -ın a genitive.
_SURELY_POSSESSIVE = re.compile("s[ıiuü]|(?:l[ae]r)?[ıiuü](?:n[ıiuüaed](?!z)|yl)")


class OwnInflector(Inflector):
    def headword(self, spelling: str, lemmas: Sequence[str], shape: str) -> Headword | None:
        """All that qualifies a noun stands before it. Before a postposition, a noun keeps its case."""
        if len(shape) > 1 and shape[-1] not in NOUNS:
            return None
        return super().headword(spelling, lemmas, re.sub("[^NE](?=.)", "A", shape))

    def inflect(self, words: Sequence[Word], head: int) -> Inflected | None:
        text, lemma, _ = words[head]
        written = [word.text for word in words]
        if "'" in text:
            return Inflected(SINGULAR, [*written[:head], lemma])
        # The stem as it is written here: `kitab` of `kitabı`, `metn` of `metni`.
        has_lost_vowel = not text.startswith(lemma[:-1])
        stem = text[: len(lemma) - has_lost_vowel]
        ending = text[len(stem) :]
        letters = {word.letter for word in words[:head] if not self._is_adjective(word.text)}
        follows_noun = not letters.isdisjoint(NOUNS)
        is_compound = (letters and _SURELY_POSSESSIVE.match(ending)) or (follows_noun and _POSSESSIVE.match(ending))
        if not ending.startswith(("ler", "lar")):
            possessive = _POSSESSIVE.match(ending) if is_compound else None
            return Inflected(SINGULAR, [*written[:head], stem + possessive[0] if possessive else lemma])
        plural = stem + ending[:3] + (_HIGH[ending[1]] if is_compound else "")
        singular = self._possessive(lemma, is_front=ending[1] == "e") if is_compound else lemma
        return Inflected(PLURAL, [*written[:head], singular], [*written[:head], plural])

    def cited(self, word: Word) -> str | None:
        return word.lemma if any(self.lemmatiser.listed(word.lemma + ending) for ending in ("", "mek", "mak")) else None

    def _is_adjective(self, word: str) -> bool:
        return bool(_ADJECTIVE.search(word)) or word in self.language.words("adjectives")

    def _possessive(self, noun: str, is_front: bool) -> str:
        """The plural's vowel shows the harmony even of a loan such as `saat`; the dictionary shows what softens."""
        vowel = _HIGH.get(next((letter for letter in reversed(noun) if letter in VOWELS), "e"), "i")
        vowel = {"ı": "i", "u": "ü"}.get(vowel, vowel) if is_front else vowel
        if noun[-1] in VOWELS:
            return f"{noun}s{vowel}"
        soft = noun[:-1] + ("g" if noun.endswith("nk") else _SOFTENED.get(noun[-1], noun[-1])) + vowel
        forms = [noun[:-2] + noun[-1] + vowel, soft, noun + vowel]
        usual = soft if noun.endswith("k") else noun + vowel
        return next((form for form in forms if self.lemmatiser.listed(form) == noun), usual)
