"""Choosing a language's annotator, and telling when it has changed."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from termhouse.annotate.model import Annotator
from termhouse.base import text
from termhouse.errors import TermhouseError, suggestion
from termhouse.languages import Language, LanguageLike, load_language
from termhouse.languages.codes import base_language
from termhouse.languages.folders import SHIPPED
from termhouse.languages.language import library_version

_FILE_SOURCES = ("tagger", "conllu", "treetagger")
_SOURCES = (*_FILE_SOURCES, "spacy")
_COMMON_LIBRARIES = ("pystemmer", "regex", "simplemma", "stopwordsiso", "wordfreq")


def get_annotator(lang: LanguageLike, source: str = "") -> Annotator:
    """A language's annotator: built in, or `tagger:PATH`, `spacy:MODEL`, `conllu:PATH` or `treetagger:PATH`."""
    kind, name = _parse_source(source)
    if not kind:
        return _built_in(load_language(lang))
    return _from_source(load_language(lang), kind, name, _stamp(kind, name))


def annotator_version(lang: LanguageLike, source: str = "") -> str:
    """A digest of everything that decides what `get_annotator(lang, source)` gives."""
    from hashlib import blake2b

    kind, name = _parse_source(source)
    digest = blake2b(f"{kind} {_installed_version(load_language(lang))}".encode(), digest_size=12)
    if kind == "spacy":
        digest.update(f"{name} {library_version('spacy')} {library_version(name)}".encode())
    digest.update(_stamp(kind, name).encode())
    return digest.hexdigest()


def annotation_source(folder: Path, settings: Mapping[str, Mapping[str, Any]], lang: str) -> str:
    """A language's setting under [annotation], with a relative path made whole."""
    source: str = settings["annotation"].get(lang, settings["annotation"].get(base_language(lang), ""))
    kind, _, place = source.partition(":")
    return f"{kind}:{folder / Path(place).expanduser()}" if kind in _FILE_SOURCES else source


@cache
def _built_in(language: Language) -> Annotator:
    if (owner := language.annotator) != "general":
        own: Annotator = import_module(f"termhouse.languages.{owner}.annotator").OwnAnnotator(language)
        return own
    from termhouse.annotate.general import GeneralAnnotator

    return GeneralAnnotator(language, language.tagger)


@cache
def _from_source(language: Language, kind: str, name: str, _stamp: str) -> Annotator:
    """The stamp is part of the key, so that a long-lived process notices a changed file."""
    if kind == "tagger":
        from termhouse.annotate.general import GeneralAnnotator

        return GeneralAnnotator(language, Path(name))
    from termhouse.annotate.external import FileAnnotator, SpacyAnnotator

    if kind == "spacy":
        return SpacyAnnotator(language, name, _built_in(language))
    return FileAnnotator(language, kind, Path(name), _built_in(language))


def _parse_source(source: str) -> tuple[str, str]:
    kind, _, name = source.partition(":")
    if source and kind not in _SOURCES:
        raise TermhouseError(f"The annotation source `{source}` is of no known kind.{suggestion(kind, _SOURCES)}")
    if source and not name:
        raise TermhouseError(f"The annotation source `{source}` names no file or model: write `{kind}:NAME`.")
    return kind, name


def _stamp(kind: str, name: str) -> str:
    """Sizes and times stand for a source's content, which may be gigabytes."""
    if not kind:
        return ""
    path = Path(name)
    try:
        # A spaCy model is a folder, or else a package, which has a version.
        files = sorted(path.rglob("*")) if kind == "spacy" else [path]
        return " ".join(f"{file.name} {file.stat().st_size} {file.stat().st_mtime_ns}" for file in files)
    except OSError as error:
        raise TermhouseError(f"Cannot read the annotation source {path}: {error.strerror or error}.") from error


@cache
def _installed_version(language: Language) -> str:
    import unicodedata
    from hashlib import blake2b

    digest = blake2b(f"{language} {unicodedata.unidata_version}".encode())
    shared = [*Path(__file__).parent.glob("*.py"), *SHIPPED.glob("*.py"), SHIPPED / "scripts.toml"]
    for path in sorted([*shared, *(SHIPPED / language.facts["annotator"]).glob("*.py"), Path(text.__file__)]):
        digest.update(path.read_bytes())
    for library in (*_COMMON_LIBRARIES, *language.words("libraries")):
        digest.update(library_version(library).encode())
    return digest.hexdigest()
