"""A chunk's texts as tokens, with ids."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from numpy.typing import NDArray

from termhouse import ids
from termhouse.annotate import get_annotator
from termhouse.build.job import Inputs, save
from termhouse.patterns import letter_of


def annotate(
    _: Inputs, folder: Path, chunk_id: str, path: Path, sources: Mapping[str, str], version: Sequence[str]
) -> None:
    pairs = pq.ParquetFile(path).read()
    sides = []
    for lang, source in sources.items():
        texts = pc.if_else(pc.equal(pairs["source_lang"], lang), pairs["source_text"], pairs["target_text"])
        sides.append(_tables(chunk_id, lang, source, texts.to_pylist()))
    (first, first_forms), (second, second_forms) = sides
    second["form_number"] += len(first_forms)
    save(pa.concat_tables([pa.table(first), pa.table(second)]), folder, "chunk_tokens")
    save(pa.concat_tables([first_forms, second_forms]), folder, "chunk_forms")


def _tables(chunk_id: str, lang: str, source: str, texts: list[str]) -> tuple[dict[str, Any], pa.Table]:
    found = get_annotator(lang, source).annotate(texts)
    used, form_number = _renumbered(found.form, len(found.forms))
    forms = [found.forms[index] for index in used]
    row = np.repeat(np.arange(len(texts), dtype=np.int32), np.diff(found.bounds))
    tokens = {
        "row_in_chunk": row,
        "position": (np.arange(len(row)) - found.bounds[row]).astype(np.int16),
        "start_offset": found.start.astype(np.int16),
        "end_offset": found.end.astype(np.int16),
        "form_number": form_number,
        "capital": _starts_with_capital(texts, row, found.start),
        "head": pa.nulls(len(row), pa.int16()) if found.head is None else found.head.astype(np.int16),
    }
    identities = [_identity(form.lemma, lang) for form in forms]
    described = {
        "chunk_id": _constant(chunk_id, len(forms)),
        "lang": _constant(lang, len(forms)),
        "form": pa.array([form.text for form in forms], pa.string()),
        "lemma": pa.array([form.lemma for form in forms], pa.string()),
        "stem": pa.array([form.stem for form in forms], pa.string()),
        "letter": pa.array([letter_of(form.tag, form.role) for form in forms], pa.string()),
        "word_id": pa.array([word_id for word_id, _ in identities], pa.int64()),
        "width": pa.array([width for _, width in identities], pa.int8()),
    }
    return tokens, pa.table(described)


def _renumbered(form: NDArray[np.int32], count: int) -> tuple[list[int], NDArray[np.int32]]:
    """The forms that this chunk uses, and each token's place among them."""
    is_used = np.bincount(form, minlength=count) > 0
    return np.flatnonzero(is_used).tolist(), (np.cumsum(is_used, dtype=np.int32) - 1)[form]


@lru_cache(maxsize=1 << 17)
def _identity(lemma: str, lang: str) -> tuple[int, int]:
    units = ids.units(lemma, lang)
    return ids.units_id(units, lang), len(units) % ids.BITS


def _constant(text: str, length: int) -> pa.Array:
    return pa.DictionaryArray.from_arrays(np.zeros(length, np.int8), [text])


def _starts_with_capital(texts: list[str], row: NDArray[np.int32], start: NDArray[np.int32]) -> NDArray[np.bool_]:
    characters = np.frombuffer("".join(texts).encode("utf-32-le"), np.uint32)
    offsets = np.cumsum([0, *map(len, texts)])
    capitals: NDArray[np.bool_] = _capitals().take(characters[offsets[row] + start], mode="clip")
    return capitals


@cache
def _capitals() -> NDArray[np.bool_]:
    return np.array([chr(code).isupper() for code in range(0x2C00)])
