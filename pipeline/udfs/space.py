"""Context vectors as sparse matrices. Rows and columns go by sorted ids, so the order of the input changes no sum."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from scipy import sparse

Ids = NDArray[np.int64]
Columns = Sequence[NDArray[Any]]
Matrix = Any


class Space:
    def __init__(self, vectors: Columns) -> None:
        phrase_ids, word_ids, weights = vectors
        self._phrases, words = _distinct(phrase_ids), _distinct(word_ids)
        places = (_places(phrase_ids, self._phrases), _places(word_ids, words))
        # The last row is empty, and stands for every phrase that has no vector.
        self._weights = sparse.csr_array((weights, places), shape=(len(self._phrases) + 1, len(words) + 1))

    def weights(self, phrase_ids: Ids) -> Matrix:
        return self._weights[_places(phrase_ids, self._phrases)]

    def unit(self, phrase_ids: Ids) -> Matrix:
        return self._unit[_places(phrase_ids, self._phrases)]

    def mixed(self, phrase_ids: Ids, recipe: Columns) -> Matrix:
        """For each phrase, a weighted sum of unit vectors. `recipe` has rows of phrase, ingredient and weight."""
        owners, ingredients, weights = recipe
        places = (_places(owners, phrase_ids), _places(ingredients, self._phrases))
        mixer = sparse.csr_array((weights, places), shape=(len(phrase_ids) + 1, len(self._phrases) + 1))
        return (mixer[: len(phrase_ids)] @ self._unit).sorted_indices()

    @cached_property
    def _unit(self) -> Matrix:
        unit = self._weights.copy()
        unit.eliminate_zeros()
        unit.data /= np.repeat(np.sqrt(unit.power(2).sum(axis=1)), np.diff(unit.indptr))
        return unit


def _distinct(ids: Ids) -> Ids:
    return np.sort(pc.unique(pa.array(ids)).to_numpy())


def _places(ids: Ids, among: Ids) -> NDArray[np.int32]:
    """Where each id stands; one past the end for an id that is not there."""
    return np.asarray(pc.index_in(pa.array(ids), pa.array(among)).fill_null(len(among)).to_numpy())
