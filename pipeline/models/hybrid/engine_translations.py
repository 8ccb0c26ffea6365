"""What the hybrid strategy asks of an MT engine."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.engine.model import Context, python_model
from termhouse.engine.python_io import Inputs, table_of
from termhouse.errors import TermhouseError
from termhouse.languages.codes import parse_pair

if TYPE_CHECKING:
    import pyarrow as pa


def _engine(context: Context) -> dict[str, Any]:
    from termhouse.outside.engines import make_engine

    settings, languages, cache = context.settings["hybrid"], context.part.languages, context.folder / "cache"
    engine = {"kind": settings["engine"], "url": settings["engine_url"], "command": settings["engine_command"]}
    try:
        make_engine(**engine)
        wanted = [parse_pair(pair) for pair in settings["engine_pairs"]]
    except TermhouseError as error:
        raise TermhouseError(f"In the engine settings of [hybrid]: {error}") from None
    # A failure leaves a new mark. The mark is part of this model's key, so the next refresh runs it again.
    mark = cache / f"engine-failure.{context.part.name}"
    return {
        "engine": engine,
        "directions": [pair for pair in (languages, languages[::-1]) if not wanted or pair in wanted],
        "cache": cache / "translations.sqlite",
        "failure_mark": mark,
        "last_failure": mark.read_bytes().hex() if mark.exists() else "",
    }


@python_model(per="pair", refs=("hybrid_additions",), prepare=_engine)
def engine_translations(
    inputs: Inputs,
    engine: Mapping[str, str],
    directions: Sequence[tuple[str, str]],
    cache: Path,
    failure_mark: Path,
    last_failure: str,
) -> pa.Table:
    """What the MT engine made of each source that step 3 added."""
    from termhouse.outside.engines import make_engine
    from termhouse.outside.translation import EngineDownError, translate_texts

    additions = inputs.table("hybrid_additions", "lang", "term", "phrase_id").sort_by("term").to_pylist()
    rows = []
    for source, target in directions:
        terms = {row["term"]: row["phrase_id"] for row in additions if row["lang"] == source}
        try:
            translated = translate_texts(make_engine(**engine), terms, (source, target), cache)
        except EngineDownError as error:
            translated = error.translated
            failure_mark.write_text(os.urandom(8).hex(), encoding="ascii")
            inputs.warn(f"{error} The other {source}-{target} terms went word by word; the next refresh tries again.")
        rows += [(terms[term], text) for term, text in translated.items() if text]
    return table_of(rows, phrase_id="int64", translation="string")
