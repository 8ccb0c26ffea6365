"""`termhouse.toml`: the user's corpora and settings, checked against the defaults in `settings.toml`."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from termhouse.errors import NewerFormatError, TermhouseError, suggestion

FORMAT_VERSION = 1
FILE_NAME = "termhouse.toml"
DEFAULTS = Path(__file__).with_name("settings.toml")

# Sections whose keys the user chooses, with an example of a value.
_OPEN_SECTIONS: dict[str, object] = {"alignments": "", "annotation": "", "locales": "", "weights": 0.0}
_RANGES: dict[str, tuple[float, float]] = {
    "terms.min_frequency": (1, 10**9),
    "terms.max_terms": (1, 10**9),
    "terms.max_words": (3, 12),
    "terms.min_rare_score": (0, 1),
    "termbase.min_term_chance": (0, 1),
    "extract.min_term_chance": (0, 1),
    "combined.sample": (20, 10**6),
    "combined.top": (1, 1000),
    "jaccard.max_words": (2, 12),
    "jaccard.many_longer_terms": (1, 10**9),
    "jaccard.min_score": (0, 1),
    "hybrid.seeds": (1, 10**9),
    "hybrid.top": (1, 1000),
    "hybrid.min_pmi": (-100, 100),
    "hybrid.min_cosine": (0, 1),
    "hybrid.max_edit_share": (0, 1),
    "contexts.min_share": (0, 1),
    **{f"contexts.{kind}_dice": (0.05, 1) for kind in ("context", "word", "sense", "multiword")},
    "glossary.min_score": (0, 1),
    "glossary.min_pivot_score": (0, 1),
    "vectors.sample": (20, 10**9),
    "vectors.max_words": (1, 10**9),
    "seo.min_pmi": (-100, 100),
    "seo.top": (1, 1000),
    "extended.min_similarity": (0, 1),
    "evaluation.same_topic": (0, 1),
}
_CHOICES: dict[str, tuple[str, ...]] = {
    "vectors.measure": ("pmi", "chi_square"),
    "pcam.similarity": ("cosine", "weighted_jaccard"),
    "hybrid.measure": ("log_likelihood", "pmi"),
    "hybrid.closeness": ("auto", "vectors"),
    "hybrid.engine": ("", "google", "libretranslate", "command"),
}
_CORPUS_KEYS: dict[str, object] = {
    "name": "",
    "paths": [""],
    "pair": "",
    "documents": False,
    "format": "",
    "encoding": "",
    "delimiter": "",
    "columns": [""],
    "header": False,
    "sheet": "",
    "unapproved": False,
}
_KINDS = {
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    str: "text in quotes",
    list: "a list of texts",
}
_SIZE = re.compile(r"(\d+(?:\.\d+)?)\s*([MGT])(i?)B", re.IGNORECASE)


@dataclass(frozen=True)
class Corpus:
    """A registered corpus. `reading` holds the options that say how its files are read."""

    name: str
    paths: tuple[str, ...]
    pair: str | None = None
    documents: bool = False
    reading: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Settings:
    """Every setting, as `values[section][key]`, and the corpora."""

    values: dict[str, dict[str, Any]]
    corpora: tuple[Corpus, ...] = ()


def defaults() -> dict[str, dict[str, Any]]:
    return tomllib.loads(DEFAULTS.read_text(encoding="utf-8"))


def starter_text() -> str:
    """A new settings file: every default, commented out so that later defaults still apply."""
    commented = re.sub(r"(?m)^(?=\w+ = )", "# ", DEFAULTS.read_text(encoding="utf-8"))
    return (
        "# Termhouse settings. Each commented value is the default: remove the # to change it.\n"
        "# `termhouse add` appends a [[corpus]] block; relative paths start from this folder.\n"
        f"format_version = {FORMAT_VERSION}\n\n{commented}"
    )


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except FileNotFoundError:
        raise TermhouseError(f"There is no warehouse in {path.parent}: start one with `termhouse add FILE`.") from None
    except UnicodeDecodeError:
        raise TermhouseError(f"{path} is not UTF-8 text: save it again as UTF-8.") from None
    except OSError as error:
        raise TermhouseError(f"Cannot read {path}: {error.strerror}.") from None


def load(folder: Path) -> Settings:
    path = folder / FILE_NAME
    try:
        given = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise TermhouseError(f"{path} is not valid TOML: {error}.") from None
    if isinstance(version := given.get("format_version"), int) and version > FORMAT_VERSION:
        raise NewerFormatError(
            f"{path} has format version {version}, from a newer Termhouse; upgrade Termhouse to open it."
        )
    try:
        return _checked(given)
    except ValueError as error:
        raise TermhouseError(f"{path}: {error}") from None


def size_in_bytes(text: str) -> int:
    match = _SIZE.fullmatch(text.strip())
    if not match:
        raise ValueError(f'`run.memory_limit` must be a size such as "8GB", not "{text}".')
    unit = 1024 if match[3] else 1000
    return int(float(match[1]) * unit ** (2 + "MGT".index(match[2].upper())))


def _checked(given: dict[str, Any]) -> Settings:
    _check_kind("format_version", given.pop("format_version", FORMAT_VERSION), 0)
    corpora = _corpora(given.pop("corpus", []))
    values = defaults()
    for section, entries in given.items():
        if not isinstance(entries, dict):
            homes = [name for name in values if section in values[name]]
            hint = f" Put it under [{homes[0]}]." if homes else ""
            raise ValueError(f"`{section}` is not a setting outside a section.{hint}")
        _check_name(section, values, "[{}] is not a section.")
        for key, value in entries.items():
            if section in _OPEN_SECTIONS:
                _check_kind(f"{section}.{key}", value, _OPEN_SECTIONS[section])
            else:
                _check_name(key, values[section], f"`{{}}` is not a setting of [{section}].")
                _check_value(f"{section}.{key}", value, values[section][key])
            values[section][key] = value
    if values["run"]["memory_limit"]:
        size_in_bytes(values["run"]["memory_limit"])
    return Settings(values, corpora)


def _corpora(blocks: object) -> tuple[Corpus, ...]:
    if not isinstance(blocks, list) or not all(isinstance(block, dict) for block in blocks):
        raise ValueError("each corpus must be a [[corpus]] block, with double brackets.")
    corpora: dict[str, Corpus] = {}
    for number, block in enumerate(blocks, 1):
        for key, value in block.items():
            _check_name(key, _CORPUS_KEYS, f"`{{}}` is not a setting of [[corpus]] number {number}.")
            _check_kind(f"corpus.{key}", value, _CORPUS_KEYS[key])
        if not block.get("name") or not block.get("paths"):
            raise ValueError(f"[[corpus]] number {number} needs a `name` and `paths`.")
        name, paths = block.pop("name"), tuple(block.pop("paths"))
        if name in corpora:
            raise ValueError(f'two corpora are named "{name}".')
        corpora[name] = Corpus(name, paths, block.pop("pair", None), block.pop("documents", False), block)
    return tuple(corpora.values())


def _check_name(name: str, known: Collection[str], complaint: str) -> None:
    if name not in known:
        raise ValueError(complaint.replace("{}", name) + suggestion(name, known))


def _check_kind(name: str, value: Any, example: object) -> None:
    fits = type(value) is type(example) or (type(example) is float and type(value) is int)
    if fits and isinstance(value, list):
        fits = all(isinstance(item, str) for item in value)
    if not fits or (isinstance(value, float) and not abs(value) < float("inf")):
        raise ValueError(f"`{name}` must be {_KINDS[type(example)]}, not {value!r}.")


def _check_value(name: str, value: Any, default: object) -> None:
    _check_kind(name, value, default)
    if name in _CHOICES and value not in _CHOICES[name]:
        raise ValueError(f"`{name}` must be one of {', '.join(map(repr, _CHOICES[name]))}, not {value!r}.")
    if type(value) in (int, float):
        low, high = _RANGES.get(name, (0, 10**9))
        if not low <= value <= high:
            raise ValueError(f"`{name}` must lie between {low} and {high:,}, not {value}.")
