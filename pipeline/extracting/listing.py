"""The rows that `extract` gives."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.engine.templates import Templates
from termhouse.extracting.mining import mined, settings_in
from termhouse.extracting.texts import Text
from termhouse.progress import Progress
from termhouse.query.results import Extraction

if TYPE_CHECKING:
    import pyarrow as pa

Row = dict[str, Any]
_COLUMNS = ["term", "term_chance", "frequency", "example", "kind", "full_form"]
_TRANSLATION = ["translation", "origin", "score", "forbidden", "source_example", "target_example"]
_NO_LESSONS = "select lang, phrase_id, strength, traits, true as is_term from document_terms limit 0"


def terms_of(text: Text, folder: Path, top: int | None, why: bool, lessons: pa.Table | None) -> list[Row]:
    """`lessons` are the reviewed terms of a warehouse, each with its verdict in `is_term`."""
    templates, least = Templates(folder), settings_in(folder).values["extract"]["min_term_chance"]
    with mined(text, folder, Progress()) as connection:
        if lessons is not None:
            connection.register("lessons_given", lessons)
        connection.execute(f"create table labels as {_NO_LESSONS if lessons is None else 'from lessons_given'}")
        connection.execute("create view reviewed as select * exclude (is_term) from labels")
        query = templates.query("extracted", top=top and int(top), min_term_chance=least)
        rows: list[Row] = connection.sql(query).to_arrow_table().to_pylist()
        reasons = dict(connection.sql(templates.query("document_reasons")).fetchall()) if why else {}
    for row in rows if why else ():
        taught = f", review {row['lesson']:+.1f}" if abs(row["lesson"]) >= 0.05 else ""
        row["why"] = reasons.get(row["phrase_id"], "") + taught
    return rows


def extraction(rows: list[Row], lang: str, target_lang: str | None, why: bool) -> Extraction:
    columns = _COLUMNS + _TRANSLATION * bool(target_lang) + ["why"] * why
    cells = [tuple(row.get(column) for column in columns) for row in rows]
    return Extraction(columns, cells, len(cells), lang, target_lang)
