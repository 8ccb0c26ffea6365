"""Fitting the weights of `term_chance` to terms that were marked in texts and in warehouses."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from termhouse.engine.templates import Templates
from termhouse.errors import TermhouseError
from termhouse.evaluation.fitting.labelled import GoldSet, match_keys
from termhouse.evaluation.fitting.regression import Floats, fit_logistic
from termhouse.extracting.mining import mined
from termhouse.extracting.texts import read_text
from termhouse.formats.readers import ReadOptions, read_lines
from termhouse.languages import Language, load_language
from termhouse.languages.codes import pair_name
from termhouse.models.weight_table import SHIPPED_FOR_TERMS, Weight, shipped_weights
from termhouse.progress import Progress
from termhouse.query.lexicon_file import LexiconFile

if TYPE_CHECKING:
    import duckdb

_OWN_LANGUAGE, _TRANSLATION = ("term_word", "term_phrase"), "term_translation"
# A whole list judges every candidate of its text, and must not drown the samples, which stand for other domains.
_MOST_ROWS = 700


@dataclass(frozen=True)
class MarkedText:
    text: Path
    lang: str
    terms: Path


@dataclass(frozen=True)
class _Sample:
    names: list[str]
    features: Floats
    is_term: Floats
    weight: Floats
    # What the weights of the term's own language have already made of it.
    strength: Floats


def fit_term_weights(texts: Sequence[MarkedText], warehouses: Sequence[GoldSet]) -> list[Weight]:
    """Texts fit the weights of words and phrases. Warehouses fit what translations add to the strengths that they
    hold, so refresh them after the first have changed. A model with no data keeps its shipped weights."""
    samples: dict[str, list[_Sample]] = {}
    for marked in texts:
        text = read_text([str(marked.text)], marked.lang, ReadOptions(), Progress())
        with mined(text, marked.text.parent, Progress()) as connection:
            _mark(connection, "from document_terms", marked.terms, load_language(text.lang))
            for model in _OWN_LANGUAGE:
                samples.setdefault(model, []).append(_sample(connection, "term_evidence", model))
    for found in warehouses:
        with LexiconFile(found.warehouse) as file:
            file.check_format("fit weights")
            route = file.route(found.pair)
            own = f"where pair = '{pair_name(route.source_lang, route.target_lang)}' and lang = '{route.source_lang}'"
            _mark(
                file.connection, f"from terminology.term_evidence {own}", found.gold, file.language(route.source_lang)
            )
            evidence = f"(from terminology.translation_evidence {own})"
            samples.setdefault(_TRANSLATION, []).append(_sample(file.connection, evidence, _TRANSLATION))
    fitted = [weight for model, found in samples.items() for weight in _fit(model, found)]
    kept = [weight for weight in shipped_weights(SHIPPED_FOR_TERMS) if weight[0] not in samples]
    return sorted(fitted + kept, key=lambda weight: weight[0])


def _labels(path: Path) -> dict[str, bool]:
    """A term a line. After a tab, `no` says that it is none; any other word, or nothing, that it is one."""
    cells = ([*line.split("\t"), ""] for line in read_lines(path) if line != "term\tis_term")
    return {term: said.strip().lower() != "no" for term, said, *_ in cells if term.strip()}


def _mark(connection: duckdb.DuckDBPyConnection, candidates: str, path: Path, language: Language) -> None:
    """Make the table `marked`. A list that has no `no` is taken to hold every term of its text."""
    import pyarrow as pa

    labels = _labels(path)
    ids, terms = connection.sql(f"select phrase_id, term {candidates}").to_arrow_table().to_pydict().values()
    if all(labels.values()):
        listed = set(match_keys(list(labels), language))
        marks: Iterable[bool | None] = [key in listed for key in match_keys(terms, language)]
    else:
        marks = [labels.get(term) for term in terms]
    if not any(marks):
        raise TermhouseError(f"No term of {path} is in its text.")
    table = pa.table({"phrase_id": pa.array(ids, pa.int64()), "is_term": pa.array(marks, pa.bool_())})
    connection.register("marked", table.drop_null())


def _sample(connection: duckdb.DuckDBPyConnection, evidence: str, model: str) -> _Sample:
    query = Templates().query("term_features_of", evidence=evidence, term_model=model)
    columns = {name: np.asarray(values, float) for name, values in connection.execute(query).fetchnumpy().items()}
    is_term, strength = columns.pop("is_term"), columns.pop("known_strength")
    weight = min(1, _MOST_ROWS / len(connection.sql("from marked")))
    names = [name.removesuffix("_feature") for name in columns]
    return _Sample(names, np.column_stack([*columns.values()]), is_term, np.full(len(is_term), weight), strength)


def _fit(model: str, samples: Sequence[_Sample]) -> list[Weight]:
    features, is_term, weight, strength = (
        np.concatenate([getattr(sample, name) for sample in samples])
        for name in ("features", "is_term", "weight", "strength")
    )
    if not 0 < is_term.sum() < len(is_term):
        raise TermhouseError(f"The lists must mark both terms and other phrases to fit `{model}`.")
    values = fit_logistic(features, is_term, weight, strength)
    return [(model, name, float(value)) for name, value in zip(samples[0].names, values, strict=True)]
