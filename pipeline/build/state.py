"""A digest of each thing that a lexicon is built from, for telling what has changed since."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from termhouse.build.cache import digest
from termhouse.build.reading import Reader
from termhouse.errors import TermhouseError
from termhouse.settings import Settings
from termhouse.templates import SQL_FOLDER, source_of
from termhouse.weights import SHIPPED

State = dict[str, str]


def current_state(folder: Path, settings: Settings, reader: Reader) -> State:
    """Each key reads as the subject of a sentence."""
    state = {f"the [{name}] section": digest(values) for name, values in settings.values.items() if name != "run"}
    for path in sorted((folder / "models").rglob("*.sql")):
        state[path.relative_to(folder).as_posix()] = digest(source_of(path))
    state["Termhouse"] = digest([source_of(path) for path in (*sorted(SQL_FOLDER.rglob("*.sql")), SHIPPED)])
    for corpus in settings.corpora:
        try:
            state[f'the corpus "{corpus.name}"'] = digest(list(reader.sources(corpus).values()))
        except TermhouseError:
            state[f'the corpus "{corpus.name}"'] = ""
    return state


def differences(then: Mapping[str, str], now: Mapping[str, str]) -> list[str]:
    found = [f"{name} was removed" for name in then if name not in now]
    for name, value in now.items():
        if value != then.get(name):
            found.append(f"{name} {'cannot be read' if not value else 'has changed' if name in then else 'is new'}")
    return found
