"""Russian, analysed by pymorphy3. Lemmas are written without ё, as most texts are."""

from __future__ import annotations

import re

from pymorphy3 import MorphAnalyzer

from termhouse.annotate.declension import GENITIVE, AnalysedAnnotator, Analyser, Reading, shared
from termhouse.annotate.inflection import PLURAL, SINGULAR
from termhouse.languages import Language

_TAGS = {
    "NOUN": "NOUN", "ADJF": "ADJ", "ADJS": "ADJ", "COMP": "ADV", "VERB": "VERB", "INFN": "VERB", "GRND": "VERB",
    "PRTF": "PTCP", "PRTS": "VERB", "NUMR": "NUM", "ADVB": "ADV", "NPRO": "PRON", "PRED": "AUX", "PREP": "ADP",
    "CONJ": "CONJ", "PRCL": "PART",
}  # fmt: skip
_NUMBERS = {"sing": SINGULAR, "plur": PLURAL}
_CASES = {"gent": GENITIVE, "gen2": GENITIVE, "loc2": "loct", "acc2": "accs"}
_NAMES = frozenset({"Name", "Surn", "Patr", "Geox", "Orgn", "Trad"})
_ENDS_IN_CYRILLIC = re.compile("[а-яё]$")


class Russian(Analyser):
    masculine = "masc"

    def __init__(self, language: Language) -> None:
        super().__init__(language)
        self._morph = MorphAnalyzer()

    def analyse(self, word: str) -> list[Reading]:
        found = []
        for parse in self._morph.parse(word) if _ENDS_IN_CYRILLIC.search(word) else ():
            marks, lemma, weight = parse.tag.grammemes, parse.normal_form, parse.score
            tag = "DET" if "Apro" in marks and "Anum" not in marks else _TAGS.get(str(parse.tag.POS), "X")
            if not parse.is_known and tag not in ("NOUN", "ADJ", "PTCP"):
                continue
            if tag == "PTCP" or "Supr" in marks:
                lemma = (parse.inflect({"nomn", "sing", "masc"}) or parse).word
            elif "COMP" in marks:
                lemma = word
            if tag == "NOUN" and marks & _NAMES:
                tag, weight = "PROPN", weight / 10
            number, case, gender = (str(mark or "") for mark in (parse.tag.number, parse.tag.case, parse.tag.gender))
            cell = _NUMBERS.get(number, ""), _CASES.get(case, case), gender
            found.append(Reading(lemma.replace("ё", "е"), tag, weight, *cell, (parse, "ё" in word)))
        return found

    def nominative(self, reading: Reading, number: str, gender: str) -> str | None:
        parse, has_dots = reading.source
        marks = {"nomn", "sing" if number == SINGULAR else "plur"}
        if reading.tag in ("ADJ", "PTCP") and number == SINGULAR:
            marks.add(gender or self.masculine)
        if reading.tag == "NOUN" and number == reading.number == SINGULAR:
            return str(parse.normal_form) if has_dots else reading.lemma
        found = parse if marks <= parse.tag.grammemes else parse.inflect(marks)
        return None if found is None else str(found.word if has_dots else found.word.replace("ё", "е"))


class OwnAnnotator(AnalysedAnnotator):
    def __init__(self, language: Language) -> None:
        super().__init__(language, shared(Russian, language))
