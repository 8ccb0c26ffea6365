"""Review decisions applied to look-ups: rejected translations go, and accepted ones come first, mined or not."""

from __future__ import annotations

from termhouse.base.quoting import literal
from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.query.results import Lookup, Translation


def apply_verdicts(file: LexiconFile, route: Route, answers: dict[str, Lookup]) -> None:
    if not file.rows("select 1 from verdicts limit 1"):
        return
    verdicts = file.query(
        "verdicts_on",
        texts=list(answers),
        source_ids=[answer.source_id for answer in answers.values()],
        source_lang=route.source_lang,
        target_lang=route.target_lang,
        has_verdicts=file.has_termbase,
    )
    for text, _, source, target, target_id, status, note, verdict in verdicts:
        answer = answers[text]
        judged = _matching(answer, target, target_id)
        if not judged and status == "accepted":
            answer.source = answer.source or source
            judged = [Translation(target, 1.0, segments=0, target_id=target_id)]
            answer.translations += judged
        for translation in judged:
            translation.status, translation.note, translation.verdict = status, note, verdict
            if status == "accepted":
                translation.target, translation.score = target, 1.0
    preferred = _preferred(file, route, answers)
    for answer in answers.values():
        kept = [translation for translation in answer.translations if translation.status != "rejected"]
        answer.translations = sorted(
            kept,
            key=lambda found: (found.status != "accepted", found.status != "accepted" or found.target not in preferred),
        )


def _preferred(file: LexiconFile, route: Route, answers: dict[str, Lookup]) -> set[str]:
    """Asked only where there is a choice, since a look-up must be quick."""
    if all(sum(found.status == "accepted" for found in answer.translations) < 2 for answer in answers.values()):
        return set()
    file.use_live_concepts(learn=False)
    query = f"select term from reviewed_terms where lang = {literal(route.target_lang)} and usage = 'preferred'"
    return {term for (term,) in file.rows(query)}


def _matching(answer: Lookup, target: str, target_id: int | None) -> list[Translation]:
    """The translations that are the same phrase as a decision's target, or are spelled like it."""
    from termhouse.base.text import fold

    return [
        translation
        for translation in answer.translations
        if fold(translation.target) == fold(target) or (target_id and translation.target_id == target_id)
    ]
