"""Translating phrases that the lexicon does not list, with the lexicon's own models.

The models run as they do in a refresh, but on just the segments that hold the phrases, and into temporary tables.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import pyarrow as pa

from termhouse import ids, udfs
from termhouse.align.phrases import phrases as list_of_phrases
from termhouse.align.phrases import texts
from termhouse.align.running_text import RunningText
from termhouse.align.spans import spans
from termhouse.langcodes import in_order, pair_name
from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.query.scratch import Scratch
from termhouse.quoting import union_of

# A longer text is a sentence, not a phrase.
MOST_WORDS = 12
_MOST_UNITS = 60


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
        return union_of(leg.ref(table) for leg in among)

    scratch.make("direct_entries", scratch.query("pivot_direct_entries", scores=from_legs("scores", legs)))
    scratch.tables["context_counts"] = from_legs("context_counts", pivot_legs)
    scratch.make("end_terms", f"select *, length(shape) as words from {from_legs('listed_ngrams', pivot_legs)}")
    scratch.run("pivot_sources", "bridges", "context_vectors", "constituents")
    # The vectors first, while `constituents` still has only the phrases' own words.
    for table in ("context_vectors", "constituents", "bridges"):
        stored = {"stored": scratch.published(table), "with_words": table == "context_vectors"}
        query = scratch.query("with_stored_targets", table=table, target_lang=route.target_lang, **stored)
        scratch.tables[table] = f"(\n{query}\n)"
    udfs.register(file.connection)
    scratch.run("paths", "pivot_shortlist", "pivot_rivals", "pivot_evidence", "pivot_entries", "pivot_links")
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
    scratch.make("listed_ngrams", scratch.query("sought_ngrams"))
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
    scratch.make("known_counts", scratch.query("known_counts"))
    unknown = scratch.file.rows(scratch.query("uncounted_targets"))
    wider = Scratch(scratch.file, [scratch.variables["pair"]], **scratch.variables)
    wider.tables["shortlisted_targets"] = scratch.ref("shortlisted_targets")
    _narrow(wider, [lemma for (lemma,) in unknown], lang)
    wider.run("target_segments", "target_counts")
    scratch.make("target_counts", scratch.query("all_target_counts", counted=wider.ref("target_counts")))


def _narrow(scratch: Scratch, sought: Sequence[str], lang: str) -> RunningText:
    """The text of the segments that may hold the sought phrases, with its `phrases` listed."""
    max_words = scratch.variables["settings"]["terms"]["max_words"]
    scratch.file.connection.register("sought", _possible_words(sought, lang))
    scratch.make("held", scratch.query("segments_holding", max_words=max_words))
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
