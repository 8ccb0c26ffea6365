"""Terms: the terms of a pair's source language, with their statistics."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st
from streamlit import column_config as column

from termhouse.dashboard import markup, session, widgets
from termhouse.dashboard.markup import faint, line, tag, term

_PAGE = 15
_SORTS = {
    "Term chance": "-term_chance",
    "Termhood": "-termhood",
    "Frequency": "-frequency",
    "Log-likelihood": "-log_likelihood",
    "PMI": "-pmi",
    "Chi-square": "-chi_square",
    "A to Z": "term",
}
_COLUMNS = {
    "term": column.TextColumn("Term", width=190),
    "pattern": column.TextColumn("Pattern", width=145),
    "frequency": column.NumberColumn("Uses", format="localized", width=55),
    "term_chance": column.NumberColumn("Term chance", format="%.2f", help="That a terminologist would list it."),
    "termhood": column.NumberColumn("Termhood", format="%.1f", help="How much it belongs to this corpus's domain."),
    "log_likelihood": column.NumberColumn("Log-likelihood", format="%.1f", help="Evidence that its words attract."),
    "pmi": column.NumberColumn("PMI", format="%.2f", width=55, help="In bits. It favours rare terms."),
    "chi_square": column.NumberColumn("χ²", format="%.0f", width=65),
}


def show() -> None:
    contents = session.contents()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        pair = widgets.pair_box(contents)
        lang = pair.split("-")[0]
        filters = {"search": st.text_input("Filter", placeholder="Text in the term").strip() or None}
        filters |= widgets.choice("Length", widgets.LENGTHS, "term_length")
        sort = widgets.choice("Order", _SORTS, "term_order")
        least = st.number_input("Fewest uses", 0, width=130)
    fetch = partial(session.warehouse().terms, lang, pair=pair, sort=sort, min_frequency=least, **filters)  # type: ignore[arg-type]
    rows = widgets.paged("terms_page", (pair, filters, sort, least), _PAGE, fetch)
    if not (records := rows.records()):
        markup.notice("No term matches. Clear a filter; phrases too rare to be listed can still be looked up.")
        return
    listing, detail = st.columns([13, 8], gap="medium")
    with listing:
        place = widgets.selectable_grid("terms_grid", records, _COLUMNS, widgets.sorter("term_order", _SORTS))
        widgets.pager("terms_page", rows, _PAGE)
    with detail, st.container(border=True):
        _term(records[place], lang, pair)


def _term(record: dict[str, Any], lang: str, pair: str) -> None:
    markup.show(line(term(record["term"], lang, "target"), faint(record["pattern"])))
    cells = session.warehouse().contingency(record["term"], lang).records()
    if cells:
        markup.show(_contingency(cells, lang))
        st.caption(
            "Counts among n-grams of this length, in the language pair that has it most. In brackets, by chance."
        )
    else:
        st.caption("Terms of two or three words have a contingency table.")
    markup.show(markup.examples(session.warehouse().concordance(record["term"], pair, limit=2), lang), kind="stacked")
    session.link("lookup", "Look it up", q=record["term"], pair=pair)


def _contingency(cells: list[dict[str, Any]], lang: str) -> markup.Html:
    """A row for each choice of the first words, and a column for each of the last."""
    lemmas = cells[0]["lemmas"]

    def word(place: int, digit: str) -> markup.Html:
        return tag("b", term(lemmas[place], lang)) if digit == "1" else faint("other")

    def count(cell: dict[str, Any]) -> markup.Html:
        return markup.joined([f"{cell['observed']:,} ", faint(f"({cell['expected']:,.1f})")])

    last = len(lemmas) - 1
    rows = [
        [*(word(place, digit) for place, digit in enumerate(this["cell"][:-1])), count(this), count(other)]
        for this, other in zip(cells[::2], cells[1::2], strict=True)
    ]
    return markup.table([""] * last + [word(last, "1"), word(last, "2")], rows, numbers=(last, last + 1))
