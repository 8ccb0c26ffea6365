"""Adding corpora to `termhouse.toml` and removing them, with the user's comments and layout kept."""

from __future__ import annotations

import os
import re
import shutil
import tomllib
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import tomlkit

from termhouse.base.files import replacing
from termhouse.base.wording import repairs
from termhouse.errors import TermhouseError, suggestion
from termhouse.folder import settings
from termhouse.folder.locks import reading_lock, settings_lock
from termhouse.folder.settings import Corpus
from termhouse.ingest.chunks import FIRST_PAIRS
from termhouse.ingest.reading import Reader
from termhouse.languages.codes import parse_pair
from termhouse.progress import Progress

_OPUS = "opus:"


@dataclass(frozen=True)
class Added:
    """A corpus as it was read: for each language pair, the pairs "read" and those skipped, by reason.

    `first` has each pair's first texts as they were read, `left_out` every file that gave nothing, with the reason,
    and `remarks` whatever else was assumed, repaired or dropped.
    """

    name: str
    counts: dict[str, dict[str, int]]
    first: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    left_out: list[tuple[str, str]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def add(
    folder: Path, paths: Sequence[str], pair: str | None, name: str | None, documents: bool,
    reading: Mapping[str, Any], progress: Progress,
) -> Added:  # fmt: skip
    if not paths:
        raise TermhouseError("Give at least one file, folder or glob to add.")
    pair = "-".join(parse_pair(pair)) if pair else None
    files: list[str] = []
    stored: tuple[str, ...] = ()
    existing = settings.load(folder).corpora if (folder / settings.FILE_NAME).exists() else ()
    was_there = folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise TermhouseError(f"Cannot make the warehouse folder {folder}: {error.strerror}.") from None
    try:
        files = [_downloaded(path, pair, folder, progress) if path.startswith(_OPUS) else path for path in paths]
        stored = tuple(_stored_path(path, folder) for path in files)
        for other in existing:
            if (other.paths, other.pair, other.reading) == (stored, pair, reading) and name in (None, other.name):
                raise TermhouseError(
                    f'{paths[0]} is already the corpus "{other.name}"; `termhouse refresh` reads its changes.'
                )
        corpus = Corpus(name or _free_name(paths, pair, existing), stored, pair, documents, dict(reading))
        _check_name_is_free(corpus.name, existing)
        with reading_lock(folder):
            found = Reader(folder, progress, warns=False).read([corpus])
    except TermhouseError as error:
        # A part of a download is kept, so that it can be resumed.
        if not was_there and not (folder / "downloads").exists():
            shutil.rmtree(folder, ignore_errors=True)
        error.args = (_as_typed(str(error), stored, files, folder),)
        raise
    _register(folder, corpus)
    counts: dict[str, Counter[str]] = {}
    for (source_lang, target_lang, outcome), number in found.tallies[corpus.name].items():
        counts.setdefault(f"{source_lang}-{target_lang}", Counter())[outcome] += number
    first: dict[str, list[tuple[str, str]]] = {}
    for source_lang, target_lang, source, target in found.first:
        first.setdefault(f"{source_lang}-{target_lang}", []).append((source, target))
    typed = partial(_as_typed, stored=stored, given=files, folder=folder)
    return Added(
        corpus.name,
        {languages: dict(outcomes) for languages, outcomes in sorted(counts.items())},
        {languages: pairs[:FIRST_PAIRS] for languages, pairs in first.items()},
        sorted({(typed(file), typed(reason)) for file, reason in found.report.left_out}),
        [*map(typed, dict.fromkeys(found.report.remarks)), *repairs(found.report.counts)],
    )


def _as_typed(message: str, stored: Sequence[str], given: Sequence[str], folder: Path) -> str:
    """Files are read by their paths from the warehouse, but are known to the user by the paths that were typed."""
    for path, typed in zip(stored, given, strict=False):
        for read in (folder / path, os.path.normpath(folder / path)):
            message = message.replace(str(read), str(Path(typed)))
    return message


def remove(folder: Path, name: str) -> None:
    names = [corpus.name for corpus in settings.load(folder).corpora]
    if name not in names:
        raise TermhouseError(f'There is no corpus named "{name}".{suggestion(name, names)}')
    path = folder / settings.FILE_NAME
    with settings_lock(folder):
        document: Any = tomlkit.parse(settings.read_text(path))
        del document["corpus"][[block["name"] for block in document["corpus"]].index(name)]
        if not document["corpus"]:
            del document["corpus"]
        with replacing(path) as draft:
            draft.write_text(tomlkit.dumps(document), encoding="utf-8")


def _register(folder: Path, corpus: Corpus) -> None:
    path = folder / settings.FILE_NAME
    block = {
        "name": corpus.name,
        "paths": list(corpus.paths),
        "pair": corpus.pair,
        "documents": corpus.documents or None,
    }
    block = {key: value for key, value in (block | corpus.reading).items() if value is not None}
    with settings_lock(folder):
        _check_name_is_free(corpus.name, settings.load(folder).corpora if path.exists() else ())
        text = settings.read_text(path) if path.exists() else settings.starter_text()
        text = f"{text.rstrip()}\n\n{tomlkit.dumps({'corpus': [block]})}"
        try:
            tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            raise TermhouseError(f"{path} has a `corpus = [...]` line: write [[corpus]] blocks instead.") from None
        (folder / "models").mkdir(exist_ok=True)
        with replacing(path) as draft:
            draft.write_text(text, encoding="utf-8")


def _check_name_is_free(name: str, existing: Sequence[Corpus]) -> None:
    if any(corpus.name == name for corpus in existing):
        raise TermhouseError(f'There is already a corpus named "{name}": choose another --name, or remove it first.')


def _stored_path(given: str, folder: Path) -> str:
    """Relative where the corpus lies near the warehouse, so that the two can move together."""
    path, home = Path(os.path.abspath(Path(given).expanduser())), folder.resolve()  # noqa: PTH100
    near = [home.parent, *([Path.cwd()] if home.is_relative_to(Path.cwd()) else [])]
    if any(path.is_relative_to(top) and top != top.parent for top in near):
        return Path(os.path.relpath(path, home)).as_posix()
    return str(path)


def _free_name(paths: Sequence[str], pair: str | None, existing: Sequence[Corpus]) -> str:
    first = Path(os.path.abspath(paths[0].removeprefix(_OPUS)))  # noqa: PTH100
    # A glob, or a folder named only by its language, goes by the name of the folder above.
    plain = [part for part in first.parts[1:] if not re.search(r"[*?\[]", part) and part not in (pair or "").split("-")]
    base = (plain[-1].lstrip(".").split(".")[0] if plain else "") or "corpus"
    names = [base, *([f"{base}-{pair}"] if pair else []), *(f"{base}-{n}" for n in range(2, len(existing) + 3))]
    return next(name for name in names if all(corpus.name != name for corpus in existing))


def _downloaded(path: str, pair: str | None, folder: Path, progress: Progress) -> str:
    from termhouse.formats.readers.opus import download

    if not pair:
        raise TermhouseError(f"Say which languages of {path} to download, as in --pair en-fr.")
    name = path.removeprefix(_OPUS)
    found = download(
        name, parse_pair(pair), folder / "downloads", lambda done, size: progress.update(f"download {name}", done, size)
    )
    return str(found)
