"""Reading corpora into the cache as chunks. A file is read again only when its content changes."""

from __future__ import annotations

import json
import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from hashlib import file_digest
from pathlib import Path
from typing import Any

from termhouse.base.files import replacing
from termhouse.engine.cache import code_digest, digest, filling, is_whole
from termhouse.engine.job import explained
from termhouse.engine.layout import Chunk
from termhouse.errors import TermhouseError
from termhouse.folder.settings import Corpus
from termhouse.formats.readers import ReadOptions, Source, discover, read_pairs
from termhouse.ingest.chunks import LONGEST_SEGMENT, Tally, save_pairs, summary_of
from termhouse.ingest.documents import DocumentCorpus
from termhouse.languages.codes import in_order, parse_pair
from termhouse.languages.folders import OWN, read_text
from termhouse.progress import Progress

_PACKAGE = Path(__file__).parent.parent


@dataclass
class Reading:
    """What the corpora hold. `tallies[corpus]` counts by (source_lang, target_lang, "read" or a reason to skip)."""

    chunks: list[Chunk] = field(default_factory=list)
    tallies: dict[str, Tally] = field(default_factory=dict)
    entries: set[Path] = field(default_factory=set)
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
        return summary


def read_options(corpus: Corpus, warehouse: Path) -> ReadOptions:
    given: dict[str, Any] = {name: tuple(v) if isinstance(v, list) else v for name, v in corpus.reading.items()}
    return ReadOptions(pair=parse_pair(corpus.pair) if corpus.pair else None, warehouse=warehouse, **given)


class Reader:
    def __init__(self, folder: Path, progress: Progress) -> None:
        self._folder = folder
        self._progress = progress
        self._digests = _FileDigests(folder / "cache" / "file_digests.json")

    def sources(self, corpus: Corpus) -> dict[Source, str]:
        """A corpus's files as they are now, each with the key of its content."""
        if corpus.documents:
            return self._documents(corpus).keys
        options = read_options(corpus, self._folder)
        code = code_digest(_PACKAGE / "formats" / "readers"), code_digest(_PACKAGE / "ingest" / "chunks.py")
        # A language's own folder may name its code page.
        own = [read_text(path) for path in sorted((self._folder / OWN).glob("*/language.toml"))]
        return {
            source: digest([(path.name, self._digests.of(path)) for path in source.paths], repr(options), code, own)
            for source in discover(corpus.paths, self._folder, options)
        }

    def read(self, corpora: Iterable[Corpus]) -> Reading:
        reading = Reading()
        for corpus in corpora:
            reading.tallies[corpus.name] = Counter()
            (self._read_documents if corpus.documents else self._read_files)(corpus, reading)
        self._digests.save()
        return reading

    def _documents(self, corpus: Corpus) -> DocumentCorpus:
        return DocumentCorpus(corpus, self._folder, self._digests.of)

    def _read_documents(self, corpus: Corpus, reading: Reading) -> None:
        documents = self._documents(corpus)
        aligned = documents.align(self._progress)
        for entry in aligned.batches:
            reading.take(corpus, entry, documents.top_name)
        reading.tallies[corpus.name].update(aligned.tally)
        reading.entries |= aligned.entries

    def _read_files(self, corpus: Corpus, reading: Reading) -> None:
        sources = self.sources(corpus)
        entries = {source: self._folder / "cache" / "files" / "pairs" / key for source, key in sources.items()}
        unread = [source for source, entry in entries.items() if not is_whole(entry)]
        for done, source in enumerate(unread):
            self._progress.update(f"read {corpus.name}", done, len(unread))
            with explained(f"Reading {source.paths[0]}"), filling(entries[source]) as folder:
                tally: Tally = Counter()
                save_pairs(read_pairs(source, read_options(corpus, self._folder), tally), tally, folder)

        # From the paths as given, so that a new file in another folder renames no other.
        top = Path(os.path.commonpath([_top_folder(self._folder, path) for path in corpus.paths]))
        complaints = []
        for source, entry in entries.items():
            summary = reading.take(corpus, entry, Path(os.path.relpath(source.paths[0], top)).as_posix())
            complaints += [summary["no_pairs"]] if summary["no_pairs"] else []
        if len(complaints) == len(sources):
            raise TermhouseError(complaints[0])
        if not any(chunk.corpus == corpus.name for chunk in reading.chunks):
            raise TermhouseError(
                f"{next(iter(sources)).paths[0]} has no usable pair: each has the same text on both sides,"
                f" or is longer than {LONGEST_SEGMENT:,} characters."
            )
        if unread:
            self._progress.update(f"read {corpus.name}", len(unread), len(unread))
        if complaints and unread:
            self._progress.warn(f'{len(complaints)} of the files of "{corpus.name}" gave no pair. {complaints[0]}')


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
