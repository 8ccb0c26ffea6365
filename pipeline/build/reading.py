"""Reading corpora into the cache as chunks. A file is read again only when its content changes."""

from __future__ import annotations

import json
import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from hashlib import blake2b, file_digest
from pathlib import Path
from typing import Any

from termhouse import ids
from termhouse.build.cache import code_digest, digest, filling, is_whole
from termhouse.build.job import explained
from termhouse.build.layout import SHARD_CHARACTERS, Chunk, Languages, in_order
from termhouse.errors import TermhouseError
from termhouse.files import replacing
from termhouse.langcodes import parse_pair
from termhouse.progress import Progress
from termhouse.readers import NoPairsError, Pair, ReadOptions, Source, discover, read_pairs
from termhouse.settings import Corpus

LONGEST_SEGMENT = 4000
_SUMMARY = "summary.json"
_PACKAGE = Path(__file__).parent.parent

Tally = Counter[tuple[str, str, str]]


@dataclass
class Reading:
    """What the corpora hold. `tallies[corpus]` counts by (source_lang, target_lang, "read" or a reason to skip)."""

    chunks: list[Chunk] = field(default_factory=list)
    tallies: dict[str, Tally] = field(default_factory=dict)
    entries: set[Path] = field(default_factory=set)


def read_options(corpus: Corpus) -> ReadOptions:
    given = {name: tuple(value) if isinstance(value, list) else value for name, value in corpus.reading.items()}
    return ReadOptions(pair=parse_pair(corpus.pair) if corpus.pair else None, **given)


class Reader:
    def __init__(self, folder: Path, progress: Progress) -> None:
        self._folder = folder
        self._progress = progress
        self._digests = _FileDigests(folder / "cache" / "file_digests.json")

    def sources(self, corpus: Corpus) -> dict[Source, str]:
        """A corpus's files as they are now, each with the key of its content."""
        options = read_options(corpus)
        code = code_digest(_PACKAGE / "readers"), code_digest(Path(__file__))
        return {
            source: digest([(path.name, self._digests.of(path)) for path in source.paths], repr(options), code)
            for source in discover(corpus.paths, self._folder, options)
        }

    def read(self, corpora: Iterable[Corpus]) -> Reading:
        reading = Reading()
        for corpus in corpora:
            self._read_corpus(corpus, reading)
        self._digests.save()
        return reading

    def _read_corpus(self, corpus: Corpus, reading: Reading) -> None:
        sources = self.sources(corpus)
        tally: Tally = reading.tallies.setdefault(corpus.name, Counter())
        entries = {source: self._folder / "cache" / "files" / "pairs" / key for source, key in sources.items()}
        unread = [source for source, entry in entries.items() if not is_whole(entry)]
        for done, source in enumerate(unread):
            self._progress.update(f"read {corpus.name}", done, len(unread))
            with explained(f"Reading {source.paths[0]}"), filling(entries[source]) as folder:
                _save_source(source, read_options(corpus), folder)
            self._progress.update(f"read {corpus.name}", done + 1, len(unread))

        top = Path(os.path.commonpath([source.paths[0].parent for source in sources]))
        complaints = []
        for source, entry in entries.items():
            summary = json.loads((entry / _SUMMARY).read_text(encoding="utf-8"))
            file = source.paths[0].relative_to(top).as_posix()
            for chunk_id, languages, pairs, characters in summary["chunks"]:
                path = entry / f"{chunk_id}.parquet"
                reading.chunks.append(Chunk(chunk_id, in_order(*languages), pairs, characters, path, corpus.name, file))
            tally.update({(first, second, reason): count for first, second, reason, count in summary["tally"]})
            complaints += [summary["no_pairs"]] if summary["no_pairs"] else []
            reading.entries.add(entry)
        if len(complaints) == len(sources):
            raise TermhouseError(complaints[0])
        if not any(chunk.corpus == corpus.name for chunk in reading.chunks):
            raise TermhouseError(
                f"{next(iter(sources)).paths[0]} has no usable pair: each has the same text on both sides,"
                f" or is longer than {LONGEST_SEGMENT:,} characters."
            )
        if complaints and unread:
            self._progress.warn(f'{len(complaints)} of the files of "{corpus.name}" gave no pair. {complaints[0]}')


def _save_source(source: Source, options: ReadOptions, folder: Path) -> None:
    tally: Tally = Counter()
    writer = _ChunkWriter(folder)
    no_pairs = ""
    try:
        for pair in read_pairs(source, options, tally):
            source_lang, target_lang, source_text, target_text = pair[:4]
            tally[source_lang, target_lang, "read"] += 1
            if source_text == target_text:
                tally[source_lang, target_lang, "copy"] += 1
            elif len(source_text) > LONGEST_SEGMENT or len(target_text) > LONGEST_SEGMENT:
                tally[source_lang, target_lang, "too_long"] += 1
            else:
                writer.add(pair)
    except NoPairsError as error:
        no_pairs = str(error)
    summary = {"chunks": writer.close(), "tally": [[*key, count] for key, count in tally.items()], "no_pairs": no_pairs}
    (folder / _SUMMARY).write_text(json.dumps(summary), encoding="utf-8")


class _ChunkWriter:
    """Cuts a file's pairs into chunks, named by their content: appending to a file changes only its last."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._pairs: dict[Languages, list[Pair]] = {}
        self._characters: Counter[Languages] = Counter()
        self._written: list[tuple[str, Languages, int, int]] = []

    def add(self, pair: Pair) -> None:
        languages = in_order(pair.source_lang, pair.target_lang)
        self._pairs.setdefault(languages, []).append(pair)
        self._characters[languages] += len(pair.source_text) + len(pair.target_text)
        if self._characters[languages] >= SHARD_CHARACTERS:
            self._write(languages)

    def close(self) -> list[tuple[str, Languages, int, int]]:
        for languages in list(self._pairs):
            self._write(languages)
        return self._written

    def _write(self, languages: Languages) -> None:
        import pyarrow as pa
        import pyarrow.parquet as pq

        pairs = self._pairs.pop(languages)
        columns: dict[str, Any] = dict(zip(Pair._fields, zip(*pairs, strict=True), strict=True))
        columns["segment_id"] = [
            ids.segment_id(p.source_lang, p.source_text, p.target_lang, p.target_text) for p in pairs
        ]
        identity = [columns[name] for name in ("segment_id", "source_lang", "member", "position")]
        chunk_id = blake2b(repr(identity).encode(), digest_size=12).hexdigest()
        table = pa.table({**columns, "chunk_id": [chunk_id] * len(pairs), "row_in_chunk": range(len(pairs))})
        pq.write_table(table, self._folder / f"{chunk_id}.parquet", use_dictionary=["chunk_id", "member"])
        self._written.append((chunk_id, languages, len(pairs), self._characters.pop(languages)))


class _FileDigests:
    """Digests of files' content, worked out again only when a file's size or times change."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._used: dict[str, str] = {}
        try:
            self._known: dict[str, str] = dict(json.loads(path.read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            self._known = {}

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
        if self._path.parent.is_dir():
            with replacing(self._path) as draft:
                draft.write_text(json.dumps(self._used), encoding="utf-8")
