"""Look up: one search box, and what the corpus says."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial

import streamlit as st

from termhouse import Contents, Lookup, Translation, Warehouse
from termhouse.base.wording import counted
from termhouse.dashboard import components, deciding, markup, session, widgets
from termhouse.dashboard.markup import faint, line, tag, term
from termhouse.languages.codes import language_name
from termhouse.query.results import Sense

_TOP = 10
# Below this, a translation is listed in brief: its examples would bury the good ones.
_LIKELY = 0.2
_PAGE = 10
_REASONS = 6
_VERDICTS = (("Accept", "accept", "check"), ("Forbid", "forbid", "block"), ("Reject", "reject", "close"))
# The ranking's features are named for a linguist.
_PLAINER = {
    r", on a log scale| \((Dice|Jaccard|PMI|likelihood ratio)\)": "",
    r"^Dice\b": "Keeping to the same segments",
    r"\b([Tt])he aligner\b": r"\1he word matching",
    r"best span": "best match",
}


def search(warehouse: Warehouse, text: str, pair: str) -> Lookup:
    return warehouse.lookup(text, pair, top=_TOP, examples=3)


def show() -> None:
    contents, state = session.contents(), st.session_state
    widgets.from_address("q")
    text, asked = str(state.get("q", "")).strip(), widgets.chosen_pair(contents)
    state.setdefault("own_pair", asked)
    bar = st.container(horizontal=True, key="search_bar")
    with st.spinner("Reading the corpus…"):
        answer = _answer(text, asked, contents) if text else None
    with bar:
        components.show("search", {"text": text, "pair": state.pair}, on_search_change=_take_search)
        pair = widgets.pair_box(contents, "collapsed")
        st.button("Swap", icon=":material/swap_horiz:", on_click=_swap, args=[pair])
    widgets.to_address("q", text)
    if not answer:
        _welcome(pair)
        return
    state.best = answer.translations[0].target if answer.translations else text
    _headword(answer, pair, is_turned=pair != state.own_pair)
    session.show_outcome()
    found, longer = st.columns([5, 2], gap="medium")
    with found:
        if answer.translations:
            _translations(answer, pair, is_direct=not contents.pairs[pair])
        else:
            _miss(answer, pair)
        if answer.seen and (part := st.expander("All segments with this text", on_change="rerun", key="more")).open:
            with part:
                _examples("segments", answer.source or text, None, pair, is_direct=not contents.pairs[pair])
    with longer:
        _longer_terms(answer.source or text, pair)


def turn_back() -> None:
    """On leaving the page: a search in the other language must not turn the review round too."""
    if "own_pair" in st.session_state:
        st.session_state.pair = st.session_state.pop("own_pair")
        st.session_state.pop("directed", None)


def _answer(text: str, pair: str, contents: Contents) -> Lookup:
    """A new text finds its own direction. After that, the visitor's choice of a pair stands."""
    warehouse, state = session.warehouse(), st.session_state
    is_new = state.get("directed") != text
    if is_new:
        pair = warehouse.direction(text, state.own_pair if state.own_pair in contents.pairs else pair)
    answer = search(warehouse, text, pair)
    if is_new and not answer.seen and (back := _reversed(pair)) in contents.pairs:
        # A phrase that is too rare to be listed is found only by trying.
        other = search(warehouse, text, back)
        answer, pair = (other, back) if other.seen else (answer, pair)
    state.directed, state.pair = text, pair
    return answer


def _reversed(pair: str) -> str:
    return "-".join(reversed(pair.split("-")))


def _take_search() -> None:
    state = st.session_state
    if asked := state.search["search"]:
        # A completion comes with its language.
        state.q = text = re.sub("[\0\ud800-\udfff]", " ", str(asked["text"])).strip()
        state.directed = text if asked["lang"] else None
        state.pair = _reversed(state.pair) if asked["lang"] == state.pair.split("-")[1] else state.pair


def _swap(pair: str) -> None:
    state = st.session_state
    state.pair = state.own_pair = _reversed(pair)
    if state.get("q"):
        _go(state.get("best", ""))


def _go(text: str) -> None:
    """To a text that is known to be in the source language."""
    st.session_state.q = st.session_state.directed = text


def _offer(label: str, texts: Sequence[str]) -> None:
    def take() -> None:
        _go(st.session_state.offer or "")
        st.session_state.offer = None

    if texts:
        st.pills(label, list(dict.fromkeys(texts)), key="offer", format_func=markup.label, on_change=take)


def _welcome(pair: str) -> None:
    st.subheader("How do your own texts translate it?", anchor=False)
    st.write("Type a word or phrase and press Enter. The address of this page then holds the search, ready to share.")
    _offer("Or try one of the corpus's terms", [row[0] for row in session.warehouse().entries(pair, limit=12)])


def _headword(answer: Lookup, pair: str, is_turned: bool) -> None:
    source, (source_lang, target_lang) = answer.source or answer.text, pair.split("-")
    uses = session.warehouse().uses(source, pair)
    facts = [counted(uses, "use")] * bool(uses) + [f"found in {language_name(source_lang)}"] * is_turned
    with st.container(horizontal=True, vertical_alignment="center"):
        likely = " · ".join(found.target for found in answer.translations if found.score >= _LIKELY)
        markup.show(
            line(term(source, source_lang, "headword"), term(likely, target_lang, "gist"), faint(", ".join(facts)))
        )
        deciding.undo_button()
        if session.writable():
            with st.popover("Add a translation", icon=":material/add:"), st.form("add", border=False):
                st.text_input("Translation", key="added_target")
                st.form_submit_button("Add", type="primary", on_click=_add, args=[source, pair])


