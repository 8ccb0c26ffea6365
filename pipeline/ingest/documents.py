"""A corpus of whole documents, from two folders to chunks of aligned sentences.

The cache holds three kinds of entry: the word links learnt from a sample of the documents, the sentences of each
pair of documents, and batches of those as chunks. All are named by content, so an update equals a full rebuild.
"""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from termhouse.annotate import annotator_version, ids
from termhouse.engine.cache import code_digest, digest, filling, is_whole
from termhouse.engine.job import Job, explained
from termhouse.engine.layout import SHARD_CHARACTERS
from termhouse.engine.resources import whole_limits
from termhouse.engine.workers import Workers
from termhouse.errors import TermhouseError
from termhouse.folder import settings
from termhouse.formats.readers import Pair, Report, Source
from termhouse.formats.readers.documents import EXTENSIONS, pair_documents
from termhouse.formats.readers.model import listed
from termhouse.ingest.chunks import Tally, save_pairs
from termhouse.languages import Language, load_language
from termhouse.languages.codes import parse_pair
from termhouse.progress import Progress

_PACKAGE = Path(__file__).parent.parent
# Word links are learnt from this much of the originals, and from the opening of each, so that many have a say.
_SAMPLE_SIZE, _OPENING = 600_000, 30_000
# A chunk costs a task and several files, so documents share one, of this size on average.
_BATCH_SIZE = SHARD_CHARACTERS // 4
_MOST_NAMED = 10


@dataclass(frozen=True)
class Aligned:
    """The cache entries that hold chunks, the others in use, and the count of documents that gave nothing."""

    batches: list[Path]
    entries: set[Path]
    tally: Tally


