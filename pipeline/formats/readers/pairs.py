"""From the units of any format to clean pairs of texts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from termhouse.formats.readers.aligned import read_aligned
from termhouse.formats.readers.decoding import clean
from termhouse.formats.readers.discovery import group_files, is_archive
from termhouse.formats.readers.inputs import Input, file_input, open_zip, zip_members
from termhouse.formats.readers.matching import Match, check_size, match_languages
from termhouse.formats.readers.model import EMPTY, NoPairsError, Pair, ReadOptions, Source, Unit
from termhouse.formats.readers.registry import read_units
from termhouse.formats.readers.sides import check_sides
from termhouse.languages.codes import fold, locale_of, with_locale

Skips = Counter[tuple[str, str, str]]
SIDES_SAMPLE = 200


def read_pairs(source: Source, options: ReadOptions, skipped: Skips) -> Iterator[Pair]:
    """Stream every pair with text on both sides, counting the rest in `skipped` by languages and reason."""
    files = [file_input(path) for path in source.paths]
    if is_archive(files[0]):
        return _read_archive(files[0], options, skipped)
    return _read_files(files, options, skipped)


def no_pairs(label: str, languages: Iterable[str], pair: tuple[str, str] | None, reasons: Skips) -> NoPairsError:
    """The failure for a file that gave nothing, saying what it does hold."""
    regions = any(fold(code) != code for code in pair or ())
    held = sorted({code if regions else fold(code) for code in languages})
    message = f"{label} holds no {f'{pair[0]}-{pair[1]} ' if pair else ''}pairs"
    if reasons:
        message += f" ({', '.join(f'{count:,} {key[2]}' for key, count in sorted(reasons.items()))})"
    return NoPairsError(f"{message}; its languages are {', '.join(held)}." if held else f"{message}: it is empty.")


def _read_archive(file: Input, options: ReadOptions, skipped: Skips) -> Iterator[Pair]:
    failures = []
    with open_zip(file) as archive:
        members = zip_members(file, archive)
        groups = group_files(members, options, set(members) if len(members) == 1 else set())
        for group in groups:
            try:
                yield from _read_files(group, options, skipped)
            except NoPairsError as error:
                failures.append(error)
    if len(failures) == len(groups):
        raise failures[0] if failures else NoPairsError(f"{file.label} holds no file in a format that can be read.")


def _read_files(files: Sequence[Input], options: ReadOptions, skipped: Skips) -> Iterator[Pair]:
    label = " and ".join(file.label for file in files)
    units = read_aligned(files[0], files[1], options) if len(files) == 2 else read_units(files[0], options)
    languages: dict[str, int] = {}
    own_skips: Skips = Counter()
    pairs = _pairs(units, options.pair, files[0], languages, own_skips)
    try:
        sample = list(islice(pairs, SIDES_SAMPLE))
        if not sample:
            raise no_pairs(label if len(files) == 1 else f"The corpus {label}", languages, options.pair, own_skips)
        check_sides(label, (pair[:4] for pair in sample), options)
        yield from sample
        yield from pairs
    finally:
        skipped.update(own_skips)


def _pairs(
    units: Iterator[Unit], pair: tuple[str, str] | None, file: Input, seen: dict[str, int], skipped: Skips
) -> Iterator[Pair]:
    known: tuple[str, ...] = ()
    matches: list[Match] = []
    member = file.member
    for position, languages, texts, reason, _ in units:
        if languages != known:
            check_size(file.label, position, languages)
            known, matches = languages, _matches(languages, pair, seen)
        for i, j, source_lang, target_lang in matches:
            source, target = clean(texts[i]), clean(texts[j])
            if source and target and not reason:
                yield Pair(source_lang, target_lang, source, target, member, position)
            else:
                skipped[source_lang, target_lang, reason or EMPTY] += 1


def _matches(languages: tuple[str, ...], pair: tuple[str, str] | None, seen: dict[str, int]) -> list[Match]:
    """With no pair given, the language that the file shows first is the source."""
    for code in languages:
        seen.setdefault(code, seen.get(fold(code), len(seen)))
        seen.setdefault(fold(code), seen[code])
    matches = [
        (i, j, with_locale(first, locale_of(languages[i])), with_locale(second, locale_of(languages[j])))
        for i, j, first, second in match_languages(languages, pair)
        if _stands_for(languages, i, first) and _stands_for(languages, j, second)
    ]
    return [
        (i, j, one, other) if pair or seen[one] <= seen[other] else (j, i, other, one) for i, j, one, other in matches
    ]


def _stands_for(languages: tuple[str, ...], place: int, wanted: str) -> bool:
    """A tag's first text counts, and a regional one only if the unit has none in the plain language."""
    return languages.index(wanted if wanted in languages else languages[place]) == place
