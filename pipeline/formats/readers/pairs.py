"""From the units of any format to clean pairs of texts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from termhouse.base.wording import counted, skips
from termhouse.errors import TermhouseError
from termhouse.formats.readers.aligned import read_aligned
from termhouse.formats.readers.cleaning import plain_pair
from termhouse.formats.readers.discovery import group_files, is_archive
from termhouse.formats.readers.inputs import Input, file_input, open_zip, zip_members
from termhouse.formats.readers.joining import Group
from termhouse.formats.readers.matching import Match, check_size, match_languages
from termhouse.formats.readers.model import (
    EMPTY,
    MALFORMED,
    UNAPPROVED,
    NoPairsError,
    Pair,
    ReadOptions,
    Source,
    Unit,
    reason_in,
)
from termhouse.formats.readers.registry import INTERFACE, format_of, read_units
from termhouse.formats.readers.sides import check_sides
from termhouse.formats.readers.statuses import parse_status
from termhouse.formats.readers.walking import OF_TOOLS, library_in
from termhouse.languages.codes import fold, locale_of, with_locale

Skips = Counter[tuple[str, str, str]]
SIDES_SAMPLE = 200


def read_pairs(source: Source, options: ReadOptions, skipped: Skips) -> Iterator[Pair]:
    """Stream every pair with text on both sides, counting the rest in `skipped` by languages and reason."""
    group = Group(tuple(map(file_input, source.paths)), source.languages, source.is_stray)
    options = replace(options, is_corpus=True)
    return (_read_archive if is_archive(group.files[0]) else _read_group)(group, options, skipped)


def no_pairs(
    label: str, languages: Iterable[str], pair: tuple[str, str] | None, reasons: Skips, is_corpus: bool = False
) -> NoPairsError:
    """The failure for a file that gave nothing, saying what it does hold."""
    regions = any(fold(code) != code for code in pair or ())
    held = sorted({code if regions else fold(code) for code in languages})
    counts: Counter[str] = Counter()
    for (_, _, reason), count in reasons.items():
        counts[reason] += count
    if counts[UNAPPROVED] and is_corpus:
        return NoPairsError(
            f"{label} holds no approved translation, only drafts, unconfirmed matches, or stale or forbidden text "
            f"({counted(counts[UNAPPROVED], 'pair')}); give --unapproved to take them anyway."
        )
    if set(+counts) == {EMPTY} and is_corpus:
        return NoPairsError(f"{label} holds no pairs: nothing in it is translated ({skips(counts)}).")
    message = f"{label} holds no {f'{pair[0]}-{pair[1]} ' if pair else ''}pairs"
    if reasons:
        message += f" ({skips(counts)})"
    return NoPairsError(f"{message}; its languages are {', '.join(held)}." if held else f"{message}: it is empty.")


def _read_archive(whole: Group, options: ReadOptions, skipped: Skips) -> Iterator[Pair]:
    file, failures, gave = whole.files[0], [], False
    try:
        with open_zip(file) as archive:
            members = zip_members(file, archive)
            libraries = {member: library_in(member.path) for member in members}
            options.report.left_out += [(f"{found} in {file.label}", OF_TOOLS) for found in libraries.values() if found]
            members = [member for member in members if not libraries[member]]
            for group in group_files(members, options, set(members) if len(members) == 1 else set()):
                try:
                    pairs = _read_group(group._replace(is_stray=group.is_stray or whole.is_stray), options, skipped)
                    # A stray file gives all its pairs or none.
                    yield from list(pairs) if group.is_stray or whole.is_stray else pairs
                    gave = True
                except NoPairsError as error:
                    failures.append(error)
                    label = group.files[-1].label
                    options.report.left_out.append((label, reason_in(str(error), label)))
    except TermhouseError as error:
        raise NoPairsError(str(error)) if whole.is_stray else error from error.__cause__
    if not gave:
        raise failures[0] if failures else NoPairsError(f"{file.label} holds no file in a format that can be read.")


def _read_group(group: Group, options: ReadOptions, skipped: Skips) -> Iterator[Pair]:
    files, options = group.files, replace(options, is_stray=group.is_stray)
    label = " and ".join(file.label for file in files)
    languages: dict[str, int] = {}
    own_skips: Skips = Counter()
    try:
        kind = format_of(files[0], options) if len(files) == 1 or group.languages else "text"
        pairs = _pairs(_units(group, kind, options), options, files[0], kind in INTERFACE, languages, own_skips)
        sample = list(islice(pairs, SIDES_SAMPLE))
        if not sample:
            raise no_pairs(
                label if len(files) == 1 else f"The corpus {label}", languages, options.pair, own_skips, True
            )
        check_sides(label, (pair[:4] for pair in sample), options)
        yield from sample
        yield from pairs
    except TermhouseError as error:
        if group.is_stray:
            raise NoPairsError(str(error)) from error
        raise
    finally:
        skipped.update(own_skips)


def _units(group: Group, kind: str, options: ReadOptions) -> Iterator[Unit]:
    if len(group.files) == 1:
        return read_units(group.files[0], options)
    if not group.languages:
        return read_aligned(group.files[0], group.files[1], options)
    from termhouse.formats.readers.keyed import join_by_key
    from termhouse.formats.readers.subtitles import join_by_time

    return (join_by_time if kind == "subtitles" else join_by_key)(group.files, group.languages, options)


def _pairs(
    units: Iterator[Unit], options: ReadOptions, file: Input, interface: bool, seen: dict[str, int], skipped: Skips
) -> Iterator[Pair]:
    known: tuple[str, ...] = ()
    matches: list[Match] = []
    member, report, taken = file.member, options.report, ("", UNAPPROVED) if options.unapproved else ("",)
    for unit in units:
        position, languages, texts, reason, details = unit
        if details and not reason:
            position, languages, texts, reason, _ = _without_banned_terms(unit)
        if languages != known:
            check_size(file.label, position, languages)
            known, matches = languages, _matches(languages, options.pair, seen)
        for i, j, source_lang, target_lang in matches:
            source, target = plain_pair(texts[i], texts[j], (source_lang, target_lang), report, interface)
            # An unapproved copy of the source is counted later, with the other copies.
            if source and target and (reason in taken or (source == target and reason == UNAPPROVED)):
                yield Pair(source_lang, target_lang, source, target, member, position)
            else:
                skipped[source_lang, target_lang, reason if (source and target) or reason == MALFORMED else EMPTY] += 1


def _without_banned_terms(unit: Unit) -> Unit:
    """A forbidden term is no translation. If that leaves a unit with one language, all of it is unapproved."""
    kept = [at for at, about in enumerate(unit.details) if parse_status(about.get("status", "")) != "rejected"]
    if len(kept) == len(unit.texts):
        return unit
    languages = tuple(unit.languages[at] for at in kept)
    if len(set(languages)) < 2:
        return unit._replace(skip_reason=UNAPPROVED)
    return Unit(unit.position, languages, [unit.texts[at] for at in kept])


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
