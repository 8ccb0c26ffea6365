"""From the paths that a user gives to the files to read, with aligned text files paired."""

from __future__ import annotations

import glob
import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path

from termhouse.errors import TermhouseError
from termhouse.formats.readers.decoding import preview
from termhouse.formats.readers.inputs import Input, explaining, file_input, is_hidden
from termhouse.formats.readers.matching import match_languages
from termhouse.formats.readers.model import ReadOptions, Source
from termhouse.formats.readers.names import text_language
from termhouse.formats.readers.registry import FORMATS, format_by_name, format_of
from termhouse.languages.codes import fold


def discover(paths: Sequence[str], base: Path, options: ReadOptions) -> list[Source]:
    """Expand files, folders and globs, relative ones against `base`, in a stable order."""
    named: dict[Path, bool] = {}
    for given in paths:
        for path, by_name in _expand(given, base):
            named[path] = named.get(path, False) or by_name
    files = [file_input(path) for path in named]
    if len(paths) == len(files) == 2 and all(named.values()) and _are_aligned(files, options):
        return [Source(tuple(named))]
    groups = group_files(files, options, {file for file, by_name in zip(files, named.values(), strict=True) if by_name})
    if not groups:
        raise TermhouseError(
            f"Found nothing to read in {', '.join(map(str, paths))}; the formats read are {', '.join(FORMATS)}, "
            "and aligned files named like corpus.en and corpus.fr."
        )
    return [Source(tuple(Path(file.path) for file in group)) for group in groups]


def is_archive(file: Input) -> bool:
    """Whether a file is a zip archive to be read like a folder. One inside another is not opened."""
    return file.name.suffix.lower() == ".zip" and not file.member


def group_files(files: Sequence[Input], options: ReadOptions, named: set[Input]) -> list[tuple[Input, ...]]:
    """Pair aligned files by their language suffix, and leave out unknown files that the user did not name."""
    sides: defaultdict[str, dict[str, Input]] = defaultdict(dict)
    for file in files:
        stem, language = text_language(file.name)
        if language:
            sides[stem].setdefault(language, file)
    groups: list[tuple[Input, ...]] = []
    paired: set[Input] = set()
    for by_language in sides.values():
        texts = list(by_language.values())
        if len(texts) > 1:
            paired.update(texts)
            wanted = [(texts[i], texts[j]) for i, j, *_ in match_languages(tuple(by_language), options.pair)]
            # Reading an unwanted couple is what reports the languages that it does hold.
            groups += wanted or [next(combinations(texts, 2))]
    names = {file.name for file in files}
    for file in files:
        if file in paired or (file.name.suffix == ".mo" and file.name.with_suffix(".po") in names):
            continue
        known = is_archive(file) or format_by_name(file) or file.name.suffix.lower() == f".{options.format}"
        if known or file in named or _lost_its_partner(file, options):
            groups.append((file,))
    order = {file: place for place, file in enumerate(files)}
    return sorted(groups, key=lambda group: [order[file] for file in group])


def files_in(folder: Path) -> Iterator[Path]:
    """The visible files under a folder, by name."""

    def fail(error: OSError) -> None:
        raise error

    with explaining(str(folder)):
        for parent, folders, names in os.walk(folder, onerror=fail):
            folders[:] = sorted(name for name in folders if not is_hidden(name))
            paths = (Path(parent, name) for name in sorted(names) if not is_hidden(name))
            yield from filter(Path.is_file, paths)


def _expand(given: str, base: Path) -> Iterator[tuple[Path, bool]]:
    """Each file, and whether the user named it, which makes an unknown extension no reason to ignore it."""
    pattern = os.path.expanduser(given)  # noqa: PTH111 (pathlib's fails on a name such as ~draft.tsv)
    with explaining(str(base / pattern)):
        exists = (base / pattern).exists()
    matches = [pattern] if exists else sorted(glob.glob(pattern, root_dir=base, recursive=True))  # noqa: PTH207
    if not matches:
        problem = "matches no file" if set("*?[") & set(pattern) else "does not exist"
        raise TermhouseError(f"{base / pattern} {problem}.")
    for path in (base / match for match in matches):
        if path.is_dir():
            yield from ((file, False) for file in files_in(path))
        elif exists or not is_hidden(path.name):
            yield path, exists or not pattern.endswith("*")


def _lost_its_partner(file: Input, options: ReadOptions) -> bool:
    language = text_language(file.name)[1]
    return bool(language and options.pair and fold(language) in map(fold, options.pair))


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
