"""A gold list laid out as temporary tables beside a lexicon, for the evaluation's SQL to work on."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any

import pyarrow as pa

from termhouse.annotate.ids import phrase_id
from termhouse.base.text import fold
from termhouse.evaluation.gold import GoldList
from termhouse.folder import settings
from termhouse.folder.stores.store import now
from termhouse.languages.codes import pair_name
from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.query.readings import readings_of
from termhouse.query.results import Rows

DEPTH = 20
# Accuracy is given at every depth, and the other measures at these.
_MAIN_DEPTHS = [1, 3, 5, 10, DEPTH]
# A longer text is a sentence, and has too many parts to list.
_MOST_WORDS = 12
_READING = pa.schema(
    {"lang": pa.string(), "text": pa.string(), "phrase_id": pa.int64(), "preference": pa.int32(), "is_part": pa.bool_()}
)


class Bench:
    def __init__(self, file: LexiconFile, gold: GoldList) -> None:
        self.file, self.gold = file, gold
        self._pair = pair_name(gold.source_lang, gold.target_lang)
        routes = file.route(gold.pair), file.route(f"{gold.target_lang}-{gold.source_lang}")
        self._variables = {
            # Thresholds of the evaluation need no refresh to take effect.
            "settings": file.facts["settings"] | {"evaluation": settings.load(file.folder).values["evaluation"]},
            "source_lang": gold.source_lang,
            "target_lang": gold.target_lang,
            "pair": self._pair,
            "corpus_pairs": sorted({pair for route in routes for pair in route.source_pairs}),
            "built": self.built,
            "depth": DEPTH,
            "main_depths": _MAIN_DEPTHS,
        }
        sources, targets = map(list, zip(*gold.entries, strict=True))
        readings = [*_readings(file, routes[0], sources), *_readings(file, routes[1], targets)]
        file.connection.register("gold_entries", pa.table({"source": sources, "target": targets}))
        file.connection.register("gold_readings", pa.table(list(zip(*readings, strict=True)), schema=_READING))
        self.make("gold_phrases", "gold_pairs")

    def built(self, table: str) -> bool:
        return self._pair in self.file.facts["tables"].get(table, ())

    def sql(self, query: str, **context: Any) -> str:
        return self.file.templates.query(f"evaluation/{query}", **self._variables, **context)

    def make(self, *queries: str) -> None:
        """Run queries into tables of their own names."""
        for query in queries:
            self.hold(query, self.sql(query))

    def hold(self, table: str, sql: str) -> None:
        self.file.connection.execute(f"create or replace temp table {table} as\n{sql}")

    def figures(self, with_errors: bool) -> Rows:
        """The figures of the tables `judged`, `ranking_names` and `gold_subsets`."""
        self.make("source_scores")
        return self.file.rows(self.sql("figures", with_errors=with_errors))

    def metric_rows(self, kind: str, figures: list[dict[str, Any]]) -> list[Mapping[str, Any]]:
        """Figures as rows of `metrics`."""
        labels = dict(zip(("name", "source_lang", "target_lang"), self.gold.key, strict=True))
        stamp = {"measured_at": now(), "refresh_id": self.file.facts["refresh_id"], "kind": kind, **labels}
        return [stamp | figure for figure in figures]


def _readings(file: LexiconFile, route: Route, texts: list[str]) -> Iterator[tuple[str, str, int, int, bool]]:
    """The id of each row of lemmas that a text may be, and of each shorter run of those lemmas."""
    lang, language = route.source_lang, file.language(route.source_lang)
    for text, rows in readings_of(file, route, sorted(set(texts))).items():
        parts = set()
        for preference, lemmas in enumerate(rows or [fold(text)]):
            yield lang, text, phrase_id(lemmas, language), preference, False
            words = lemmas.split()[:_MOST_WORDS]
            runs = (words[start:end] for start, end in combinations(range(len(words) + 1), 2))
            parts |= {" ".join(run) for run in runs if run != words}
        yield from ((lang, text, phrase_id(part, language), 0, True) for part in sorted(parts))
