"""Finding a language's folders, and reading their `language.toml` with its faults explained."""

from __future__ import annotations

import codecs
import tomllib
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from termhouse.errors import TermhouseError, suggestion
from termhouse.languages.codes import base_language
from termhouse.languages.scripts import SCRIPTS, SPACINGS

SHIPPED = Path(__file__).parent
# In a warehouse. It holds data only: no code is run from it.
OWN = "languages"
_KINDS = {bool: "true or false", str: "text in quotes", list: "a list of texts"}


def own_folders(code: str, warehouse: Path | None) -> list[Path]:
    folders = [warehouse / OWN / name for name in dict.fromkeys([base_language(code), code])] if warehouse else []
    return [folder for folder in folders if folder.is_dir()]


@cache
def shipped_codes() -> list[str]:
    return sorted(path.parent.name for path in SHIPPED.glob("*/language.toml"))


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise TermhouseError(f"{path} is not UTF-8 text: save it again as UTF-8.") from None
    except OSError as error:
        raise TermhouseError(f"Cannot read {path}: {error.strerror}.") from None


def read_facts(folders: Iterable[Path]) -> dict[str, Any]:
    """A shipped folder may bring keys for its own annotator; a warehouse's may only set those that exist."""
    facts: dict[str, Any] = {}
    for folder in folders:
        if (path := folder / "language.toml").is_file():
            if folder.is_relative_to(SHIPPED):
                facts |= _shipped(path)
            else:
                given = _parsed(path)
                # A language that borrows another's annotator needs that annotator's keys.
                if (borrowed := given.get("annotator")) in _annotators()[1:]:
                    facts = _shipped(SHIPPED / borrowed / "language.toml") | facts
                facts |= _checked(given, facts, path)
    return facts


@cache
def _shipped(path: Path) -> dict[str, Any]:
    return _parsed(path)


def _parsed(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise TermhouseError(f"{path} is not valid TOML: {error}.") from None


def _annotators() -> list[str]:
    return ["general", *sorted(path.parent.name for path in SHIPPED.glob("*/annotator.py"))]


def _checked(given: dict[str, Any], known: Mapping[str, Any], path: Path) -> dict[str, Any]:
    choices: dict[str, Collection[str]] = {
        "annotator": _annotators(),
        "scripts": SCRIPTS,
        "spacing": SPACINGS,
        "moses_apostrophe": ("left", "right"),
    }
    for key, value in given.items():
        if key not in known:
            hint = suggestion(key, known, otherwise=f"The keys are explained in {SHIPPED / 'language.toml'}.")
            raise TermhouseError(f"{path}: `{key}` is not a key of a language.{hint}")
        items = value if isinstance(value, list) else []
        if type(value) is not type(known[key]) or not all(isinstance(item, str) for item in items):
            raise TermhouseError(f"{path}: `{key}` must be {_KINDS[type(known[key])]}, not {value!r}.")
        for word in (str(value).split() if key == "scripts" else [str(value)]) if key in choices else ():
            if word not in choices[key] and (word or key == "annotator"):
                raise TermhouseError(f'{path}: `{key}` cannot be "{word}".{suggestion(word, choices[key])}')
    try:
        codecs.lookup(given.get("code_page") or "ascii")
    except LookupError:
        raise TermhouseError(f'{path}: `code_page` must be an encoding such as "cp1252".') from None
    return given
