"""Laying another aligner's links over the warehouse's segments.

A line that holds its sentences is matched to a segment by their letters and digits, in either direction, so the
aligner's corpus may have been tokenised, lower-cased, cleaned or shuffled. A line of bare links belongs to the same
line of the corpus's file, and counts the words between its spaces.
"""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from termhouse.annotate.ids import text_id
from termhouse.base.text import fold
from termhouse.engine.python_io import Inputs
from termhouse.errors import TermhouseError
from termhouse.outside.alignments import SentenceLinks, read_alignments, token_offsets

Row = dict[str, Any]
_BATCH = 20_000
_TOKENS = pa.list_(pa.string())
_LINES = pa.schema(
    {
        "key": pa.int64(),
        "number": pa.int64(),
        "links": pa.list_(pa.list_(pa.int32())),
        "source_tokens": _TOKENS,
        "target_tokens": _TOKENS,
    }
)
_LINKS = pa.schema({"segment_id": pa.int64()} | dict.fromkeys(("start_a", "end_a", "start_b", "end_b"), pa.int32()))


def index_lines(files: Mapping[str, str], folder: Path) -> None:
    """Parse each file once, so that a shard can pick its own lines."""
    with pq.ParquetWriter(folder / "alignment_lines.parquet", _LINES) as writer:
        for corpus, path in files.items():
            lines = read_alignments(Path(path))
            while batch := [line._asdict() | {"key": _key_of_line(corpus, line)} for line in islice(lines, _BATCH)]:
                writer.write_table(pa.Table.from_pylist(batch, _LINES))


def lay_over_shard(inputs: Inputs, files: Mapping[str, str], first_lang: str, in_one_file: Sequence[str]) -> pa.Table:
    segments = [row for row in inputs.table("kept_pairs").to_pylist() if row["corpus"] in files]
    keys = [
        (
            _key_of_texts(row["corpus"], row["source_text"], row["target_text"]),
            _key_of_number(row["corpus"], row["position"]),
        )
        for row in segments
    ]
    lines = _lines_with([key for both in keys for key in both], inputs.folders("alignment_lines")[0])
    found: list[tuple[int, ...]] = []
    unmatched = {row["corpus"] for row in segments}
    for segment, (by_texts, by_number) in zip(segments, keys, strict=True):
        corpus = segment["corpus"]
        if by_number in lines and corpus not in in_one_file:
            raise TermhouseError(
                f'{files[corpus]} holds bare links, which go by line, but the corpus "{corpus}" is not one file:'
                " write each line as 'source ||| target ||| links'."
            )
        if line := lines.get(by_texts) or lines.get(by_number):
            unmatched.discard(corpus)
            found += _spans(segment, line, files[corpus], first_lang)
    for corpus in sorted(unmatched):
        inputs.warn(f'{files[corpus]} lacks all or much of "{corpus}"; the warehouse\'s own alignment stands in.')
    return pa.table([[row[n] for row in found] for n in range(len(_LINKS))], schema=_LINKS)


def _lines_with(keys: list[int], folder: Path) -> dict[int, SentenceLinks]:
    """The first line that has each key."""
    wanted, lines = pa.array(keys, pa.int64()), dict[int, SentenceLinks]()
    for batch in pq.ParquetFile(folder / "alignment_lines.parquet").iter_batches() if keys else ():
        for row in batch.filter(pc.is_in(batch["key"], wanted)).to_pylist():
            key = row.pop("key")
            lines.setdefault(key, SentenceLinks(**row))
    return lines


def _spans(segment: Row, line: SentenceLinks, path: str, first_lang: str) -> Iterator[tuple[int, ...]]:
    """Each link as the segment's id, and the start and end of its word in each language."""
    source_text, target_text = segment["source_text"], segment["target_text"]
    if line.source_tokens is not None and _letters(" ".join(line.source_tokens)) != _letters(source_text):
        line = line.flipped()
    sources, targets = _offsets(line.source_tokens, source_text), _offsets(line.target_tokens, target_text)
    for source, target in line.links:
        if source >= len(sources) or target >= len(targets):
            raise TermhouseError(
                f"{path}, line {line.number}: the link {source}-{target} points beyond that line of the corpus; if the"
                " aligner read other lines or tokens, write each line as 'source ||| target ||| links'."
            )
        if (one := sources[source]) and (other := targets[target]):
            yield (segment["segment_id"], *(one + other if segment["source_lang"] == first_lang else other + one))


def _offsets(tokens: list[str] | None, text: str) -> Sequence[tuple[int, int] | None]:
    return [word.span() for word in re.finditer(r"[^ \t]+", text)] if tokens is None else token_offsets(tokens, text)


def _key_of_line(corpus: str, line: SentenceLinks) -> int:
    if line.source_tokens is None or line.target_tokens is None:
        return _key_of_number(corpus, line.number)
    return _key_of_texts(corpus, " ".join(line.source_tokens), " ".join(line.target_tokens))


def _key_of_number(corpus: str, number: int) -> int:
    return text_id(f"{corpus}\0{number}")


def _key_of_texts(corpus: str, *texts: str) -> int:
    return text_id("\0".join([corpus, *sorted(map(_letters, texts))]))


def _letters(text: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", fold(html.unescape(text))))
