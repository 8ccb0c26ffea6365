"""A warehouse made from the translations that JupyterLab and Django ship, read from the installed packages."""

from __future__ import annotations

from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from termhouse.errors import TermhouseError
from termhouse.folder import settings
from termhouse.warehouse import Warehouse

DEFAULT_FOLDER = "termhouse-demo"
# Each language, with its JupyterLab locale and its Django locale.
_LOCALES = {"fr": ("fr_FR", "fr"), "es": ("es_ES", "es"), "ko": ("ko_KR", "ko"), "zh": ("zh_CN", "zh_Hans")}
LANGUAGES = ("en", *_LOCALES)
_SHOWN_CONCEPTS = 8


def build(warehouse: Warehouse) -> None:
    """Register whichever demo corpora the warehouse lacks, and refresh it."""
    corpora = list(_corpora())
    exists = (warehouse.path / settings.FILE_NAME).exists()
    present = {corpus.name for corpus in settings.load(warehouse.path).corpora} if exists else set()
    if present and not present & {name for name, _, _ in corpora}:
        raise TermhouseError(f"{warehouse.path} holds corpora of its own: give the demo another --warehouse folder.")
    for name, pair, glob in corpora:
        if name not in present:
            # With no progress: some of these catalogues are empty, and a newcomer can do nothing about that.
            Warehouse(warehouse.path).add(glob, pair=pair, name=name)
    warehouse.refresh()


def first_concepts(warehouse: Warehouse) -> list[list[str]]:
    """The leading term in each language."""
    concepts: dict[str, dict[str, str]] = {}
    for concept_id, lang, term in warehouse.sql("select concept_id, lang, term from termbase"):
        concepts.setdefault(concept_id, {}).setdefault(lang, term)
    whole = [terms for terms in concepts.values() if terms.keys() >= set(LANGUAGES)]
    return [[terms[lang] for lang in LANGUAGES] for terms in whole[:_SHOWN_CONCEPTS]]


def _corpora() -> Iterator[tuple[str, str, Path]]:
    for lang, (jupyter, django) in _LOCALES.items():
        yield f"jupyterlab-{lang}", f"en-{lang}", _package(f"jupyterlab_language_pack_{jupyter}") / "**" / "*.mo"
        yield f"django-{lang}", f"en-{lang}", _package("django") / "**" / "locale" / django / "LC_MESSAGES" / "*.mo"


def _package(name: str) -> Path:
    spec = find_spec(name)
    if not spec or not spec.origin:
        raise TermhouseError(
            f'The demo reads the package {name}: install the `demo` extra, as in pip install ".[demo]".'
        )
    return Path(spec.origin).parent
