"""The parts of pages that run in the browser. Their scripts are in `browser/`, and `api.py` serves them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from termhouse.dashboard import api, session

_LOADER = """
export default function (component) {
    import(new URL("api/browser/%s.js", document.baseURI)).then((script) => script.mount(component));
}
"""


def show(name: str, data: dict[str, Any], **callbacks: Callable[[], None]) -> None:
    """What the script reports is in `st.session_state[name]` when a callback runs."""
    style = (api.BROWSER / "components.css").read_text(encoding="utf-8")
    mount = st.components.v2.component(f"termhouse_{name}", css=style, js=_LOADER % name)
    given: dict[str, Any] = callbacks
    mount(key=name, data=data | {"warehouse": api.name_of(session.warehouse().path)}, **given)
