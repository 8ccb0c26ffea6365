"""Each language's fixed expressions, from `languages/<code>/expressions.txt`."""

from __future__ import annotations

import re
from pathlib import Path

from termhouse.annotate.text import base_language, is_unspaced

_LANGUAGES = Path(__file__).with_name("languages")
# Listed, because the class of all that is no letter makes the search several times slower.
_BOUNDARY = "[\\s!-/:-@\\[-`{-~\u00a0\u202f«»“”¡¿…–—]"
_NOTHING = "[^\\s\\S]"


def fixed_expressions(lang: str) -> list[str]:
    path = _LANGUAGES / base_language(lang) / "expressions.txt"
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return sorted({line.strip() for line in lines if line.strip() and not line.startswith("#")})


def fixed_expression_pattern(lang: str) -> str:
    """A regular expression whose first group is one of them, as whole words, the longest that fits."""
    longest_first = sorted(fixed_expressions(lang), key=len, reverse=True)
    group = f"({'|'.join(map(re.escape, longest_first)) or _NOTHING})".replace("\\ ", " ")
    return group if is_unspaced(lang) else f"(?:^|{_BOUNDARY}){group}(?:{_BOUNDARY}|$)"
