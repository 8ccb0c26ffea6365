"""What every page starts from: the warehouse, whether it may be changed, and this visitor's choices."""

from __future__ import annotations

import sys
from collections.abc import Callable
from urllib.parse import unquote

import streamlit as st

from termhouse import Contents, TermhouseError, Warehouse
from termhouse.dashboard import markup
from termhouse.folder.published import UnreadableError
from termhouse.folder.settings import FILE_NAME


def warehouse() -> Warehouse:
    return Warehouse(sys.argv[1])


def writable() -> bool:
    return sys.argv[2] == "writable"


def is_new() -> bool:
    return not (warehouse().path / FILE_NAME).exists()


def reviewer() -> str:
    """The name that was typed on the review desk, in this visit or an earlier one."""
    return str(st.session_state.get("reviewer", unquote(st.context.cookies.get("termhouse_reviewer", "")))).strip()


def contents() -> Contents:
    """What the lexicon holds now. Without a lexicon, say what to do and end the page."""
    try:
        if not is_new():
            return warehouse().contents()
    except UnreadableError:
        pass
    st.subheader("There is no lexicon yet", anchor=False)
    if writable():
        st.write("Add translated text, such as a TMX, XLIFF or PO file or a spreadsheet, and refresh.")
        link("corpora", "Add a corpus and refresh")
    else:
        st.write("This dashboard is read-only: its owner has to add a corpus and refresh.")
    st.stop()


def link(page: str, label: str, **parameters: str) -> None:
    st.page_link(st.session_state.pages[page], label=label, icon=":material/arrow_forward:", query_params=parameters)


def attempt(change: Callable[[], str]) -> None:
    """Make a change, from a button. Every write goes through here; `show_outcome` tells how it went."""
    try:
        if not writable():
            raise TermhouseError("This dashboard is read-only.")
        st.session_state.outcome = change(), "success"
    except TermhouseError as error:
        st.session_state.outcome = str(error), "error"


def succeeded() -> bool:
    """Whether the change that was just attempted was made."""
    return bool(st.session_state.outcome[1] == "success")


def show_outcome() -> None:
    message, kind = st.session_state.pop("outcome", ("", ""))
    # The slot is always there, so that what follows keeps its place and its state.
    with st.empty():
        if message:
            markup.notice(message, kind)
