"""Four ways to give a lexicon to Moses, after Bouamor, Semmar and Zweigenbaum (2012).

TRAIN (`extend_corpus`) appends the pairs to the training corpus. TABLE (`extend_phrase_table`) adds them to a phrase
table, and FEAT (the same, with `feature`) also tells them from the other rows by one more score. FORCED (`mark_up`)
names their translations in the text to be translated, for `moses -xml-input exclusive`.

Entries are (source, target, score) as a dictionary prints them. `Form` says how the MT system's own files spell
their words, and the entries are tokenised and escaped to match. Inputs are streamed and may be compressed; an output
named *.gz is compressed; and outputs appear whole or not at all, so one may take the place of its input.
"""

from __future__ import annotations

import gzip
import heapq
import io
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import NamedTuple, TextIO

from termhouse.base.files import replacing
from termhouse.errors import TermhouseError
from termhouse.formats.readers import read_lines
from termhouse.languages import LanguageLike
from termhouse.mt.phrases import Entry, Form, PhraseFinder, escape, surface_spans, unescape

# Moses takes the logarithm of every score, so these are the feature's 0 and 1. A written 0 would count as -100.
_FEATURE_OFF, _FEATURE_ON = "1", "2.718"
_SEPARATOR = " ||| "
_BATCH = 2_000


class TableCounts(NamedTuple):
    """What became of a phrase table."""

    rows_read: int
    added: int
    already_there: int


def extend_corpus(
    entries: Iterable[Entry], corpus: tuple[Path, Path], outputs: tuple[Path, Path], form: Form, *, repeats: int = 1
) -> int:
    """TRAIN: copy two aligned files with every pair appended `repeats` times. Returns the lines added to each."""
    if outputs[0].resolve() == outputs[1].resolve():
        raise TermhouseError(f"The two sides of the corpus cannot both be written to {outputs[0]}.")
    pairs = list(_phrase_pairs(entries, form)) * repeats
    with _writing(outputs[0]) as sources, _writing(outputs[1]) as targets:
        counts = [_write_lines(sources, read_lines(corpus[0])), _write_lines(targets, read_lines(corpus[1]))]
        if counts[0] != counts[1]:
            raise TermhouseError(
                f"{corpus[0]} has {counts[0]} lines and {corpus[1]} has {counts[1]}; aligned files need as many."
            )
        _write_lines(sources, (source for source, _ in pairs))
        return _write_lines(targets, (target for _, target in pairs))


def extend_phrase_table(
    entries: Iterable[Entry], table: Path, output: Path, form: Form, *, feature: bool = False, normalise: bool = False
) -> TableCounts:
    """TABLE, or FEAT with `feature`: copy a phrase table with the pairs that it lacks, keeping a sorted one sorted.

    A new row has the entry's score as both translation probabilities, or with `normalise` its share among the entries
    of the same target and of the same source; lexical weights and counts are 1, and every word links to every word.
    A fifth score, the old phrase penalty, is copied from the first row. A pair already there keeps its scores.
    The feature is a last score on every row, 2.718 for the lexicon's pairs and 1 for others: raise `num-features`
    by one in moses.ini, give it a weight, and tune.
    """
    if str(table) == "-" or table.is_fifo():
        raise TermhouseError("The phrase table is read twice, so it must be a file and not a pipe.")
    pairs = _phrase_pairs(entries, form)
    probabilities = _probabilities(pairs, normalise)
    rows_read, template = 0, ["", "", "1 1 1 1", "", ""]
    # A first reading finds the pairs already there, wherever they stand.
    for fields in _table_rows(table):
        if not rows_read:
            template = fields
        rows_read += 1
        probabilities.pop((fields[0], fields[1]), None)

    def written(fields: list[str]) -> str:
        if feature:
            fields[2] += f" {_FEATURE_ON if (fields[0], fields[1]) in pairs else _FEATURE_OFF}"
        return _SEPARATOR.join(fields)

    new_rows = sorted(written(_new_row(pair, *chances, template)) for pair, chances in probabilities.items())
    with _writing(output) as stream:
        _write_lines(stream, heapq.merge(map(written, _table_rows(table)), new_rows))
    return TableCounts(rows_read, len(new_rows), len(pairs) - len(new_rows))


