"""Training a tagger from CoNLL-U files, and measuring any annotator against one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse, special

from termhouse.annotate.examples import fragments, paragraphs
from termhouse.annotate.features import Features, key_of
from termhouse.annotate.forms import Conventions
from termhouse.annotate.lexicon import distil
from termhouse.annotate.model import CLOSED_TAGS, WORD_TAGS, Annotator
from termhouse.annotate.tagger import REACH, WINDOW, Weights, padded
from termhouse.annotate.tokens import Tokeniser
from termhouse.annotate.treebank import Sentence, Word, join_hyphenated, lay_over, read_conllu
from termhouse.annotate.vocabulary import Vocabulary
from termhouse.base.text import fold
from termhouse.errors import TermhouseError
from termhouse.languages import LanguageLike, load_language

_PENALTY = 0.5
_PLACE_PENALTIES = (8, 3, 1, 3, 8)
_ROUNDS = 60
_STEPS_PER_UNIT = 20  # weights are stored as whole steps
_SPAN_PATTERNS = {("ADJ", "NOUN"), ("NOUN", "NOUN"), ("NOUN", "ADJ"), ("NOUN", "ADP", "NOUN")}


class Trained(NamedTuple):
    sentences: int
    words: int
    features: int


def train_tagger(
    conllu_paths: Sequence[Path], lang: LanguageLike, output: Path, lexicon: Path | None = None
) -> Trained:
    """Fit a tagger and write its weights. A `lexicon` has a word and its usual tag, of any tag set, on each line."""
    conventions = Conventions(load_language(lang))
    sentences = [sentence for path in conllu_paths for sentence in _gold(Path(path))]
    examples = [*paragraphs(sentences), *fragments(sentences, conventions)]
    vocabulary = Vocabulary(Tokeniser(conventions.language))
    tokens = vocabulary.tokenise([example.text for example in examples])
    labels = np.full(len(tokens.entry), -1)
    for example, first, last in zip(examples, tokens.bounds, tokens.bounds[1:], strict=False):
        tags = {word.start: WORD_TAGS.index(word.tag) for word in example.words if word.tag in WORD_TAGS}
        labels[first:last] = [tags.get(start, -1) for start in tokens.start[first:last].tolist()]
    labels[np.array([kind != "word" for _, kind in vocabulary.entries])[tokens.entry]] = -1
    if len(set(labels[labels >= 0].tolist())) < 2:
        names = ", ".join(map(str, conllu_paths)) or "No file"
        raise TermhouseError(f"{names}: there are no part-of-speech tags (column 4 of CoNLL-U) to learn from.")

    facts = distil(conventions, lexicon)
    features = Features(conventions, facts)
    described = [features.keys(spelling, kind) for spelling, kind in vocabulary.entries]
    keys, columns = np.unique(np.fromiter(chain.from_iterable(described), np.uint32), return_inverse=True)
    described_by = sparse.csr_array((np.ones(len(columns), np.float32), columns, np.cumsum([0, *map(len, described)])))
    row, place = padded(tokens.entry, tokens.bounds)
    windows = row[place[labels >= 0, None] + np.arange(-REACH, REACH + 1)]
    values = np.rint(_fit(described_by, windows, labels[labels >= 0]) * _STEPS_PER_UNIT).clip(-127, 127).astype(np.int8)
    is_used = values.any(axis=(1, 2))
    words = [word for sentence in sentences for word in sentence.words]
    Weights(
        keys[is_used],
        values[is_used],
        np.array(sorted(map(key_of, _closed_words(words))), np.uint32),
        np.array(list(facts), np.uint32),
        np.array(list(facts.values()), np.uint8).T.copy(),
    ).save(output, conventions.language.base)
    return Trained(len(sentences), len(words), int(is_used.sum()))


def _gold(path: Path) -> list[Sentence]:
    found = [Sentence(text, join_hyphenated(text, lay_over(text, words))) for text, words in read_conllu(path)]
    if not found:
        raise TermhouseError(f"{path} holds no CoNLL-U sentences.")
    return found


def _closed_words(words: Sequence[Word]) -> set[str]:
    """Those with a closed-class tag often enough for it to be no slip."""
    seen = Counter(fold(word.spelling) for word in words)
    closed = Counter(fold(word.spelling) for word in words if word.tag in CLOSED_TAGS)
    return {word for word, count in closed.items() if count * 10 >= seen[word]}


def _fit(described_by: sparse.csr_array, windows: NDArray[np.intp], labels: NDArray[np.int64]) -> NDArray[np.float64]:
    """Logistic regression. Features add up to entries, and entries at their places add up to tokens."""
    entries, features = described_by.shape
    tags, examples = len(WORD_TAGS), np.arange(len(labels))
    cells = (windows * WINDOW + np.arange(WINDOW)).ravel()
    seen_in = sparse.csr_array(
        (np.ones(len(cells), np.float32), cells, np.arange(len(labels) + 1) * WINDOW), (len(labels), entries * WINDOW)
    )
    # Scaling by frequency evens out the curvature. Neighbours are held back more than the word itself.
    counts = described_by.T @ seen_in.sum(axis=0).reshape(entries, WINDOW)
    penalty = (_PENALTY * np.array(_PLACE_PENALTIES, np.float32))[:, None]
    scale = (1 / np.sqrt(penalty + 0.02 * counts[:, :, None])).astype(np.float32)

    def loss(flat: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        weights = flat.astype(np.float32).reshape(features, WINDOW, tags) * scale
        scores = special.log_softmax(seen_in @ (described_by @ weights.reshape(features, -1)).reshape(-1, tags), axis=1)
        errors = np.exp(scores)
        errors[examples, labels] -= 1
        slope = (described_by.T @ (seen_in.T @ errors).reshape(entries, -1)).reshape(weights.shape) + penalty * weights
        total = (penalty * weights**2).sum(dtype=np.float64) / 2 - scores[examples, labels].sum(dtype=np.float64)
        return float(total), (slope * scale).ravel().astype(np.float64)

    options = {"maxiter": _ROUNDS, "maxcor": 5}
    best = optimize.minimize(loss, np.zeros(features * WINDOW * tags), jac=True, method="L-BFGS-B", options=options)
    fitted: NDArray[np.float64] = best.x.reshape(features, WINDOW, tags) * scale
    return fitted


def span_f1(annotator: Annotator, conllu_path: Path) -> float:
    """F1, from 0 to 100, on the spans tagged ADJ NOUN, NOUN NOUN, NOUN ADJ or NOUN ADP NOUN.

    Spans are compared by their offsets. The gold words follow the annotator's conventions: a hyphenated word is one
    token, and so is a preposition with an article that the annotator has fused to it.
    """
    sentences = _gold(conllu_path)
    annotation = annotator.annotate([sentence.text for sentence in sentences])
    fused = {form.text for form in annotation.forms if form.tag == "ADP"}
    shared = total = 0
    for index, (text, words) in enumerate(sentences):
        gold: list[tuple[int, int, str]] = []
        for word in words:
            if gold and (gold[-1][2], word.tag) == ("ADP", "DET") and fold(text[gold[-1][0] : word.end]) in fused:
                gold[-1] = (gold[-1][0], word.end, "ADP")
            else:
                gold.append((word.start, word.end, word.tag))
        expected = _spans(gold)
        found = _spans([(token.start, token.end, token.form.tag) for token in annotation.tokens(index)])
        shared += len(expected & found)
        total += len(expected) + len(found)
    return 200 * shared / total if total else 0.0


def _spans(tokens: Sequence[tuple[int, int, str]]) -> set[tuple[int, int]]:
    tags = ["NOUN" if tag == "PROPN" else tag for _, _, tag in tokens]
    return {
        (tokens[first][0], tokens[first + size - 1][1])
        for size in (2, 3)
        for first in range(len(tokens) - size + 1)
        if tuple(tags[first : first + size]) in _SPAN_PATTERNS
    }
