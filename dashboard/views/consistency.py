"""Consistency: the terms that the corpus translates in several ways, each settled where it stands."""

from __future__ import annotations

from functools import partial

import streamlit as st

from termhouse.base.wording import counted
from termhouse.dashboard import deciding, markup, session, widgets
from termhouse.dashboard.markup import faint, line, term

_PAGE = 8


def show() -> None:
    contents = session.contents()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        pair = widgets.pair_box(contents)
        search = st.text_input("Filter", placeholder="Text in either term").strip() or None
        unsettled = widgets.choice("Show", {"To settle": True, "Settled too": False}, "unsettled")
        deciding.undo_button()
    session.show_outcome()
    fetch = partial(session.warehouse().inconsistencies, pair, search=search, unsettled=unsettled)
    rows = widgets.paged("inconsistent_page", (pair, search, unsettled), _PAGE, fetch)
    if not rows.total:
        why = "Choose a pair that has a corpus of its own." if contents.pairs[pair] else "Try another pair or filter."
        markup.notice(f"No term is left that is translated in several ways. {why}")
        return
    advice = " Choose the translation to prefer, and say what the others are." * session.writable()
    st.caption(f"Your texts translate {counted(rows.total, 'term')} in several ways.{advice}")
    for source, targets, shares, _ in rows:
        with st.container(border=True, gap="xsmall", key=f"term {pair} {source}"):
            _term(pair, source, dict(zip(targets, shares, strict=True)))
    widgets.pager("inconsistent_page", rows, _PAGE)


def _term(pair: str, source: str, shares: dict[str, float]) -> None:
    key, (source_lang, target_lang) = f"{pair} {source}", pair.split("-")
    name, ways, actions = st.columns([4, 7, 9], vertical_alignment="center")
    with name:
        markup.show(term(source, source_lang, "target"))
        has_examples = st.toggle("Examples", key=f"examples {key}")
    with ways:
        if session.writable():
            st.radio(
                "The translation to prefer",
                list(shares),
                format_func=lambda target: f"{markup.label(target)} :gray[{shares[target]:.0%} of uses]",
                key=f"preferred {key}",
                label_visibility="collapsed",
            )
        else:
            markup.show(*(line(term(t, target_lang), faint(f"{share:.0%} of uses")) for t, share in shares.items()))
    others = "the others" if len(shares) > 2 else "the other"
    choices = {"allow_others": f"Allow {others}", "forbid_others": f"Forbid {others}", "tell_apart": "Different senses"}
    with actions, st.container(horizontal=True, horizontal_alignment="right", gap="xsmall"):
        for how, label in choices.items() if session.writable() else ():
            st.button(label, key=f"{how} {key}", on_click=_settle, args=(pair, source, list(shares), how))
    if has_examples:
        found = session.warehouse().lookup(source, pair, top=20).translations
        examples = [example for target in shares for own in found if own.target == target for example in own.examples]
        markup.show(markup.examples(examples, source_lang, target_lang))


def _settle(pair: str, source: str, targets: list[str], how: str) -> None:
    preferred = st.session_state.get(f"preferred {pair} {source}", targets[0])
    others = [target for target in targets if target != preferred]
    messages = {
        "allow_others": f"Preferred {source} → {preferred}, and allowed {', '.join(others)}.",
        "forbid_others": f"Preferred {source} → {preferred}, and forbade {', '.join(others)}.",
        "tell_apart": f"Accepted {', '.join(targets)} as different senses of {source}.",
    }
    deciding.settle(source, [preferred, *others], pair, how, messages[how])
