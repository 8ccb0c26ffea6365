"""Quality: how the methods fare against gold lists."""

from __future__ import annotations

import streamlit as st

from termhouse.dashboard import session


def show() -> None:
    session.contents()
    st.dataframe(session.warehouse().sql("select * from metrics limit 1000").records())
