"""Saving pairs of texts into a cache entry as chunks, with a summary of what was read."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterable
from hashlib import blake2b
from itertools import islice
from pathlib import Path
from typing import Any

from termhouse.annotate import ids
from termhouse.engine.layout import SHARD_CHARACTERS
from termhouse.formats.readers import NoPairsError, Pair, Report
from termhouse.languages.codes import Languages, in_order, locale_of

LONGEST_SEGMENT = 4000
FIRST_PAIRS = 3
_LOCALE_SAMPLE = 20
_SUMMARY = "summary.json"

Tally = Counter[tuple[str, str, str]]


def save_pairs(pairs: Iterable[Pair], tally: Tally, folder: Path, report: Report | None = None) -> None:
    """`tally` and `report` hold what the reader of `pairs` skips and has to say, and are saved with them."""
    writer = _ChunkWriter(folder)
    no_pairs = ""
    try:
        for pair in pairs:
            source_lang, target_lang, source_text, target_text = pair[:4]
            tally[source_lang, target_lang, "read"] += 1
            if source_text == target_text:
                tally[source_lang, target_lang, "copy"] += 1
            elif len(source_text) > LONGEST_SEGMENT or len(target_text) > LONGEST_SEGMENT:
                tally[source_lang, target_lang, "too_long"] += 1
            else:
                writer.add(pair)
    except NoPairsError as error:
        # A file that fails half way gives nothing.
        no_pairs, writer = str(error), _ChunkWriter(folder)
        for key in [key for key in tally if key[2] in ("read", "copy", "too_long")]:
            del tally[key]
    report = report or Report()
    summary = {
        "chunks": writer.close(),
        "tally": [[*key, count] for key, count in tally.items()],
        "locales": [[*key, count] for key, count in writer.locales.items()],
        "no_pairs": no_pairs,
        "first": writer.first,
        "left_out": report.left_out,
        "repairs": report.counts,
        "remarks": report.remarks,
    }
    (folder / _SUMMARY).write_text(json.dumps(summary), encoding="utf-8")


def summary_of(entry: Path) -> dict[str, Any]:
    return dict(json.loads((entry / _SUMMARY).read_text(encoding="utf-8")))


class _ChunkWriter:
    """Cuts a file's pairs into chunks, named by their content: appending to a file changes only its last."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        # The fields of each pair in turn. Keeping the pairs themselves would keep the garbage collector busy.
        self._fields: defaultdict[Languages, list[Any]] = defaultdict(list)
        self._characters: defaultdict[Languages, int] = defaultdict(int)
        # How many sampled texts of each language had each tag, such as fr-CA.
        self.locales: Counter[tuple[str, str]] = Counter()
        self._written: list[tuple[str, Languages, int, int]] = []
        self.first: list[tuple[str, ...]] = []

    def add(self, pair: Pair) -> None:
        languages = in_order(pair.source_lang, pair.target_lang)
        self._fields[languages] += pair
        self._characters[languages] += len(pair.source_text) + len(pair.target_text)
        if self._characters[languages] >= SHARD_CHARACTERS:
            self._write(languages)

    def close(self) -> list[tuple[str, Languages, int, int]]:
        for languages in list(self._fields):
            self._write(languages)
        return self._written

    def _write(self, languages: Languages) -> None:
        import pyarrow as pa
        import pyarrow.parquet as pq

        fields, width = self._fields.pop(languages), len(Pair._fields)
        columns: dict[str, Any] = {name: tuple(fields[at::width]) for at, name in enumerate(Pair._fields)}
        source_langs, target_langs, sources, targets, *_ = columns.values()
        count = len(sources)
        if all(written[1] != languages for written in self._written):
            self.first += islice(zip(source_langs, target_langs, sources, targets, strict=True), FIRST_PAIRS)
        columns["segment_id"] = list(map(ids.segment_id, source_langs, sources, target_langs, targets))
        for codes in (columns["source_lang"], columns["target_lang"]):
            self.locales.update((str(code), locale_of(code)) for code in codes[::_LOCALE_SAMPLE])
        identity = [columns[name] for name in ("segment_id", "source_lang", "member", "position")]
        chunk_id = blake2b(repr(identity).encode(), digest_size=12).hexdigest()
        table = pa.table({**columns, "chunk_id": [chunk_id] * count, "row_in_chunk": range(count)})
        path, repeated = self._folder / f"{chunk_id}.parquet", ["chunk_id", "member", "source_lang", "target_lang"]
        pq.write_table(table, path, use_dictionary=repeated, compression="lz4", write_statistics=False)
        self._written.append((chunk_id, languages, count, self._characters.pop(languages)))
