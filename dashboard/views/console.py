"""SQL: a console that can only read the lexicon, beside the schema."""

from __future__ import annotations

from datetime import date
from decimal import Decimal
from itertools import groupby
from pathlib import Path

import streamlit as st

from termhouse import Limits, Rows, TermhouseError
from termhouse.base.wording import counted
from termhouse.dashboard import markup, session, widgets
from termhouse.dashboard.markup import faint, tag
from termhouse.engine.templates import SQL_FOLDER, Templates
from termhouse.formats.writers import write_entries

_LIMITS = Limits()
# A browser's numbers are exact up to here; ids are larger.
_EXACT = 2**53


def show() -> None:
    contents = session.contents()
    pair = (
        st.session_state.get("pair") if st.session_state.get("pair") in contents.pairs else next(iter(contents.pairs))
    )
    console, schema = st.columns([13, 8], gap="large")
    with schema:
        _schema()
    with console:
        examples = _examples(str(session.warehouse().path), str(pair), contents.refresh_id)
        st.session_state.setdefault("query", next(iter(examples.values())))

        def take_example() -> None:
            st.session_state.query = examples.get(st.session_state.example, st.session_state.query)

        st.selectbox("Examples", list(examples), index=None, key="example", on_change=take_example)
        with st.form("console", border=False):
            query = st.text_area("Query", key="query", height=230, persist_state="session")
            with st.container(horizontal=True, vertical_alignment="center"):
                is_run = st.form_submit_button("Run", type="primary", icon=":material/play_arrow:")
                limits = f"{_LIMITS.seconds:g} s, {_LIMITS.rows:,} rows and {_LIMITS.megabytes:,} MB"
                st.caption(f"Or Ctrl+Enter. One SELECT, within {limits}.")
        if is_run:
            st.session_state.pop("result", None)
            try:
                with st.spinner("Running…"):
                    st.session_state.result = session.warehouse().sql(query, limits=_LIMITS)
            except TermhouseError as error:
                markup.notice(str(error), "error code")
        if "result" in st.session_state:
            _result(st.session_state.result)


@st.cache_data(max_entries=20, show_spinner=False)
def _examples(folder: str, pair: str, refresh_id: int) -> dict[str, str]:
    """By title, about a pair and a term that the lexicon has. The folder and the refresh only key the cache."""
    source_lang, target_lang = pair.split("-")
    term = next((row[0] for row in session.warehouse().entries(pair, limit=1)), "page")
    paths = sorted((SQL_FOLDER / "queries" / "examples").glob("*.sql"))
    queries = [Templates().render(path, source_lang=source_lang, target_lang=target_lang, term=term) for path in paths]
    return {title.removeprefix("-- "): sql for title, _, sql in (query.partition("\n") for query in queries)}


def _result(rows: Rows) -> None:
    names = [
        name if name not in rows.columns[:place] else f"{name}_{place + 1}" for place, name in enumerate(rows.columns)
    ]
    columns = {name: _showable([row[place] for row in rows]) for place, name in enumerate(names)}

    def write(path: Path) -> None:
        write_entries(path, names, zip(*columns.values(), strict=True), ("", ""))

    with st.container(horizontal=True, vertical_alignment="center"):
        size = counted(len(rows), "row")
        st.caption(size if rows.total is not None else f"The first {size}; `termhouse sql` gives them all.")
        for format in ("csv", "tsv", "xlsx", "jsonl", "parquet"):
            widgets.download(format.upper().replace("PARQUET", "Parquet"), f"query.{format}", write, type="tertiary")
    st.dataframe(columns, hide_index=True, placeholder="")


def _showable(values: list[object]) -> list[object]:
    """A column that the grid and every format can hold: anything but plain numbers, dates and text becomes text."""
    values = [float(value) if isinstance(value, Decimal) else value for value in values]
    kinds = {type(value) for value in values if value is not None}
    is_exact = kinds != {int} or all(abs(value) < _EXACT for value in values if isinstance(value, int))
    if len(kinds) == 1 and kinds <= {bool, int, float, str, date} and is_exact:
        return values
    return [None if value is None else str(value) for value in values]


def _schema() -> None:
    columns = session.warehouse().schema().records()
    relations = {name: list(found) for name, found in groupby(columns, lambda column: column["relation"])}
    name = st.selectbox("Tables and views", list(relations), index=list(relations).index("lexicon"))
    rows = [
        (tag("span", tag("b", column["name"]), " ", faint(column["type"]), kind="whole"), column["meaning"] or "")
        for column in relations[name]
    ]
    markup.show(tag("p", relations[name][0]["about"] or ""), markup.table(["Column", "Meaning"], rows))
    st.caption("Also `translations(text, from, to)` and `concordance(text, from, to)`, which are used like tables.")
