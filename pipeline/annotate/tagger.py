"""A linear tagger over a window of five tokens, and its file of weights.

Each spelling is scored once for each place in the window. Tagging a token then adds five rows of integers.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from itertools import chain
from pathlib import Path
from zipfile import BadZipFile
from zlib import error as ZlibError

import numpy as np
from numpy.typing import NDArray

from termhouse.annotate.features import Facts, Features, key_of
from termhouse.annotate.forms import Conventions
from termhouse.annotate.model import OPEN_TAGS, WORD_TAGS
from termhouse.base.files import replacing
from termhouse.base.text import fold
from termhouse.errors import TermhouseError

FORMAT_VERSION = 1
REACH = 2
WINDOW = 2 * REACH + 1
_RULED_OUT = 10_000  # more than any sum of weights, and small enough for 16 bits
_BLOCK = 1 << 13  # tokens whose scores fit the processor's cache


@dataclass(frozen=True)
class Weights:
    """Words and features are stored as hashes only."""

    keys: NDArray[np.uint32]  # sorted
    values: NDArray[np.int8]  # by key, place in the window and tag
    closed_words: NDArray[np.uint32]  # the only words that may take a closed-class tag
    lexicon_words: NDArray[np.uint32]
    lexicon_facts: NDArray[np.uint8]  # by fact and word

    def save(self, path: Path, lang: str) -> None:
        with replacing(path) as draft, draft.open("wb") as file:
            np.savez_compressed(file, format_version=FORMAT_VERSION, lang=lang, **vars(self))

    @classmethod
    def load(cls, path: Path, lang: str) -> Weights:
        try:
            with path.open("rb") as file, np.load(file) as stored:
                if (version := int(stored["format_version"])) != FORMAT_VERSION:
                    raise TermhouseError(
                        f"{path} holds tagger weights of format {version}, not {FORMAT_VERSION}: train them again."
                    )
                if (trained := str(stored["lang"])) != lang:
                    raise TermhouseError(f"{path} holds a tagger for `{trained}`, which cannot tag `{lang}`.")
                return cls(*(stored[field.name] for field in fields(cls)))
        except OSError as error:
            raise TermhouseError(f"Cannot read the tagger {path}: {error.strerror or error}.") from error
        except (ValueError, KeyError, TypeError, EOFError, BadZipFile, ZlibError) as error:
            raise TermhouseError(f"{path} is not a tagger: make one with `termhouse train-tagger`.") from error


def padded(entry: NDArray[np.int32], bounds: NDArray[np.int64]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The entries with edges around each text, so that no window sees another text, and where each token went."""
    place = np.arange(len(entry)) + np.repeat(REACH * np.arange(1, len(bounds)), np.diff(bounds))
    row = np.zeros(len(entry) + REACH * len(bounds), np.intp)
    row[place] = entry
    return row, place


class Tagger:
    def __init__(self, weights: Weights, conventions: Conventions) -> None:
        shared: dict[Facts, Facts] = {}  # few rows differ, so sharing them saves megabytes
        rows = (shared.setdefault(row, row) for row in zip(*weights.lexicon_facts.tolist(), strict=True))
        lexicon = dict(zip(weights.lexicon_words.tolist(), rows, strict=True))
        self._features = Features(conventions, lexicon)
        self._keys = weights.keys
        # The last row, of zeros, stands for any feature that training never saw.
        self._values = np.concatenate([weights.values, np.zeros_like(weights.values[:1])])
        self._closed = {*weights.closed_words.tolist(), *map(key_of, conventions.language.function_words)}
        self._seldom_adjectives = frozenset(conventions.language.words("seldom_adjectives"))

    def score(self, entries: Sequence[tuple[str, str]]) -> NDArray[np.int16]:
        """Scores by place in the window, entry and tag."""
        described = [self._features.keys(spelling, kind) for spelling, kind in entries]
        sizes = np.fromiter(map(len, described), np.intp, len(described))
        keys = np.fromiter(chain.from_iterable(described), np.uint32)
        rows = np.searchsorted(self._keys, keys)
        table = np.full((len(entries), sizes.max()), len(self._keys))
        is_known = self._keys.take(rows, mode="clip") == keys
        table[np.arange(sizes.max()) < sizes[:, None]] = np.where(is_known, rows, len(self._keys))
        scores = np.zeros((len(entries), WINDOW, len(WORD_TAGS)), np.int16)
        for column in table.T:
            scores += self._values.take(column, axis=0)
        words = [fold(spelling) for spelling, _ in entries]
        scores[[key_of(word) not in self._closed for word in words], REACH, len(OPEN_TAGS) :] -= _RULED_OUT
        for tag in ("ADJ", "PTCP"):
            scores[[word in self._seldom_adjectives for word in words], REACH, WORD_TAGS.index(tag)] -= _RULED_OUT
        return scores.transpose(1, 0, 2)


def best_tags(scores: NDArray[np.int16], entry: NDArray[np.int32], bounds: NDArray[np.int64]) -> NDArray[np.intp]:
    row, place = padded(entry, bounds)
    best = np.zeros(len(row), np.intp)
    for first in range(REACH, len(row) - REACH, _BLOCK):
        last = min(first + _BLOCK, len(row) - REACH)
        total = scores[0].take(row[first - REACH : last - REACH], axis=0)
        for slot in range(1, WINDOW):
            total += scores[slot].take(row[first - REACH + slot : last - REACH + slot], axis=0)
        best[first:last] = total.argmax(axis=1)
    return best[place]
