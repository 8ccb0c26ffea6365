"""Japanese, analysed by MeCab with IPAdic. Nouns stand apart from their particles and from する."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import fugashi
import ipadic
import regex

from termhouse.annotate.model import CLOSED_TAGS, Form, Token
from termhouse.annotate.morphemes import MorphemeAnnotator
from termhouse.annotate.tokens import break_form, is_number, pieces
from termhouse.base.text import fold
from termhouse.languages import Language

_JAPANESE = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}ーｰﾞﾟ]+")
_KATAKANA = regex.compile(r"[\p{Katakana}ーｰﾞﾟ]+")
_CASE_PARTICLES = ("を", "の", "が", "は", "と", "へ", "や", "から")
_ADNOMINAL = ("な", "た")
# MeCab cuts a loanword that it does not know into short ones that it does. Two with so few letters are one.
_SHORT_LOANS = 4


@dataclass(slots=True)
class _Morpheme:
    start: int
    text: str
    tag: str
    lemma: str
    kind: str  # a prefix, a suffix, katakana, or the stem of a verb, as 読み込み is, which serves as a noun too

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def make_noun(self) -> None:
        if self.tag == "VERB":
            self.tag, self.lemma = "NOUN", self.text


def _is_one_word(first: _Morpheme, second: _Morpheme) -> bool:
    if first.kind == "stem" and first.tag == "VERB":
        # 並べ and 替え are one word, and so are 並べ and 替える.
        return second.tag == "VERB" or (second.tag == "NOUN" and "ぁ" <= second.text[-1] <= "ゖ")
    if first.kind == second.kind == "katakana":
        return len(first.text) + len(second.text) <= _SHORT_LOANS or 1 in (len(first.text), len(second.text))
    return first.tag == second.tag == "NOUN" and (first.kind == "prefix" or second.kind == "suffix")


class OwnAnnotator(MorphemeAnnotator):
    def __init__(self, language: Language) -> None:
        super().__init__()
        self._language = language
        self._tags = language.pairs("tags")
        self._light_verbs = language.words("light_verbs")
        self._free_suffixes = language.words("free_suffixes")
        self._mecab = fugashi.GenericTagger(ipadic.MECAB_ARGS)
        self._form = lru_cache(maxsize=1 << 17)(self._new_form)
        self._read = lru_cache(maxsize=1 << 17)(self._read_line)

    def _tokens(self, text: str) -> list[Token]:
        tokens: list[Token] = []
        # MeCab reads a copy of the same length, in which a stand-in takes the place of each other token.
        copy = [" "] * len(text)
        for start, end, kind in pieces(text):
            run = text[start:end]
            if kind != "word":
                tokens.append(Token(start, end, break_form(run, kind)))
                copy[start:end] = ("A" if kind == "opaque" else run if run in "。「」" else "、")[0] * len(run)
            elif _JAPANESE.fullmatch(run):
                copy[start:end] = run
            else:
                tag = "NUM" if is_number(run) else "NOUN"
                tokens.append(Token(start, end, self._form(run, run, tag)))
                copy[start:end] = ("1" if tag == "NUM" else "A") * len(run)
        for part in self._mended(list(self._morphemes("".join(copy)))):
            tokens.append(Token(part.start, part.end, self._form(part.text, part.lemma, part.tag)))
        return sorted(tokens)

    def _morphemes(self, text: str) -> Iterator[_Morpheme]:
        offset = 0
        for line in self._mecab.parse(text).split("\n")[:-1]:
            surface, runs, tag, lemma, kind = self._read(line)
            start = text.index(surface, offset)
            offset = start + len(surface)
            for place, run in runs:
                yield _Morpheme(start + place, run, tag, lemma if run == surface else run, kind)

    def _read_line(self, line: str) -> tuple[str, list[tuple[int, str]], str, str, str]:
        """A few entries mix scripts. Only their Japanese is still to be tokenised."""
        surface, _, features = line.partition("\t")
        part, detail, finer, _, _, form, lemma, *_ = features.split(",")
        tag, kind = self._tags.get(f"{part},{detail}") or self._tags.get(part, "NOUN"), ""
        if _KATAKANA.fullmatch(surface):
            tag, kind = "NOUN", "katakana"
        elif part == "助動詞" and surface in _ADNOMINAL:
            tag = "ADN"
        elif tag == "VERB" and form == "連用形":
            kind = "stem"
        elif part == "接頭詞" and detail == "名詞接続":
            kind = "prefix"
        elif (
            tag == "NOUN" and detail == "接尾" and finer in ("一般", "サ変接続") and surface not in self._free_suffixes
        ):
            kind = "suffix"
        runs = [(run.start(), run[0]) for run in _JAPANESE.finditer(surface)]
        return surface, runs, tag, lemma if tag in ("VERB", "ADJ") and lemma != "*" else surface, kind

    def _mended(self, parts: list[_Morpheme]) -> list[_Morpheme]:
        found: list[_Morpheme] = []
        for index, part in enumerate(parts):
            before = found[-1] if found and found[-1].end == part.start else None
            after = parts[index + 1] if index + 1 < len(parts) and parts[index + 1].start == part.end else None
            if part.tag == "VERB" and part.lemma in self._light_verbs:
                part.tag, part.lemma = "PART", part.text
            elif before and _is_one_word(before, part):
                found.pop()
                part = _Morpheme(before.start, before.text + part.text, part.tag, before.text + part.lemma, part.kind)
            elif before and before.kind == "stem" and part.tag == "NOUN":
                before.make_noun()
            if part.tag == "VERB" and part.kind == "stem":
                is_last = index + 1 == len(parts)
                if is_last or (after and after.text in _CASE_PARTICLES):
                    part.make_noun()
            found.append(part)
        return found

    def _new_form(self, spelling: str, lemma: str, tag: str) -> Form:
        word, lemma = fold(spelling), fold(lemma)
        if tag in ("PART", "GEN", "ADN"):
            return Form(word, lemma, lemma, tag, "glue")
        is_function = tag in CLOSED_TAGS or lemma in self._language.function_words
        return Form(word, lemma, lemma, tag, "function" if is_function else "content")
