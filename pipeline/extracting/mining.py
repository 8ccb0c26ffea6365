"""Running a refresh's own models on a text that has no translation, in a folder that is then thrown away."""

from __future__ import annotations

import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from termhouse.engine import runner
from termhouse.engine.job import database, explained, parquet_scan
from termhouse.engine.layout import Chunk, Layout
from termhouse.engine.plan import Plan
from termhouse.engine.resources import whole_limits
from termhouse.engine.workers import Workers
from termhouse.extracting.texts import Text
from termhouse.folder import settings
from termhouse.formats.readers import Pair
from termhouse.formats.readers.originals import UNKNOWN_LANGUAGE
from termhouse.ingest.chunks import save_pairs, summary_of
from termhouse.languages.codes import in_order
from termhouse.progress import Progress

_TABLES = ("document_terms", "term_evidence", "term_weights")


def settings_in(folder: Path) -> settings.Settings:
    """The warehouse's, if there is one."""
    return settings.load(folder) if (folder / settings.FILE_NAME).exists() else settings.Settings(settings.defaults())


@contextmanager
def mined(text: Text, folder: Path, progress: Progress) -> Iterator[duckdb.DuckDBPyConnection]:
    """A database with the tables `document_terms`, `term_evidence` and `term_weights`."""
    current = settings_in(folder)
    with explained("Extracting terms"), tempfile.TemporaryDirectory(prefix="termhouse-") as name:
        scratch = Path(name)
        layout = Layout(_chunks(text, scratch), {**current.values["pivot"], "pairs": []})
        plan = Plan(folder, current, layout, cache=scratch)
        tasks = {table: plan.tasks_of(plan.catalogue.maker_of(table)) for table in _TABLES}
        goals = [task for found in tasks.values() for task in found]
        limits = whole_limits(current.values["run"], scratch, layout.characters)
        with Workers(limits, layout.characters) as workers:
            runner.build(runner.missing(goals), goals, workers, progress, lambda *_: None)
        with database(limits) as connection:
            connection.execute("set preserve_insertion_order = true")
            for table, found in tasks.items():
                scan = parquet_scan(table, runner.input_of(table, found).folders, with_pair_column=False)
                connection.execute(f"create view {table} as {scan}")
            yield connection


def _chunks(text: Text, folder: Path) -> list[Chunk]:
    """The models take pairs, so each sentence gets an empty translation."""
    pairs = (
        Pair(text.lang, UNKNOWN_LANGUAGE, sentence, "", "", number) for number, sentence in enumerate(text.sentences)
    )
    save_pairs(pairs, Counter(), folder)
    return [
        Chunk(chunk_id, in_order(*languages), count, characters, folder / f"{chunk_id}.parquet", "text", "text")
        for chunk_id, languages, count, characters in summary_of(folder)["chunks"]
    ]
