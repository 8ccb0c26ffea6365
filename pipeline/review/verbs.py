"""The part of the Python API that reviews, and that gives the termbase."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from termhouse.base.files import PathLike
from termhouse.folder.concepts import Concept
from termhouse.progress import Progress
from termhouse.query.results import Rows


class Reviewing:
    """Each verb that decides something returns the number of its batch, for `undo`.

    A verdict holds in both directions, and shows at once.
    """

    path: Path
    _progress: Progress

    def accept(
        self,
        source: str,
        target: str,
        pair: str,
        *,
        note: str | None = None,
        reviewer: str = "",
        preferred: bool = False,
        concept: str | None = None,
        definition: str | None = None,
        subject: str | None = None,
    ) -> int:
        """Use this translation, mined or not. It joins the `concept` with that id, or else the one that fits.

        The first term that a concept accepts in a language is its preferred one, until another is `preferred`.
        """
        details = {"preferred": preferred, "concept": concept, "definition": definition, "subject": subject}
        return self._decide([(source, target)], pair, "accept", note, reviewer, **details)

    def forbid(
        self,
        source: str,
        target: str,
        pair: str,
        *,
        note: str | None = None,
        reviewer: str = "",
        concept: str | None = None,
    ) -> int:
        """People write this target, and must not. A termbase carries it as a forbidden term."""
        return self._decide([(source, target)], pair, "forbid", note, reviewer, concept=concept)

    def reject(self, source: str, target: str, pair: str, *, note: str | None = None, reviewer: str = "") -> int:
        """This pair was mined wrongly: keep it out of the glossary, look-ups and exports."""
        return self._decide([(source, target)], pair, "reject", note, reviewer)

    def dismiss(
        self, source: str, target: str | None, pair: str, *, note: str | None = None, reviewer: str = ""
    ) -> int:
        """This is not a term: keep it out of the termbase only. A `target` of None stands for every translation."""
        return self._decide([(source, target or "")], pair, "dismiss", note, reviewer)

    def keep(self, name: str, pair: str, *, note: str | None = None, reviewer: str = "") -> int:
        """This is a name, and is not to be translated."""
        return self._decide([(name, name)], pair, "keep", note, reviewer)

    def decide(
        self,
        entries: Iterable[tuple[str, str]],
        pair: str,
        status: str | None,
        *,
        note: str | None = None,
        reviewer: str = "",
    ) -> int:
        """Give (source, target) pairs one verdict or status, such as "unreviewed"; None changes only the note."""
        return self._decide(entries, pair, status, note, reviewer)

    def correct(
        self, source: str, wrong: str, right: str, pair: str, *, note: str | None = None, reviewer: str = ""
    ) -> int:
        """Reject one translation and accept another in its place."""
        from termhouse.review import deciding

        return deciding.correct(self.path, source, wrong, right, pair, note, reviewer)

    def import_decisions(
        self, path: PathLike, pair: str | None = None, *, reviewer: str = "", dry_run: bool = False, **reading: Any
    ) -> dict[str, int]:
        """Take concepts and verdicts from a termbase or an edited export. Returns how many pairs, by status."""
        from termhouse.review.importing import import_file

        return import_file(self.path, Path(path), pair, reviewer, reading, dry_run)

    def undo(self, batch: int | None = None, *, reviewer: str = "") -> int:
        """Take back a batch, by default the last in force. Returns how many pairs, or else concepts, it restored."""
        from termhouse.review import deciding

        return deciding.undo(self.path, batch, reviewer)

    def decisions(self, *, limit: int = 100, offset: int = 0) -> Rows:
        """Every decision ever made on a pair, the latest first."""
        from termhouse.query import records

        return records.decisions(self.path, limit, offset)

    # Concepts

    def concepts(self, sought: str | None = None) -> list[Concept]:
        """The termbase, the best first; or the concepts that have this id, or this term in any language."""
        from termhouse.query import termbase
        from termhouse.query.lexicon_file import LexiconFile

        with LexiconFile(self.path) as file:
            return termbase.concepts(file) if sought is None else termbase.find(file, sought)

    def edit_concept(
        self,
        concept: str,
        *,
        definition: str | None = None,
        subject: str | None = None,
        note: str | None = None,
        preferred: Mapping[str, str] | None = None,
        reviewer: str = "",
    ) -> int:
        """None leaves a detail as it is, and "" removes it. `preferred` is given as in {"fr": "onglet"}."""
        from termhouse.review import deciding

        return deciding.edit(self.path, concept, (definition, subject, note), preferred or {}, reviewer)

    def merge_concepts(self, *concepts: str, reviewer: str = "") -> int:
        """Make the terms of several concepts synonyms. The first keeps its id and its preferred terms."""
        from termhouse.review import deciding

        return deciding.merge(self.path, concepts, reviewer)

    def split_concept(self, concept: str, terms: Iterable[tuple[str, str]], *, reviewer: str = "") -> int:
        """Make a new concept of some (language, term) that are another sense."""
        from termhouse.review import deciding

        return deciding.split(self.path, concept, terms, reviewer)

    def export_termbase(
        self,
        path: PathLike,
        pair: str | None = None,
        *,
        langs: Sequence[str] | str | None = None,
        top: int | None = None,
        reviewed: bool = False,
        format: str | None = None,
        tool: str | None = None,
    ) -> int:
        """Write the concepts of a pair, of some languages or of all, and return how many entries the file has.

        `format` is tbx, tbx3, multiterm or xlsx, and `tool` gives the shape that one tool imports.
        """
        from termhouse.folder.outputs import checked_output
        from termhouse.formats.writers.tools import write_termbase
        from termhouse.query.termbase_export import gather

        output = checked_output(self.path, path)
        languages = [lang for lang in langs.split(",") if lang.strip()] if isinstance(langs, str) else langs
        termbase = gather(self.path, pair, languages, top, reviewed)
        written = write_termbase(output, termbase, format, tool)
        for warning in termbase.left_out:
            self._progress.warn(warning)
        return written

    def _decide(
        self,
        entries: Iterable[tuple[str, str]],
        pair: str,
        status: str | None,
        note: str | None,
        reviewer: str,
        **details: Any,
    ) -> int:
        from termhouse.review import deciding

        return deciding.decide(self.path, entries, pair, status, note, reviewer, **details)
