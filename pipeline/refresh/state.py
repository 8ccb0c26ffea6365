"""A digest of each thing that a lexicon is built from, for telling what has changed since."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path

from termhouse.annotate import annotation_source, annotator_version
from termhouse.engine.cache import checksum, code_digest, digest, package_digest
from termhouse.engine.templates import SQL_FOLDER, source_of
from termhouse.errors import TermhouseError
from termhouse.folder.settings import Settings
from termhouse.ingest.reading import Reader
from termhouse.languages import folders, load_language
from termhouse.models.weight_table import SHIPPED

# Sections of the settings that change nothing in the published file.
NOT_BUILT_FROM = ("run", "locales")
State = dict[str, str]
_LANGUAGE_FILES = (".toml", ".txt", ".npz")
_CORPUS = re.compile(r'the corpus "(.*)"', re.DOTALL)
_SHAPES_THE_LEXICON = re.compile(r"the \[(?!(?:glossary|termbase)\]).*\] section|models/macros/.*|languages/.*")


def corpus_subject(name: str) -> str:
    return f'the corpus "{name}"'


def current_state(folder: Path, settings: Settings, reader: Reader) -> State:
    """Each key reads as the subject of a sentence. What cannot be read has an empty digest."""
    state = {
        f"the [{name}] section": digest(values)
        for name, values in settings.values.items()
        if name not in NOT_BUILT_FROM
    }
    for path in sorted([*folder.glob("models/[!.]*.sql"), *folder.glob("models/macros/[!.]*.sql")]):
        state[path.relative_to(folder).as_posix()] = digest(source_of(path))
    for path in sorted(filter(Path.is_file, (folder / folders.OWN).glob("*/[!.]*"))):
        state[path.relative_to(folder).as_posix()] = digest(checksum(path))
    shipped = [path for path in sorted(SQL_FOLDER.glob("*/*.sql")) if path.parent.name != "queries"]
    shipped += [SHIPPED, *sorted(path for path in folders.SHIPPED.rglob("*") if path.suffix in _LANGUAGE_FILES)]
    state["Termhouse"] = digest(package_digest(), [code_digest(path) for path in shipped])
    for lang in settings.values["annotation"]:
        try:
            version = digest(
                annotator_version(load_language(lang, folder), annotation_source(folder, settings.values, lang))
            )
        except TermhouseError:
            version = ""
        state[f"the annotation source of {lang}"] = version
    for corpus in settings.corpora:
        try:
            # How the user defined it, then what its files hold.
            version = f"{digest(asdict(corpus))} {digest(list(reader.sources(corpus).values()))}"
        except TermhouseError:
            version = ""
        state[corpus_subject(corpus.name)] = version
    return state


def differences(then: Mapping[str, str], now: Mapping[str, str]) -> list[str]:
    found = [f"{name} was removed" for name in then if name not in now]
    for name, value in now.items():
        if value != then.get(name):
            found.append(f"{name} {'cannot be read' if not value else 'has changed' if name in then else 'is new'}")
    return found


def asked_changes(then: Mapping[str, str], now: Mapping[str, str]) -> tuple[bool, list[str]]:
    """Whether the user changed how all lexicons are made; and the corpora that they added, removed or redefined."""
    changed = [
        name for name in {**then, **now} if then.get(name, "new").split()[:1] != now.get(name, "gone").split()[:1]
    ]
    corpora = [match[1] for name in changed if (match := _CORPUS.fullmatch(name))]
    return any(map(_SHAPES_THE_LEXICON.fullmatch, changed)), corpora
