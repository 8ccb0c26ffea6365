"""Figures in words, as the command line and the dashboard both give them."""

from __future__ import annotations

from collections.abc import Mapping

_REASONS = {
    "copy": "untranslated",
    "repeat": "repeated",
    "too_long": "too long",
    "empty": "with an empty side",
    "unapproved": "fuzzy or rejected",
    "malformed": "malformed",
}


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def skips(counts: Mapping[str, int]) -> str:
    pairs = [f"{counts[reason]:,} {words}" for reason, words in _REASONS.items() if counts.get(reason)]
    documents = [counted(counts[kind], f"{kind} document") for kind in ("unpaired", "unrelated") if counts.get(kind)]
    return ", ".join(pairs + documents)
