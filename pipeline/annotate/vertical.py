"""TreeTagger's vertical format: a word, a tag and a lemma on each line, with markup on lines of its own."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from termhouse.annotate.model import WORD_TAGS
from termhouse.annotate.treebank import Word, read_lines, universal_tag
from termhouse.errors import TermhouseError
from termhouse.languages import Language

_SENTENCE_ENDS = ("SENT", "FS", "$.")
_UNIVERSAL = (*WORD_TAGS, "CCONJ", "SCONJ", "INTJ")
_NO_LEMMA = ("<unknown>", "@card@", "@ord@", "_")


def read_vertical(path: Path, language: Language) -> Iterator[list[Word]]:
    """The words of each sentence."""
    words: list[Word] = []
    seen = unknown = 0
    for number, line in read_lines(path):
        spelling, *columns = line.split("\t")
        if spelling.strip() and columns:
            tag = _our_tag(columns[0], language)
            seen += spelling.isalpha()
            unknown += spelling.isalpha() and tag is None
            lemma = columns[1] if len(columns) > 1 and columns[1] not in _NO_LEMMA else ""
            words.append(Word(spelling, lemma.partition("|")[0], tag or "X"))
            if columns[0] not in _SENTENCE_ENDS:
                continue
        elif line.strip() and not line.startswith("<"):
            raise TermhouseError(f"{path}, line {number}: expected a word, a tab and a tag, as TreeTagger writes them.")
        if words:
            yield words
            words = []
    if words:
        yield words
    if unknown * 2 > seen:
        raise TermhouseError(
            f"{path}: most tags are not TreeTagger's for `{language.base}`; convert them to Universal tags."
        )


@cache
def _our_tag(tag: str, language: Language) -> str | None:
    if tag in _UNIVERSAL:
        return universal_tag(tag, "", "")
    starts = language.pairs("treetagger_tags")
    return next((starts[tag[:size]] for size in range(len(tag), 0, -1) if tag[:size] in starts), None)
