"""Sentence alignment of one document pair, by length and by word links.

Each round fits a model to the beads of the round before (model.py), finds a band to search (band.py) and takes the
beads' posteriors from a forward-backward pass (lattice.py). The first round knows identical words, numbers, cognates
and the caller's links; later ones add what the document has taught (links.py). Sentences left over may then pair
out of order (reordered.py). Beads are 1-1, 1-2, 2-1, 2-2, 1-3 or 3-1; whatever is unsure is dropped.

Limits: a moved passage is recovered only one sentence to one, and only near its place. Entries of a
re-sorted list that resemble each other can be confused, less often with the caller's links. Documents of a few
sentences that share no word can be told from unrelated ones by their lengths alone.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from termhouse.ingest.sentence_alignment.band import find_band
from termhouse.ingest.sentence_alignment.document import Document
from termhouse.ingest.sentence_alignment.lattice import Floats, Integers, likely_beads
from termhouse.ingest.sentence_alignment.links import WordLinks, learn_links, starting_links
from termhouse.ingest.sentence_alignment.model import Side, fit_model
from termhouse.ingest.sentence_alignment.reordered import in_place, reordered_beads
from termhouse.languages import LanguageLike

_MOST_ROUNDS = 6
# The rounds stop once this share of the beads stays the same.
_SETTLED = 0.97
_LEAST_CONFIDENCE = 0.8
# Unrelated documents can share boilerplate; translations share at least this much of the shorter one.
_LEAST_COVERAGE = 0.35


@dataclass(frozen=True)
class AlignedSentences:
    """One to three sentences and their translation, as written."""

    source_text: str
    target_text: str
    position: int  # the paragraph, counted from 1, in which the source text starts
    confidence: float  # the model's chance that exactly these sentences belong together


def align_document(
    source_paragraphs: Iterable[str],
    target_paragraphs: Iterable[str],
    pair: tuple[LanguageLike, LanguageLike],
    word_links: WordLinks | Mapping[tuple[str, str], float] | None = None,
) -> list[AlignedSentences]:
    """The sentences that surely translate each other, in the source's order; none if the documents are unrelated.

    `word_links` maps (source stem, target stem) to a strength. For many documents, wrap it once in `WordLinks`.
    """
    source, target = Document(source_paragraphs, pair[0]), Document(target_paragraphs, pair[1])
    if not source.sentences or not target.sentences:
        return []
    given = word_links if isinstance(word_links, WordLinks) else WordLinks(word_links or {})
    source_side, target_side = source.side(given.partners), target.side(given.targets)
    beads, confidences = _align(source_side, target_side, starting_links(source.vocabulary, target.vocabulary, given))
    coverage = max(
        source_side.length_of(beads[:, :2]).sum() / source_side.lengths.sum(),
        target_side.length_of(beads[:, 2:]).sum() / target_side.lengths.sum(),
    )
    if coverage < _LEAST_COVERAGE:
        return []
    return [
        AlignedSentences(
            source.text(*bead[:2]), target.text(*bead[2:]), source.sentences[bead[0]].paragraph + 1, round(chance, 3)
        )
        for bead, chance in sorted(zip(beads.tolist(), confidences.tolist(), strict=True))
    ]


def _align(source: Side, target: Side, known_links: sparse.csr_array) -> tuple[Integers, Floats]:
    beads = np.empty((0, 4), np.int64)
    for _ in range(_MOST_ROUNDS):
        bead_words = source.words_in(beads[:, :2]), target.words_in(beads[:, 2:])
        links = (known_links + learn_links(*bead_words)).sign()
        model = fit_model(source, target, links, beads, bead_words)
        before = set(map(tuple, beads.tolist()))
        beads, confidences, scores = likely_beads(model, *find_band(source.words, target.words, links))
        if sum(tuple(bead) in before for bead in beads.tolist()) >= _SETTLED * max(len(beads), len(before)):
            break
    sure = (confidences >= _LEAST_CONFIDENCE) & in_place(model, beads, scores)
    moved, chances = reordered_beads(model, beads[sure])
    kept = chances >= _LEAST_CONFIDENCE
    return np.vstack([beads[sure], moved[kept]]), np.concatenate([confidences[sure], chances[kept]])
