"""Controls that several pages share."""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar, cast

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from termhouse import Contents, Rows, TermhouseError
from termhouse.dashboard import markup
from termhouse.languages.codes import language_name

T = TypeVar("T")

ROW_HEIGHT = 33
LENGTHS = {"Any length": {}, "Single words": {"max_words": 1}, "Multiword terms": {"min_words": 2}}


def from_address(name: str, allowed: Sequence[str] | None = None) -> None:
    """Let a parameter of the URL set the control with its name, when a link has changed it."""
    given = st.query_params.get(name)
    if given not in (None, st.session_state.get(f"address_{name}")) and (allowed is None or given in allowed):
        st.session_state[name] = given


def to_address(name: str, value: str) -> None:
    st.session_state[f"address_{name}"] = value
    if not value:
        st.query_params.pop(name, None)
    elif st.query_params.get(name) != value:
        st.query_params[name] = value


def chosen_pair(contents: Contents) -> str:
    """The language pair, which follows the visitor from page to page and stands in the URL."""
    from_address("pair", list(contents.pairs))
    if st.session_state.get("pair") not in contents.pairs:
        st.session_state.pair = next(iter(contents.pairs))
    return str(st.session_state.pair)


def route_name(contents: Contents, pair: str) -> str:
    pivots = ", ".join(map(language_name, contents.pairs[pair]))
    return markup.pair_name(pair) + f" (via {pivots})" * bool(pivots)


def pair_box(contents: Contents, label_visibility: Any = "visible") -> str:
    def take() -> None:
        st.session_state.pair = st.session_state.pair_box
        st.session_state.pop("own_pair", None)

    # To Streamlit each page's box is another widget, so the choice is kept apart from it.
    st.session_state.pair_box = chosen_pair(contents)
    pair: str = st.selectbox(
        "Language pair",
        list(contents.pairs),
        key="pair_box",
        on_change=take,
        format_func=partial(route_name, contents),
        label_visibility=label_visibility,
        width=240,
    )
    to_address("pair", pair)
    return pair


def choice(label: str, options: Mapping[str, Any], key: str, width: int = 170) -> Any:
    """The value behind the chosen name."""
    return options[st.selectbox(label, list(options), key=key, width=width, persist_state="session")]


def paged(key: str, query: object, size: int, fetch: Callable[..., Rows]) -> Rows:
    """The page that `pager` is on. It starts again from the first when `query` changes."""
    if st.session_state.get(f"{key}_query") != query:
        st.session_state[f"{key}_query"], st.session_state[key] = query, 1
    rows = fetch(limit=size, offset=(st.session_state.setdefault(key, 1) - 1) * size)
    if st.session_state[key] > (last := _pages(rows, size)):
        st.session_state[key] = last
        rows = fetch(limit=size, offset=(last - 1) * size)
    return rows


def pager(key: str, rows: Rows, size: int, is_narrow: bool = False) -> None:
    if (pages := _pages(rows, size)) == 1:
        return
    first = (st.session_state[key] - 1) * size
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.caption(f"{first + 1:,}–{first + len(rows):,} of {rows.total:,}", width="content")
        st.pagination(pages, key=key, max_visible_pages=0 if is_narrow else 7)


def _pages(rows: Rows, size: int) -> int:
    return max(-(-(rows.total or 0) // size), 1)


def grid(records: Sequence[Mapping[str, Any]], columns: Mapping[str, Any], most: int = 20, **options: Any) -> None:
    """A table of the given columns. Its cells are drawn as plain text."""
    st.dataframe(
        {name: [record[name] for record in records] for name in columns},
        column_config=dict(columns),
        hide_index=True,
        placeholder="",
        row_height=ROW_HEIGHT,
        height=ROW_HEIGHT * min(len(records), most) + 35,
        **options,
    )


def selectable_grid(
    key: str, records: Sequence[Mapping[str, Any]], columns: Mapping[str, Any], sort: Callable[[str], None]
) -> int:
    """A page of a listing, and the place of its chosen row. A click on a heading calls `sort` with its column."""
    chosen = f"{key}_row"

    def clicked() -> None:
        selection = st.session_state[key]["selection"]
        if selection["columns"]:
            sort(selection["columns"][0])
        else:
            st.session_state[chosen] = [*(row for row, _ in selection["cells"]), *selection["rows"], 0][0]

    place = min(int(st.session_state.get(chosen, 0)), len(records) - 1)
    st.session_state[key] = {"selection": {"rows": [place], "columns": [], "cells": []}}
    # Choosing columns turns off the grid's own sorting, which would sort one page only.
    modes = ["single-row", "single-cell", "single-column"]
    grid(records, columns, len(records), key=key, on_select=clicked, selection_mode=modes)
    return place


def sorter(key: str, sorts: Mapping[str, str]) -> Callable[[str], None]:
    """For the `choice` with this key: takes a column's first order, or its next if it is already sorted by."""

    def sort(column: str) -> None:
        names = [name for name, order in sorts.items() if order.removeprefix("-") == column]
        if others := [name for name in names if name != st.session_state[key]]:
            st.session_state[key] = others[0]

    return sort


def download(label: str, file_name: str, write: Callable[[Path], object], **options: Any) -> None:
    """The file is written only when the button is pressed."""

    def content() -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            write(Path(folder) / file_name)
            return (Path(folder) / file_name).read_bytes()

    st.download_button(
        label, content, file_name, "application/octet-stream", on_click="ignore", icon=":material/download:", **options
    )


def worked_out(key: str, files: Sequence[UploadedFile], options: object, doing: str, work: Callable[[], T]) -> T:
    """What `work` makes of some uploads. It is done again only when they or the options change."""
    asked = [file.file_id for file in files], options
    if st.session_state.get(f"{key} result", (None,))[0] != asked:
        try:
            with st.spinner(doing):
                st.session_state[f"{key} result"] = asked, work()
        except TermhouseError as error:
            st.session_state[f"{key} result"] = asked, error
    if isinstance(result := st.session_state[f"{key} result"][1], TermhouseError):
        raise result
    return cast("T", result)


def with_fields(message: str) -> str:
    """A message for the command line, with the page's fields in place of its options."""
    fields = {"pair": "Languages", "name": "Name", "columns": "Columns", "encoding": "Encoding", "sheet": "Sheet"}
    return re.sub(rf"--({'|'.join(fields)})\b", lambda option: f"“{fields[option[1]]}”", message)


@contextmanager
def on_disk(*files: UploadedFile) -> Iterator[list[Path]]:
    """Uploads as files that last for the block. An error names them as the visitor knows them."""
    from termhouse.ingest.uploads import stored

    if len({file.name for file in files}) < len(files):
        raise TermhouseError("Two of the files have the same name: rename one.")
    contents = {file.name: file.getvalue() for file in files}
    with tempfile.TemporaryDirectory() as folder, stored(Path(folder), contents) as paths:
        try:
            yield paths
        except TermhouseError as error:
            error.args = (str(error).replace(f"{paths[0].parent}{os.sep}", ""),)
            raise
