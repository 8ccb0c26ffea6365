"""Translating phrases that the lexicon does not list, with the lexicon's own models.

The models run as they do in a refresh, but on just the segments that hold the phrases, and into temporary tables.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import pyarrow as pa

from termhouse.annotate import ids
from termhouse.base.quoting import union_of
from termhouse.languages import Language
from termhouse.languages.codes import in_order
from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.query.scratch import Scratch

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
    scratch = Scratch(
        file, in_order(route.source_lang, route.target_lang), route.pivots, has_direct_corpus=route.direct
    )
    pivot_legs = legs[route.direct :]

    def from_legs(table: str, among: Sequence[Scratch]) -> str:
        return union_of(leg.ref(table) for leg in among)

    scratch.make("direct_entries", scratch.query("pivot_direct_entries", scores=from_legs("counted_scores", legs)))
    scratch.make("context_counts", f"from {from_legs('context_counts', pivot_legs)}")
    scratch.make("end_terms", f"select *, length(shape) as words from {from_legs('listed_ngrams', pivot_legs)}")
    for table in ("context_vectors", "constituents", "bridges"):
        context = {"table": table, "stored": scratch.published(table), "with_words": table == "context_vectors"}
        scratch.stand_in(table, partial(scratch.query, "with_stored_targets", target_lang=route.target_lang, **context))
    _use_todays_weights(scratch, "pivot_weights")
    scratch.ref("pivot_links")
    return scratch


def _translate_directly(
    file: LexiconFile, source_lang: str, target_lang: str, phrases: Sequence[str], max_words: int
) -> Scratch:
    scratch = _narrowed(file, source_lang, target_lang, phrases, max_words)
    # First only their ids, by which they are found in the text.
    scratch.make("listed_ngrams", "select distinct phrase_id from sought")
    scratch.make("listed_ngrams", scratch.query("sought_ngrams"))
    # The word alignment was learnt from the whole corpus, and stands.
    scratch.stand_in("links", lambda: _held(scratch, "links"))

    def target_counts() -> str:
        """A target is counted over the whole corpus, not only across from the source."""
        scratch.make("known_counts", scratch.query("known_counts"))
        unknown = [lemma for (lemma,) in file.rows(scratch.query("uncounted_targets"))]
        wider = _narrowed(file, target_lang, source_lang, unknown, max_words)
        wider.stand_in("shortlisted_targets", lambda: f"from {scratch.ref('shortlisted_targets')}")
        return scratch.query("all_target_counts", counted=wider.ref("target_counts"))

    scratch.stand_in("target_counts", target_counts)
    _use_todays_weights(scratch, "weights")
    for goal in ("counted_scores", "examples"):
        scratch.ref(goal)
    return scratch


def _use_todays_weights(scratch: Scratch, table: str) -> None:
    """An earlier Termhouse may have published the file, with the weights of other features."""
    scratch.stand_in(table, lambda: f"from {scratch.run(table)}")


def _narrowed(file: LexiconFile, lang: str, other_lang: str, sought: Sequence[str], max_words: int) -> Scratch:
    """A corpus whose text is only the segments that may hold the sought phrases."""
    scratch = Scratch(file, in_order(lang, other_lang), end_languages=[lang])
    scratch.variables["settings"]["terms"]["max_words"] = max_words
    possible = _possible_words(sought, file.language(lang))
    file.connection.register("sought", possible)
    word_ids = possible["word_id"].unique().to_pylist()
    scratch.make("held", scratch.query("segments_holding", max_words=max_words, word_ids=word_ids))
    in_order_of_text = f"{_held(scratch, 'tokens')} order by segment_id, lang, position"
    scratch.make("tokens", file.connection.sql(in_order_of_text).to_arrow_table())
    return scratch


def _held(scratch: Scratch, table: str) -> str:
    return f"select * from {scratch.published(table)} semi join {scratch.ref('held')} using (segment_id)"


def _possible_words(phrases: Iterable[str], language: Language) -> pa.Table:
    """For each unit of each phrase, the id of every run of units that covers it: the corpus may cut it any way."""
    rows = []
    for phrase in dict.fromkeys(phrases):
        units = ids.units(phrase, language)[:_MOST_UNITS]
        phrase_id = ids.phrase_id(phrase, language)
        for start in range(len(units)):
            for end in range(start + 1, len(units) + 1):
                word_id = ids.units_id(units[start:end], language.code)
                rows += [(phrase_id, unit, word_id) for unit in range(start, end)]
    names = ("phrase_id", "unit", "word_id")
    return pa.table({name: pa.array([row[index] for row in rows], pa.int64()) for index, name in enumerate(names)})
