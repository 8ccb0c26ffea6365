"""Storing a queue of actions in order. Reading the termbase is the costly part, so neighbours share one reading."""

from __future__ import annotations

from collections.abc import Iterator, MutableMapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from termhouse.base.spelling import term_key
from termhouse.errors import TermhouseError
from termhouse.folder.stores.batch import VERDICTS, Decision
from termhouse.languages.codes import Languages
from termhouse.review import undoing
from termhouse.review.actions import Acting, Action
from termhouse.review.editor import Editor, Side
from termhouse.review.sitting import Sitting

UNDO = "undo"


@dataclass(frozen=True)
class Receipt:
    """`batch` is 0 if nothing changed, and `refusal` says why an action could not be done."""

    batch: int = 0
    refusal: str = ""


class _RefusedError(Exception):
    """The action itself is at fault, and not the store, so trying again would not help."""


def store(folder: Path, actions: Sequence[Action], receipts: MutableMapping[str, Receipt]) -> None:
    """Give a receipt to each action that has none. If the store fails, the rest get none and can be sent again."""
    for run in _runs([action for action in actions if action.id not in receipts]):
        with Sitting(folder) as sitting:
            try:
                languages = sitting.pair(run[0].pair)
            except TermhouseError as error:
                receipts.update({action.id: Receipt(refusal=str(error)) for action in run})
                continue
            doing = [action for action in run if action.do != UNDO]
            texts = {side for action in doing for side in _sides(action, languages)}
            surveyed = sitting.survey(texts, [concept for action in doing for concept in action.concepts])
            for action in run:
                try:
                    with sitting.batch(action.reviewer, *surveyed) as editor:
                        earlier = _act(editor, languages, action, receipts)
                except _RefusedError as error:
                    receipts[action.id] = Receipt(refusal=str(error))
                else:
                    receipts[action.id] = Receipt(earlier if editor.batch.is_empty else editor.batch.number)


def _act(editor: Editor, languages: Languages, action: Action, receipts: MutableMapping[str, Receipt]) -> int:
    """Returns the batch that has already done it, if one has."""
    try:
        if action.do != UNDO:
            if action.again and (earlier := _stored_before(editor, languages, action)):
                return earlier
            Acting(editor, languages, action).run()
        else:
            number = action.batch or receipts.get(action.undoes, Receipt()).batch
            if number and not undoing.undo(editor.batch, number) and not action.again:
                raise TermhouseError("It was decided otherwise since.")
    except TermhouseError as error:
        raise _RefusedError(error) from None
    return 0


def _stored_before(editor: Editor, languages: Languages, action: Action) -> int:
    """A server that stopped between storing a verdict and saying so has lost the receipt, but has the log."""
    if action.do not in VERDICTS or action.replaced or len(action.pairs) > 1:
        return 0
    query = "select batch, verdict, reviewer from decision_log where pair_key = ? order by decision_id desc limit 1"
    row = editor.batch.connection.execute(query, [Decision(*languages, *action.pairs[0], None).key]).fetchone()
    return int(row["batch"]) if row and (row["verdict"], row["reviewer"]) == (action.do, action.reviewer) else 0


def _runs(actions: Sequence[Action]) -> Iterator[list[Action]]:
    """Neighbours of which none needs to see what another did. An undoing reads only the store."""
    run: list[Action] = []
    touched: dict[str, set[str]] = {}
    for action in actions:
        own = {*action.concepts, *(term_key(text) for pair in action.pairs for text in pair)}
        needs_news = action.do != UNDO and any(own & other for other in touched.values())
        if run and (action.pair != run[0].pair or needs_news):
            yield run
            run, touched = [], {}
        run.append(action)
        # What is done and undone in one run is again as it was read.
        if not touched.pop(action.undoes, None):
            touched[action.id] = own
    if run:
        yield run


def _sides(action: Action, languages: Languages) -> set[Side]:
    return {side for pair in action.pairs for side in zip(languages, pair, strict=True)}
