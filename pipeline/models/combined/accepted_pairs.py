"""The pairs that a reviewer accepted, as lemmas, for the ranking to learn from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from termhouse.annotate import annotation_source, annotator_version, get_annotator
from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs, table_of
from termhouse.folder.stores.decisions import Decisions
from termhouse.languages import Language
from termhouse.languages.codes import known_as

if TYPE_CHECKING:
    import pyarrow as pa


def _accepted(context: Context) -> dict[str, Any]:
    codes, pairs = context.part.languages, set()
    known = {*codes, *(lang for pair in context.layout.chunks for lang in pair)}
    for row in Decisions(context.folder).accepted():
        texts = {known_as(row[f"{side}_lang"], known): row[side] for side in ("source", "target")}
        if texts.keys() == set(codes):
            pairs.add(tuple(texts[code] for code in codes))
    sources = [annotation_source(context.folder, context.settings, code) for code in codes]
    sides = list(zip(context.languages, sources, strict=True))
    return {"pairs": sorted(pairs), "sides": sides, "version": [annotator_version(*side) for side in sides]}


@python_model(per="pair", prepare=_accepted)
def accepted_pairs(
    _: Inputs, pairs: Sequence[Sequence[str]], sides: Sequence[tuple[Language, str]], version: Sequence[str]
) -> pa.Table:
    """The lemmas of each accepted pair, as they stood at the refresh. One row per pair and direction."""
    rows = set()
    if pairs:
        first, second = (_lemmas([pair[place] for pair in pairs], *side) for place, side in enumerate(sides))
        rows |= {(sides[0][0].code, one, other) for one, other in zip(first, second, strict=True)}
        rows |= {(sides[1][0].code, other, one) for one, other in zip(first, second, strict=True)}
    return table_of(sorted(rows), source_lang="string", source_lemma="string", target_lemma="string")


def _lemmas(texts: list[str], language: Language, source: str) -> list[str]:
    found = get_annotator(language, source).annotate(texts)
    return [" ".join(token.form.lemma for token in found.tokens(number)) for number in range(len(texts))]
