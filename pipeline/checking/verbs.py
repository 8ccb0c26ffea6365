"""The part of the Python API that puts the termbase to work."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from termhouse.base.files import PathLike
from termhouse.checking.results import Check, NeededTerm
from termhouse.errors import TermhouseError
from termhouse.folder.outputs import checked_output
from termhouse.progress import Progress


class Checking:
    """Both verbs go by the accepted terms, and with `proposed` by the proposed ones too.

    With a `termbase` file they go by that, and the warehouse need not exist.
    """

    path: Path
    _progress: Progress

    def check(
        self,
        *paths: PathLike,
        pair: str | None = None,
        corpus: str | None = None,
        termbase: PathLike | None = None,
        proposed: bool = False,
        baseline: PathLike | None = None,
        output: PathLike | None = None,
        **reading: Any,
    ) -> Check:
        """Where bilingual files, or else a `corpus`, depart from the termbase.

        `output` is a .tsv, .csv, .jsonl, .xlsx or .html file to write. The findings in `baseline`, an earlier
        output, are left out. Raises `NoTermsError` or `NoTranslationsError` if there is nothing to check.
        """
        from termhouse.checking import jobs, reports
        from termhouse.checking.termbases import Termbase
        from termhouse.formats.readers import ReadOptions, discover
        from termhouse.languages.codes import parse_pair

        if bool(paths) == bool(corpus):
            raise TermhouseError("Name either the files to check, or a corpus with --corpus.")
        languages = parse_pair(pair) if pair else None
        inputs = [Path(path) for path in (termbase, baseline) if path]
        if corpus:
            rows = jobs.corpus_rows(self.path, corpus, languages)
        else:
            given = [os.fspath(path) for path in paths]
            reading = {name: tuple(v) if isinstance(v, list) else v for name, v in reading.items() if v is not None}
            options = ReadOptions(pair=languages, warehouse=self.path, **reading)
            sources = discover(given, Path.cwd(), options)
            inputs += [path for source in sources for path in source.paths]
            rows = jobs.file_rows(sources, given, options, self._progress)
        report = _apart_from(checked_output(self.path, output), inputs) if output else None
        if report:
            reports.format_of(report)
        known = reports.read_baseline(Path(baseline)) if baseline else None
        result = jobs.check_rows(rows, Termbase(self.path, _optional(termbase), proposed), self._progress)
        if known:
            reports.hold_back(result, known)
        if report:
            reports.write_report(report, result)
        return result

    def terms_in(
        self, text: str, pair: str, *, termbase: PathLike | None = None, proposed: bool = False
    ) -> list[NeededTerm]:
        """The entries that a source text needs, in its order, for an MT request or a language model's prompt."""
        from termhouse.checking.termbases import Termbase, needed_terms

        return needed_terms(Termbase(self.path, _optional(termbase), proposed), text, pair)


def _optional(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)


def _apart_from(output: Path, inputs: Iterable[Path]) -> Path:
    if output.is_file() and any(path.is_file() and output.samefile(path) for path in inputs):
        raise TermhouseError(f"{output} is read by this check, and was left as it is: name another file to write.")
    return output
