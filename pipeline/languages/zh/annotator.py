"""Chinese, segmented by jieba. Its tags are only hints, so a doubtful word counts as content."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

import regex
import rjieba

from termhouse.annotate.forms import collect
from termhouse.annotate.model import CLOSED_TAGS, Annotation, Form, Token
from termhouse.annotate.tokens import break_form, is_number, pieces
from termhouse.base.text import fold
from termhouse.languages import Language

_HAN = regex.compile(r"\p{Han}")


class OwnAnnotator:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._tags = self._language.pairs("tags")
        self._listed = self._language.pairs("word_tags")
        self._simplify: Callable[[str], str] = str
        if conversion := language.facts["conversion"]:
            from opencc import OpenCC

            self._simplify = OpenCC(conversion).convert
        self._form = lru_cache(maxsize=1 << 17)(self._new_form)

    def annotate(self, texts: Sequence[str]) -> Annotation:
        return collect(map(self._tokens, texts))

    def lemmas_of(self, word: str) -> list[str]:
        return [fold(word)] if word else []

    def _tokens(self, text: str) -> list[Token]:
        tokens = []
        for start, end, kind in pieces(text):
            run = text[start:end]
            if kind != "word":
                tokens.append(Token(start, end, break_form(run, kind)))
            elif not _HAN.match(run):
                tokens.append(Token(start, end, self._form(run, run, "n")))
            else:
                # jieba knows only Simplified. Offsets hold as long as the conversion keeps the length.
                simplified = self._simplify(run)
                for word, hint in self._words(simplified if len(simplified) == len(run) else run):
                    end = start + len(word)
                    tokens.append(Token(start, end, self._form(text[start:end], word, hint)))
                    start = end
        return tokens

    def _words(self, run: str) -> Iterator[tuple[str, str]]:
        for word, hint in rjieba.tag(run):
            # In guessing a new word, jieba may take in a function word: 列中 is `column` and `in`.
            if len(word) > 1 and (word[0] in self._listed or word[-1] in self._listed) and not rjieba.has_word(word):
                cut = 1 if word[0] in self._listed else -1
                yield from ((word[:cut], "n"), (word[cut:], "n"))
            else:
                yield word, hint

    def _new_form(self, spelling: str, simplified: str, hint: str) -> Form:
        word = fold(spelling)
        tag = "NUM" if is_number(word) else self._listed.get(simplified)
        if tag is None:
            tag = self._tags.get(hint) or self._tags.get(hint[:1], "NOUN")
            # jieba calls many nouns numerals, pronouns or prepositions. The real ones are listed, or are numerals.
            if tag in CLOSED_TAGS and not self._language.expression("grammatical").fullmatch(simplified):
                tag = "NOUN" if tag == "NUM" else "X"
        is_function = tag in CLOSED_TAGS or simplified in self._language.function_words
        role = "glue" if simplified in self._language.glue else "function" if is_function else "content"
        return Form(word, word, word, tag, role)
