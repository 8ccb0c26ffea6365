"""From a termbase file or a warehouse to the checker of a language pair."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from termhouse.annotate import annotation_source, get_annotator
from termhouse.checking.checker import Checker
from termhouse.checking.entries import entries_of
from termhouse.checking.results import NeededTerm, NoTermsError
from termhouse.checking.wording import Wording
from termhouse.checking.words import Analyser
from termhouse.errors import TermhouseError
from termhouse.folder import published, settings
from termhouse.folder.concepts import Concept
from termhouse.folder.stores.decisions import Decisions
from termhouse.formats.readers import NoPairsError, ReadOptions
from termhouse.formats.readers.concepts import read_concepts
from termhouse.languages import load_language
from termhouse.languages.codes import Languages, fold, pair_name, parse_pair


@dataclass(frozen=True)
class Termbase:
    """The termbase in `file`, or else that of the warehouse in `folder`, which need not exist if there is a file."""

    folder: Path
    file: Path | None
    proposed: bool

    def checker(self, languages: Languages) -> Checker:
        concepts = self._read(self.file, languages) if self.file else self._own_concepts
        entries = list(entries_of(concepts, languages, self.proposed))
        if not any(entry.demands for entry in entries):
            raise NoTermsError(self._lack(concepts, languages))
        return Checker(entries, *map(self._analyser, languages))

    def wording(self, languages: Languages) -> Wording | None:
        """None unless the warehouse has aligned a corpus of these languages."""
        if not self._has_lexicon:
            return None
        from termhouse.query.lexicon_file import LexiconFile

        with LexiconFile(self.folder) as file:
            source, target = map(file.known, languages)
            if not file.has_termbase or "translation_table" not in file.facts["tables"]:
                return None
            links = file.query("stem_links", source_lang=source, pairs=[pair_name(source, target)])
        return Wording(links.rows) if links.rows else None

    @property
    def _has_lexicon(self) -> bool:
        return (self.folder / published.FILE_NAME).exists()

    @cached_property
    def _own_concepts(self) -> list[Concept]:
        if self._has_lexicon:
            from termhouse.query import termbase
            from termhouse.query.lexicon_file import LexiconFile

            with LexiconFile(self.folder) as file:
                if file.has_termbase or self.proposed:
                    return termbase.concepts(file)
        return Decisions(self.folder).concepts()

    def _read(self, path: Path, languages: Languages) -> list[Concept]:
        with suppress(NoPairsError):
            return read_concepts(path, ReadOptions(pair=languages, warehouse=self.folder))
        try:
            return read_concepts(
                path, ReadOptions(pair=(fold(languages[0]), fold(languages[1])), warehouse=self.folder)
            )
        except NoPairsError as error:
            raise NoTermsError(f"The termbase {error}") from error

    def _lack(self, concepts: list[Concept], languages: Languages) -> str:
        pair = "-".join(languages)
        if not self.file and not concepts and not (self.folder / settings.FILE_NAME).exists():
            return f"There is no warehouse in {self.folder}: name a termbase file with --termbase."
        holder = f"The termbase {self.file}" if self.file else f"The warehouse in {self.folder}"
        if any(entry.demands for entry in entries_of(concepts, languages, True)):
            return f"{holder} has no accepted {pair} terms: accept some, or give --proposed to go by the proposed ones."
        held = ", ".join(sorted({lang for concept in concepts for lang in concept.languages}))
        return f"{holder} has no {pair} terms" + (f"; its languages are {held}." if held else ".")

    def _analyser(self, lang: str) -> Analyser:
        language, source = load_language(fold(lang), self.folder), ""
        if (self.folder / settings.FILE_NAME).exists():
            source = annotation_source(self.folder, settings.load(self.folder).values, lang)
        return Analyser(language, get_annotator(language, source))


def needed_terms(termbase: Termbase, text: str, pair: str) -> list[NeededTerm]:
    needed: dict[object, NeededTerm] = {}
    for span, use in _kept_checker(termbase, parse_pair(pair), _state(termbase)).uses_in(text):
        for entry in use.senses:
            target, *admitted = entry.allowed or ("",)
            about = entry.is_name, entry.definition, entry.concept.note, entry.concept.id
            needed.setdefault(entry, NeededTerm(entry.source, target, tuple(admitted), entry.forbidden, *about, span))
    return list(needed.values())


@lru_cache(maxsize=16)
def _kept_checker(termbase: Termbase, languages: Languages, _state: object) -> Checker:
    """The state is part of the key, so that the next call sees a new verdict, refresh or file."""
    return termbase.checker(languages)


def _state(termbase: Termbase) -> object:
    files = [termbase.file or termbase.folder / published.FILE_NAME, termbase.folder / settings.FILE_NAME]
    try:
        stats = [path.stat() for path in files if path.exists()]
    except OSError as error:
        raise TermhouseError(f"Cannot read {error.filename}: {error.strerror or error}.") from error
    revision = "" if termbase.file else Decisions(termbase.folder).revision()
    return revision, *((stat.st_ino, stat.st_size, stat.st_mtime_ns) for stat in stats)
