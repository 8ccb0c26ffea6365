"""Finding where terms stand in a text, word for word but in any inflection. The cost does not grow with the terms."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from termhouse.checking.results import Span
from termhouse.checking.words import Text, Word

Value = TypeVar("Value")

# What the tokeniser leaves as words, though nobody translates it.
_CODE = re.compile(
    r"""
    `[^`\n]+` | <(code|kbd|samp|tt|pre)\b[^<>]*>.{0,2000}?</\1>
  | \{\s*[\w.$-]+\s*(?:\}|[,:|]\s*[\w.]+\s*[,}]) | \$\{[^{}]*\} | \[\[\w+\]\]
  | (?<![\w-])--?[a-z][\w-]* | (?<![\w.])[._@][A-Za-z]\w*
  | \b[A-Za-z]\w*+(?:(?:\.|::|->)[A-Za-z]\w*+)++(?<=\w\w)
  | \b[A-Za-z]\w*+(?:\((?!e?s\))|=|_)
    """,
    re.VERBOSE | re.ASCII,
)


@dataclass(slots=True)
class _Node(Generic[Value]):
    next: dict[str, _Node[Value]] = field(default_factory=dict)
    values: list[Value] = field(default_factory=list)


class Spotter(Generic[Value]):
    """A tree of terms, by words or, where spacing does not tell terms apart, by characters."""

    def __init__(self, is_unspaced: bool) -> None:
        self._root: _Node[Value] = _Node()
        self._is_unspaced = is_unspaced

    def add(self, term: Text, value: Value) -> None:
        forms = [word.form for word in term.words]
        for row in dict.fromkeys([tuple(form.text for form in forms), tuple(form.lemma for form in forms)]):
            node = self._root
            for unit in "".join(row) if self._is_unspaced else row:
                node = node.next.get(unit) or node.next.setdefault(unit, _Node())
            node.values.append(value)

    def spot(self, text: Text) -> Iterator[tuple[int, int, list[Value]]]:
        """The first and last word of each term that stands outside code, with what was added for it."""
        words, code, starts = text.words, None, self._root.next.keys()
        for first, word in enumerate(words):
            if not self._is_unspaced and starts.isdisjoint(word.lemmas):
                continue
            nodes, last = self._after([self._root], word), first
            while nodes:
                if values := [value for node in nodes for value in node.values]:
                    code = [found.span() for found in _CODE.finditer(text.raw)] if code is None else code
                    if not code or not is_within(text.span(first, last), code):
                        yield first, last, list(dict.fromkeys(values))
                last += 1
                if last == len(words):
                    break
                # A label leaves out the article that running text has: `insert row`, `insert a row`.
                if last == first + 1 < len(words) - 1 and word.form.tag == "VERB" and _is_article(words[last]):
                    kept = self._after(nodes, words[last])
                    last += not kept
                nodes = self._after(nodes, words[last])

    def _after(self, nodes: list[_Node[Value]], word: Word) -> list[_Node[Value]]:
        if not self._is_unspaced:
            return [node.next[lemma] for node in nodes for lemma in word.lemmas if lemma in node.next]
        reached = []
        for lemma in word.lemmas:
            row = nodes
            for character in lemma:
                if not (row := [node.next[character] for node in row if character in node.next]):
                    break
            reached += row
        return reached


def is_within(span: Span, others: Iterable[Span]) -> bool:
    return any(start <= span[0] and span[1] <= end for start, end in others)


def _is_article(word: Word) -> bool:
    return word.form.tag == "DET" and word.form.role == "glue"
