"""Corpora: adding text, refreshing, and the history of refreshes."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st
from streamlit import column_config as column

from termhouse.base.wording import counted, skips
from termhouse.dashboard import markup, session, widgets
from termhouse.dashboard.markup import faint, tag
from termhouse.dashboard.views import uploading
from termhouse.refresh.status import Status

Record = dict[str, Any]
_PAGE = 15
_RUNS = 50
_REASONS = 4


def show() -> None:
    warehouse = session.warehouse()
    runs = warehouse.refreshes(limit=_RUNS).records()
    status = Status([], [], {}, [], None) if session.is_new() else warehouse.status()
    listing, adding = st.columns([13, 8], gap="large")
    upload = None
    with adding:
        if session.writable():
            upload = uploading.form()
        else:
            st.caption("This dashboard is read-only, so corpora cannot be added or refreshed here.")
    with listing:
        with st.container():
            if upload:
                uploading.preview(upload)
        st.subheader("Corpora", anchor=False)
        session.show_outcome()
        _corpora(status)
        if runs and runs[0]["outcome"] == "running":
            _watch(runs[0]["refresh_id"], _usual_steps(runs))
        elif status.corpora:
            _refresh(status, runs)
    if runs:
        _history(runs, status)


def _corpora(status: Status) -> None:
    if not status.corpora:
        markup.notice("There is no corpus yet. Upload translated text, then refresh to build the lexicon.")
        return
    rows = [
        (
            tag("b", corpus["name"], title=", ".join(corpus["paths"])),
            markup.pair_name(f"{corpus['source_lang']}-{corpus['target_lang']}"),
            f"{corpus['pairs_read']:,}",
            f"{corpus['pairs_kept']:,}",
            faint(skips({name.removeprefix("skipped_"): value for name, value in corpus.items()}) or "none"),
        )
        if "pairs_read" in corpus
        else (tag("b", corpus["name"]), faint("waits for a refresh"), "", "", "")
        for corpus in status.corpora
    ]
    markup.show(markup.table(["Name", "Languages", "Pairs read", "Kept", "Skipped"], rows, numbers=(2, 3)))


def _refresh(status: Status, runs: list[Record]) -> None:
    if runs and runs[0]["outcome"] in ("failed", "killed"):
        markup.notice(
            f"The last refresh {'failed' if runs[0]['outcome'] == 'failed' else 'was stopped'}. {runs[0]['message']}",
            "error",
        )
    elif runs and runs[0]["message"]:
        markup.notice(runs[0]["message"], "warning")
    if status.stale:
        more = f"; and {len(status.stale) - _REASONS} more" * (len(status.stale) > _REASONS)
        markup.notice(f"A refresh is due: {'; '.join(status.stale[:_REASONS])}{more}.", "warning")
    else:
        markup.notice("The lexicon is up to date.", "success")
    if not session.writable():
        return
    warehouse = session.warehouse()

    def start() -> str:
        warehouse.start_refresh(full=st.session_state.full, force=st.session_state.get("force", False))
        return ""

    def remove() -> str:
        warehouse.remove(name := st.session_state.removed)
        return f"Removed {name}. Refresh to take its terms out of the lexicon."

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Refresh", type="primary", icon=":material/refresh:", on_click=session.attempt, args=[start])
        st.checkbox("Ignore the cache", key="full")
        if runs and "--force" in runs[0]["message"]:
            st.checkbox("Publish anyway (--force)", key="force")
        st.space("stretch")
        with st.popover("Remove a corpus", icon=":material/delete:"):
            st.selectbox("Corpus", list(dict.fromkeys(corpus["name"] for corpus in status.corpora)), key="removed")
            st.caption("Its files and all decisions stay.")
            st.button("Remove", on_click=session.attempt, args=[remove])


def _usual_steps(runs: list[Record]) -> int:
    """The most steps that a recent run took: no better guess is to be had before the run has read its corpora."""
    counts = [len(session.warehouse().refresh_steps(run["refresh_id"])) for run in runs[1:6]]
    return max([*counts, 100])


@st.fragment(run_every=1)
def _watch(refresh_id: int, usual_steps: int) -> None:
    warehouse = session.warehouse()
    latest = warehouse.refreshes(limit=1).records()[0]
    if (latest["refresh_id"], latest["outcome"]) != (refresh_id, "running"):
        st.rerun()
    steps = warehouse.refresh_steps(refresh_id).records()
    done = f"{counted(len(steps), 'step')} done" if steps else "reading the corpora"
    st.progress(len(steps) / max(usual_steps, len(steps) + 5), markup.label(f"Refreshing: {done}"))
    st.caption("You can search and review meanwhile, or close this page.")


def _history(runs: list[Record], status: Status) -> None:
    st.subheader("Refreshes", anchor=False)
    names = ["What changed", "Step timings", "History", "Size of the lexicon"]
    changes, timings, history, sizes = st.tabs(names, on_change="rerun", key="history_tab")
    for tab, part in ((changes, _changes), (timings, _timings)):
        if tab.open:
            with tab:
                part(runs, status)
    with history:
        columns = {"refresh_id": "Run", "started_at": "Started (UTC)", "outcome": "Outcome"}
        widgets.grid(runs, columns | {"seconds": column.NumberColumn("Seconds", format="%.1f"), "message": "Message"})
    with sizes:
        rows = [
            (
                markup.pair_name(f"{row['source_lang']}-{row['target_lang']}"),
                row["via"] or "",
                f"{row['lexicon']:,}",
                f"{row['glossary']:,}",
            )
            for row in status.pairs
        ]
        markup.show(markup.table(["Language pair", "Through", "Candidates", "Glossary"], rows, numbers=(2, 3)))


def _run_box(runs: list[Record]) -> int:
    """Runs that found nothing to do have nothing to show."""
    shown = [run for run in runs if run["outcome"] != "unchanged"] or runs
    names = {run["refresh_id"]: f"{run['refresh_id']} · {run['started_at']} UTC" for run in shown}
    return int(st.selectbox("Run", list(names), format_func=names.__getitem__, width=260))


def _changes(runs: list[Record], status: Status) -> None:
    pairs = [f"{row['source_lang']}-{row['target_lang']}" for row in status.pairs]
    with st.container(horizontal=True):
        run = _run_box(runs)
        pair = widgets.choice(
            "Language pair", {"All pairs": None} | {markup.pair_name(p): p for p in pairs}, "changed", 240
        )
        change = widgets.choice("Change", {"Any": None, "Came": "came", "Went": "went", "Moved": "moved"}, "change")
    fetch = partial(session.warehouse().changes, run, pair, change=change)
    rows = widgets.paged("changes_page", (run, pair, change), _PAGE, fetch)
    if not rows.total:
        st.caption("No such change to the glossary in this run. A first run has nothing to be compared with.")
        return
    records = [row | {"pair": f"{row['source_lang']}-{row['target_lang']}"} for row in rows.records()]
    columns: Record = {"change": "Change", "pair": "Pair", "source": "Source", "target": "Target"}
    columns |= {"old_rank": "Rank before", "new_rank": "Rank after"}
    for name, heading in (("old_score", "Confidence before"), ("new_score", "Confidence after")):
        columns[name] = column.NumberColumn(heading, format="percent", step=0.01)
    widgets.grid(records, columns)
    widgets.pager("changes_page", rows, _PAGE)


def _timings(runs: list[Record], _: Status) -> None:
    steps = session.warehouse().refresh_steps(_run_box(runs)).records()
    if not steps:
        st.caption("This run has finished no step.")
        return
    longest = max(step["seconds"] for step in steps) or 1
    seconds = column.ProgressColumn("Seconds", format="%.2f", max_value=longest, color="primary", width="large")
    slowest_first = sorted(steps, key=lambda step: -step["seconds"])
    widgets.grid(slowest_first, {"step": "Step", "step_number": "Order", "parts": "Parts", "seconds": seconds}, _PAGE)
