"""Two text files whose lines translate each other."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest

from termhouse.errors import TermhouseError
from termhouse.formats.readers.decoding import lines
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import ReadOptions, Unit
from termhouse.formats.readers.names import text_language
from termhouse.languages.codes import fold


def read_aligned(first: Input, second: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit a line. Files of unequal length are refused when the shorter ends, unless only blank lines remain."""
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
