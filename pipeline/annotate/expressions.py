"""Regular expressions, for SQL, that are made from a language's words."""

from __future__ import annotations

import re
from collections.abc import Iterable

from termhouse.languages import Language, LanguageLike, load_language

# Listed, because the class of all that is no letter makes the search several times slower.
_BOUNDARY = "[\\s!-/:-@\\[-`{-~\u00a0\u202f«»“”¡¿…–—]"
_NOTHING = "[^\\s\\S]"


def fixed_expression_pattern(lang: LanguageLike) -> str:
    """A regular expression whose first group is one of them, as whole words, the longest that fits."""
    language = load_language(lang)
    longest_first = sorted(language.fixed_expressions, key=len, reverse=True)
    group = f"({'|'.join(map(re.escape, longest_first)) or _NOTHING})".replace("\\ ", " ")
    return group if language.is_unspaced else f"(?:^|{_BOUNDARY}){group}(?:{_BOUNDARY}|$)"


def article_and_noun_pattern(lang: LanguageLike) -> str:
    """A regular expression whose first group runs from an article that shows a gender to its noun."""
    language = load_language(lang)
    articles = "|".join(map(re.escape, language.pairs("gender_articles"))) or _NOTHING
    noun = r"(?:\p{Ll}+ ){0,2}\p{Lu}" if language.facts["capitalises_nouns"] else ""
    return rf"(?:^|{_BOUNDARY})((?i:{articles}) {noun}[\p{{L}}-]+)"


def indefinite_article_pattern(languages: Iterable[Language]) -> str:
    """A regular expression for an indefinite article inside a phrase."""
    words = sorted({word for language in languages for word in language.words("indefinite_articles")})
    ends = (re.escape(word) + ("" if word.endswith("'") else " ") for word in words)
    return f"(?: |')(?:{'|'.join(ends) or _NOTHING})".replace("'", "['’]")


def last_article_pattern(lang: LanguageLike) -> str:
    """A regular expression for an article that ends a text, with the space before it."""
    articles = load_language(lang).words("articles")
    return rf"(?i)\s+({'|'.join(map(re.escape, articles))})$".replace("'", "['’]")
