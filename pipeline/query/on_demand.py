"""Translating phrases that the lexicon does not list, with the lexicon's own models.

The models run as they do in a refresh, but on just the segments that hold the phrases, and into temporary tables.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import count
from typing import Any

import pyarrow as pa

from termhouse import ids, udfs
from termhouse.align.phrases import phrases as list_of_phrases
from termhouse.align.phrases import texts
from termhouse.align.running_text import RunningText
from termhouse.align.spans import spans
from termhouse.build.job import JOIN_AS_WRITTEN
from termhouse.build.models import Catalogue
from termhouse.langcodes import in_order, pair_name
from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.quoting import literal

# A longer text is a sentence, not a phrase.
MOST_WORDS = 12
_MOST_UNITS = 60
_numbers = count()


class Scratch:
    """Runs models into temporary tables. A `ref()` to a model not run here reads the published table."""

    def __init__(self, file: LexiconFile, pairs: Sequence[str], **variables: Any) -> None:
        self.file = file
        self.tables: dict[str, str] = {}
        self.held_in_memory: dict[str, pa.Table] = {}
        self.variables = {"settings": deepcopy(file.facts["settings"]), **variables, "ref": self.ref}
        self._name, self._pairs = f"scratch_{next(_numbers)}", list(pairs)
        self._catalogue = Catalogue()
        file.connection.execute(JOIN_AS_WRITTEN)

    def ref(self, table: str) -> str:
        return self.tables.get(table) or self.published(table)

    def published(self, table: str) -> str:
        relation = self._catalogue.maker_of(table).relation(table)
        return f"(select * from {relation} where pair in ({', '.join(map(literal, self._pairs))}))"

    def make(self, table: str, sql: str) -> None:
        self.file.connection.execute(f"create or replace temp table {self._name}_{table} as\n{sql}")
        self.tables[table] = f"{self._name}_{table}"

    def run(self, *models: str) -> None:
        for model in models:
            path = self._catalogue.maker_of(model).path
            assert path
            self.make(model, self.file.templates.render(path, **self.variables))

    def make_from_query(self, table: str, query: str, **context: Any) -> None:
        self.make(table, self.file.templates.query(query, **self.variables, **context))

    def make_from_arrow(self, table: str, rows: pa.Table) -> None:
        self.held_in_memory[table], self.tables[table] = rows, f"{self._name}_{table}"
        self.file.connection.register(self.tables[table], rows)

    def arrow(self, table: str) -> pa.Table:
        return self.file.connection.sql(f"select * from {self.ref(table)}").to_arrow_table()


def batches(file: LexiconFile, phrases: Sequence[str]) -> Iterator[tuple[list[str], int]]:
    """Phrases, and the longest phrase to consider for them. Long ones go apart, so that they change no other answer."""
    usual = file.facts["settings"]["terms"]["max_words"]
    for max_words, is_long in ((usual, False), (max(usual, MOST_WORDS) + 2, True)):
        if batch := [phrase for phrase in phrases if (len(phrase.split()) > usual) == is_long]:
            yield batch, max_words


def translate(file: LexiconFile, route: Route, phrases: Sequence[str], max_words: int) -> list[Scratch]:
    """Rank the translations of phrases, given as lemmas: the work in each corpus, then that through the pivot."""
    legs = [_translate_directly(file, route.source_lang, partner, phrases, max_words) for partner in route.partners]
    return [*legs, _translate_through_pivots(file, route, legs)] if route.pivots else legs


def _translate_through_pivots(file: LexiconFile, route: Route, legs: Sequence[Scratch]) -> Scratch:
    languages = in_order(route.source_lang, route.target_lang)
    variables = {"languages": languages, "pivots": route.pivots, "has_direct_corpus": route.direct}
    scratch = Scratch(file, [pair_name(*languages)], **variables)
    scratch.tables["words"] = "corpus.words"
    pivot_legs = legs[route.direct :]
    for leg in pivot_legs:
        leg.variables["end_languages"] = [route.source_lang]
        leg.run("context_segments", "shard_context_counts", "context_counts")

    def from_legs(table: str, among: Sequence[Scratch]) -> str:
        return " union all by name ".join(f"select * from {leg.ref(table)}" for leg in among)

    # An unlisted phrase is no term, so it has no termhood and no place in the glossary.
    not_terms = "0.0 as termhood, false as source_is_whole, false as well_formed"
    onward = f"select *, {not_terms} from ({from_legs('scores', legs)})"
    # The lexicon may still have the phrase as the translation of a pivot term.
    back = f"select * from combined.direct_entries where target_id in (select source_id from ({onward}))"
    scratch.make("direct_entries", f"{onward} union all by name ({back} and source_lang in {literal(route.pivots)})")
    scratch.make("context_counts", from_legs("context_counts", pivot_legs))
    scratch.make("end_terms", f"select *, length(shape) as words from ({from_legs('listed_ngrams', pivot_legs)})")
    scratch.run("pivot_sources", "bridges", "context_vectors", "constituents")
    of_targets = f"lang = {literal(route.target_lang)}"
    asked, words = scratch.ref("end_terms"), scratch.ref("constituents")
    of_words = f"phrase_id in (select word_id from {words} except select phrase_id from {asked})"
    wanted = {"bridges": of_targets, "constituents": of_targets, "context_vectors": f"{of_targets} or {of_words}"}
    for table, condition in wanted.items():
        stored = f"select * exclude (pair) from {scratch.published(table)} where {condition}"
        scratch.tables[table] = f"(select * from {scratch.ref(table)} union all by name {stored})"
    udfs.register(file.connection)
    scratch.run("paths", "pivot_evidence", "pivot_entries", "pivot_links")
    return scratch


def _translate_directly(
    file: LexiconFile, source_lang: str, target_lang: str, phrases: Sequence[str], max_words: int
) -> Scratch:
    languages = in_order(source_lang, target_lang)
    pair = pair_name(*languages)
    scratch = Scratch(file, [pair], languages=languages, pair=pair)
    scratch.variables["settings"]["terms"]["max_words"] = max_words
    text = _narrow(scratch, phrases, source_lang)
    scratch.make_from_arrow("texts", texts(text, _held(scratch, "kept_pairs"), languages[0]))
    scratch.make_from_query("listed_ngrams", "sought_ngrams")
    scratch.run("term_segments", "term_counts", "sampled_occurrences", "spelling_variants", "term_spellings")
    scratch.run("source_occurrences")
    occurrences, links = scratch.arrow("source_occurrences"), _held(scratch, "links")
    scratch.make_from_arrow("spans", spans(text, occurrences, scratch.held_in_memory["phrases"], links))
    scratch.run("shortlist", "shortlisted_spans", "span_totals", "target_spellings", "examples")
    scratch.run("shortlisted_targets", "target_segments", "shard_cooccurrences")
    _count_targets(scratch, target_lang)
    scratch.run("cooccurrences", "evidence", "scores")
    return scratch


def _count_targets(scratch: Scratch, lang: str) -> None:
    """A target is counted over the whole corpus, not only across from the source."""
    scratch.make_from_query("known_counts", "known_counts")
    known, spellings = scratch.ref("known_counts"), scratch.ref("target_spellings")
    unknown = scratch.file.rows(f"select distinct lemma from {spellings} anti join {known} on target_id = phrase_id")
    wider = Scratch(scratch.file, [scratch.variables["pair"]], **scratch.variables)
    wider.tables["shortlisted_targets"] = scratch.ref("shortlisted_targets")
    _narrow(wider, [lemma for (lemma,) in unknown], lang)
    wider.run("target_segments", "target_counts")
    counted = f"select * from {wider.ref('target_counts')} anti join {known} using (phrase_id)"
    scratch.make("target_counts", f"select * from {known} union all {counted}")


def _narrow(scratch: Scratch, sought: Sequence[str], lang: str) -> RunningText:
    """The text of the segments that may hold the sought phrases, with its `phrases` listed."""
    max_words = scratch.variables["settings"]["terms"]["max_words"]
    scratch.file.connection.register("sought", _possible_words(sought, lang))
    scratch.make_from_query("held", "segments_holding", max_words=max_words)
    tokens = _held(scratch, "tokens", "order by segment_id, lang, position")
    scratch.make_from_arrow("tokens", tokens)
    text = RunningText(tokens, scratch.variables["languages"][0])
    scratch.make_from_arrow("phrases", list_of_phrases(text, max_words))
    return text


def _held(scratch: Scratch, table: str, order: str = "") -> pa.Table:
    query = f"select * from {scratch.published(table)} semi join {scratch.ref('held')} using (segment_id) {order}"
    return scratch.file.connection.sql(query).to_arrow_table()


def _possible_words(phrases: Iterable[str], lang: str) -> pa.Table:
    """For each unit of each phrase, the id of every run of units that covers it: the corpus may cut it any way."""
    rows = []
    for phrase in dict.fromkeys(phrases):
        units = ids.units(phrase, lang)[:_MOST_UNITS]
        phrase_id = ids.phrase_id(phrase, lang)
        for start in range(len(units)):
            for end in range(start + 1, len(units) + 1):
                word_id = ids.units_id(units[start:end], lang)
                rows += [(phrase_id, unit, word_id) for unit in range(start, end)]
    names = ("phrase_id", "unit", "word_id")
    return pa.table({name: pa.array([row[index] for row in rows], pa.int64()) for index, name in enumerate(names)})
