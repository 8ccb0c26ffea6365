"""What the tagger knows about a spelling. Changing it calls for a new `tagger.FORMAT_VERSION`."""

from __future__ import annotations

from collections.abc import Mapping
from zlib import crc32

from termhouse.annotate.forms import Conventions
from termhouse.annotate.tokens import is_number
from termhouse.base.text import fold

_LONGEST_ACRONYM = 4
_MARKS = {
    mark: name
    for name, marks in {"stop": ".!?…\n\r\t", "quote": "\"'“”«»„`", "dash": "-–—", "(": "[{", ")": "]}"}.items()
    for mark in marks
}


# What `lexicon.distil` knows about a word.
Facts = tuple[int, ...]
NO_FACTS: Facts = (0, 0, 0, 0)


def key_of(feature: str) -> int:
    return crc32(feature.encode())


class Features:
    def __init__(self, conventions: Conventions, facts: Mapping[int, Facts]) -> None:
        self._lemmatiser = conventions.lemmatiser
        self._probes = conventions.language.probes
        self._facts = facts

    def keys(self, spelling: str, kind: str) -> list[int]:
        return list(map(crc32, map(str.encode, self._describe(spelling, kind))))

    def _describe(self, spelling: str, kind: str) -> list[str]:
        if kind == "edge":
            return ["edge", "mark stop"]
        if kind == "mark":
            return ["mark", f"mark {_MARKS.get(spelling[0], spelling)}"]
        if kind == "opaque":
            return ["any", "shape A", "unlisted"]
        word = fold(spelling)
        if is_number(word):
            return ["any", "number", f"digits {min(len(word), 5)}"]
        shape = "a" if spelling.islower() else "AA" if spelling.isupper() else "A" if spelling[0].isupper() else "aA"
        found = ["any", f"shape {shape}", f"word {word}"]
        if not word.isalpha():
            found.append("hyphen" if "-" in word else "mixed")
            if "-" in word.strip("-"):
                found.append(f"first {word.partition('-')[0]}")
                found.append(f"whole {self._facts_of(word)[0]}")
                word = word.rpartition("-")[2]
        found += [f"end {word[-size:]}" for size in (1, 2, 3, 4) if size < len(word) - size // 2]
        if shape == "AA" and 1 < len(word) <= _LONGEST_ACRONYM:
            return [*found, "acronym"]  # OLE has nothing to do with the Spanish verb `oler`
        singular = self._lemmatiser.singular(word)
        listing = self._dictionary_features(word, singular, shape)
        found += listing
        usual, verb, masculine, plural = self._facts_of(word)
        found += [f"over verb {verb} {word == singular}", f"over masculine {masculine}", f"over plural {plural}"]
        if usual:
            found += [f"usual {usual}", f"usual {usual} {self._facts_of(singular)[0]}", f"usual {usual} {listing[-1]}"]
        if shape != "a":
            found.append(f"capital {usual} {self._facts_of(word.capitalize())[0]}")
        return found

    def _facts_of(self, word: str) -> Facts:
        return self._facts.get(key_of(word), NO_FACTS)

    def _dictionary_features(self, word: str, singular: str, shape: str) -> list[str]:
        lemmatiser = self._lemmatiser
        listed = lemmatiser.listed(word)
        if listed is None:
            return ["unlisted", f"unlisted {shape} {lemmatiser.listed(word.capitalize()) is None}"]
        relation = "same" if listed == word else "singular" if listed == singular else f"to {listed[-2:]}"
        # Which relatives the dictionary lists shows what a word can be: `quickly` makes `quick` an adjective.
        relatives = []
        for probe in self._probes:
            relative = next(iter(probe.apply(singular)), "")
            lemma = lemmatiser.listed(relative)
            relatives.append(0 if lemma is None else 1 if lemma == singular else 2 if lemma == relative else 3)
        can_be_verb = lemmatiser.verb(word) is not None
        return [
            f"lemma {listed}",
            f"listed {relation}",
            f"listed {relation} {word[-2:]}",
            f"listed {shape}",
            f"verb {can_be_verb} {listed in (word, singular)} {word == singular}",
            *(f"relative {number} {state}" for number, state in enumerate(relatives)),
            f"relatives {relatives} {can_be_verb} {word == singular}",
        ]
