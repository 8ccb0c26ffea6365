"""Turkish. A noun loses its plural, possessive and case, and nothing else: the dictionary would strip it to a root."""

from __future__ import annotations

import re
from collections.abc import Iterator

from termhouse.annotate.general import GeneralAnnotator
from termhouse.annotate.model import CLOSED_TAGS, Form
from termhouse.annotate.tokens import is_number
from termhouse.languages import Language

VOWELS = "aeıioöuüâîû"
_I, _A = "[ıiuü]", "[ae]"
_PLACE = f"[dt]{_A}(?:n|ki)?"
_COPULA = f"(?:[dt]{_I}r)?"
_AFTER_POSSESSIVE = f"(?:n(?:{_I}n?|{_A}|d{_A}(?:n|ki)?)|yl{_A})?"
_AFTER_CONSONANT = f"(?:{_I}n|{_A}|{_PLACE}|l{_A}|{_I}{_AFTER_POSSESSIVE}|{_I}n{_I}z(?:{_I}n?|{_A}|{_PLACE}|l{_A})?)?"
_AFTER_VOWEL = f"(?:y{_I}|n{_I}n|y{_A}|yl{_A}|{_PLACE}|s{_I}{_AFTER_POSSESSIVE}|n{_I}z(?:{_I}n?|{_A}|{_PLACE})?)?"
_ENDINGS = {
    is_vowel: re.compile(f"(?:l{_A}r{_AFTER_CONSONANT}|{_AFTER_VOWEL if is_vowel else _AFTER_CONSONANT}){_COPULA}")
    for is_vowel in (False, True)
}
_CAUSATIVE, _ABLE = re.compile(f"[dt]{_I}r"), re.compile(f"{_I}[ln]{_A}bilir$")
_HARDENED = {"ğ": "kg", "g": "k", "b": "p", "c": "ç", "d": "t"}


def bases_of(word: str) -> Iterator[str]:
    """Every noun that the word could be a form of, the shortest first."""
    for cut in range(2, len(word)):
        base, ending = word[:cut], word[cut:]
        if _ENDINGS[base[-1] in VOWELS].fullmatch(ending):
            yield base
            if ending[0] in VOWELS:
                yield from (base[:-1] + hard for hard in _HARDENED.get(base[-1], ""))
            if ending[0] in "ıiuü" and base[-2] not in VOWELS and not base.endswith("ll"):
                # `hakkı` has doubled a letter of `hak`, and `metni` has lost one of `metin`.
                yield base[:-1] if base[-1] == base[-2] else base[:-1] + ending[0] + base[-1]
    yield word


class OwnAnnotator(GeneralAnnotator):
    def __init__(self, language: Language) -> None:
        super().__init__(language, language.tagger)
        self._nouns = frozenset(language.words("nouns"))

    def lemmas_of(self, word: str) -> list[str]:
        word = self._language.fold(word)
        with self._lock:
            lemmas = [self._word_form(word, tag).lemma for tag in ("NOUN", "ADJ", "VERB")] if word else []
        return list(dict.fromkeys(lemmas))

    def _word_form(self, word: str, tag: str) -> Form:
        if word in self._language.function_words or tag in CLOSED_TAGS or is_number(word):
            return self._conventions.form(word, tag if tag in CLOSED_TAGS else "PART")
        if "'" in word:
            name = word.partition("'")[0]
            return Form(word, name, name, "PROPN", "content")
        start, hyphen, last = word.rpartition("-")
        lemma, tag, root = self._analysed(last, tag or "NOUN")
        return Form(word, start + hyphen + lemma, start + hyphen + root, tag, "content")

    def _analysed(self, word: str, tag: str) -> tuple[str, str, str]:
        """The lemma, the tag and the root."""
        root = self._conventions.lemmatiser.listed(word)
        root = root and self._language.fold(root)
        bases = list(bases_of(word))
        if listed := self._nouns.intersection(bases):
            return min(listed), "NOUN", min(listed)
        if word.endswith(("le", "la")) and self._is_verb(word):
            return word, "VERB", word
        if root and tag in ("VERB", "PTCP") and self._is_verb(root) and not word.endswith(("me", "ma")):
            if _ABLE.search(word):
                return word, "ADJ", root
            # A causative is another verb: `yaz` is to write, and `yazdır` to print.
            causative = _CAUSATIVE.match(word, len(root)) if word.startswith(root) else None
            root = word[: causative.end()] if causative else root
            return root if tag == "VERB" else word, tag, root
        if root in bases:
            is_noun = tag in ("VERB", "PTCP") or (root != word and tag != "PROPN")
            return root, "NOUN" if is_noun else tag, root
        if verbal := [base for base in bases if base.endswith(("me", "ma")) and len(base) > len(root or "...")]:
            return verbal[0], "NOUN", root or verbal[0]
        if root and tag not in ("NOUN", "PROPN"):
            return word, tag, root
        # With no help from the dictionary, the base is the commonest of the words that it could be. If all are
        # unknown, only a long ending is trusted.
        likely = [base for base in bases if len(base) > 3 or base == word]
        lemma = max(
            likely,
            key=lambda base: (self._language.everyday_shares.get(base, 0), len(word) - len(base) > 2, base == word),
        )
        return lemma, tag, root or lemma

    def _is_verb(self, root: str) -> bool:
        return any(self._conventions.lemmatiser.listed(root + ending) == root for ending in ("mek", "mak"))
