"""Splitting a paragraph into sentences, in any script.

A sentence ends at a full stop, question or exclamation mark before a space, unless lower case follows or the stop
belongs to one of the language's abbreviations, an initial or a list number. The stops of Chinese, Japanese and Indic
scripts need no space, nor does a language's `sentence_end`. A script with no stops keeps its paragraphs whole.
The rules lean towards not splitting; a split made on one side only is mended by the aligner's merges.
"""

from __future__ import annotations

import re
from functools import cache

from termhouse.languages import Language, LanguageLike, load_language

_CLOSERS = r"""(?:["'”’»)\]」』）》】]|[\u00a0\u202f]»|\ »(?=\s|$))*"""
_NEXT_WORD = re.compile(r"""[\s"'“‘«„(\[¿¡—–-]*(.?.?)""", re.DOTALL)
_LAST_WORD = re.compile(r"[\w.]*$")
_LIST_NUMBER = re.compile(r"\s*\(?(?:\d+(?:\.\d+)*|[IVXivx]+|\w)\)?")
_DOTTED = re.compile(r"(?:[^\W\d]{1,2}\.)+[^\W\d]")
_LONGEST_ABBREVIATION = 16


def sentence_spans(paragraph: str, lang: LanguageLike) -> list[tuple[int, int]]:
    """Start and end of each sentence. Together they cover everything but the white space between them."""
    language = load_language(lang)
    cuts = [0]
    for ending in _endings(language).finditer(paragraph):
        if ending["certain"] or _ends_sentence(paragraph, cuts[-1], ending, language):
            cuts.append(ending.end())
    spans = []
    for start, end in zip(cuts, [*cuts[1:], len(paragraph)], strict=True):
        text = paragraph[start:end]
        if text.strip():
            spans.append((end - len(text.lstrip()), start + len(text.rstrip())))
    return spans


def split_sentences(paragraph: str, lang: LanguageLike) -> list[str]:
    """The sentences of a paragraph, as written."""
    return [paragraph[start:end] for start, end in sentence_spans(paragraph, lang)]


def _ends_sentence(paragraph: str, start: int, ending: re.Match[str], language: Language) -> bool:
    following = match[1] if (match := _NEXT_WORD.match(paragraph, ending.end())) else ""
    if not following or following[0].islower() or following[0] in ",;:.)»":
        return False
    if following in language.facts["quotatives"] and ending[0] != ending["stop"]:
        return False
    if ending["stop"] != ".":
        return True
    stop = ending.start()
    if _LIST_NUMBER.fullmatch(paragraph, start, stop):
        return False
    word = match[0] if (match := _LAST_WORD.search(paragraph, max(start, stop - _LONGEST_ABBREVIATION), stop)) else ""
    if (len(word) == 1 and word.isupper()) or _DOTTED.fullmatch(word):
        return False
    if word.isdigit() and len(word) <= 2 and language.facts["ordinal_stop"]:
        return False
    known = language.abbreviations
    before_number = following[0].isdigit() and (f"{word.lower()}#" in known or (len(word) == 1 and word.islower()))
    return not (word.lower() in known or before_number)


@cache
def _endings(language: Language) -> re.Pattern[str]:
    own = language.expression("sentence_end").pattern
    return re.compile(
        rf"""
          (?P<certain> [。！？｡।॥።။។]+ [”’)\]」』）》】]* | (?<=[一-鿿])[!?]+(?=[一-鿿]) | {own} )
        | (?<![.!?…؟۔։]) (?P<stop> [.!?…؟۔։]+ ) {_CLOSERS} (?=\s)
        """,
        re.VERBOSE,
    )
