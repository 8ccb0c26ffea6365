"""The word alignments that are named under [alignments], parsed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs
from termhouse.errors import TermhouseError, suggestion


def alignment_files(context: Context) -> dict[str, str]:
    """The alignment file of each corpus that has text in this language pair."""
    given, known = context.settings["alignments"], [corpus.name for corpus in context.corpora]
    for name in given:
        if name not in known:
            raise TermhouseError(f'[alignments] names "{name}", which is no corpus.{suggestion(name, known)}')
    here = {chunk.corpus for chunk in context.layout.chunks[context.part.languages]}
    return {name: str(context.folder / Path(given[name]).expanduser()) for name in sorted(here & given.keys())}


def _files(context: Context) -> dict[str, Any]:
    files = alignment_files(context)
    try:
        stamps = [(found.st_size, found.st_mtime_ns) for found in (Path(path).stat() for path in files.values())]
    except OSError as error:
        raise TermhouseError(f"Cannot read {error.filename}, named under [alignments]: {error.strerror}.") from None
    return {"files": files, "stamps": stamps}


@python_model(per="pair", keep="", prepare=_files)
def alignment_lines(inputs: Inputs, files: Mapping[str, str], stamps: Sequence[object]) -> None:
    """The lines of the imported alignments, with the keys by which a shard picks its own. One row per line."""
    from termhouse.outside.importing import index_lines

    index_lines(files, inputs.output)
