"""What a batch needs to know before it starts: the warehouse's languages, and the concepts as they stand."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from termhouse.errors import DamagedError, TermhouseError
from termhouse.folder import settings
from termhouse.folder.concepts import Concept
from termhouse.folder.losses import check_decisions
from termhouse.folder.published import UnreadableError
from termhouse.folder.stores.decisions import Decisions
from termhouse.languages.codes import Languages, known_as, parse_pair
from termhouse.query import termbase
from termhouse.query.lexicon_file import LexiconFile
from termhouse.review.editor import Editor, Side


class Sitting:
    """Verdicts can be given before the first refresh, so the published file may be absent."""

    def __init__(self, folder: Path, needs_warehouse: bool = True) -> None:
        self._folder, self._file = folder, None
        self.languages: set[str] = set()
        if not needs_warehouse and not (folder / settings.FILE_NAME).exists():
            return
        for corpus in settings.load(folder).corpora:
            with suppress(TermhouseError):
                self.languages.update(parse_pair(corpus.pair or ""))
        with suppress(UnreadableError):
            self._file = LexiconFile(folder)
            self.languages = self._file.languages | self.languages

    def __enter__(self) -> Sitting:
        return self

    def __exit__(self, *failure: object) -> None:
        if self._file:
            self._file.__exit__(*failure)

    def pair(self, pair: str) -> Languages:
        """A mistyped pair would store a decision that nothing ever shows, so a lexicon must have it."""
        if self._file:
            route = self._file.route(pair)
            return route.source_lang, route.target_lang
        return self.codes(*parse_pair(pair))

    def codes(self, first: str, second: str) -> Languages:
        """As the warehouse knows them, unless that makes one language of two."""
        found = known_as(first, self.languages), known_as(second, self.languages)
        return found if found[0] != found[1] else (first, second)

    @contextmanager
    def editing(
        self, reviewer: str, texts: Collection[Side] = (), ids: Collection[str] = (), everything: bool = False
    ) -> Iterator[Editor]:
        """One batch, on the concepts that hold these texts or have these ids."""
        check_decisions(self._folder, self._file.facts if self._file else {})
        live: list[Concept] = []
        phrases: dict[Side, int] = {}
        # A damaged lexicon must not cost a verdict.
        with suppress(DamagedError):
            if self._file and (texts or ids):
                with self._file.naming_damage():
                    live, phrases = termbase.around(self._file, texts, ids, everything)
        with Decisions(self._folder).batch(reviewer) as batch:
            editor = Editor(batch, live, phrases)
            yield editor
            editor.save()
