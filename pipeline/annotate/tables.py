"""Annotated texts as Arrow tables, with ids."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from termhouse.annotate import ids
from termhouse.annotate.annotators import get_annotator
from termhouse.annotate.patterns import letter_of
from termhouse.languages import Language


def token_tables(chunk_id: str, language: Language, source: str, texts: list[str]) -> tuple[dict[str, Any], pa.Table]:
    """The columns of the tokens, and the table of the forms that their `form_number` points into."""
    found = get_annotator(language, source).annotate(texts)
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
    identities = [_identity(form.lemma, language) for form in forms]
    described = {
        "chunk_id": _constant(chunk_id, len(forms)),
        "lang": _constant(language.code, len(forms)),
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
def _identity(lemma: str, language: Language) -> tuple[int, int]:
    units = ids.units(lemma, language)
    return ids.units_id(units, language.code), len(units) % ids.BITS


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
