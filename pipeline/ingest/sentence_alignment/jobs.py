"""What a worker does for a corpus of documents: learn word links from a sample, and align one pair of files."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from pathlib import Path

from termhouse.engine.python_io import Inputs
from termhouse.formats.readers.documents import read_paragraphs
from termhouse.ingest.sentence_alignment.alignment import align_document
from termhouse.ingest.sentence_alignment.document import stems_in
from termhouse.ingest.sentence_alignment.links import WordLinks, learn_links
from termhouse.languages import Language

Languages = tuple[Language, Language]


def learn(
    inputs: Inputs, sample: Sequence[Sequence[Path]], characters: int, pair: Languages, encoding: str | None
) -> None:
    """Align the first `characters` of some documents with no help, and save the links that their sentences show."""
    sentences = []
    for paths in sample:
        source, target = (_opening(side, characters) for side in _paragraphs(paths, pair, encoding))
        sentences += [(row.source_text, row.target_text) for row in align_document(source, target, pair)]
    links = []
    # A clause that every document repeats would tie all of its words together.
    if distinct := list(dict.fromkeys(sentences)):
        source_stems, source_words = stems_in([source for source, _ in distinct], pair[0])
        target_stems, target_words = stems_in([target for _, target in distinct], pair[1])
        sources, targets = list(source_stems), list(target_stems)
        found = learn_links(source_words, target_words).tocoo()
        links = sorted((sources[row], targets[column]) for row, column in zip(found.row, found.col, strict=True))
    (inputs.output / "links.json").write_text(json.dumps(links), encoding="utf-8")


def align(inputs: Inputs, paths: Sequence[Path], links: Path | None, pair: Languages, encoding: str | None) -> None:
    """Save the aligned sentences of two files, as rows of source text, target text and paragraph."""
    source, target = _paragraphs(paths, pair, encoding)
    aligned = align_document(source, target, pair, _word_links(links) if links else None)
    rows = [(row.source_text, row.target_text, row.position) for row in aligned]
    (inputs.output / "sentences.json").write_text(json.dumps(rows, ensure_ascii=False), encoding="utf-8")


def _paragraphs(paths: Sequence[Path], pair: Languages, encoding: str | None) -> list[list[str]]:
    return [read_paragraphs(path, encoding, lang) for path, lang in zip(paths, pair, strict=True)]


def _opening(paragraphs: list[str], characters: int) -> list[str]:
    starts = accumulate(map(len, paragraphs), initial=0)
    return [text[: characters - start] for text, start in zip(paragraphs, starts, strict=False) if start < characters]


@lru_cache(maxsize=1)
def _word_links(entry: Path) -> WordLinks:
    links = json.loads((entry / "links.json").read_text(encoding="utf-8"))
    return WordLinks(dict.fromkeys(map(tuple, links), 1.0))
