"""Comparing MT systems by sacreBLEU's BLEU and TER, with paired bootstrap resampling (Koehn 2004).

Three subsets are scored:

- `all`: every sentence.
- `with_terms`: the sentences whose source holds a term of the lexicon, in any inflected form.
- `terms`: the terms alone. Where the reference holds one of a term's translations, those words are the reference;
  the system's answer is the run of as many words in its output that shares most with them, or nothing if none does.
  Bouamor et al. cut their references out by hand and translated the terms apart; this needs neither, but it counts
  only terms that the reference translates as the lexicon does. BLEU uses only the n-gram orders that the terms have.

A p-value is two-sided: how often, over sentences drawn with replacement, a system's difference from the first system
strays from the observed difference by as much as that difference itself. BLEU heeds case and TER does not.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from termhouse.errors import TermhouseError
from termhouse.formats.readers import read_lines
from termhouse.languages import LanguageLike, load_language
from termhouse.languages.scripts import SCRIPTS
from termhouse.mt.phrases import Entry, PhraseFinder, Word, stemmed, unescape

_ORDERS = 4


class Figure(NamedTuple):
    """One system's score on one subset."""

    system: str
    subset: str  # all, with_terms or terms
    measure: str  # bleu or ter, both out of 100
    value: float
    p_value: float | None  # against the first system, which has none
    sentences: int


class _Occurrence(NamedTuple):
    line: int
    stems: list[str]
    text: str


def compare_systems(
    entries: Iterable[Entry],
    source: Path,
    reference: Path,
    outputs: Mapping[str, Path],
    pair: tuple[LanguageLike, LanguageLike],
    *,
    samples: int = 1000,
    seed: int = 0,
) -> list[Figure]:
    """Score each named output, a sentence a line, against the reference. A subset with no sentence has no rows."""
    scorer = _Scorer(pair[1])
    if not outputs or samples < 1:
        raise TermhouseError("A comparison needs at least one system's output and one bootstrap sample.")
    sources = [unescape(line) for line in read_lines(source)]
    if not sources:
        raise TermhouseError(f"{source} holds no sentences.")
    references = _lines_like(reference, source, len(sources))
    systems = [_lines_like(path, source, len(sources)) for path in outputs.values()]
    with_terms, occurrences = _find_terms(list(entries), sources, references, pair)

    whole = np.array([list(map(scorer.statistics, lines, references)) for lines in systems])
    alone = np.zeros_like(whole)
    for system, lines in enumerate(systems):
        words = stemmed(lines, pair[1])
        for line, stems, text in occurrences:
            alone[system, line] += scorer.statistics(_nearest_run(lines[line], words[line], stems, text), text)
    subsets = {
        "all": whole,
        "with_terms": whole[:, with_terms],
        "terms": alone[:, sorted({occurrence.line for occurrence in occurrences})],
    }
    return [
        figure
        for subset, statistics in subsets.items()
        if statistics.size
        for figure in _figures(list(outputs), subset, statistics, scorer, samples, seed)
    ]


class _Scorer:
    """Counts that add up over sentences, and the scores of their sums."""

    def __init__(self, lang: LanguageLike) -> None:
        try:
            from sacrebleu.metrics import BLEU, TER
        except ImportError:
            raise TermhouseError(
                "Comparing MT systems needs sacreBLEU: in Termhouse's folder, run pip install '.[mt]'."
            ) from None
        language = load_language(lang)
        # TER can cut up only Chinese and Japanese characters.
        is_asian = language.spacing == "none" and SCRIPTS["Han"] in language.scripts
        self._bleu = BLEU(tokenize=language.facts["bleu_tokeniser"], effective_order=True)
        self._ter = TER(normalized=is_asian, asian_support=is_asian)

    def statistics(self, output: str, reference: str) -> list[float]:
        bleu, ter = self._bleu.sentence_score(output, [reference]), self._ter.sentence_score(output, [reference])
        return [
            float(n) for n in (*bleu.counts, *bleu.totals, bleu.sys_len, bleu.ref_len, ter.num_edits, ter.ref_length)
        ]

    def scores(self, sums: Sequence[float], short: bool) -> tuple[float, float]:
        *ngrams, length, reference_length, edits, words = sums
        bleu = self._bleu.compute_bleu(
            ngrams[:_ORDERS], ngrams[_ORDERS:], int(length), int(reference_length), "exp", effective_order=short
        )
        return bleu.score, 100 * (edits / words if words else float(edits > 0))