def _add(source: str, pair: str) -> None:
    deciding.decide(source, st.session_state.added_target, pair, "accept")
    if session.succeeded():
        st.session_state.added_target = ""


def _miss(answer: Lookup, pair: str) -> None:
    if answer.seen:
        markup.notice("The corpus has this text, but no translation of it stands. See the segments, and add one.")
        markup.show(markup.examples(answer.examples, pair.split("-")[0]))
    else:
        markup.notice("This text is not in the corpus. Check the spelling, or try a part of it.")
        _offer("Near spellings", answer.suggestions)


def _longer_terms(text: str, pair: str) -> None:
    rows = widgets.paged("longer_page", (text, pair), _PAGE, partial(session.warehouse().longer_terms, text, pair))
    if not rows.total:
        return
    with st.container(gap=None, key="longer"):
        markup.show(faint("Longer terms that hold it"))
        for source, target, uses in rows:
            st.button(markup.label(source), key=f"longer {source}", type="tertiary", on_click=_go, args=[source])
            markup.show(term(target, pair.split("-")[1]), faint(f" · {counted(uses, 'use')}"), kind="longer")
    widgets.pager("longer_page", rows, _PAGE, is_narrow=True)


def _translations(answer: Lookup, pair: str, is_direct: bool) -> None:
    best, *others = answer.translations
    doubtful = [translation for translation in others if translation.score < _LIKELY]
    for translation in [best, *(translation for translation in others if translation not in doubtful)]:
        with st.container(border=True, gap="xsmall"):
            _translation(answer, translation, pair, is_direct, is_likely=True)
    if answer.senses:
        with st.container(border=True):
            _senses(answer.source or answer.text, answer.senses, pair)
    if doubtful:
        with st.container(border=True, gap=None):
            markup.show(faint("Less likely"))
            for translation in doubtful:
                _translation(answer, translation, pair, is_direct, is_likely=False)


def _senses(source: str, senses: Sequence[Sense], pair: str) -> None:
    source_lang, target_lang = pair.split("-")

    def filled(context: str, word: str, lang: str) -> markup.Html:
        before, *after = re.split(r"\[[A-Z]+\]", context, maxsplit=1)
        return markup.marked(before + word + "".join(after), (len(before), len(before) + len(word)), lang)

    rows = [
        (
            tag("b", term(sense.target, target_lang)),
            filled(sense.source_context, source, source_lang),
            filled(sense.target_context, sense.target, target_lang),
        )
        for sense in senses
    ]
    header = ["Translation by context", *(f"Words around it in {language_name(lang)}" for lang in pair.split("-"))]
    markup.show(markup.table(header, rows))


def _translation(answer: Lookup, translation: Translation, pair: str, is_direct: bool, is_likely: bool) -> None:
    source = answer.source or answer.text
    key = f"{pair} {source} → {translation.target}"
    with st.container(horizontal=True, vertical_alignment="center"):
        target = term(translation.target, pair.split("-")[1], "target" * is_likely)
        markup.show(line(target, markup.facts(translation), tag("i", translation.note)))
        asks_why = bool(translation.rank) and st.toggle("Why", key=f"why {key}")
        for label, verdict, icon in _VERDICTS if session.writable() else ():
            st.button(
                label,
                key=f"{label} {key}",
                icon=f":material/{icon}:",
                type="tertiary",
                disabled=translation.verdict == verdict,
                on_click=deciding.decide,
                args=(source, translation.target, pair, verdict),
            )
    if asks_why:
        _reasons(answer.text, translation, pair)
    if not (is_likely or asks_why):
        return
    shown = st.container()
    is_paged = is_direct and st.toggle("All examples", key=f"all {key}")
    with shown:
        if is_paged:
            _examples(f"examples {key}", source, translation.target, pair, is_direct)
        elif evidence := markup.evidence(source, translation, pair):
            markup.show(evidence)


def _examples(key: str, source: str, target: str | None, pair: str, is_direct: bool) -> None:
    rows = widgets.paged(key, (source, pair), _PAGE, partial(session.warehouse().examples, source, target, pair))
    if not rows.total:
        markup.show(faint("No segment has this wording."))
        return
    source_lang, target_lang = pair.split("-")
    markup.show(markup.examples([example for (example,) in rows], source_lang, target_lang * is_direct))
    widgets.pager(key, rows, _PAGE)


def _reasons(source: str, translation: Translation, pair: str) -> None:
    reasons = session.warehouse().explain(source, translation.target, pair).records()
    rival = reasons[0]["rival"] if reasons else None
    effects: Counter[str] = Counter()
    for reason in reasons:
        meaning = reason["meaning"]
        for jargon, plain in _PLAINER.items():
            meaning = re.sub(jargon, plain, meaning)
        effects[meaning] += reason["advantage" if rival else "contribution"] or 0
    strongest = sorted(effects.items(), key=lambda item: -abs(item[1]))[:_REASONS]
    rows = [
        (
            meaning,
            "for it" if effect > 0 else "against it",
            tag(
                "div",
                tag("i", kind="against" * (effect < 0), style=f"width:{abs(effect / strongest[0][1]):.0%}"),
                kind="lever",
            ),
        )
        for meaning, effect in strongest
        if effect
    ]
    heading = f"Ranked {translation.rank}: the evidence that counts most"
    markup.show(markup.table([heading + f", beside “{rival}”" * bool(rival), "Speaks", ""], rows))
