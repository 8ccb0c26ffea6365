"""The part of the Python API that finds the terms of untranslated documents."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from termhouse.base.files import PathLike
from termhouse.errors import TermhouseError
from termhouse.folder.outputs import checked_output
from termhouse.progress import Progress
from termhouse.query.results import Extraction

Files = PathLike | Iterable[PathLike]


class Extracting:
    path: Path
    _progress: Progress

    def extract(
        self,
        files: Files,
        pair: str | None = None,
        *,
        lang: str | None = None,
        top: int | None = None,
        why: bool = False,
        output: PathLike | None = None,
        format: str | None = None,
        tool: str | None = None,
        **reading: Any,
    ) -> Extraction:
        """The terms of untranslated files or folders, the best first; without `top`, until they give out.

        With `pair`, each has the termbase's translation, else the memory's, and the warehouse must exist.
        `why` adds the reasons for each chance. `output` is a file to write, in a `format` or in the shape of a `tool`.
        """
        from termhouse.extracting import listing, writing
        from termhouse.extracting.texts import read_text
        from termhouse.extracting.translating import Translator
        from termhouse.formats.readers import ReadOptions

        if top is not None and top < 1:
            raise TermhouseError(f"--top must be 1 or more, not {top}.")
        if pair and lang:
            raise TermhouseError("Give --pair or --lang, not both: a pair's first language is that of the text.")
        paths = [os.fspath(path) for path in ([files] if isinstance(files, str | os.PathLike) else files)]
        target = writing.Output(checked_output(self.path, output), format, tool, bool(pair)) if output else None
        translator = Translator(self.path, pair) if pair else None
        options = ReadOptions(warehouse=self.path, **reading)
        text = read_text(paths, translator.languages[0] if translator else lang, options, self._progress)
        if target:
            target.check_apart_from(text.files)
        rows = listing.terms_of(text, self.path, top, why, translator.lessons() if translator else None)
        rows = translator.translated(rows, text, top) if translator else rows
        result = listing.extraction(rows, text.lang, translator.languages[1] if translator else None, why)
        for warning in target.write(result, rows) if target else ():
            self._progress.warn(warning)
        return result


def extract(files: Files, lang: str | None = None, top: int | None = None, **options: Any) -> Extraction:
    """The terms of untranslated files or folders, the best first. It needs no warehouse, and reads none.

    The language is detected unless it is given. Without `top`, the list ends where terms give out.
    The other options are those of `Warehouse.extract`.
    """
    import tempfile

    with tempfile.TemporaryDirectory(prefix="termhouse-") as empty:
        extracting = Extracting()
        extracting.path, extracting._progress = Path(empty), options.pop("progress", None) or Progress()
        return extracting.extract(files, lang=lang, top=top, **options)
