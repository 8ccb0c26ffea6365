"""Choosing which files of one language each, such as `en.json` and `fr.json`, are read together."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from termhouse.formats.readers.decoding import preview
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.locale_names import UNSTATED, Family, language_in_path
from termhouse.formats.readers.matching import match_languages
from termhouse.formats.readers.model import ReadOptions
from termhouse.formats.readers.names import are_keys
from termhouse.formats.readers.words import USUAL_SOURCE
from termhouse.languages.codes import fold, language_name

_SOURCE_AND_TARGET = {
    "po": re.compile(r'^msgid "(.+)"\s++msgstr "(.*)"', re.MULTILINE),
    "xliff": re.compile(r"<source\b[^<>]*+>([^<]++)</source>\s*+(?:<target\b[^<>]*+>([^<]*+))?"),
}
# Codes that are likelier to be English words.
_WORDS = {"am", "as", "be", "id", "is", "my", "or", "so", "to"}


class Group(NamedTuple):
    """A `Source` whose files may lie in an archive."""

    files: tuple[Input, ...]
    languages: tuple[str, ...] = ()
    is_stray: bool = False


def couples(family: Family, options: ReadOptions) -> Iterator[Group]:
    """The two languages of --pair, or else the source language with each other one. The report gets the rest."""
    files = dict(family)
    if base := files.pop(UNSTATED, None):
        language = _unstated_language(files, options)
        # `messages_en.properties` is often empty, or holds a few changes to `messages.properties`.
        if language not in files or 2 * len(files[language].head()) < len(base.head()):
            files[language] = base
    for wanted, other in (options.pair, options.pair[::-1]) if options.pair else ():
        # `fr.json` is Canadian French if the user says so and no other file is.
        if wanted not in files and fold(wanted) in files and fold(wanted) != fold(other):
            files[wanted] = files.pop(fold(wanted))
    codes = tuple(files)
    if options.pair:
        matches = match_languages(codes, options.pair)
        chosen = [(codes[i], codes[j]) for i, j, *_ in matches if codes[i] == _nearest(codes, options.pair[0])]
    else:
        source = _nearest(codes, USUAL_SOURCE) or min(codes)
        others = [code for code in codes if fold(code) != fold(source)] or [code for code in codes if code != source]
        chosen = [(source, code) for code in others]
    used = {files[code] for couple in chosen for code in couple}
    if base in used and not options.pair:
        options.report.remarks.append(
            f"Files whose paths name no language were read as {language_name(USUAL_SOURCE)}; --pair can say otherwise."
        )
    for code, file in family.items():
        if file not in used:
            options.report.left_out.append((file.label, _why_unused(code, options)))
    return (Group((files[source], files[target]), (source, target)) for source, target in chosen)


def is_translated(family: Family, options: ReadOptions) -> bool:
    """`user_id.json` beside `user.json` is no translation into Indonesian, unless the user asks for one."""
    return len(family) > 1 and not set(family) <= {UNSTATED, *(_WORDS - set(options.pair or ()))}


def named_couple(files: Sequence[Input], options: ReadOptions) -> Group | None:
    """Two files that the user named, and whose paths are not alike. --pair gives their order."""
    first, second = (language_in_path(file.name) for file in files)
    if first and second:
        return Group(tuple(files), (first, second)) if first != second else None
    if not options.pair:
        return None
    source, target = options.pair
    is_swapped = fold(first or "") == fold(target) or fold(second or "") == fold(source)
    return Group(tuple(files), (target, source) if is_swapped else (source, target))


def has_keys_for_sources(family: Family, kind: str) -> bool:
    """Whether these PO or XLIFF files translate keys, so that the source text is in one of them."""
    source = _nearest(tuple(family), USUAL_SOURCE)
    found = _SOURCE_AND_TARGET[kind].findall(preview(family[source] if source else next(iter(family.values()))))
    if are_keys([key for key, _ in found]):
        return True
    # Keys may be plain words. Then the source language has a catalogue that spells them out.
    spelled_out = sum(" " not in key and text.casefold() not in ("", key.casefold()) for key, text in found)
    return bool(source) and spelled_out > 0.6 * len(found)


def _nearest(codes: tuple[str, ...], wanted: str) -> str | None:
    """The language itself, or else one of its regions."""
    regional = sorted((code for code in codes if code and fold(code) == wanted), key=lambda code: code[-2:] != "US")
    return wanted if wanted in codes else next(iter(regional), None)


def _unstated_language(others: Family, options: ReadOptions) -> str:
    missing = [code for code in options.pair or () if not _nearest(tuple(others), code)]
    return missing[0] if len(missing) == 1 else USUAL_SOURCE


def _why_unused(code: str, options: ReadOptions) -> str:
    if options.pair and code and fold(code) not in map(fold, options.pair):
        return f"not in a language of {'-'.join(options.pair)}"
    if options.pair:
        return f"no file in the other language of {'-'.join(options.pair)} goes with it"
    return "a second file in the source language" if code else "its path names no language; give it with --pair"
