"""What each Python step is handed. Planning runs these at every refresh, so they stay light."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.annotate import annotator_version
from termhouse.build.cache import code_digest
from termhouse.weights import weights_in_force

if TYPE_CHECKING:
    from termhouse.build.plan import Context

Arguments = dict[str, Any]
_PACKAGE = Path(__file__).parent.parent
_FILE_SOURCES = ("tagger", "conllu", "treetagger")


def chunk(context: Context) -> Arguments:
    found = context.part.chunks[0]
    return {"chunk_id": found.chunk_id, "path": found.path}


def files(context: Context) -> Arguments:
    chunks = context.plan.layout.chunks[context.part.languages]
    rows = [(found.chunk_id, number, found.corpus, found.file) for number, found in enumerate(chunks)]
    return {"table": "files", "columns": ["chunk_id", "chunk_number", "corpus", "file"], "rows": rows}


def annotation_source(folder: Path, settings: dict[str, dict[str, Any]], lang: str) -> str:
    """A language's setting under [annotation], with a relative path made whole."""
    source: str = settings["annotation"].get(lang, settings["annotation"].get(lang.partition("_")[0], ""))
    kind, _, place = source.partition(":")
    return f"{kind}:{folder / Path(place).expanduser()}" if kind in _FILE_SOURCES else source


def annotation(context: Context) -> Arguments:
    sources = {lang: annotation_source(context.plan.folder, context.settings, lang) for lang in context.part.languages}
    version = [_annotator_version(context.plan, lang, source) for lang, source in sources.items()]
    version += [code_digest(_PACKAGE / name) for name in ("ids.py", "patterns.py")]
    return {**chunk(context), "sources": sources, "version": version}


@lru_cache(maxsize=32)
def _annotator_version(plan: object, lang: str, source: str) -> str:
    """Once for a plan, not for each of its chunks."""
    return annotator_version(lang, source)


def weights(table: str) -> Callable[[Context], Arguments]:
    def prepare(context: Context) -> Arguments:
        is_pivot = context.part.per == "pivot"
        rows = [row for row in weights_in_force(context.settings["weights"]) if row[0].startswith("pivot") == is_pivot]
        return {"table": table, "columns": ["model", "feature", "weight"], "rows": rows}

    return prepare
