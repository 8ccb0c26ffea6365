"""Reading corpora into the cache as chunks. A file is read again only when its content changes."""

from __future__ import annotations

import json
import os
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from hashlib import file_digest
from pathlib import Path
from typing import Any

from termhouse.base.files import replacing
from termhouse.base.wording import repairs
from termhouse.engine.cache import code_digest, digest, filling, is_whole
from termhouse.engine.job import explained
from termhouse.engine.layout import Chunk
from termhouse.errors import TermhouseError
from termhouse.folder.settings import Corpus
from termhouse.formats.readers import NoPairsError, Pair, ReadOptions, Report, Source, discover, read_pairs
from termhouse.formats.readers.locale_names import language_in_path
from termhouse.formats.readers.model import GARBLED, UNKNOWN, listed, reason_in
from termhouse.ingest.chunks import LONGEST_SEGMENT, Tally, save_pairs, summary_of
from termhouse.ingest.documents import DocumentCorpus
from termhouse.languages.codes import in_order, locale_of, parse_pair
from termhouse.languages.folders import OWN, read_text
from termhouse.progress import Progress

_PACKAGE = Path(__file__).parent.parent
_HERE = "\0"


@dataclass
class Reading:
    """What the corpora hold. `tallies[corpus]` counts by (source_lang, target_lang, "read" or a reason to skip)."""

    chunks: list[Chunk] = field(default_factory=list)
    tallies: dict[str, Tally] = field(default_factory=dict)
    entries: set[Path] = field(default_factory=set)
    # The first pairs of each file, as two languages and two texts, and what the readers have to say.
    first: list[tuple[str, str, str, str]] = field(default_factory=list)
    report: Report = field(default_factory=Report)
    _locales: Counter[tuple[str, str]] = field(default_factory=Counter)

    @property
    def locales(self) -> dict[str, str]:
        """The tag that each language has most often, where files give more than the language."""
        fuller = sorted((count, lang, tag) for (lang, tag), count in self._locales.items() if "-" in tag)
        return dict(sorted({lang: tag for _, lang, tag in fuller}.items()))

    def take(self, corpus: Corpus, entry: Path, file: str) -> dict[str, Any]:
        """Add the chunks and counts of a cache entry, and return its summary."""
        summary = summary_of(entry)
        for chunk_id, languages, pairs, characters in summary["chunks"]:
            path = entry / f"{chunk_id}.parquet"
            self.chunks.append(Chunk(chunk_id, in_order(*languages), pairs, characters, path, corpus.name, file))
        self.tallies[corpus.name].update({tuple(row[:3]): row[3] for row in summary["tally"]})
        self._locales.update({(lang, tag): count for lang, tag, count in summary["locales"]})
        self.entries.add(entry)
        self.first += map(tuple, summary["first"])
        self.report.left_out += map(tuple, summary["left_out"])
        self.report.counts.update(summary["repairs"])
        self.report.remarks += summary["remarks"]
        return summary


def read_options(corpus: Corpus, warehouse: Path) -> ReadOptions:
    given: dict[str, Any] = {name: tuple(v) if isinstance(v, list) else v for name, v in corpus.reading.items()}
    return ReadOptions(pair=parse_pair(corpus.pair) if corpus.pair else None, warehouse=warehouse, **given)


