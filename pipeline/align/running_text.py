"""The table `tokens` as arrays, for the steps that walk through the text."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np
import pyarrow as pa

from termhouse.base.compiled import Ints, grouped
from termhouse.engine.python_io import Inputs

_BREAK = np.uint8(ord("."))


class RunningText:
    """Tokens in the order of their texts. Segment `n` has texts `2n` and `2n + 1`; the odd one is in `lang_a`.

    The table may hold its texts in any order, but each text's tokens must be in theirs.
    """

    def __init__(self, tokens: pa.Table, lang_a: str) -> None:
        self._tokens = tokens
        self._columns: dict[str, Ints] = {}
        segments = tokens["segment_id"].combine_chunks().dictionary_encode()
        self.segment_ids: Ints = segments.dictionary.to_numpy()
        text_numbers = 2 * segments.indices.to_numpy() + self._decoded("lang", lambda lang: lang == lang_a)
        order, self.bounds = grouped(text_numbers.astype(np.int32), 2 * len(self.segment_ids))
        self._order = order.astype(np.intp)

    @classmethod
    def read(cls, inputs: Inputs, lang_a: str, *columns: str) -> RunningText:
        """With the given columns of `tokens` besides those that it needs itself; with none given, all."""
        names = ("segment_id", "lang", *columns) if columns else ()
        return cls(inputs.table("tokens", *names, coded=("lang", "letter")), lang_a)

    def column(self, name: str) -> Ints:
        if name not in self._columns:
            self._columns[name] = self._tokens[name].to_numpy().take(self._order)
        return self._columns[name]

    @cached_property
    def letters(self) -> Ints:
        """As character codes."""
        return self._decoded("letter", ord).take(self._order)

    @cached_property
    def letters_before(self) -> Ints:
        """The edge of a text counts as a break."""
        return np.where(self.column("position") == 0, _BREAK, np.roll(self.letters, 1))

    @cached_property
    def letters_after(self) -> Ints:
        return np.where(np.roll(self.column("position"), -1) == 0, _BREAK, np.roll(self.letters, -1))

    @cached_property
    def text_of_token(self) -> Ints:
        return np.repeat(np.arange(len(self.bounds) - 1, dtype=np.int32), np.diff(self.bounds))

    def _decoded(self, name: str, number_of: Callable[[str], int]) -> Ints:
        """A small number for each text in a column that has few different ones."""
        texts = self._tokens[name].dictionary_encode().combine_chunks()
        numbers = np.array([number_of(text) for text in texts.dictionary.to_pylist()], np.uint8)
        indices: Ints = texts.indices.to_numpy()
        return numbers.take(indices)