def mark_up(entries: Iterable[Entry], text: Path, output: Path, form: Form, *, normalise: bool = False) -> int:
    """FORCED: copy the text to be translated with `<mwe translation= prob=>` round each term. Returns how many.

    Terms match in any case, the leftmost and then the longest first. The text is escaped for Moses if it is not yet.
    """
    finder: PhraseFinder[tuple[str, float]] = PhraseFinder()
    for (source, target), score in _phrase_pairs(entries, form).items():
        finder.add([word for word, _, _ in surface_spans(unescape(source), form.pair[0])], (target, score))
    marked = 0
    with _writing(output) as stream:
        for line in map(unescape, read_lines(text)):
            spans, done = surface_spans(line, form.pair[0]), 0
            for first, after, choices in finder.find([word for word, _, _ in spans]):
                start, end = spans[first][1], spans[after - 1][2]
                stream.write(f"{escape(line[done:start])}{_tag(choices, normalise)}{escape(line[start:end])}</mwe>")
                marked, done = marked + 1, end
            stream.write(f"{escape(line[done:])}\n")
    return marked


def prepare_text(text: Path, output: Path, lang: LanguageLike, form: Form) -> int:
    """Write raw text in `form`, line for line, so that a system on lemmas shares the lexicon's. Returns the lines."""
    lines, count = iter(read_lines(text)), 0
    with _writing(output) as stream:
        while batch := list(islice(lines, _BATCH)):
            count += _write_lines(stream, form.spell(batch, lang))
    return count


def _phrase_pairs(entries: Iterable[Entry], form: Form) -> dict[tuple[str, str], float]:
    """The entries as Moses spells them, sorted; of those that come to be spelled alike, the best score stays."""
    entries = list(entries)
    sources = form.spell([source for source, _, _ in entries], form.pair[0])
    targets = form.spell([target for _, target, _ in entries], form.pair[1])
    pairs: dict[tuple[str, str], float] = {}
    for source, target, entry in zip(sources, targets, entries, strict=True):
        if not (math.isfinite(entry[2]) and 0 <= entry[2] <= 1):
            raise TermhouseError(f"{entry[0]!r} → {entry[1]!r} scores {entry[2]}, but Moses needs a score from 0 to 1.")
        if source and target and entry[2] > 0:
            pairs[source, target] = max(entry[2], pairs.get((source, target), 0.0))
    return dict(sorted(pairs.items()))


def _probabilities(pairs: dict[tuple[str, str], float], normalise: bool) -> dict[tuple[str, str], tuple[float, float]]:
    """p(source | target) and p(target | source) for each pair."""
    if not normalise:
        return {pair: (score, score) for pair, score in pairs.items()}
    by_source: dict[str, float] = defaultdict(float)
    by_target: dict[str, float] = defaultdict(float)
    for (source, target), score in pairs.items():
        by_source[source] += score
        by_target[target] += score
    return {pair: (score / by_target[pair[1]], score / by_source[pair[0]]) for pair, score in pairs.items()}


def _table_rows(table: Path) -> Iterator[list[str]]:
    width = 0
    for place, line in enumerate(read_lines(table), start=1):
        if not line.strip():
            continue
        fields = line.split(_SEPARATOR, 3)
        if len(fields) == 3 and line.endswith(" |||"):
            fields = [*fields[:2], fields[2].removesuffix(" |||"), ""]
        scores = fields[2].split() if len(fields) > 2 else []
        width = width or len(scores)
        if len(scores) != width or width < 4 or scores[0][0] not in "0123456789.":
            expected = f"{width} scores" if width >= 4 else "four scores or more"
            raise TermhouseError(f"{table}, line {place}: expected a row such as 'source ||| target ||| {expected}'.")
        yield fields


def _new_row(pair: tuple[str, str], backward: float, forward: float, template: list[str]) -> list[str]:
    scores = [f"{backward:.6g}", "1", f"{forward:.6g}", "1", *template[2].split()[4:]]
    sources, targets = (range(len(side.split())) for side in pair)
    links = " ".join(f"{source}-{target}" for source in sources for target in targets)
    extra_fields = _SEPARATOR.join(template).count("|||") - 2
    return [*pair, " ".join(scores), *[links, "1 1 1"][:extra_fields]]


def _tag(choices: list[tuple[str, float]], normalise: bool) -> str:
    scores: dict[str, float] = {}
    for target, score in sorted(choices, key=lambda choice: (-choice[1], choice[0])):
        scores.setdefault(target, score)
    total = sum(scores.values()) if normalise else 1.0
    chances = "||".join(f"{score / total:.6g}" for score in scores.values())
    return f'<mwe translation="{"||".join(scores)}" prob="{chances}">'


@contextmanager
def _writing(path: Path) -> Iterator[TextIO]:
    with replacing(path) as draft, draft.open("wb") as file:
        # With no name or time in its header, the same text gives the same bytes.
        packed = gzip.GzipFile("", "wb", compresslevel=4, fileobj=file, mtime=0) if path.suffix == ".gz" else file
        with io.TextIOWrapper(packed, encoding="utf-8", newline="\n") as stream:
            yield stream


def _write_lines(stream: TextIO, lines: Iterable[str]) -> int:
    count = 0
    for line in lines:
        stream.write(f"{line}\n")
        count += 1
    return count
