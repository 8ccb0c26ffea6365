"""Checking a whole job: files, or a corpus of the warehouse."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from termhouse.base.wording import skips
from termhouse.checking.checker import Checker, Job, Segment
from termhouse.checking.results import Check, NoTermsError, NoTranslationsError
from termhouse.checking.termbases import Termbase
from termhouse.checking.wording import Wording
from termhouse.errors import TermhouseError, suggestion
from termhouse.formats.readers import NoPairsError, ReadOptions, Source, read_pairs
from termhouse.languages.codes import Languages, locale_of
from termhouse.progress import Progress

_BATCH = 4000


class Row(NamedTuple):
    """`given` is the file or corpus that the user named, or is empty for a file that was found in a folder."""

    languages: Languages
    given: str
    file: str
    position: int
    line: int
    source: str
    target: str


class _Lane:
    """The segments of one language pair."""

    def __init__(self, checker: Checker, wording: Wording | None) -> None:
        self.checker, self._wording, self.job = checker, wording, Job()
        self._waiting: list[Segment] = []

    def add(self, segment: Segment) -> None:
        self._waiting.append(segment)
        if len(self._waiting) == _BATCH:
            self.flush()

    def flush(self) -> None:
        if self._waiting:
            self.checker.check(self._waiting, self.job, self._wording)
        self._waiting = []


def check_rows(rows: Iterable[Row], termbase: Termbase, progress: Progress) -> Check:
    """Languages that the termbase lacks are left out with a warning, unless that leaves all of a named file out."""
    lanes: dict[object, _Lane | NoTermsError] = {}
    lacks: dict[str, NoTermsError] = {}
    checked: Counter[str] = Counter()
    for number, row in enumerate(rows):
        key = row.languages, locale_of(row.languages[1])
        if key not in lanes:
            try:
                lanes[key] = _Lane(termbase.checker(row.languages), termbase.wording(row.languages))
            except NoTermsError as error:
                lanes[key] = error
        if isinstance(lane := lanes[key], NoTermsError):
            lacks.setdefault(row.given, lane)
        else:
            lane.add(Segment(number, *row[2:]))
            checked[row.given] += 1
    for given, lack in lacks.items():
        if not checked or (given and given not in checked):
            raise lack
    result, numbered = Check(segments=checked.total()), []
    for lane in lanes.values():
        if isinstance(lane, NoTermsError):
            progress.warn(f"{lane} Those segments were not checked.")
            continue
        lane.flush()
        numbered += [*lane.job.findings, *lane.checker.inconsistencies(lane.job)]
        result.uses += lane.job.uses
        result.pairs += [lane.checker.pair] * (lane.checker.pair not in result.pairs)
    result.findings = [finding for _, finding in sorted(numbered, key=lambda found: found[0])]
    return result


def file_rows(
    sources: Sequence[Source], paths: Sequence[str], options: ReadOptions, progress: Progress
) -> Iterator[Row]:
    """A file without translations is an error if the user named it, or if there is no other."""
    named = {Path(path).expanduser().resolve() for path in paths}
    failures = []
    for source in sources:
        label = _label(source.paths[-1])
        given = label if any(path.resolve() in named for path in source.paths) else ""
        skipped: Counter[tuple[str, str, str]] = Counter()
        positions: Counter[object] = Counter()
        is_translated = False
        try:
            for pair in read_pairs(source, options, skipped):
                is_translated = is_translated or pair.source_text != pair.target_text
                file = f"{label}/{pair.member}" if pair.member else label
                positions[file, pair[:2]] += 1
                yield Row(
                    pair[:2], given, file, positions[file, pair[:2]], pair.position, pair.source_text, pair.target_text
                )
            if not is_translated and (given or len(sources) == 1):
                raise NoPairsError(f"{label} holds no translations: every target is a copy of its source.")
        except NoPairsError as error:
            if given:
                raise NoTranslationsError(str(error)) from error
            failures.append(error)
            continue
        reasons: defaultdict[str, int] = defaultdict(int)
        for (_, _, reason), count in skipped.items():
            reasons[reason] += count
        if left_out := skips(reasons):
            progress.warn(f"Not checked in {label}: {left_out}.")
    if len(failures) == len(sources):
        raise NoTranslationsError(str(failures[0]))
    for failure in failures:
        progress.warn(f"Not checked: {failure}")


def corpus_rows(folder: Path, corpus: str, pair: Languages | None) -> Iterator[Row]:
    """The segments that the last refresh kept, in their own direction unless `pair` turns them."""
    from termhouse.query.lexicon_file import LexiconFile

    with LexiconFile(folder) as file:
        if corpus not in (names := {name for (name,) in file.rows("select name from corpora")}):
            raise TermhouseError(f'The lexicon has no corpus named "{corpus}".{suggestion(corpus, names)}')
        wanted = (file.known(pair[0]), file.known(pair[1])) if pair else None
        cursor = file.connection.execute(file.templates.query("corpus_segments", corpus=corpus))
        is_empty = True
        while rows := cursor.fetchmany(_BATCH):
            for source_lang, target_lang, name, position, line, *texts in rows:
                languages = wanted or (source_lang, target_lang)
                if {source_lang, target_lang} == set(languages):
                    is_empty = False
                    source, target = texts if source_lang == languages[0] else reversed(texts)
                    yield Row(languages, corpus, name, position, line, source, target)
    if is_empty:
        raise NoTranslationsError(f'The corpus "{corpus}" holds no {"-".join(pair) + " " if pair else ""}translations.')


def _label(path: Path) -> str:
    return (path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path).as_posix()
