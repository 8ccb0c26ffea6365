"""The script that Streamlit runs, from the top, at every click."""

from collections.abc import Callable

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from termhouse.dashboard import markup
from termhouse.dashboard.server import HERE
from termhouse.dashboard.views import consistency, console, corpora, job, lookup, quality, review, terms
from termhouse.errors import TermhouseError

PAGES = {
    "lookup": (lookup.show, "Look up", "search"),
    "review": (review.show, "Review", "fact_check"),
    "consistency": (consistency.show, "Consistency", "call_split"),
    "job": (job.show, "Job", "description"),
    "corpora": (corpora.show, "Corpora", "folder_open"),
    "terms": (terms.show, "Terms", "list"),
    "quality": (quality.show, "Quality", "monitoring"),
    "sql": (console.show, "SQL", "terminal"),
}


def _page(name: str, show: Callable[[], None], title: str, icon: str) -> StreamlitPage:
    def explained() -> None:
        st.set_page_config(page_title=f"{title} · Termhouse")
        if name != "lookup":
            lookup.turn_back()
        try:
            show()
        except TermhouseError as error:
            markup.notice(str(error), "error")

    return st.Page(explained, title=title, icon=f":material/{icon}:", url_path=name, default=name == "lookup")


def main() -> None:
    # An icon given by name would be fetched from a font service.
    icon = (HERE / "icon.svg").read_text(encoding="utf-8")
    st.set_page_config(page_title="Termhouse", page_icon=icon, layout="wide")
    st.logo(icon)
    st.html(HERE / "style.css")
    st.session_state.pages = {name: _page(name, *page) for name, page in PAGES.items()}
    st.navigation(list(st.session_state.pages.values()), position="top").run()


if __name__ == "__main__":
    main()