class Reader:
    """Unless it `warns` of what new files leave out, its caller has to pass on the report."""

    def __init__(self, folder: Path, progress: Progress, warns: bool = True) -> None:
        self._warns = warns
        self._folder = folder
        self._progress = progress
        self._digests = _FileDigests(folder / "cache" / "file_digests.json")

    def sources(self, corpus: Corpus, report: Report | None = None) -> dict[Source, str]:
        """A corpus's files as they are now, each with the key of its content."""
        if corpus.documents:
            return self._documents(corpus).keys
        options = replace(read_options(corpus, self._folder), report=report or Report())
        code = code_digest(_PACKAGE / "formats" / "readers"), code_digest(_PACKAGE / "ingest" / "chunks.py")
        # A language's own folder may name its code page.
        own = [read_text(path) for path in sorted((self._folder / OWN).glob("*/language.toml"))]
        return {
            source: digest(self._identity(source), repr(options), code, own)
            for source in discover(corpus.paths, self._folder, options)
        }

    def read(self, corpora: Iterable[Corpus]) -> Reading:
        reading = Reading()
        for corpus in corpora:
            reading.tallies[corpus.name] = Counter()
            (self._read_documents if corpus.documents else self._read_files)(corpus, reading)
        self._digests.save()
        return reading

    def _identity(self, source: Source) -> list[object]:
        """A file's name and its folder's may give its language, as `fr/common.json` does."""
        files = [(path.name, language_in_path(path), self._digests.of(path)) for path in source.paths]
        return [files, list(map(locale_of, source.languages)), source.is_stray]

    def _documents(self, corpus: Corpus) -> DocumentCorpus:
        return DocumentCorpus(corpus, self._folder, self._digests.of)

    def _read_documents(self, corpus: Corpus, reading: Reading) -> None:
        documents = self._documents(corpus)
        aligned = documents.align(self._progress)
        for entry in aligned.batches:
            reading.take(corpus, entry, documents.top_name)
        reading.tallies[corpus.name].update(aligned.tally)
        reading.entries |= aligned.entries
        reading.report.left_out += documents.report.left_out
        if self._warns and (scans := [file for file in documents.report.left_out if file[0].lower().endswith(".pdf")]):
            self._progress.warn(f'Left out of "{corpus.name}":{listed(scans)}')

    def _read_files(self, corpus: Corpus, reading: Reading) -> None:
        found = Report()
        sources = self.sources(corpus, found)
        entries = {source: self._folder / "cache" / "files" / "pairs" / key for source, key in sources.items()}
        unread = [source for source, entry in entries.items() if not is_whole(entry)]
        news = Report()
        for done, source in enumerate(unread):
            self._progress.update(f"read {corpus.name}", done, len(unread))
            if not is_whole(entries[source]):
                self._save(source, read_options(corpus, self._folder), entries[source], news)

        # From the paths as given, so that a new file in another folder renames no other.
        top = Path(os.path.commonpath([_top_folder(self._folder, path) for path in corpus.paths]))
        complaints: dict[Source, str] = {}
        for source, entry in entries.items():
            # Every translation of a locale file has the same first file.
            name = Path(os.path.relpath(source.paths[-1 if source.languages else 0], top)).as_posix()
            if complaint := reading.take(corpus, entry, name)["no_pairs"]:
                complaints[source] = complaint.replace(_HERE, str(source.paths[0].parent))
        failed = [(str(s.paths[-1]), reason_in(complaint, str(s.paths[-1]))) for s, complaint in complaints.items()]
        if len(complaints) == len(sources):
            if self._warns:
                setting = f'write `unapproved = true` in the [[corpus]] block of "{corpus.name}"'
                complaints = {source: text.replace("give --unapproved", setting) for source, text in complaints.items()}
            first = min(range(len(failed)), key=lambda place: list(complaints)[place].is_stray)
            others = [*failed[:first], *failed[first + 1 :], *found.left_out]
            raise TermhouseError(
                list(complaints.values())[first] + (f" Also left out:{listed(others)}" if others else "")
            )
        if not any(chunk.corpus == corpus.name for chunk in reading.chunks):
            raise TermhouseError(
                f"{next(source for source in sources if source not in complaints).paths[0]} has no usable pair: each"
                f" has the same text on both sides, or is longer than {LONGEST_SEGMENT:,} characters."
            )
        reading.report.left_out += [*failed, *found.left_out]
        reading.report.remarks += found.remarks
        if unread:
            self._progress.update(f"read {corpus.name}", len(unread), len(unread))
        if self._warns:
            new = set(unread)
            news.left_out += [file for file, source in zip(failed, complaints, strict=True) if source in new]
            self._warn(corpus, news)

    def _save(self, source: Source, options: ReadOptions, entry: Path, news: Report) -> None:
        def pairs() -> Iterator[Pair]:
            try:
                yield from read_pairs(source, options, tally)
            except NoPairsError as error:
                # Files with the same name and content share an entry, wherever they lie.
                folder = f"{source.paths[0].parent}{os.sep}"
                raise NoPairsError(str(error).replace(folder, f"{_HERE}{os.sep}")) from error

        tally: Tally = Counter()
        with explained(f"Reading {source.paths[0]}"), filling(entry) as folder:
            save_pairs(pairs(), tally, folder, options.report)
        news.left_out += options.report.left_out
        news.remarks += options.report.remarks
        news.counts[GARBLED] += options.report.counts[GARBLED]

    def _warn(self, corpus: Corpus, news: Report) -> None:
        if left_out := [file for file in news.left_out if file[1] != UNKNOWN]:
            self._progress.warn(f'{len(left_out):,} of the files of "{corpus.name}" gave no pair:{listed(left_out)}')
        for remark in (*news.remarks, *repairs(news.counts)):
            self._progress.warn(f'In "{corpus.name}": {remark}')


def _top_folder(base: Path, given: str) -> str:
    """A folder itself, the folder of a file, or the part of a glob before its first wildcard."""
    path = base / Path(os.path.expanduser(given))  # noqa: PTH111
    return os.path.normpath(next(folder for folder in (path, *path.parents) if folder.is_dir()))


class _FileDigests:
    """Digests of files' content, worked out again only when a file's size or times change."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._used: dict[str, str] = {}
        try:
            self._known: dict[str, str] = dict(json.loads(path.read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            self._known = {}
        self._saved = dict(self._known)

    def of(self, file: Path) -> str:
        try:
            stat = file.stat()
            mark = f"{file} {stat.st_size} {stat.st_mtime_ns} {stat.st_ctime_ns}"
            if mark not in self._known:
                with file.open("rb") as stream:
                    self._known[mark] = file_digest(stream, "sha256").hexdigest()
        except OSError as error:
            raise TermhouseError(f"Cannot read {file}: {error.strerror}.") from None
        self._used[mark] = self._known[mark]
        return self._used[mark]

    def save(self) -> None:
        """Keep the digests of other corpora's files too, while those files last."""
        read = {mark.rsplit(" ", 3)[0] for mark in self._used}
        files = {mark: mark.rsplit(" ", 3)[0] for mark in self._known}
        kept = {mark: self._known[mark] for mark, file in files.items() if file not in read and os.path.exists(file)}  # noqa: PTH110
        if self._path.parent.is_dir() and kept | self._used != self._saved:
            with replacing(self._path) as draft:
                draft.write_text(json.dumps(kept | self._used), encoding="utf-8")