class DocumentCorpus:
    """`keys` has the key of each pair of documents. A segment's file is `top_name`, then its path from there."""

    def __init__(self, corpus: settings.Corpus, warehouse: Path, digest_of: Callable[[Path], str]) -> None:
        self._name, self._warehouse = corpus.name, warehouse
        self._pair = _checked_pair(corpus)
        languages = [load_language(code, warehouse) for code in self._pair]
        self._options = {"pair": languages, "encoding": corpus.reading.get("encoding")}
        tops = [(warehouse / Path(path).expanduser()).resolve() for path in corpus.paths]
        self._top, self.top_name = tops[0], tops[0].name
        self.report = Report()
        pairs, self._unpaired = pair_documents(tops[0], tops[-1], self._pair, self.report)
        if not pairs:
            raise TermhouseError(
                f"No document in {tops[0]} has a translation in {tops[-1]}: files pair by name, apart from a"
                f" language suffix, and must end in one of {', '.join(EXTENSIONS)}.{listed(self.report.left_out)}"
            )
        # The extension decides how a file is read.
        method = digest(self._options, _aligner_version(languages))
        contents = {Source(paths): digest([(p.suffix, digest_of(p)) for p in paths], method) for paths in pairs}
        self._sample = self._sampled(list(contents))
        links_key = digest([contents[source] for source in self._sample], _OPENING)
        self._links = self._entry("word_links", links_key) if self._sample else None
        self._sentences = {source: self._entry("sentences", digest(key, links_key)) for source, key in contents.items()}
        self.keys = {source: digest(self._member(source), entry.name) for source, entry in self._sentences.items()}

    def align(self, progress: Progress) -> Aligned:
        """Align what the cache lacks, and warn of the documents that give nothing."""
        self._align_missing(progress)
        sizes = {source: (entry / "sentences.json").stat().st_size for source, entry in self._sentences.items()}
        unrelated = [source.paths[0] for source, size in sizes.items() if size == len("[]")]
        self.report.left_out += [
            (str(path), "no file of the same name in the other language") for path in self._unpaired
        ]
        self.report.left_out += [(str(path), "empty, or unrelated to the file of the same name") for path in unrelated]
        if self._unpaired:
            progress.warn(f'Left out of "{self._name}", for want of a file to pair with: {_named(self._unpaired)}.')
        if unrelated:
            progress.warn(
                f'Left out of "{self._name}", as empty or unrelated to the file of the same name: {_named(unrelated)}.'
            )
        counts = {"unpaired": len(self._unpaired), "unrelated": len(unrelated)}
        return Aligned(
            [self._saved(batch) for batch in self._batches(sizes)],
            {*self._sentences.values(), *filter(None, [self._links])},
            Counter({(*self._pair, reason): count for reason, count in counts.items() if count}),
        )

    def _sampled(self, sources: Sequence[Source]) -> list[Source]:
        """Drawn by name, so that most edits and additions leave the sample, and every other alignment, as it is."""
        sample: list[Source] = []
        size = 0
        for source in sorted(sources, key=self._lot):
            if size < _SAMPLE_SIZE:
                sample.append(source)
                size += min(source.paths[0].stat().st_size, _OPENING)
        # A lone document learns its own links as it is aligned.
        return sample if len(sample) > 1 else []

    def _align_missing(self, progress: Progress) -> None:
        missing = {entry: source for source, entry in self._sentences.items() if not is_whole(entry)}
        if not missing:
            return
        sizes = {entry: sum(path.stat().st_size for path in source.paths) for entry, source in missing.items()}
        jobs = [
            replace(self._job("align", found.paths[0], entry, paths=found.paths, links=self._links), size=sizes[entry])
            for entry, found in missing.items()
        ]
        step = f"align {self._name}"
        progress.update(step, 0, len(jobs))
        size = sum(sizes.values())
        limits = whole_limits(_run_settings(self._warehouse), self._warehouse / "cache" / "spill", size)
        with Workers(limits, size) as pool:
            if self._links and not is_whole(self._links):
                sample = [source.paths for source in self._sample]
                list(pool.run([self._job("learn", self._top, self._links, sample=sample, characters=_OPENING)]))
            for done, _ in enumerate(pool.run(jobs), 1):
                progress.update(step, done, len(jobs))

    def _job(self, function: str, path: Path, entry: Path, **arguments: Any) -> Job:
        return Job(
            name=function,
            origin=f"Aligning {path}",
            sql="",
            udfs=False,
            function=f"termhouse.ingest.sentence_alignment.jobs:{function}",
            arguments=self._options | arguments,
            inputs={},
            with_pair_column=False,
            folder=entry,
        )

    def _batches(self, sizes: Mapping[Source, int]) -> Iterator[list[Source]]:
        """Each document draws its own lot for ending a batch, so that a change leaves the other batches alone."""
        batch: list[Source] = []
        filled = 0
        for source, size in sizes.items():
            if batch and (filled + size > SHARD_CHARACTERS or self._lot(batch[-1]) % _BATCH_SIZE < sizes[batch[-1]]):
                yield batch
                batch, filled = [], 0
            batch.append(source)
            filled += size
        yield batch

    def _saved(self, batch: Sequence[Source]) -> Path:
        key = digest([self.keys[source] for source in batch], code_digest(_PACKAGE / "ingest" / "chunks.py"))
        if not is_whole(entry := self._entry("pairs", key)):
            with explained(f"Reading {self._top}"), filling(entry) as folder:
                save_pairs((pair for source in batch for pair in self._pairs_of(source)), Counter(), folder)
        return entry

    def _pairs_of(self, source: Source) -> list[Pair]:
        rows = json.loads((self._sentences[source] / "sentences.json").read_text(encoding="utf-8"))
        member = self._member(source)
        return [Pair(*self._pair, original, translation, member, place) for original, translation, place in rows]

    def _member(self, source: Source) -> str:
        return "/".join(source.paths[0].relative_to(self._top).parts)

    def _lot(self, source: Source) -> int:
        return ids.text_id(self._member(source))

    def _entry(self, kind: str, key: str) -> Path:
        return self._warehouse / "cache" / "files" / kind / key


def _checked_pair(corpus: settings.Corpus) -> tuple[str, str]:
    if not corpus.pair:
        raise TermhouseError(f'Say which languages the documents of "{corpus.name}" are in, as in --pair en-fr.')
    if len(corpus.paths) > 2:
        raise TermhouseError(
            f'The documents of "{corpus.name}" have {len(corpus.paths)} paths: give the folder of the originals,'
            " then that of the translations."
        )
    for option in sorted(corpus.reading.keys() - {"encoding"}):
        raise TermhouseError(f'`{option}` does not apply to documents: leave it out for "{corpus.name}".')
    return parse_pair(corpus.pair)


def _aligner_version(languages: Sequence[Language]) -> list[str]:
    code = [code_digest(_PACKAGE / name) for name in ("formats/readers", "ingest/sentence_alignment")]
    return [*code, *map(annotator_version, languages)]


def _run_settings(warehouse: Path) -> Mapping[str, Any]:
    """The first corpus is read before the warehouse has settings."""
    exists = (warehouse / settings.FILE_NAME).exists()
    return (settings.load(warehouse).values if exists else settings.defaults())["run"]


def _named(paths: Sequence[Path]) -> str:
    others = len(paths) - _MOST_NAMED
    return ", ".join(map(str, paths[:_MOST_NAMED])) + (f" and {others:,} more" if others > 0 else "")