def _figures(
    names: list[str], subset: str, statistics: NDArray[np.float64], scorer: _Scorer, samples: int, seed: int
) -> Iterator[Figure]:
    sentences = statistics.shape[1]
    random = np.random.default_rng(seed)

    def scored(weights: NDArray[np.int64]) -> list[tuple[float, float]]:
        return [scorer.scores(sums, short=subset == "terms") for sums in (weights @ statistics).tolist()]

    observed = np.array(scored(np.ones(sentences, np.int64)))
    draws = (np.bincount(random.integers(sentences, size=sentences), minlength=sentences) for _ in range(samples))
    resampled = np.array([scored(weights) for weights in draws])
    difference = observed - observed[0]
    strays = np.abs(resampled - resampled[:, :1] - difference) >= np.abs(difference) - 1e-9
    p_values = (strays.sum(axis=0) + 1) / (samples + 1)
    for system, name in enumerate(names):
        for column, measure in enumerate(("bleu", "ter")):
            p_value = round(float(p_values[system, column]), 6) if system else None
            yield Figure(name, subset, measure, round(float(observed[system, column]), 4), p_value, sentences)


def _lines_like(path: Path, source: Path, count: int) -> list[str]:
    lines = [unescape(line) for line in read_lines(path)]
    if len(lines) != count:
        raise TermhouseError(f"{path} has {len(lines)} lines and {source} has {count}; each sentence needs one line.")
    return lines


def _find_terms(
    entries: list[Entry], sources: list[str], references: list[str], pair: tuple[LanguageLike, LanguageLike]
) -> tuple[list[int], list[_Occurrence]]:
    """The lines whose source holds a term, and the terms' translations as the references write them."""
    finder: PhraseFinder[list[str]] = PhraseFinder()
    sides = stemmed([entry[0] for entry in entries], pair[0]), stemmed([entry[1] for entry in entries], pair[1])
    for term, translation in zip(*sides, strict=True):
        finder.add(_stems(term), _stems(translation))
    with_terms, occurrences = [], []
    for line, (words, answer) in enumerate(zip(stemmed(sources, pair[0]), stemmed(references, pair[1]), strict=True)):
        terms = list(finder.find(_stems(words)))
        if terms:
            with_terms.append(line)
        unclaimed = _stems(answer)
        for _, _, translations in terms:
            wanted: PhraseFinder[None] = PhraseFinder()
            for stems in translations:
                wanted.add(stems, None)
            if found := next(wanted.find(unclaimed), None):
                first, after, _ = found
                text = references[line][answer[first].start : answer[after - 1].end]
                occurrences.append(_Occurrence(line, unclaimed[first:after], text))
                unclaimed[first:after] = [""] * (after - first)
    return with_terms, occurrences


def _nearest_run(text: str, words: list[Word], wanted: list[str], spelling: str) -> str:
    runs = [words[first : first + len(wanted)] for first in range(max(len(words) - len(wanted), 0) + 1)]

    def spelled(run: list[Word]) -> str:
        return text[run[0].start : run[-1].end] if run else ""

    def likeness(run: list[Word]) -> tuple[int, int, bool]:
        shared = (Counter(_stems(run)) & Counter(wanted)).total()
        in_place = sum(word.key == stem for word, stem in zip(run, wanted, strict=False))
        # A sentence may hold the term twice, in two inflections.
        return shared, in_place, spelled(run) == spelling

    best = max(runs, key=likeness)
    return spelled(best) if likeness(best)[0] else ""


def _stems(words: list[Word]) -> list[str]:
    return [word.key for word in words]
