"""A gold list set against a warehouse's evidence: every candidate of its sources, marked right or wrong."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa

from termhouse.annotate import get_annotator
from termhouse.errors import TermhouseError
from termhouse.evaluation.fitting.regression import Sample
from termhouse.formats.readers import ReadOptions, read_entries
from termhouse.languages import Language
from termhouse.models.weight_table import Weight
from termhouse.query.finder import Finder
from termhouse.query.lexicon_file import LexiconFile

_JUDGED_PAIR_WEIGHT = 10


@dataclass(frozen=True)
class GoldSet:
    warehouse: Path
    pair: str
    gold: Path


class Labelled:
    """Holds the evidence in a temporary table, `labelled`. A pair marked rejected in the list counts as wrong."""

    def __init__(self, file: LexiconFile, gold_set: GoldSet) -> None:
        self._file = file
        file.check_format("fit weights")
        route = file.route(gold_set.pair)
        self.prefix = "pivot_" if route.pivots else ""
        entries = read_entries(gold_set.gold, ReadOptions(pair=(route.source_lang, route.target_lang)))
        finder = Finder(file, route, "combined")
        answers = finder.find([entry.source for entry in entries])
        source_ids = [answers[entry.source].source_id for entry in entries]
        known = sorted({source_id for source_id in source_ids if source_id is not None})
        if not known:
            raise TermhouseError(
                f"No source of {gold_set.gold} is in the {gold_set.pair} text of {gold_set.warehouse}."
            )
        table, schema = ("pivot_evidence", "triangulation") if route.pivots else ("evidence", "combined")
        tables = [f"{schema}.{table}", *finder.extra_tables.get(table, [])]
        query = file.templates.query("evidence_of", tables=tables, source_ids=known, target_lang=route.target_lang)
        evidence = file.connection.sql(query).to_arrow_table()

        keys = match_keys([entry.target for entry in entries], file.language(route.target_lang))
        verdicts = {(i, key): e.status != "rejected" for i, key, e in zip(source_ids, keys, entries, strict=True)}
        # Where a list judges single pairs, it says nothing of a source's other candidates.
        self.judges_pairs = not all(verdicts.values())
        found = zip(
            evidence["source_id"].to_pylist(),
            match_keys(evidence["target"].to_pylist(), file.language(route.target_lang)),
            strict=True,
        )
        marks = [verdicts.get(candidate, None if self.judges_pairs else False) for candidate in found]
        file.connection.register("labelled", evidence.append_column("is_right", pa.array(marks, pa.bool_())))

    def sample(self, model: str, ranking: Sequence[Weight] = ()) -> tuple[list[str], Sample]:
        """The names and values of the features of "ranking" or, given the ranking's weights, of "calibration"."""
        weights = pa.table([[weight[n] for weight in ranking] for n in range(3)], names=["model", "feature", "weight"])
        if ranking:
            self._file.connection.register("trial_weights", weights)
        query = self._file.templates.query("features_of", prefix=self.prefix, model=model)
        columns = self._file.connection.execute(query).fetchnumpy()
        source, right = np.asarray(columns.pop("source_id")), np.asarray(columns.pop("is_right"))
        features = np.column_stack([np.asarray(values) for values in columns.values()])
        # A long list must not drown the short ones, which stand for other languages.
        weight = min(1.0, (2000 / len(np.unique(source))) ** 0.5)
        # A gold list has only well-behaved terms; judged pairs show what the rest of a lexicon is like.
        weight *= _JUDGED_PAIR_WEIGHT if self.judges_pairs else 1
        return list(columns), Sample(features, source, right, np.full(len(source), weight))


def match_keys(texts: Sequence[str], language: Language) -> list[str]:
    """Two texts match when they have the same stems, articles aside."""
    found = get_annotator(language).annotate(list(texts))
    unspaced = language.is_unspaced
    stems = [
        "" if form.tag in ("DET", "PUNCT") and form.role in ("glue", "break") else form.text if unspaced else form.stem
        for form in found.forms
    ]
    rows = (found.form[start:end] for start, end in zip(found.bounds, found.bounds[1:], strict=False))
    return ["".join(stems[form] for form in row).replace("-", "") for row in rows]
