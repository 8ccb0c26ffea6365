"""`Language`: all that is true of one language. `language.toml`, beside this file, explains the keys.

Its folders are read in turn, and a later one's keys and files replace an earlier one's: the shipped folder of the
language (`zh`) and of its variant (`zh_Hant`), then the same two in the warehouse's `languages/`.
"""

from __future__ import annotations

import json
import re
from functools import cache, cached_property, lru_cache
from hashlib import blake2b
from pathlib import Path
from typing import Any

from termhouse.base.text import fold
from termhouse.errors import TermhouseError
from termhouse.languages.codes import base_language
from termhouse.languages.endings import Endings
from termhouse.languages.folders import SHIPPED, own_folders, read_facts, read_text
from termhouse.languages.scripts import SCRIPTS, Script

# Stop lists hold words such as `system`. Only those among a language's commonest words are trusted.
_COMMON_WORDS = 100
_GLUE_WORDS = 8
_SHORT_WORD = 3


class Language:
    def __init__(self, code: str, warehouse: Path | None) -> None:
        self.code, self.base, self._warehouse = code, base_language(code), warehouse
        shipped = [SHIPPED / name for name in dict.fromkeys([self.base, code])]
        self._folders = [SHIPPED, *shipped, *own_folders(code, warehouse)]
        self.facts: dict[str, Any] = read_facts(self._folders)

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker loads its own."""
        return load_language, (self.code, self._warehouse)

    def __str__(self) -> str:
        """As it enters the key of a task."""
        return f"{self.code} {self.version}"

    @cached_property
    def version(self) -> str:
        """A digest of its facts and its tagger."""
        digest = blake2b(json.dumps(self.facts, sort_keys=True).encode(), digest_size=12)
        digest.update(self.tagger.read_bytes() if self.tagger else b"")
        return digest.hexdigest()

    # Writing

    @cached_property
    def scripts(self) -> list[Script]:
        return [SCRIPTS[name] for name in self.words("scripts")]

    @cached_property
    def spacing(self) -> str:
        return str(self.facts["spacing"] or (self.scripts[0].spacing if self.scripts else "words"))

    @cached_property
    def is_unspaced(self) -> bool:
        """Whether spacing fails to tell its terms apart: it has no spaces, or uses them loosely."""
        return self.spacing != "words"

    @cached_property
    def abbreviations(self) -> frozenset[str]:
        return frozenset(self.words("common_abbreviations") + self.words("abbreviations"))

    def fold(self, text: str) -> str:
        """As `base.text.fold`, but with its own small letters."""
        return fold(text.translate(self._small_letters) if self._small_letters else text)

    @cached_property
    def _small_letters(self) -> dict[int, str]:
        return {ord(capital): small for capital, small in self.pairs("small_letters").items() if len(capital) == 1}

    # Its annotator

    @cached_property
    def missing_libraries(self) -> list[str]:
        return [name for name in self.words("libraries") if not library_version(name)]

    @property
    def annotator(self) -> str:
        """The one that can run here: "general", or the code of a shipped folder."""
        return "general" if self.missing_libraries else str(self.facts["annotator"])

    @property
    def builds_forms(self) -> bool:
        return bool(self.facts["builds_forms"]) and not self.missing_libraries

    # Files

    def file(self, name: str) -> Path | None:
        return next((folder / name for folder in reversed(self._folders) if (folder / name).is_file()), None)

    def lines(self, name: str) -> list[tuple[int, str]]:
        """The numbered lines of one of its files, without comments and empty ones."""
        path = self.file(name)
        numbered = enumerate(read_text(path).splitlines() if path else [], 1)
        return [(number, line.strip()) for number, line in numbered if line.strip() and not line.startswith("#")]

    @property
    def tagger(self) -> Path | None:
        return self.file("tagger.npz")

    @property
    def fixed_expressions(self) -> list[str]:
        return sorted({line for _, line in self.lines("expressions.txt")})

    # Keys, by the form of their values

    def words(self, key: str) -> list[str]:
        return str(self.facts[key]).split()

    def pairs(self, key: str) -> dict[str, str]:
        """Entries written `word>lemma`. A bare word stands for itself."""
        return {word: lemma or word for word, _, lemma in (entry.partition(">") for entry in self.words(key))}

    def endings(self, key: str) -> Endings:
        return Endings(self.facts[key])

    def expression(self, key: str) -> re.Pattern[str]:
        try:
            return re.compile(self.facts[key] or "(?!)", re.VERBOSE)
        except re.error as error:
            raise TermhouseError(f"{self.file('language.toml')}: `{key}` is no regular expression: {error}.") from None

    def code_in(self, library: str) -> str:
        """The code under which the `stop_list`, `stemmer` or `dictionary` knows it."""
        return str(self.facts[library] or self.base)

    # Words

    @cached_property
    def probes(self) -> list[Endings]:
        return [Endings(rules) for rules in self.facts["probes"]]

    @cached_property
    def function_words(self) -> frozenset[str]:
        return frozenset(self.words("function_words") or self._stop_words) | self.glue

    @cached_property
    def glue(self) -> frozenset[str]:
        return frozenset(self.words("glue") or self._stop_words[:_GLUE_WORDS])

    @cached_property
    def everyday_shares(self) -> dict[str, float]:
        """The share of everyday text that each form makes up, down to one in a million. Empty if that is unknown."""
        import wordfreq

        is_known = self.base in wordfreq.available_languages("small")
        return wordfreq.get_frequency_dict(self.base, "small") if is_known else {}

    @cached_property
    def _stop_words(self) -> list[str]:
        """The stop words that can be trusted, commonest first."""
        import stopwordsiso
        import wordfreq

        listed = {fold(word) for word in stopwordsiso.stopwords(self.code_in("stop_list"))}
        if self.base not in wordfreq.available_languages("small"):
            return sorted((word for word in listed if len(word) <= _SHORT_WORD), key=lambda word: (len(word), word))
        common = [fold(word) for word in wordfreq.top_n_list(self.base, _COMMON_WORDS, "small")]
        return [word for word in common if word in listed]


@cache
def library_version(name: str) -> str:
    """Empty if the package is not installed."""
    from importlib import metadata

    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return ""


# A bare code stands for the language as it is shipped.
LanguageLike = Language | str


def load_language(lang: LanguageLike, warehouse: Path | None = None) -> Language:
    """The same object each time, until the warehouse's own files for the language change."""
    if isinstance(lang, Language):
        return lang
    files = [file for folder in own_folders(lang, warehouse) for file in sorted(folder.iterdir()) if file.is_file()]
    stamps = tuple((file, file.stat().st_size, file.stat().st_mtime_ns) for file in files)
    return _loaded(lang, warehouse if stamps else None, stamps)


@lru_cache(maxsize=256)
def _loaded(code: str, warehouse: Path | None, _stamps: object) -> Language:
    return Language(code, warehouse)
