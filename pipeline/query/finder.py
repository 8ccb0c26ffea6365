"""From texts to their ranked translations: stored ones for listed terms, worked out on demand for other phrases."""

from __future__ import annotations

from collections.abc import Sequence

from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.query.results import Lookup, Rows, Translation

Ranked = dict[int, tuple[str, list[Translation]]]


class Finder:
    def __init__(self, file: LexiconFile, route: Route, method: str) -> None:
        file.check_method(method)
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
        if others := [answers[text] for text in wanted if not answers[text].seen]:
            self._find_by_lemmas(others)
        self._apply_verdicts(answers)
        return answers

    def _find_by_lemmas(self, answers: list[Lookup]) -> None:
        from termhouse.ids import phrase_id
        from termhouse.query.readings import readings_of

        readings = readings_of(self.file, self.route, [answer.text for answer in answers])
        id_of = {lemmas: phrase_id(lemmas, self.route.source_lang) for found in readings.values() for lemmas in found}
        ranked = self._stored(list(id_of.values()))
        unlisted = [
            lemmas
            for found in readings.values()
            if not any(id_of[lemmas] in ranked for lemmas in found[:1])
            for lemmas in found
            if id_of[lemmas] not in ranked
        ]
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
        entries = scratches[-1].ref("pivot_entries" if self.route.pivots else "scores")
        via = "via" if self.route.pivots else "null"
        columns = f"source_id, target_id, source, target, rank, score, segments, share, {via}"
        return _ranked(self.file.rows(f"select {columns} from {entries} order by source_id, rank"))

    def _apply_verdicts(self, answers: dict[str, Lookup]) -> None:
        """Rejected translations go; accepted ones come first, mined or not."""
        if not self.file.rows("select 1 from verdicts limit 1"):
            return
        from termhouse.annotate.text import fold

        verdicts = self.file.query(
            "verdicts_on",
            texts=list(answers),
            source_ids=[answer.source_id for answer in answers.values()],
            source_lang=self.route.source_lang,
            target_lang=self.route.target_lang,
        )
        for text, _, source, target, target_id, status, note in verdicts:
            answer = answers[text]
            meant = [
                t
                for t in answer.translations
                if fold(t.target) == fold(target) or (target_id and t.target_id == target_id)
            ]
            if not meant and status == "accepted":
                answer.source = answer.source or source
                meant = [Translation(target, 1.0, segments=0, target_id=target_id)]
                answer.translations += meant
            for translation in meant:
                translation.status, translation.note = status, note
                if status == "accepted":
                    translation.target, translation.score = target, 1.0
        for answer in answers.values():
            kept = [translation for translation in answer.translations if translation.status != "rejected"]
            answer.translations = sorted(kept, key=lambda translation: translation.status != "accepted")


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
