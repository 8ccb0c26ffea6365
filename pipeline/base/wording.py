"""Figures in words, as the command line and the dashboard both give them."""

from __future__ import annotations

from collections.abc import Mapping

_REASONS = {
    "copy": "untranslated",
    "repeat": "repeated",
    "too_long": "too long",
    "empty": "with an empty side",
    "unapproved": "unapproved",
    "malformed": "malformed",
}


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def skips(counts: Mapping[str, int]) -> str:
    pairs = [f"{counts[reason]:,} {words}" for reason, words in _REASONS.items() if counts.get(reason)]
    documents = [counted(counts[kind], f"{kind} document") for kind in ("unpaired", "unrelated") if counts.get(kind)]
    return ", ".join(pairs + documents)


def repairs(counts: Mapping[str, int]) -> list[str]:
    """A sentence for each kind of change that reading made to the text, or could not make."""
    sentences = {
        "deleted": ("tracked deletion", "Dropped {}."),
        "split": ("cell", "Read {} as synonyms, which a bar, a semicolon or a line break separates."),
        "repaired": ("text", 'Repaired {} that a wrong encoding had garbled, as in "Ã©" for "é".'),
        "garbled": ("text", "Could not repair {} that a wrong encoding has garbled; export the file again as UTF-8."),
    }
    return [words.format(counted(counts[kind], noun)) for kind, (noun, words) in sentences.items() if counts.get(kind)]
