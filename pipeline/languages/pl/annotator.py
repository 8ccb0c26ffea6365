"""Polish, analysed by Morfeusz with the SGJP dictionary."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import product
from threading import Lock

from morfeusz2 import Morfeusz

from termhouse.annotate.declension import GENITIVE, AnalysedAnnotator, Analyser, Reading, shared
from termhouse.annotate.inflection import PLURAL, SINGULAR
from termhouse.languages import Language

# A tag and a weight for each word class. Morfeusz gives no odds, and a short function word is seldom anything else.
_CLASSES = {
    **dict.fromkeys(["fin", "praet", "inf", "imps", "pcon", "pant"], ("VERB", 0.6)),
    **dict.fromkeys(["bedzie", "winien", "pred"], ("AUX", 5.0)),
    **dict.fromkeys(["ppron12", "ppron3", "siebie"], ("PRON", 20.0)),
    **dict.fromkeys(["conj", "comp"], ("CONJ", 20.0)),
    "subst": ("NOUN", 1.0), "ger": ("NOUN", 1.0), "adj": ("ADJ", 0.9), "ppas": ("PTCP", 0.7), "pact": ("PTCP", 0.7),
    "impt": ("VERB", 0.3), "adv": ("ADV", 1.5), "prep": ("ADP", 40.0), "part": ("PART", 5.0), "num": ("NUM", 5.0),
}  # fmt: skip
_DECLINED = ("subst", "ger", "adj", "ppas", "pact")
_NUMBERS = {"sg": SINGULAR, "pl": PLURAL}
# Participles and verbal nouns are regular, which saves generating every form of their verb.
_PARTICIPLE = re.compile("(.+[ntcł])(?:ymi|ych|ego|emu|ej|ym|[yaeą])")
_VERBAL_NOUN = re.compile("(.+[nc]i)(?:ami|ach|om|em|[eau])")


class Polish(Analyser):
    masculine = "m3"

    def __init__(self, language: Language) -> None:
        super().__init__(language)
        self._morfeusz = Morfeusz(praet="composite", aggl="isolated")
        self._lock = Lock()
        self._paradigm = lru_cache(maxsize=1 << 14)(self._generate)

    def analyse(self, word: str) -> list[Reading]:
        # Only the last part of `XML-owy` or `biało-czerwony` is declined.
        start, hyphen, last = word.rpartition("-")
        found: dict[tuple[str, str], list[Reading]] = {}
        with self._lock:
            analyses = self._morfeusz.analyse(last) if last.isalpha() else ()
        for _, _, (text, entry, marks, names, labels) in analyses:
            kind, *cell = marks.split(":")
            if text != last or kind not in _CLASSES:
                continue
            tag, weight = _CLASSES[kind]
            lemma = entry.partition(":")[0]
            if tag == "NOUN" and lemma != lemma.lower():
                tag, weight = "PROPN", 0.01
            elif labels or (names and "nazwa_pospolita" not in names):
                weight /= 4  # dated, regional or technical
            readings = [Reading(start + hyphen + lemma.lower(), tag, weight)]
            if kind in _DECLINED:
                source = start + hyphen, last, entry, kind, cell[-1] if kind != "subst" else ""
                plain = readings[0]._replace(source=source)
                is_listed = kind == "subst" or cell[-1] == "pos"
                lemma = (not is_listed and self.nominative(plain, SINGULAR, self.masculine)) or plain.lemma
                readings = [
                    Reading(lemma, tag, weight, _NUMBERS[number], GENITIVE if case == "gen" else case, gender, source)
                    for number, case, gender in product(*(part.split(".") for part in cell[:3]))
                ]
            found.setdefault((readings[0].lemma, tag), []).extend(readings)
        for lemma in [lemma for lemma, tag in found if tag == "ADJ"]:
            # Many adjectives are listed as nouns too: `nowy` is also a newcomer.
            found[lemma, "NOUN"] = [noun._replace(weight=0.1) for noun in found.get((lemma, "NOUN"), [])]
        # A word is no likelier for filling more cells of its table.
        return [reading._replace(weight=reading.weight / len(group)) for group in found.values() for reading in group]

    def nominative(self, reading: Reading, number: str, gender: str) -> str | None:
        start, text, entry, kind, last_mark = reading.source
        if kind == "ger" and (regular := _VERBAL_NOUN.fullmatch(text)):
            return f"{start}{regular[1]}{'e' if number == SINGULAR else 'a'}"
        is_virile = number == PLURAL and gender == "m1"
        if reading.tag == "PTCP" and not is_virile and (regular := _PARTICIPLE.fullmatch(text)):
            return f"{start}{regular[1]}{'e' if number == PLURAL or gender == 'n' else 'a' if gender == 'f' else 'y'}"
        if kind == "subst" and number == reading.number == SINGULAR:
            return reading.lemma
        forms = self._paradigm(entry, kind, last_mark)
        found = forms.get((number, gender if reading.tag in ("ADJ", "PTCP") else ""))
        return None if found is None else str(start + found)

    def _generate(self, entry: str, kind: str, last_mark: str) -> dict[tuple[str, str], str]:
        """By number and gender. The last mark is a degree or a negation, which must stay."""
        forms: dict[tuple[str, str], str] = {}
        with self._lock:
            generated = self._morfeusz.generate(entry)
        for text, _, marks, _, _ in sorted(generated, key=lambda form: (len(form[4]), -len(form[0]))):
            own_kind, *cell = marks.split(":")
            if own_kind == kind and "nom" in cell[1] and last_mark in ("", cell[-1]):
                for number, gender in product(cell[0].split("."), ["", *cell[2].split(".")]):
                    forms.setdefault((_NUMBERS[number], gender), text.lower())
        return forms


class OwnAnnotator(AnalysedAnnotator):
    def __init__(self, language: Language) -> None:
        super().__init__(language, shared(Polish, language))
