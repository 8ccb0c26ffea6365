"""What every annotator takes and gives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

OPEN_TAGS = ("NOUN", "PROPN", "ADJ", "VERB", "PTCP", "ADV", "X")
CLOSED_TAGS = ("ADP", "DET", "PRON", "AUX", "CONJ", "PART", "NUM")
# What a tagger chooses from. Breaks need no tagger, and GEN and ADN are Korean.
WORD_TAGS = OPEN_TAGS + CLOSED_TAGS


class Form(NamedTuple):
    """One reading of a spelling."""

    text: str
    lemma: str  # the word's identity in terms
    stem: str  # a coarser class, for the word aligner
    tag: str
    role: str  # content, function, glue (the aligner ignores it) or break (no term crosses it)


class Token(NamedTuple):
    start: int
    end: int
    form: Form
    head: int = -1


@dataclass(frozen=True)
class Annotation:
    """The tokens of many texts, end to end. Those of text `i` are `bounds[i]` up to `bounds[i + 1]`."""

    bounds: NDArray[np.int64]
    start: NDArray[np.int32]  # code points into the token's own text
    end: NDArray[np.int32]
    form: NDArray[np.int32]  # index into `forms`
    head: NDArray[np.int32] | None  # position in the same text; -1 for a root or an unknown head
    forms: list[Form]

    def tokens(self, text: int) -> list[Token]:
        """The tokens of one text, by its position."""
        return [
            Token(
                int(self.start[index]),
                int(self.end[index]),
                self.forms[self.form[index]],
                -1 if self.head is None else int(self.head[index]),
            )
            for index in range(self.bounds[text], self.bounds[text + 1])
        ]


class Annotator(Protocol):
    def annotate(self, texts: Sequence[str]) -> Annotation:
        """Split and tag texts. No text's result depends on another's."""

    def lemmas_of(self, word: str) -> list[str]:
        """Every lemma that a word could have, out of context."""
