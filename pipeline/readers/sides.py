"""Noticing that a side is not in the language it was given as."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable

from termhouse.errors import TermhouseError
from termhouse.langcodes import fold, language_name
from termhouse.readers.codepages import CODE_PAGES

# A script, its letters and the languages written in it. Korean and Japanese come first, as both use Chinese too.
_SCRIPTS = (
    ("Korean", "가-힣", "ko"),
    ("Japanese", "ぁ-ヿ", "ja"),
    ("Chinese", "一-鿿", "zh zh_Hant ja ko"),
    ("Cyrillic", "Ѐ-ӿ", "be bg mk ru uk"),
    ("Greek", "Ά-ώ", "el"),
    ("Arabic", "ء-ۿ", "ar fa ur"),
    ("Hebrew", "א-ת", "he"),
    ("Thai", "ก-๛", "th"),
    ("Devanagari", "ऀ-ॿ", "hi mr ne"),
)
_ENGLISH = re.compile(r"\b(?:the|and|with|that|this|you|from|which)\b")


def check_sides(label: str, sample: Iterable[tuple[str, str, str, str]]) -> None:
    """Refuse a sample of (language, language, text, text) whose sides look swapped or mislabelled."""
    by_pair: defaultdict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
    for source_lang, target_lang, source, target in sample:
        by_pair[source_lang, target_lang].append((source[:300], target[:300]))
    for (source_lang, target_lang), pairs in by_pair.items():
        sources, targets = zip(*pairs, strict=True)
        for language, texts, others in ((source_lang, sources, targets), (target_lang, targets, sources)):
            if found := _foreign_script(fold(language), texts, others) or _stray_english(fold(language), texts, others):
                raise TermhouseError(
                    f"{label}: the side given as {language_name(language)} holds {found} text, so the sides look "
                    "swapped or mislabelled; check the file's labels, and give --pair in the order of the columns "
                    "or files."
                )


def _foreign_script(language: str, texts: tuple[str, ...], others: tuple[str, ...]) -> str | None:
    if language not in CODE_PAGES:
        return None
    for script, letters, languages in _SCRIPTS:
        pattern = re.compile(f"[{letters}]")
        if _share(pattern, texts) > 0.6:
            own = language in languages.split()
            # A text about a script shows it on both sides, among many more letters of its own.
            quoted = _share(pattern, others) > 0.3 and _share(re.compile("[a-z]{3}"), texts) > 0.6
            return None if own or quoted else script
    return None


def _stray_english(language: str, texts: tuple[str, ...], others: tuple[str, ...]) -> str | None:
    # Both tests allow for untranslated copies, and an English source is never the stray side.
    if language == "en" or len(texts) < 20 or _share(_ENGLISH, texts) < 0.4:
        return None
    return "English" if _share(_ENGLISH, others) < 0.1 else None


def _share(pattern: re.Pattern[str], texts: tuple[str, ...]) -> float:
    return sum(bool(pattern.search(text)) for text in texts) / len(texts)
