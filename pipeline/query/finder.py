"""From texts to their ranked translations: stored ones for listed terms, worked out on demand for other phrases."""

from __future__ import annotations

from collections.abc import Sequence

from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.query.results import Lookup, Rows, Translation
from termhouse.query.verdicts import apply_verdicts

Ranked = dict[int, tuple[str, list[Translation]]]


class Finder:
    def __init__(self, file: LexiconFile, route: Route, method: str) -> None:
        file.check_method(method, route)
        self.file, self.route, self.method = file, route, method
        # Where the working tables of phrases worked out on demand are, besides the published ones.
        self.extra_tables: dict[str, list[str]] = {}

    def find(self, texts: Sequence[str]) -> dict[str, Lookup]:
        answers = {text: Lookup(text) for text in texts}
        wanted = [text for text in answers if text.strip()]
        if not wanted:
            return answers
        listed = self.file.query(
            "listed_terms", texts=wanted, lang=self.route.source_lang, pairs=self.route.source_pairs
        )
        stored = self._stored([phrase_id for _, phrase_id in listed])
        for text, phrase_id in listed:
            answers[text].seen, answers[text].source_id = True, phrase_id
            _answer(answers[text], [phrase_id], stored)
        rare = self._rare([phrase_id for _, phrase_id in listed if phrase_id not in stored])
        if others := [answers[text] for text in wanted if not answers[text].seen or answers[text].source_id in rare]:
            self._find_by_lemmas(others)
        apply_verdicts(self.file, self.route, answers)
        return answers

    def _rare(self, phrase_ids: list[int]) -> set[int]:
        """A rare term has stored translations only if they are sure. Any other is worked out when it is asked for."""
        if not phrase_ids or not self.file.has_term_chances:
            return set()
        return {
            found for (found,) in self.file.query("rare_among", phrase_ids=phrase_ids, pairs=self.route.source_pairs)
        }

    def _find_by_lemmas(self, answers: list[Lookup]) -> None:
        from termhouse.annotate.ids import phrase_id
        from termhouse.query.readings import readings_of

        readings = readings_of(self.file, self.route, [answer.text for answer in answers])
        language = self.file.language(self.route.source_lang)
        id_of = {lemmas: phrase_id(lemmas, language) for found in readings.values() for lemmas in found}
        ranked = self._stored(list(id_of.values()))
        # A text whose likeliest reading is listed needs no other.
        unanswered = [found for found in readings.values() if found and id_of[found[0]] not in ranked]
        unlisted = [lemmas for found in unanswered for lemmas in found if id_of[lemmas] not in ranked]
        if unlisted and self.method == "combined":
            from termhouse.query.on_demand import batches

            for phrases, max_words in batches(self.file, unlisted):
                ranked |= self._on_demand(phrases, max_words)
        for answer in answers:
            _answer(answer, [id_of[lemmas] for lemmas in readings[answer.text]], ranked)

    def _stored(self, source_ids: list[int]) -> Ranked:
        if not source_ids:
            return {}
        return _ranked(
            self.file.query("ranked", method=self.method, target_lang=self.route.target_lang, source_ids=source_ids)
        )

    def _on_demand(self, phrases: list[str], max_words: int) -> Ranked:
        from termhouse.query.on_demand import translate

        scratches = translate(self.file, self.route, phrases, max_words)
        for scratch in scratches:
            for table, relation in scratch.tables.items():
                self.extra_tables.setdefault(table, []).append(relation)
        return _ranked(self.file.rows(scratches[-1].query("ranked", route=self.route)))


def _ranked(rows: Rows) -> Ranked:
    ranked: Ranked = {}
    for source_id, target_id, source, target, rank, score, segments, share, via in rows:
        translation = Translation(target, score, rank, segments, share, via, target_id=target_id)
        ranked.setdefault(source_id, (source, []))[1].append(translation)
    return ranked


def _answer(answer: Lookup, source_ids: list[int], ranked: Ranked) -> None:
    """Answer with the first of the phrases that has translations."""
    for source_id in source_ids:
        if source_id in ranked:
            answer.seen, answer.source_id = True, source_id
            answer.source, translations = ranked[source_id]
            answer.translations = [Translation(**vars(translation)) for translation in translations]
            return
