"""A reviewer's actions. Each is one batch, and returns its number."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from termhouse.base.spelling import tidy
from termhouse.errors import TermhouseError, suggestion
from termhouse.folder.stores.batch import ACCEPT, DISMISS, FORBID, KEEP, REJECT, VERDICTS, Decision
from termhouse.languages.codes import known_as, parse_tag
from termhouse.review import reshaping, undoing, verdicts
from termhouse.review.editor import Side
from termhouse.review.sitting import Sitting

# `decide` takes a status as well as a verdict.
_VERDICT_OF = {"accepted": ACCEPT, "rejected": REJECT, "unreviewed": "", "forbidden": FORBID, "dismissed": DISMISS}
_VERDICT_OF |= {"kept": KEEP} | {verdict: verdict for verdict in VERDICTS}


def decide(
    folder: Path,
    entries: Iterable[tuple[str, str]],
    pair: str,
    status: str | None,
    note: str | None,
    reviewer: str,
    *,
    concept: str | None = None,
    preferred: bool = False,
    definition: str | None = None,
    subject: str | None = None,
) -> int:
    if status is not None and status not in _VERDICT_OF:
        raise TermhouseError(f'"{status}" is not a status or a verdict.{suggestion(status, _VERDICT_OF)}')
    verdict = None if status is None else _VERDICT_OF[status]
    with Sitting(folder) as sitting:
        languages = sitting.pair(pair)
        decisions = [Decision(*languages, tidy(source), tidy(target), verdict, note) for source, target in entries]
        with sitting.editing(reviewer, _sides(decisions), [concept] if concept else []) as editor:
            for decision in decisions:
                home = verdicts.decide(editor, decision, editor.need(concept) if concept else None, preferred)
                if home:
                    reshaping.describe(home, definition, subject, None)
            return editor.batch.number


def correct(folder: Path, source: str, wrong: str, right: str, pair: str, note: str | None, reviewer: str) -> int:
    """The right translation takes the wrong one's place in its concept."""
    with Sitting(folder) as sitting:
        languages = sitting.pair(pair)
        rejection = Decision(*languages, tidy(source), tidy(wrong), REJECT)
        acceptance = Decision(*languages, tidy(source), tidy(right), ACCEPT, note)
        with sitting.editing(reviewer, _sides([rejection, acceptance])) as editor:
            senses = editor.holding(languages[0], acceptance.source)
            homes = [
                c
                for text in (acceptance.target, rejection.target)
                for c in senses
                if editor.find(c, languages[1], text)
            ]
            verdicts.decide(editor, rejection)
            home = verdicts.decide(editor, acceptance, next(iter(homes), None))
            if home and (left := editor.spelled(home, languages[1], rejection.target)) and left.usage == "proposed":
                editor.remove(home, left)
            return editor.batch.number


def edit(
    folder: Path, concept_id: str, details: Sequence[str | None], preferred: Mapping[str, str], reviewer: str
) -> int:
    """`details` are the definition, subject and note."""
    with Sitting(folder) as sitting:
        wanted = dict(_known(sitting, preferred.items()))
        with sitting.editing(reviewer, wanted.items(), [concept_id]) as editor:
            concept = editor.need(concept_id)
            reshaping.describe(concept, *details)
            reshaping.prefer(editor, concept, wanted)
            return editor.batch.number


def merge(folder: Path, ids: Sequence[str], reviewer: str) -> int:
    if len(ids := list(dict.fromkeys(ids))) < 2:
        raise TermhouseError("Give the ids of two concepts or more to merge.")
    with Sitting(folder) as sitting, sitting.editing(reviewer, ids=ids) as editor:
        reshaping.merge(editor, [editor.need(concept_id) for concept_id in ids])
        return editor.batch.number


def split(folder: Path, concept_id: str, terms: Iterable[Side], reviewer: str) -> int:
    with Sitting(folder) as sitting:
        leaving = _known(sitting, terms)
        with sitting.editing(reviewer, leaving, [concept_id]) as editor:
            reshaping.split(editor, editor.need(concept_id), leaving)
            return editor.batch.number


def undo(folder: Path, batch: int | None, reviewer: str) -> int:
    with Sitting(folder) as sitting, sitting.editing(reviewer) as editor:
        return undoing.undo(editor.batch, batch)


def _sides(decisions: Iterable[Decision]) -> set[Side]:
    return {side for d in decisions for side in ((d.source_lang, d.source), (d.target_lang, d.target))}


def _known(sitting: Sitting, terms: Iterable[Side]) -> list[Side]:
    found = []
    for lang, text in terms:
        if not (code := parse_tag(lang)) or not tidy(text):
            raise TermhouseError(f'Give a language code and a term, as in fr=tableau, and not "{lang}={text}".')
        found.append((known_as(code, sitting.languages), tidy(text)))
    return found
