"""Noticing that a side is not in the language it was given as."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

import regex

from termhouse.errors import TermhouseError
from termhouse.formats.readers.model import ReadOptions
from termhouse.languages import Language, load_language
from termhouse.languages.codes import known_tag, language_name
from termhouse.languages.folders import shipped_codes
from termhouse.languages.scripts import SCRIPTS

# Names, code and untranslated text bring Latin letters into every language.
_TELLING_SCRIPTS = [script for script in SCRIPTS.values() if script.name != "Latin"]
_Texts = tuple[str, ...]


def check_sides(label: str, sample: Iterable[tuple[str, str, str, str]], options: ReadOptions) -> None:
    """Refuse a sample of (language, language, text, text) whose sides look swapped or mislabelled."""
    by_pair: defaultdict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
    for source_lang, target_lang, source, target in sample:
        by_pair[source_lang, target_lang].append((source[:300], target[:300]))
    for (source_lang, target_lang), pairs in by_pair.items():
        sources, targets = zip(*pairs, strict=True)
        languages = options.languages([source_lang, target_lang])
        for language, texts, others in zip(languages, (sources, targets), (targets, sources), strict=True):
            if _are_codes(texts):
                raise TermhouseError(
                    f"{label}: the side given as {language_name(language.code)} holds language codes such as "
                    f"{texts[0]!r}, not text; name the columns that hold the texts, as in --columns 1,2."
                )
            if found := _foreign_script(language, texts, others) or _stray_language(language, texts, others):
                raise TermhouseError(
                    f"{label}: the side given as {language_name(language.code)} holds {found} text, so the sides "
                    "look swapped or mislabelled; check the file's labels, and give --pair in the order of the "
                    "columns or files."
                )


def _are_codes(texts: _Texts) -> bool:
    """`it` and `no` are words too, but a column of words does not say the same few again and again."""
    return 2 * len(set(texts)) <= len(texts) and sum(bool(known_tag(text)) for text in texts) >= 0.9 * len(texts)


def _foreign_script(language: Language, texts: _Texts, others: _Texts) -> str | None:
    # One with no code page may be written in a script that it does not list.
    if not language.scripts or not language.facts["code_page"]:
        return None
    for script in _TELLING_SCRIPTS:
        # Only letters tell: Bengali ends its sentences with Devanagari's full stop.
        letter = rf"(?=\p{{L}})[{script.letters}]"
        if _share(letter, texts) > 0.6:
            # A text about a script shows it on both sides, among many more letters of its own.
            quoted = _share(letter, others) > 0.3 and _share("[a-z]{3}", texts) > 0.6
            return None if script in language.scripts or quoted else script.called
    unlisted = rf"[^\P{{Lo}}{''.join(script.letters for script in SCRIPTS.values())}]"
    if _share(unlisted, texts) > 0.6 and _share(unlisted, others) < 0.3:
        return unicodedata.name(regex.findall(unlisted, " ".join(texts))[0], "other").split()[0].title()
    return None


def _stray_language(language: Language, texts: _Texts, others: _Texts) -> str | None:
    """Both tests allow for untranslated copies."""
    for stray in _languages_with_telltales() if len(texts) >= 20 else ():
        telltale = rf"\b(?:{'|'.join(stray.words('telltale_words'))})\b"
        if stray.base != language.base and _share(telltale, texts) >= 0.4 and _share(telltale, others) < 0.1:
            return language_name(stray.code)
    return None


@cache
def _languages_with_telltales() -> list[Language]:
    return [language for language in map(load_language, shipped_codes()) if language.facts["telltale_words"]]


def _share(expression: str, texts: _Texts) -> float:
    pattern = regex.compile(expression)
    return sum(bool(pattern.search(text)) for text in texts) / len(texts)
