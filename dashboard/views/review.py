"""Review: the lexicon a page at a time, with the examples beside the row."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit import column_config as column

from termhouse import Contents, Rows, Translation
from termhouse.base.wording import counted
from termhouse.dashboard import deciding, markup, session, widgets
from termhouse.dashboard.markup import faint, line, term
from termhouse.formats.writers import FORMATS
from termhouse.languages.codes import language_name

Record = dict[str, Any]

_PAGE = 15
_SCOPES = {"Glossary": {}, "Best candidates": {"all": True, "max_rank": 1}, "All candidates": {"all": True}}
_STATUSES = {"Not rejected": None, "To review": "unreviewed", "Accepted": "accepted", "Rejected": "rejected"}
_SORTS = {
    "Domain terms first": "-termhood",
    "Most frequent": "-frequency",
    "Least frequent": "frequency",
    "Most confident": "-score",
    "Least confident": "score",
    "Source, A to Z": "source",
    "Source, Z to A": "-source",
    "Target, A to Z": "target",
    "Target, Z to A": "-target",
}
_FORMAT_NAMES = {
    "xlsx": "Excel (XLSX)",
    "tbx": "Termbase (TBX)",
    "tmx": "Translation memory (TMX)",
    "jsonl": "JSON Lines",
    "parquet": "Parquet",
    "deepl": "DeepL glossary",
}


def show() -> None:
    contents = session.contents()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        pair = widgets.pair_box(contents)
        selection = _filters(contents, pair)
    query = pair, selection
    rows = widgets.paged("review_page", query, _PAGE, partial(session.warehouse().entries, pair, **selection))
    records = rows.records()
    _place_cursor((query, st.session_state.review_page), records)
    listing, detail = st.columns([11, 8], gap="medium")
    with listing:
        _toolbar(pair, selection, rows)
        if records:
            places = _grid(records, pair, selection.get("method", "combined"))
            widgets.pager("review_page", rows, _PAGE)
        else:
            places = []
            markup.notice(
                "No entry matches. Clear a filter, or show all candidates: the glossary has confident ones only."
            )
    with detail:
        if session.writable() and records:
            _actions(pair, records, places, rows.total or 0)
        session.show_outcome()
        if len(places) == 1:
            _entry(pair, records[places[0]], selection.get("method", "combined"))
        elif places:
            _several(pair, [records[place] for place in places])
        elif records:
            st.caption("Click a row to see its examples; tick several to decide on them together.")
    if (log := st.expander("Latest decisions, by everyone", on_change="rerun", key="log")).open:
        with log:
            _log()


def _filters(contents: Contents, pair: str) -> Record:
    text = st.text_input("Filter", key="filter", placeholder="Text in either term", persist_state="session")
    selection: Record = {"search": text.strip() or None}
    selection |= widgets.choice("Show", _SCOPES, "scope", 160)
    selection["status"] = widgets.choice("Status", _STATUSES, "status", 145)
    selection["sort"] = widgets.choice("Order", _SORTS, "order", 185)
    with st.popover("More filters", icon=":material/tune:"):
        selection |= widgets.choice("Length of the source", widgets.LENGTHS, "length", 280)
        selection["corpus"] = widgets.choice(
            "Corpus", {"Any corpus": None} | {c: c for c in contents.corpora}, "in", 280
        )
        if len(methods := contents.methods[pair]) > 1:
            selection["method"] = widgets.choice("Method", {method: method for method in methods}, "method", 280)
        selection["min_frequency"] = st.number_input("Fewest uses", 0, key="uses", persist_state="session")
        if selection.get("method", "combined") == "combined":
            low, high = st.slider("Confidence", 0, 100, (0, 100), format="%d%%", key="range", persist_state="session")
            selection |= {"min_score": low / 100, "max_score": high / 100}
    return selection


def _place_cursor(view: object, records: list[Record]) -> None:
    """Keep the chosen rows on their pairs, wherever a decision or a refresh has moved these."""
    state, entries = st.session_state, [_entry_of(record) for record in records]
    before, places = state.get("review_entries", []), state.get("review_grid_rows", [0])
    if state.get("review_view") != view:
        places = places if state.pop("review_turned", False) else [0]
    elif before != entries:
        kept = [entries.index(before[place]) for place in places if place < len(before) and before[place] in entries]
        places = kept or [max(min([*places, len(entries) - 1]), 0)]
    state.review_view, state.review_entries, state.review_grid_rows = view, entries, places


def _entry_of(record: Record) -> deciding.Entry:
    return record["source"], record["target"]


def _grid(records: list[Record], pair: str, method: str) -> list[int]:
    source_lang, target_lang = pair.split("-")
    confidence = column.ProgressColumn(
        "Confidence", format="%.2f", min_value=0, max_value=1, color="primary", width=115
    )
    columns = {
        "source": column.TextColumn(language_name(source_lang), width=165),
        "target": column.TextColumn(language_name(target_lang), width=195),
        "score": confidence if method == "combined" else column.NumberColumn("Score", format="%.3f"),
        "frequency": column.NumberColumn("Uses", format="localized", width=55),
        "status": column.TextColumn("Status", width=110),
    }
    marks = {"accepted": "✓ accepted", "rejected": "✕ rejected", "unreviewed": ""}
    shown = [record | {"status": marks[record["status"]] + " ✎" * bool(record["note"])} for record in records]
    return widgets.selectable_grid("review_grid", shown, columns, several=True, sort=widgets.sorter("order", _SORTS))


def _toolbar(pair: str, selection: Record, rows: Rows) -> None:
    with st.container(horizontal=True):
        with st.popover("Download", icon=":material/download:", disabled=not rows.total):
            st.caption(f"All that the filters select: {counted(rows.total or 0, 'entry', 'entries')}.")
            _downloads(pair, selection)
        if not session.writable():
            return
        with st.popover("Add a pair", icon=":material/add:"), st.form("new", border=False, clear_on_submit=True):
            for side, lang in zip(("source", "target"), pair.split("-"), strict=True):
                st.text_input(f"{language_name(lang)} term", key=f"new_{side}")
            st.text_input("Note on it", key="new_note")
            st.form_submit_button("Add", type="primary", on_click=_add, args=[pair])
        with st.popover("Import", icon=":material/upload:"):
            file = st.file_uploader("A termbase, or a download whose status column you have edited")
            st.button("Import decisions", disabled=not file, on_click=deciding.import_file, args=(file, pair))
        st.text_input(
            "Your name",
            key="reviewer",
            placeholder="Your name, for the log",
            label_visibility="collapsed",
            persist_state="session",
        )


def _downloads(pair: str, selection: Record) -> None:
    warehouse = session.warehouse()

    def write(format: str, path: Path) -> None:
        warehouse.export(path, pair, format=format, **selection)

    for format in sorted(FORMATS, key=lambda format: format not in ("xlsx", "tbx")):
        name = f"{'candidates' if selection.get('all') else 'glossary'}.{pair}.{format}" + ".tsv" * (format == "deepl")
        widgets.download(_FORMAT_NAMES.get(format, format.upper()), name, partial(write, format), type="tertiary")


def _add(pair: str) -> None:
    state = st.session_state
    deciding.decide([(state.new_source, state.new_target)], pair, "accepted", state.new_note or None)


def _actions(pair: str, records: list[Record], places: list[int], total: int) -> None:
    state, entries = st.session_state, [_entry_of(records[place]) for place in places]

    def decide(status: str) -> None:
        # Rows that leave the list make room on this page, so turning it would skip some.
        stays = _STATUSES[state.status] == status or (status != "rejected" and not _STATUSES[state.status])
        deciding.decide(entries, pair, status)
        if session.succeeded() and (stays or max(places) + 1 < len(records)):
            move(max(places) + 1)

    def move(place: int) -> None:
        first = (state.review_page - 1) * _PAGE
        page, place = divmod(min(max(first + place, 0), total - 1), _PAGE)
        state.review_turned = page + 1 != state.review_page
        state.review_page, state.review_grid_rows = page + 1, [place]

    with st.container(horizontal=True, gap="xsmall"):
        for verb, status, key in (("Accept", "accepted", "A"), ("Reject", "rejected", "X")):
            kind: Any = "primary" if status == "accepted" else "secondary"
            st.button(verb, type=kind, shortcut=key, disabled=not places, on_click=decide, args=[status])
        st.button("Next", shortcut="J", on_click=move, args=[max(places, default=-1) + 1])
        st.button("Back", shortcut="K", on_click=move, args=[min(places, default=0) - 1])
        deciding.undo_button("U")


def _entry(pair: str, record: Record, method: str) -> None:
    source, target = _entry_of(record)
    source_lang, target_lang = pair.split("-")
    warehouse = session.warehouse()
    translations = warehouse.lookup(source, pair, method=method, top=20, examples=3).translations
    own = next((found for found in translations if found.target == target), None)
    own = own or Translation(target, record["score"], segments=record["segments"], status=record["status"])
    with st.container(border=True, gap="xsmall"):
        terms = line(term(source, source_lang, "target"), "→", term(target, target_lang, "target"))
        markup.show(terms, line(markup.facts(own)) if method == "combined" else "")
        if session.writable():
            _editor(pair, record)
        elif record["note"]:
            markup.show(markup.tag("i", record["note"]))
        evidence = markup.evidence(source, own, pair) or markup.examples(
            warehouse.concordance(source, pair, target=target, limit=3), source_lang, target_lang
        )
        markup.show(evidence or faint("No segment holds both terms."), kind="stacked")
        if others := [found for found in translations if found is not own][:4]:
            markup.show(faint("Other candidates: "), " · ".join(found.target for found in others))


def _editor(pair: str, record: Record) -> None:
    source, target = entry = _entry_of(record)
    note = record["note"] or ""
    key = f"{pair} {entry} {note}"

    def save() -> None:
        right, new_note = st.session_state[f"right {key}"].strip(), st.session_state[f"note {key}"]
        if right != target:
            deciding.correct(source, target, right, pair, new_note or None)
        elif new_note != note:
            deciding.decide([entry], pair, None, new_note)

    with st.form(f"edit {key}", border=False), st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        st.text_input("Correct the translation", target, key=f"right {key}")
        st.text_input("Note", note, key=f"note {key}")
        st.form_submit_button("Save", on_click=save)
    if record["status"] != "unreviewed":
        st.button("Mark as not reviewed", type="tertiary", on_click=deciding.decide, args=([entry], pair, "unreviewed"))


def _several(pair: str, records: list[Record]) -> None:
    entries = [_entry_of(record) for record in records]
    with st.container(border=True):
        st.subheader(f"{len(entries)} pairs chosen", anchor=False)
        if session.writable():
            with st.form("notes", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
                st.text_input("Note on them all", key="shared_note")
                st.form_submit_button(
                    "Save", on_click=lambda: deciding.decide(entries, pair, None, st.session_state.shared_note)
                )
            st.button(
                "Mark as not reviewed", type="tertiary", on_click=deciding.decide, args=(entries, pair, "unreviewed")
            )
        markup.show(markup.table(list(map(language_name, pair.split("-"))), entries))


def _log() -> None:
    rows = widgets.paged("log_page", None, _PAGE, session.warehouse().decisions)
    if not rows.total:
        st.caption("Nothing has been decided yet.")
        return
    columns = {"decided_at": "When (UTC)", "reviewer": "Who", "source": "Source", "target": "Target"}
    widgets.grid(rows.records(), columns | {"status": "Status", "note": "Note"})
    widgets.pager("log_page", rows, _PAGE)
