"""Review: the desk, which runs in the browser, and below it imports and the log."""

from __future__ import annotations

from typing import Any

import streamlit as st

from termhouse import Contents
from termhouse.dashboard import components, deciding, downloads, markup, session, widgets
from termhouse.languages.codes import language_name, to_tag

_PAGE = 15


def show() -> None:
    contents = session.contents()
    pair = widgets.chosen_pair(contents)
    widgets.to_address("pair", pair)
    components.show("desk", _setup(contents, pair), on_choices_change=_take_choices)
    log, importing = st.columns([11, 9])
    if (part := log.expander("Latest decisions, by everyone", on_change="rerun", key="log")).open:
        with part:
            _log()
    if session.writable():
        with importing.expander("Import a termbase"):
            file = st.file_uploader("A client's termbase, or a download in which verdicts were marked")
            with st.container(horizontal=True):
                st.button("Import decisions", disabled=not file, on_click=deciding.import_file, args=(file, pair))
                deciding.undo_button()
            session.show_outcome()


def _setup(contents: Contents, pair: str) -> dict[str, Any]:
    def about(pair: str) -> dict[str, Any]:
        languages = [{"code": lang, "tag": to_tag(lang), "name": language_name(lang)} for lang in pair.split("-")]
        return {"name": widgets.route_name(contents, pair), "languages": languages, "methods": contents.methods[pair]}

    return {
        "pair": pair,
        "pairs": {pair: about(pair) for pair in contents.pairs},
        "corpora": contents.corpora,
        "hasTermbase": contents.has_termbase,
        "revision": f"{contents.refresh_id} {st.session_state.get('batches')}",
        "writable": session.writable(),
        "reviewer": session.reviewer(),
        "tools": downloads.TOOLS,
        "formats": downloads.FORMATS,
    }


def _take_choices() -> None:
    choices = st.session_state.desk["choices"]
    st.session_state.pair, st.session_state.reviewer = str(choices["pair"]), str(choices["reviewer"])


def _log() -> None:
    rows = widgets.paged("log_page", None, _PAGE, session.warehouse().decisions)
    if not rows.total:
        st.caption("Nothing has been decided yet.")
        return
    records = [row | {"verdict": markup.VERDICTS.get(row["verdict"], "to review")} for row in rows.records()]
    columns = {"decided_at": "When (UTC)", "reviewer": "Who", "source": "Source", "target": "Target"}
    widgets.grid(records, columns | {"verdict": "Verdict", "note": "Note"})
    widgets.pager("log_page", rows, _PAGE)
