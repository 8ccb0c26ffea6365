"""Which texts of a unit make the pairs that are wanted."""

from __future__ import annotations

from itertools import combinations

from termhouse.errors import TermhouseError
from termhouse.formats.readers import limits
from termhouse.languages.codes import fold

# The places of two texts in their unit, and the languages to file them under.
Match = tuple[int, int, str, str]


def match_languages(languages: tuple[str, ...], pair: tuple[str, str] | None) -> list[Match]:
    """Every way to take `pair` from a unit with these languages; with no pair, every two of its languages."""
    if pair:
        sources, targets = (_places(languages, wanted, other) for wanted, other in (pair, pair[::-1]))
        return [(source, target, *pair) for source in sources for target in targets]
    folded = tuple(map(fold, languages))
    codes = folded if len(set(folded)) > 1 else languages
    return [(i, j, codes[i], codes[j]) for i, j in combinations(range(len(codes)), 2) if codes[i] != codes[j]]


def check_size(label: str, position: int, languages: tuple[str, ...]) -> None:
    """Refuse a unit with so many texts that pairing them would not end."""
    if len(languages) > limits.MOST_TEXTS:
        raise TermhouseError(f"{label}: unit {position} holds more than {limits.MOST_TEXTS:,} texts.")


def _places(languages: tuple[str, ...], wanted: str, other: str) -> list[int]:
    return [place for place, code in enumerate(languages) if code != other and wanted in (code, fold(code))]
