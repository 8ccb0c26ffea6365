"""Korean, analysed by MeCab. Tokens are whole syllables, and nouns stand apart from their particles and light verbs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import mecab_ko
import regex

from termhouse.annotate.model import CLOSED_TAGS, Form, Token
from termhouse.annotate.morphemes import MorphemeAnnotator
from termhouse.annotate.tokens import break_form, is_number, pieces
from termhouse.base.text import fold
from termhouse.languages import Language

# Hangul goes to MeCab. Whatever else a word holds (PDF로, 3개, X-축) is cut off first.
_SCRIPT_RUN = regex.compile(
    r"(?P<hangul>[가-힣]+)|[\p{L}\p{N}--[가-힣]](?:[^가-힣]*[\p{L}\p{N}\p{M}--[가-힣]])?|.", regex.V1
)
_HANGUL = regex.compile("[가-힣]+")
_VERBS = ("VV", "VA", "VX")
_NOUNS = ("NNG", "NNP", "XR", "XSN", "XPN", "NNBC")
_LIGHT_VERBS = ("하", "되", "시키")
_CASE_PARTICLES = ("JKS", "JKO", "JKG", "JKB")
_FINAL_L, _FINAL_M = 8, 16


@dataclass(slots=True)
class _Morpheme:
    start: int
    text: str
    first: str  # MeCab's tags. They differ in an inflected syllable: 된 is a light verb, then an ending.
    last: str
    root: str

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def make(self, tag: str) -> None:
        self.first = self.last = tag
        self.root = self.text


def _final_consonant(text: str) -> int:
    return (ord(text[-1]) - ord("가")) % 28


class OwnAnnotator(MorphemeAnnotator):
    def __init__(self, language: Language) -> None:
        super().__init__()
        self._language = language
        self._tags = self._language.pairs("tags")
        self._verb_sign = self._language.expression("after_verbs")
        self._nouns = frozenset(self._language.words("nouns"))
        self._particles = self._language.words("particles")
        self._mecab = mecab_ko.Tagger()
        self._form = lru_cache(maxsize=1 << 17)(self._new_form)
        self._can_be_noun = lru_cache(maxsize=1 << 14)(self._parses_as_noun)

    def _tokens(self, text: str) -> list[Token]:
        tokens: list[Token] = []
        # MeCab reads a copy of the same length, in which a stand-in takes the place of each other token.
        copy = [" "] * len(text)
        for start, end, kind in pieces(text):
            if kind != "word":
                tokens.append(Token(start, end, break_form(text[start:end], kind)))
                copy[start:end] = "A" * (end - start) if kind == "opaque" else _plain_marks(text[start:end])
                continue
            for run in _SCRIPT_RUN.finditer(text, start, end):
                if run.lastgroup:
                    copy[run.start() : run.end()] = run[0]
                    continue
                tag = "SN" if is_number(run[0]) else "SL"
                form = self._form(run[0], tag, tag, "") if run[0][0].isalnum() else break_form(run[0], "mark")
                tokens.append(Token(run.start(), run.end(), form))
                copy[run.start() : run.end()] = ("1" if tag == "SN" else "A") * len(run[0])
        parsed = "".join(copy)
        for word in self._words(parsed):
            self._mend(word, parsed)
            tokens += [
                Token(part.start, part.end, self._form(part.text, part.first, part.last, part.root)) for part in word
            ]
        return sorted(tokens)

    def _words(self, text: str) -> Iterator[list[_Morpheme]]:
        """The morphemes of each unbroken run of Hangul."""
        word: list[_Morpheme] = []
        offset = 0
        for line in self._mecab.parse(text).split("\n")[:-2]:
            surface, _, features = line.partition("\t")
            start = text.index(surface, offset)
            offset = start + len(surface)
            tags, *_, kind, _, _, parts = features.split(",")
            first, last = tags.partition("+")[0], tags.rpartition("+")[2]
            root = parts.partition("/")[0] if kind == "Inflect" else surface
            # A few dictionary entries mix scripts. Only their Hangul is still to be tokenised.
            for run in _HANGUL.finditer(surface):
                if word and word[-1].end != start + run.start():
                    yield word
                    word = []
                word.append(_Morpheme(start + run.start(), run[0], first, last, root))
        if word:
            yield word

    def _mend(self, word: list[_Morpheme], text: str) -> None:
        """Correct the analyses that cost terms."""
        self._join_nominalised(word)
        last = word[-1]
        if last.text[:-1] in self._nouns and last.text[-1] in self._particles and last.last[0] in "JE":
            # 단축 키로: the noun is hidden in what MeCab took for one particle.
            word.append(_Morpheme(last.end - 1, last.text[-1], "JX", "JX", ""))
            last.text = last.text[:-1]
        elif last.text == "니다" and len(word) > 1 and word[-2].first in _NOUNS:
            word[-2].first = "VV"
        for index, part in enumerate(word):
            before = word[index - 1].last if index else ""
            after = word[index + 1].first if index + 1 < len(word) else ""
            if part.first in _VERBS and part.root in _LIGHT_VERBS and before in _NOUNS:
                part.first = "XSV"
            elif self._is_misread_noun(part, before, after, text):
                part.make("NNG")

    def _is_misread_noun(self, part: _Morpheme, before: str, after: str, text: str) -> bool:
        if part.text in self._nouns:
            is_grammar = self._precedes_verb_sign(part, text) or self._verb_sign.match(text, max(part.start - 1, 0))
            return not is_grammar and not after.startswith("E")
        if part.text == "도" and before in _NOUNS:
            # As a particle it means `too`, and then neither takes a case nor ends a text.
            return after in _CASE_PARTICLES or part.end == len(text)
        if part.first in ("NNB", "NR", "MM", "MAG", "IC", "NP"):
            # Written solid with a noun, these are parts of a compound.
            if before in _NOUNS:
                return part.text not in self._language.function_words
            return after in (*_NOUNS, "NNB") or (part.first in ("MAG", "IC") and after in ("XSV", *_CASE_PARTICLES))
        return part.first in _VERBS and part.last != part.first and self._is_noun_like_verb(part, after, text)

    def _is_noun_like_verb(self, part: _Morpheme, after: str, text: str) -> bool:
        """A noun in ㄹ may also be a verb form, which a following word such as 수 or 때 gives away."""
        if after:
            return after in _CASE_PARTICLES and part.last == "ETM"
        if _final_consonant(part.text) != _FINAL_L or text[part.start - 1 : part.start].strip():
            return False
        return not self._precedes_verb_sign(part, text) and self._can_be_noun(part.text)

    def _precedes_verb_sign(self, part: _Morpheme, text: str) -> bool:
        return part.last == "ETM" and bool(self._verb_sign.match(text, part.end))

    def _parses_as_noun(self, word: str) -> bool:
        return str(self._mecab.parse(f"{word}을")).startswith(f"{word}\tNN")

    def _join_nominalised(self, word: list[_Morpheme]) -> None:
        """Make one noun of a verb and the ending that turns it into one: 붙여 넣 기."""
        first = None
        for index, part in enumerate(word):
            is_light = index > 0 and (part.root in _LIGHT_VERBS or part.first in ("XSV", "XSA"))
            if first is None and part.first in _VERBS and not is_light:
                first = index
            if first is None:
                continue
            # The dictionary files many nouns in ㅁ under other endings.
            ends_in_m = part.last in ("EC", "EF") and _final_consonant(part.text) == _FINAL_M
            if part.last == "ETN" or ends_in_m or (part.text == "기" and index > first):
                word[first].text = "".join(other.text for other in word[first : index + 1])
                word[first].make("NNG")
                del word[first + 1 : index + 1]
                return

    def _new_form(self, spelling: str, first: str, last: str, root: str) -> Form:
        word = lemma = fold(spelling)
        tag = self._tags.get(first, "PART" if first[0] in "JE" else "NOUN")
        if tag in ("VERB", "ADJ", "AUX"):
            lemma = f"{root}다"
        elif tag == "PART" and last == "ETM":
            tag = "ADN"
        elif word in self._language.glue and first == "XSN":
            tag = "PART"
        if tag in ("PART", "GEN", "ADN"):
            return Form(word, lemma, lemma, tag, "glue")
        is_listed = lemma in self._language.function_words and first not in ("NNG", "NNP")
        if first == "NNB" and is_listed:
            tag = "PRON"
        return Form(word, lemma, lemma, tag, "function" if tag in CLOSED_TAGS or is_listed else "content")


def _plain_marks(marks: str) -> str:
    return marks if marks in ".,!?()\"'" else "," * len(marks)
