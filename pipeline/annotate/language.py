"""A language's data, from `languages/<code>/language.toml`. docs/languages.md explains the keys."""

from __future__ import annotations

import re
import tomllib
from functools import cache, cached_property
from typing import Any

from termhouse.annotate import LANGUAGES
from termhouse.annotate.text import base_language, fold

# Stop lists hold words such as `system`. Only those among a language's commonest words are trusted.
_COMMON_WORDS = 100
_GLUE_WORDS = 8
_SHORT_WORD = 3


class Endings:
    """Rewrites of a word's ending, written `ies>y s>`."""

    def __init__(self, rules: str) -> None:
        parsed = [(old, new) for old, _, new in (rule.partition(">") for rule in rules.split())]
        self._by_last_letter = {
            letter: [(old, new) for old, new in parsed if old[-1:] in ("", letter)]
            for letter in {"", *(old[-1:] for old, _ in parsed)}
        }

    def apply(self, word: str) -> list[str]:
        """The result of every rule that fits and leaves two letters or more, in the rules' order."""
        found = []
        for old, new in self._by_last_letter.get(word[-1:]) or self._by_last_letter[""]:
            if word.endswith(old) and len(result := word.removesuffix(old) + new) > 1:
                found.append(result)
        return found


class Language:
    def __init__(self, code: str) -> None:
        self.code = code
        path = LANGUAGES / code / "language.toml"
        self.data: dict[str, Any] = tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}

    def words(self, key: str) -> list[str]:
        return str(self.data.get(key, "")).split()

    def pairs(self, key: str) -> dict[str, str]:
        """Entries written `word>lemma`. A bare word stands for itself."""
        return {word: lemma or word for word, _, lemma in (entry.partition(">") for entry in self.words(key))}

    def endings(self, key: str) -> Endings:
        return Endings(self.data.get(key, ""))

    def expression(self, key: str) -> re.Pattern[str]:
        return re.compile(self.data.get(key, "(?!)"), re.VERBOSE)

    @cached_property
    def probes(self) -> list[Endings]:
        return [Endings(rules) for rules in self.data.get("probes", [])]

    @cached_property
    def function_words(self) -> frozenset[str]:
        return frozenset(self.words("function_words") or self._stop_words) | self.glue

    @cached_property
    def glue(self) -> frozenset[str]:
        return frozenset(self.words("glue") or self._stop_words[:_GLUE_WORDS])

    @cached_property
    def _stop_words(self) -> list[str]:
        """The stop words that can be trusted, commonest first."""
        import stopwordsiso
        import wordfreq

        listed = {fold(word) for word in stopwordsiso.stopwords({"nb": "no", "nn": "no"}.get(self.code, self.code))}
        if self.code not in wordfreq.available_languages("small"):
            return sorted((word for word in listed if len(word) <= _SHORT_WORD), key=lambda word: (len(word), word))
        common = [fold(word) for word in wordfreq.top_n_list(self.code, _COMMON_WORDS, "small")]
        return [word for word in common if word in listed]


@cache
def load_language(code: str) -> Language:
    return Language(code)


def last_article_pattern(lang: str) -> str:
    """A regular expression for an article that ends a text, with the space before it."""
    articles = load_language(base_language(lang)).words("articles")
    return rf"(?i)\s+({'|'.join(map(re.escape, articles))})$".replace("'", "['’]")


def is_head_first(lang: str) -> bool:
    """Whether a noun phrase starts with its head noun, as `saut de page` does and `page break` does not."""
    return bool(load_language(base_language(lang)).data.get("head_first"))
