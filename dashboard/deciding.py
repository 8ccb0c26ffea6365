"""Review decisions made from a page. Each visitor undoes their own, never a colleague's."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from termhouse.base.wording import counted
from termhouse.dashboard import session, widgets

Entry = tuple[str, str]
_VERBS = {"accepted": "Accepted", "rejected": "Rejected", "unreviewed": "Reopened", None: "Saved the note on"}


def decide(entries: Sequence[Entry], pair: str, status: str | None, note: str | None = None) -> None:
    what = " → ".join(entries[0]) if len(entries) == 1 else counted(len(entries), "pair")
    _record(
        lambda: session.warehouse().decide(entries, pair, status, note=note, reviewer=session.reviewer()),
        f"{_VERBS[status]} {what}.",
    )


def correct(source: str, wrong: str, right: str, pair: str, note: str | None) -> None:
    _record(
        lambda: session.warehouse().correct(source, wrong, right, pair, note=note, reviewer=session.reviewer()),
        f"Corrected {source} → {right}.",
    )


def import_file(file: UploadedFile, pair: str) -> None:
    warehouse = session.warehouse()

    def last_batch() -> int:
        return max((int(row["batch"]) for row in warehouse.decisions(limit=1).records()), default=0)

    def change() -> str:
        before = last_batch()
        with widgets.on_disk(file) as path:
            counts = warehouse.import_decisions(path, pair, reviewer=session.reviewer())
        if not counts:
            return f"No row of {file.name} is marked accepted or rejected."
        # If a colleague decided meanwhile, there is no telling which batch is the import.
        if last_batch() == before + 1:
            st.session_state.setdefault("batches", []).append(before + 1)
        return f"Imported {', '.join(f'{number:,} {status}' for status, number in sorted(counts.items()))}."

    session.attempt(change)


def _record(write: Callable[[], int], message: str) -> None:
    def change() -> str:
        st.session_state.setdefault("batches", []).append(write())
        return message

    session.attempt(change)


def undo_button(shortcut: str | None = None) -> None:
    def undo() -> str:
        batches = st.session_state.batches
        restored = session.warehouse().undo(batches[-1], reviewer=session.reviewer()) if batches else 0
        del batches[-1:]
        return (
            f"Restored {counted(restored, 'pair')}."
            if restored
            else "Nothing was undone: it was decided otherwise since."
        )

    is_idle = not st.session_state.get("batches")
    st.button(
        "Undo", icon=":material/undo:", disabled=is_idle, shortcut=shortcut, on_click=session.attempt, args=[undo]
    )
