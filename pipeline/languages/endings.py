"""Rules that rewrite the end of a word."""

from __future__ import annotations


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
