"""Two text files whose lines translate each other."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from math import atanh, sqrt
from statistics import correlation, fmean

from termhouse.errors import TermhouseError
from termhouse.formats.readers.decoding import lines
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import ReadOptions, Unit
from termhouse.formats.readers.names import text_language
from termhouse.languages.codes import fold

_WINDOW = 100
_TIMES = re.compile(r"[\d:.,]++ --> \d")
_KEY = re.compile(r"""\s*+["']?([A-Za-z_][\w.-]*+)(?:["']?\s*+=|["']\s*+:)""", re.ASCII)


def read_aligned(first: Input, second: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit a line. Files that are plainly out of step are refused, unless the user insists with --format text."""
    units = _units(first, second, options)
    label, judged, astray = f"{first.label} and {second.label}", 0, []
    while window := list(islice(units, _WINDOW)):
        rows = [unit.texts for unit in window]
        if not options.format and window[0].position == 1 and _hold_keys_or_times(rows):
            raise TermhouseError(
                f"{label} hold keys or times, and cannot be paired line by line; "
                "name their format, as in --format properties or --format subtitles."
            )
        if (in_step := _is_in_step(rows)) is not None:
            judged += 1
            astray += [] if in_step else [window[0].position]
        yield from window
    if 3 * len(astray) > judged and not options.format:
        raise TermhouseError(
            f"{label} do not translate each other line by line: from about line {astray[0]:,}, long lines face short "
            "ones. Align them by sentence with --documents, or give --format text to take them as they are."
        )
    if astray:
        options.report.remarks.append(
            f"{label} look out of step in up to {_WINDOW * len(astray):,} lines, first from about line {astray[0]:,}."
        )


def _hold_keys_or_times(rows: list[Sequence[str]]) -> bool:
    if sum(bool(_TIMES.match(row[0])) for row in rows) > len(rows) / 8:
        return True
    keys = [[key[1] for row in rows if (key := _KEY.match(row[side]))] for side in (0, 1)]
    shared = set(keys[0]) & set(keys[1])
    return len(shared) > max(1, sum(bool(row[0].strip()) for row in rows) / 2)


def _is_in_step(rows: list[Sequence[str]]) -> bool | None:
    """A long sentence has a long translation. None where the lines are too few, too short or too alike to tell."""
    lengths = [(len(source), len(target)) for source, target in rows if source and target]
    if len(lengths) < 4:
        return None
    sides = [[sqrt(length) for length in side] for side in zip(*lengths, strict=True)]
    means = [fmean(side) for side in sides]
    spreads = [sqrt(max(0, fmean([x * x for x in side]) - mean**2)) for side, mean in zip(sides, means, strict=True)]
    if max(means) < 4.5 or any(spread < 0.12 * mean for spread, mean in zip(spreads, means, strict=True)):
        return None
    found = max(-0.99, correlation(*sides))
    # By Fisher's test, it must also be surely below the 0.85 that translations reach.
    return found > 0.35 or (atanh(0.85) - atanh(found)) * sqrt(len(lengths) - 3) < 3


def _units(first: Input, second: Input, options: ReadOptions) -> Iterator[Unit]:
    """Files of unequal length are refused when the shorter ends, unless only blank lines remain."""
    languages = _languages(first, second, options)
    rows = zip_longest(
        lines(first, options.encoding, options.languages(languages[:1])),
        lines(second, options.encoding, options.languages(languages[1:])),
    )
    for number, row in enumerate(rows, 1):
        if row[0] is not None and row[1] is not None:
            yield Unit(number, languages, row)
            continue
        longer = int(row[0] is None)
        counts, has_text = [number - 1, number - 1], bool(row[longer].strip())
        counts[longer] += 1
        for extra in rows:
            counts[longer] += 1
            has_text = has_text or bool(extra[longer].strip())
        if has_text:
            raise TermhouseError(
                f"{first.label} has {counts[0]:,} lines and {second.label} has {counts[1]:,}: "
                "aligned files need the same number."
            )


def _languages(first: Input, second: Input, options: ReadOptions) -> tuple[str, str]:
    one, two = text_language(first.name)[1], text_language(second.name)[1]
    if one and two and one != two:
        # `corpus.fr` is Canadian French if the user says so.
        variants = {fold(code): code for code in options.pair or ()} if fold(one) != fold(two) else {}
        return variants.get(one, one), variants.get(two, two)
    if not options.pair:
        raise TermhouseError(
            f"{first.label} and {second.label} do not say which languages they hold; "
            "give them in order, as in --pair en-fr."
        )
    source, target = options.pair
    return (target, source) if one != two and (one == target or two == source) else (source, target)
