"""Review decisions made from a page. Each visitor undoes their own, never a colleague's."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from termhouse import TermhouseError
from termhouse.dashboard import markup, session, widgets
from termhouse.review import queue
from termhouse.review.actions import Action

_SAID = {"accept": "Accepted", "forbid": "Forbade", "reject": "Rejected"}


def decide(source: str, target: str, pair: str, verdict: str) -> None:
    _record(
        lambda: session.warehouse().decide([(source, target)], pair, verdict, reviewer=session.reviewer()),
        f"{_SAID[verdict]} {source} → {target}.",
    )


def settle(source: str, targets: Sequence[str], pair: str, how: str, message: str) -> None:
    """Decide on all the translations of a term at once. The first is the preferred one."""
    action = Action(id=how, do=how, pair=pair, sources=(source,), targets=tuple(targets), reviewer=session.reviewer())

    def write() -> int:
        receipts: dict[str, queue.Receipt] = {}
        queue.store(session.warehouse().path, [action], receipts)
        if refusal := receipts[action.id].refusal:
            raise TermhouseError(refusal)
        return receipts[action.id].batch

    _record(write, message)


def import_file(file: UploadedFile, pair: str) -> None:
    warehouse = session.warehouse()

    def last_batch() -> int:
        return max((int(row["batch"]) for row in warehouse.decisions(limit=1).records()), default=0)

    def change() -> str:
        before = last_batch()
        with widgets.on_disk(file) as (path,):
            counts = warehouse.import_decisions(path, pair, reviewer=session.reviewer())
        if not counts:
            return f"No row of {file.name} is marked accepted or rejected."
        message = f"Imported {', '.join(f'{number:,} {status}' for status, number in sorted(counts.items()))}."
        # If a colleague decided meanwhile, there is no telling which batch is the import.
        if last_batch() == before + 1:
            st.session_state.setdefault("batches", []).append((before + 1, message))
        return message

    session.attempt(change)


def _record(write: Callable[[], int], message: str) -> None:
    def change() -> str:
        st.session_state.setdefault("batches", []).append((write(), message))
        return message

    session.attempt(change)


def undo_button() -> None:
    """For what was decided on a page other than the desk, which has its own."""
    batches = st.session_state.get("batches")

    def undo() -> str:
        if not batches:
            return ""
        batch, message = batches[-1]
        restored = batch and session.warehouse().undo(batch, reviewer=session.reviewer())
        batches.pop()
        return f"Undid: {message}" if restored else "Nothing was undone: it was decided otherwise since."

    if batches:
        hint = markup.label(batches[-1][1])
        st.button("Undo", icon=":material/undo:", help=hint, on_click=session.attempt, args=[undo])
