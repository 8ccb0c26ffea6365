"""Look up: one search box, and what the corpus says."""

from __future__ import annotations

from collections.abc import Sequence

import streamlit as st

from termhouse import Lookup, Translation, Warehouse
from termhouse.dashboard import deciding, markup, session, widgets
from termhouse.dashboard.markup import faint, line, tag, term
from termhouse.query.results import Sense

_TOP = 10
# Below this, a translation is listed in brief: its examples would bury the good ones.
_LIKELY = 0.2
_SEGMENTS = 25
_REASONS = 8


def search(warehouse: Warehouse, text: str, pair: str) -> Lookup:
    return warehouse.lookup(text, pair, top=_TOP, examples=3)


def show() -> None:
    contents = session.contents()
    widgets.from_address("q")
    with st.container(horizontal=True, key="search"):
        text = st.text_input(
            "Search",
            key="q",
            placeholder="A word or phrase, in any form",
            icon=":material/search:",
            label_visibility="collapsed",
            persist_state="session",
        ).strip()
        pair = widgets.pair_box(contents, "collapsed")
        st.button("Swap", icon=":material/swap_horiz:", on_click=_swap, args=[pair])
    widgets.to_address("q", text)
    if not text:
        _welcome(pair)
        return
    with st.spinner("Reading the corpus…"):
        answer = search(session.warehouse(), text, pair)
    st.session_state.best = answer.translations[0].target if answer.translations else text
    _headword(answer, pair)
    session.show_outcome()
    if answer.translations:
        _translations(answer, pair)
    else:
        _miss(answer, pair)
    if answer.seen and (segments := st.expander("More segments with this text", on_change="rerun", key="more")).open:
        with segments:
            found = session.warehouse().concordance(text, pair, limit=_SEGMENTS)
            source_lang, target_lang = pair.split("-")
            shown = markup.examples(found, source_lang, "" if contents.pairs[pair] else target_lang)
            markup.show(shown or faint("No segment has exactly this spelling."))


def _swap(pair: str) -> None:
    st.session_state.pair = "-".join(reversed(pair.split("-")))
    if st.session_state.q:
        st.session_state.q = st.session_state.get("best", "")


def _offer(label: str, texts: Sequence[str]) -> None:
    def take() -> None:
        st.session_state.q, st.session_state.offer = st.session_state.offer, None

    if texts:
        st.pills(label, list(dict.fromkeys(texts)), key="offer", format_func=markup.label, on_change=take)


def _welcome(pair: str) -> None:
    st.subheader("How do your own texts translate it?", anchor=False)
    st.write("Type a word or phrase and press Enter. The address of this page then holds the search, ready to share.")
    _offer("Or try one of the corpus's terms", [row[0] for row in session.warehouse().entries(pair, limit=12)])


def _headword(answer: Lookup, pair: str) -> None:
    headword = term(answer.source or answer.text, pair.split("-")[0], "headword")
    with st.container(horizontal=True, vertical_alignment="center"):
        likely = [found.target for found in answer.translations if found.score >= _LIKELY]
        markup.show(line(headword, term(" · ".join(likely), pair.split("-")[1], "gist")))
        if st.session_state.get("batches"):
            deciding.undo_button()
        if session.writable():
            with st.popover("Add a translation", icon=":material/add:"), st.form("add", border=False):
                st.text_input("Translation", key="added_target")
                st.form_submit_button("Add", type="primary", on_click=_add, args=[answer.source or answer.text, pair])


def _add(source: str, pair: str) -> None:
    deciding.decide([(source, st.session_state.added_target)], pair, "accepted")
    if session.succeeded():
        st.session_state.added_target = ""


def _miss(answer: Lookup, pair: str) -> None:
    if answer.seen:
        markup.notice("The corpus has this text, but no translation of it stands. See the segments, and add one.")
        markup.show(markup.examples(answer.examples, pair.split("-")[0]))
    else:
        markup.notice("This text is not in the corpus. Check the spelling and the direction, or try a part of it.")
        _offer("Near spellings", answer.suggestions)


def _translations(answer: Lookup, pair: str) -> None:
    best, *others = answer.translations
    doubtful = [translation for translation in others if translation.score < _LIKELY]
    for translation in [best, *(translation for translation in others if translation not in doubtful)]:
        with st.container(border=True, gap="xsmall"):
            _translation(answer, translation, pair, examples_shown=True)
    if answer.senses:
        with st.container(border=True):
            _senses(answer.senses, pair)
    if doubtful:
        with st.container(border=True, gap=None):
            markup.show(faint("Less likely"))
            for translation in doubtful:
                _translation(answer, translation, pair, examples_shown=False)


def _senses(senses: Sequence[Sense], pair: str) -> None:
    source_lang, target_lang = pair.split("-")
    rows = [
        (
            tag("b", term(sense.target, target_lang)),
            term(sense.source_context, source_lang),
            term(sense.target_context, target_lang),
            f"{sense.frequency:,}",
        )
        for sense in senses
    ]
    markup.show(
        markup.table(
            ["Translation by context", "Context of the source", "Context of the translation", "Uses"], rows, [3]
        )
    )


def _translation(answer: Lookup, translation: Translation, pair: str, examples_shown: bool) -> None:
    source = answer.source or answer.text
    key = f"{pair} {source} → {translation.target}"
    with st.container(horizontal=True, vertical_alignment="center"):
        target = term(translation.target, pair.split("-")[1], "target" * examples_shown)
        markup.show(line(target, markup.facts(translation), tag("i", translation.note)))
        asks_why = bool(translation.rank) and st.toggle("Why", key=f"why {key}")
        for verb, status, icon in (("Accept", "accepted", "check"), ("Reject", "rejected", "close")):
            if session.writable():
                st.button(
                    verb,
                    key=f"{verb} {key}",
                    icon=f":material/{icon}:",
                    type="tertiary",
                    disabled=translation.status == status,
                    on_click=deciding.decide,
                    args=([(source, translation.target)], pair, status),
                )
    if asks_why:
        _reasons(answer.text, translation, pair)
    if (examples_shown or asks_why) and (evidence := markup.evidence(source, translation, pair)):
        markup.show(evidence)


def _reasons(source: str, translation: Translation, pair: str) -> None:
    reasons = session.warehouse().explain(source, translation.target, pair).records()[:_REASONS]
    rival = reasons[0]["rival"] if reasons else None
    effects = [reason["advantage" if rival else "contribution"] or 0 for reason in reasons]
    scale = max(map(abs, effects), default=0) or 1
    rows = [
        (
            tag("span", reason["meaning"], title=reason["feature"]),
            f"{reason['value']:.2f}",
            f"{reason['weight']:.2f}",
            f"{effect:+.2f}",
            tag("div", tag("i", kind="against" * (effect < 0), style=f"width:{abs(effect) / scale:.0%}"), kind="lever"),
        )
        for reason, effect in zip(reasons, effects, strict=True)
    ]
    heading = f"Ranked {translation.rank}: the evidence that counts most"
    header = [heading, "Value", "Weight", f"Lead over “{rival}”" if rival else "Adds", ""]
    markup.show(markup.table(header, rows, numbers=(1, 2, 3)))
