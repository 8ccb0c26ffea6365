"""Which language a text is in: by its script, and then by its common words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cache

import regex

from termhouse.languages.folders import shipped_codes
from termhouse.languages.language import load_language
from termhouse.languages.scripts import SCRIPTS

_SAMPLE_TEXTS, _SAMPLE_LETTERS = 200, 300
# Rows of a wordfreq list, each a hundredth of a power of ten: down to one word in 100,000.
_ROWS = 500
# The least share of a text's words that its language's list must have.
_KNOWN_SHARE = 0.4


def detect_language(texts: Sequence[str]) -> str | None:
    """None if it cannot be told."""
    step = len(texts) // _SAMPLE_TEXTS + 1
    sample = " ".join(text[:_SAMPLE_LETTERS] for text in texts[::step]).casefold()
    counts = {name: len(regex.findall(f"[{script.letters}]", sample)) for name, script in SCRIPTS.items()}
    # Names and code bring Latin letters into every language, and Japanese is mostly written in Han.
    script = next((name for name, count in counts.items() if count > sum(counts.values()) / 6), None)
    codes = _languages_by_script().get(script or "", [])
    if len(codes) < 2 or SCRIPTS[script or ""].spacing != "words":
        return codes[0] if codes else None
    words = Counter(regex.findall(r"[\p{L}\p{M}]+", sample))
    scores = {code: sum(_commonness(code).get(word, 0) * count for word, count in words.items()) for code in codes}
    best = max(codes, key=scores.__getitem__)
    known = sum(count for word, count in words.items() if word in _commonness(best))
    return best if known and known >= _KNOWN_SHARE * words.total() else None


@cache
def _languages_by_script() -> dict[str, list[str]]:
    import wordfreq

    found: dict[str, list[str]] = {}
    for code in sorted({*shipped_codes(), *wordfreq.available_languages("small")} - {"sh"}):
        scripts = load_language(code).scripts
        # Han serves several languages, but only in one is it the main script.
        main = next((script for script in scripts if script.name != "Han"), scripts[0] if scripts else SCRIPTS["Latin"])
        found.setdefault(main.name, []).append(code)
    return found


@cache
def _commonness(code: str) -> dict[str, int]:
    """For each common word, a number that rises with the log of its frequency."""
    import wordfreq

    path = wordfreq.available_languages("small").get(code)
    rows = wordfreq.read_cBpack(path)[:_ROWS] if path else []
    return {word: _ROWS + 200 - number for number, row in enumerate(rows) for word in row}
