"""From the paths that a user gives to the files to read, with those that translate each other together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path

from termhouse.errors import TermhouseError
from termhouse.formats.readers.decoding import preview
from termhouse.formats.readers.inputs import Input, file_input
from termhouse.formats.readers.joining import Group, couples, has_keys_for_sources, is_translated, named_couple
from termhouse.formats.readers.locale_names import families
from termhouse.formats.readers.matching import match_languages
from termhouse.formats.readers.model import UNKNOWN, ReadOptions, Source, listed
from termhouse.formats.readers.names import text_language
from termhouse.formats.readers.registry import ONE_LANGUAGE, advice_on, format_by_name, format_of
from termhouse.formats.readers.walking import expand
from termhouse.languages.codes import fold

# Any folder may hold files of these formats that are no translations. In a program's repository, any file may.
_DOUBTFUL = (*ONE_LANGUAGE, "docx", "omegat")
# With catalogues among them, these make a folder a repository.
_PROGRAMS = {".c", ".cpp", ".go", ".java", ".js", ".php", ".py", ".rb", ".rs", ".ts", ".vala"}


def discover(paths: Sequence[str], base: Path, options: ReadOptions) -> list[Source]:
    """Expand files, folders and globs, relative ones against `base`, in a stable order. The report gets the rest."""
    named: dict[Path, bool] = {}
    for pattern in paths:
        for path, by_name in expand(pattern, base, options.report):
            named[path] = named.get(path, False) or by_name
    files = [file_input(path) for path in named]
    are_two = len(paths) == len(files) == 2 and all(named.values())
    if are_two and _are_aligned(files, options):
        return [Source(tuple(named))]
    groups = group_files(files, options, {file for file, by_name in zip(files, named.values(), strict=True) if by_name})
    if are_two and len(groups) == 2 and _are_halves(files, options) and (couple := named_couple(files, options)):
        groups = [couple]
    if not groups:
        given = ", ".join(str(base / path) for path in paths)
        raise TermhouseError(
            f"Found nothing to read in {given}; `termhouse add --help` lists what can be read."
            + listed(options.report.left_out)
        )
    return [Source(tuple(Path(file.path) for file in group.files), *group[1:]) for group in groups]


def is_archive(file: Input) -> bool:
    """Whether a file is a zip archive to be read like a folder. One inside another is not opened."""
    return file.name.suffix.lower() == ".zip" and not file.member


def group_files(files: Sequence[Input], options: ReadOptions, named: set[Input]) -> list[Group]:
    """Put together the files that translate each other, and leave out unknown ones that the user did not name."""
    kinds = {file: _kind(file, options, file in named) for file in files}
    groups, placed = [], set[Input]()
    for kind in (*ONE_LANGUAGE, "po", "xliff"):
        for family in families(file for file in files if kinds[file] == kind):
            if is_translated(family, options) and (kind in ONE_LANGUAGE or has_keys_for_sources(family, kind)):
                placed.update(family.values())
                groups += [g._replace(is_stray=named.isdisjoint(g.files)) for g in couples(family, options)]
    in_repository = any(kinds[file] != "subtitles" for file in placed) or (
        not {"po", "qt", "xcstrings"}.isdisjoint(kinds.values())
        and any(file.name.suffix in _PROGRAMS and not kinds[file] for file in files)
    )
    for couple, members in _aligned([file for file in files if kinds[file] in (None, "text")], options):
        placed.update(members)
        groups.append(Group(couple, is_stray=in_repository and named.isdisjoint(couple)))
    names = {file.name for file in files}
    for file in files:
        if file in placed:
            continue
        if file.name.suffix == ".mo" and file.name.with_suffix(".po") in names:
            options.report.left_out.append((file.label, "compiled from the .po file beside it"))
        elif (
            kinds[file] or is_archive(file) or file in named or (not in_repository and _lost_its_partner(file, options))
        ):
            is_doubtful = in_repository or kinds[file] in _DOUBTFUL
            groups.append(Group((file,), is_stray=is_doubtful and file not in named))
        else:
            nested = "an archive inside an archive; unpack it" if file.name.suffix.lower() == ".zip" else None
            options.report.left_out.append((file.label, advice_on(file) or nested or UNKNOWN))
    order = {file: place for place, file in enumerate(files)}
    return sorted(groups, key=lambda group: [order[file] for file in group.files])


def _kind(file: Input, options: ReadOptions, is_named: bool) -> str | None:
    chosen = (options.format or "").lower()
    if chosen in ONE_LANGUAGE and is_named:
        return chosen
    try:
        found = format_by_name(file) or (chosen if file.name.suffix.lower() == f".{chosen}" else None)
    except TermhouseError:
        # Reading it will say what is wrong.
        return "text"
    return chosen if found and chosen and found in ONE_LANGUAGE and is_named else found


def _aligned(files: Sequence[Input], options: ReadOptions) -> Iterator[tuple[tuple[Input, ...], list[Input]]]:
    """Each couple of files with a language suffix, and all the files that share its name."""
    sides: defaultdict[str, dict[str, Input]] = defaultdict(dict)
    for file in files:
        stem, language = text_language(file.name)
        if language:
            sides[stem].setdefault(language, file)
    for by_language in sides.values():
        texts = list(by_language.values())
        if len(texts) > 1:
            wanted = [(texts[i], texts[j]) for i, j, *_ in match_languages(tuple(by_language), options.pair)]
            # Reading an unwanted couple is what reports the languages that it does hold.
            wanted = wanted or [next(combinations(texts, 2))]
            for code, file in by_language.items():
                if not any(file in couple for couple in wanted):
                    options.report.left_out.append((file.label, f"not in a language that was asked for, but {code}"))
            yield from ((couple, texts) for couple in wanted)


def _lost_its_partner(file: Input, options: ReadOptions) -> bool:
    language = text_language(file.name)[1]
    return bool(language and options.pair and fold(language) in map(fold, options.pair))


def _are_halves(files: Sequence[Input], options: ReadOptions) -> bool:
    first, second = (_kind(file, options, True) for file in files)
    return first == second and first in ONE_LANGUAGE


def _are_aligned(files: Sequence[Input], options: ReadOptions) -> bool:
    if options.delimiter or options.columns or any(map(is_archive, files)):
        return False
    if any(format_of(file, options) != "text" for file in files):
        return False
    first, second = (text_language(file.name)[1] for file in files)
    return bool(first and second and first != second) or not all(map(_has_two_columns, files))


def _has_two_columns(file: Input) -> bool:
    rows = [line for line in preview(file).split("\n") if line.strip()]
    return sum("\t" in row or "|||" in row for row in rows) > 0.7 * len(rows)
