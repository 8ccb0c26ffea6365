"""Pairing sentences that changed places, such as definitions sorted alphabetically in each language."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from termhouse.ingest.sentence_alignment.lattice import Floats, Integers, Model, score_pairs
from termhouse.ingest.sentence_alignment.model import sentences_in

# How many unpaired target sentences are tried on either side of where a source sentence would be expected.
_REACH = 80
# The log odds against an unpaired sentence having any translation among them. Lengths alone never overcome it.
_DOUBT = 2.0
# The score that a bead needs when it touches none, one or both of its neighbours.
_LEAST_SCORES = np.array([3.0, 0.0, -np.inf])


def in_place(model: Model, beads: Integers, scores: Floats) -> NDArray[np.bool_]:
    """Which beads to trust. Where the order has broken down, standing in the right place is no evidence."""
    last = len(model.source.closes_paragraph), len(model.target.closes_paragraph)
    touching = (np.vstack([(0, 0), beads[:, 1::2]]) == np.vstack([beads[:, ::2], last])).all(axis=1).astype(int)
    return np.asarray(scores >= _LEAST_SCORES[touching[:-1] + touching[1:]])


def reordered_beads(model: Model, beads: Integers) -> tuple[Integers, Floats]:
    """One-to-one beads among the sentences that `beads` leave out, with the chance that each is right."""
    sources, targets = len(model.source.closes_paragraph), len(model.target.closes_paragraph)
    free_rows = np.setdiff1d(np.arange(sources), sentences_in(beads[:, :2]))
    free_columns = np.setdiff1d(np.arange(targets), sentences_in(beads[:, 2:]))
    expected = np.interp(free_rows, np.r_[-1, beads[:, 0], sources], np.r_[-1, beads[:, 2], targets])
    places = np.searchsorted(free_columns, expected)[:, None] + np.arange(-_REACH, _REACH)
    row_places, slots = np.nonzero((places >= 0) & (places < len(free_columns)))
    rows, columns = free_rows[row_places], free_columns[places[row_places, slots]]
    odds = np.exp(np.minimum(score_pairs(model, rows, columns), 600))
    chance = np.ones(len(rows))
    for sentence in (rows, columns):
        no_partner = np.exp(_DOUBT) * np.maximum(np.bincount(sentence), 10)
        chance = np.minimum(chance, odds / (np.bincount(sentence, odds) + no_partner)[sentence])
    chosen = chance > 0.5
    return np.column_stack([rows, rows + 1, columns, columns + 1])[chosen], chance[chosen]
