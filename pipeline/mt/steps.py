"""What the hybrid strategy asks of WordNet and of an MT engine, as steps of a refresh."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

import pyarrow as pa

from termhouse.annotate.text import base_language
from termhouse.build.job import Inputs, save, warn
from termhouse.mt.engines import make_engine
from termhouse.mt.translation import EngineDownError, translate_texts
from termhouse.mt.wordnet import WordNet

_NEIGHBOURS = pa.schema({"head_id": pa.int64(), "seed_head": pa.string(), "similarity": pa.float64()})
_TRANSLATIONS = pa.schema({"phrase_id": pa.int64(), "translation": pa.string()})


def find_neighbours(inputs: Inputs, folder: Path, wordnet: str | None) -> None:
    """For each English head word that heads no kept source, the nearest one that does."""
    heads = inputs.table("hybrid_heads").group_by(["lang", "head_id", "head"]).aggregate([("is_seed", "any")])
    english = [row for row in heads.to_pylist() if base_language(row["lang"]) == "en"]
    rows = []
    for lang in sorted({row["lang"] for row in english}):
        seeds = {row["head"] for row in english if row["lang"] == lang and row["is_seed_any"]}
        others = {row["head"]: row["head_id"] for row in english if row["lang"] == lang and not row["is_seed_any"]}
        if wordnet and seeds and others:
            for head, (seed, similarity) in WordNet(Path(wordnet)).closest(sorted(others), seeds).items():
                rows.append({"head_id": others[head], "seed_head": seed, "similarity": round(similarity, 4)})
    save(pa.Table.from_pylist(rows, _NEIGHBOURS), folder, "wordnet_neighbours")


def translate_additions(
    inputs: Inputs,
    folder: Path,
    engine: Mapping[str, str],
    directions: Sequence[tuple[str, str]],
    cache: Path,
    failure_mark: Path,
    last_failure: str,
) -> None:
    """A failure leaves a new mark. The mark is part of this step's key, so the next refresh runs it again."""
    additions = inputs.table("hybrid_additions", "lang", "term", "phrase_id").sort_by("term").to_pylist()
    rows = []
    for source, target in directions:
        terms = {row["term"]: row["phrase_id"] for row in additions if row["lang"] == source}
        try:
            translated = translate_texts(make_engine(**engine), terms, (source, target), cache)
        except EngineDownError as error:
            translated = error.translated
            failure_mark.write_text(os.urandom(8).hex(), encoding="ascii")
            warn(folder, f"{error} The other {source}-{target} terms went word by word; the next refresh tries again.")
        rows += [{"phrase_id": terms[term], "translation": text} for term, text in translated.items() if text]
    save(pa.Table.from_pylist(rows, _TRANSLATIONS), folder, "engine_translations")
