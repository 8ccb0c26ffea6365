"""Review decisions applied to look-ups: rejected translations go, and accepted ones come first, mined or not."""

from __future__ import annotations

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
    )
    for text, _, source, target, target_id, status, note in verdicts:
        answer = answers[text]
        judged = _matching(answer, target, target_id)
        if not judged and status == "accepted":
            answer.source = answer.source or source
            judged = [Translation(target, 1.0, segments=0, target_id=target_id)]
            answer.translations += judged
        for translation in judged:
            translation.status, translation.note = status, note
            if status == "accepted":
                translation.target, translation.score = target, 1.0
    for answer in answers.values():
        kept = [translation for translation in answer.translations if translation.status != "rejected"]
        answer.translations = sorted(kept, key=lambda translation: translation.status != "accepted")


def _matching(answer: Lookup, target: str, target_id: int | None) -> list[Translation]:
    """The translations that are the same phrase as a decision's target, or are spelled like it."""
    from termhouse.base.text import fold

    return [
        translation
        for translation in answer.translations
        if fold(translation.target) == fold(target) or (target_id and translation.target_id == target_id)
    ]
