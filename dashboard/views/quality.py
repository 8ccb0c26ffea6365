"""Quality: how the methods fare against gold lists, and MT systems against references."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from termhouse import Contents, TermhouseError
from termhouse.dashboard import charts, markup, session, widgets
from termhouse.dashboard.markup import faint, joined, tag
from termhouse.formats.writers import write_entries

Figure = dict[str, Any]

_BANDS = {"frequent": "Frequent", "middling": "Middling", "rare": "Rare", "words": "Words", "multiwords": "Multiwords"}
_ERROR_TYPES = {
    "I": "I: accepted by a reviewer",
    "II": "II: on the same topic",
    "III": "III: part of the right answer",
    "other": "Other",
    "unanswered": "No answer",
}
_HEADLINES = {
    ("accuracy", 1): "Right first time",
    ("accuracy", 5): "In the first 5",
    ("mrr", 20): "MRR",
    ("answered", None): "Answered",
}
_MT_SUBSETS = {"all": "All sentences", "with_terms": "Sentences with a term", "terms": "The terms alone"}


def show() -> None:
    contents = session.contents()
    controls = st.container(horizontal=True, vertical_alignment="bottom")
    with controls:
        pair = widgets.pair_box(contents)
    figures = session.warehouse().metrics(pair).records()
    lists = session.warehouse().gold_lists().records()
    names = [row["name"] for row in lists if f"{row['source_lang']}-{row['target_lang']}" == pair]
    with controls:
        name = st.selectbox("Gold list", names, placeholder="None yet", disabled=not names, width=260)
        if session.writable():
            _manage(pair, name, contents)
    session.show_outcome()
    # The default method comes first, and so keeps its colour.
    gold = sorted(_having(figures, kind="gold", name=name), key=lambda figure: figure["method"] != "combined")
    parts: dict[str, Callable[[], None]] = {
        "Accuracy": partial(_accuracy, gold),
        "Frequency bands": partial(_bands, gold),
        "Errors": partial(_errors, gold, pair),
        "Effect of α": partial(_alpha, _having(figures, kind="tuning", name=name), bool(contents.pairs[pair])),
        "Machine translation": partial(_translation, _having(figures, kind="mt")),
    }
    for tab, (title, part) in zip(
        st.tabs(list(parts), on_change="rerun", key="quality_tab"), parts.items(), strict=True
    ):
        if tab.open:
            with tab:
                part() if gold or title == "Machine translation" else _no_gold(pair)


def _having(figures: list[Figure], **wanted: object) -> list[Figure]:
    return [figure for figure in figures if all(figure[name] == value for name, value in wanted.items())]


def _no_gold(pair: str) -> None:
    markup.notice(
        f"Nothing has been measured for {markup.pair_name(pair)}. Add a gold list: translations that you know are"
        " right, as a termbase or a table of two columns. Every method is then scored on it, now and at each refresh."
    )


def _manage(pair: str, name: str | None, contents: Contents) -> None:
    warehouse = session.warehouse()

    def measure() -> str:
        if not (file := st.session_state.gold_file):
            raise TermhouseError("Choose a file first.")
        with widgets.on_disk(file) as (path,):
            message = f"Scored every method on {warehouse.evaluate(path, pair).name}."
            if can_tune and st.session_state.tune:
                best = warehouse.tune(path, pair)
                message += f" For cta, the best weights are α = {best.alpha:g} and β = {best.beta:g}."
        return message

    def forget() -> str:
        warehouse.forget_gold(name or "", pair)
        return f"{name} will not be scored again."

    can_tune = "cta" in contents.methods[pair]
    with st.popover("Add a gold list", icon=":material/upload:"), st.form("gold", border=False):
        st.file_uploader("A termbase, or a table of sources and right translations", key="gold_file")
        if can_tune:
            st.checkbox("Also measure the effect of α", key="tune")
        st.form_submit_button("Measure", type="primary", on_click=session.attempt, args=[measure])
    if name:
        st.button("Forget this list", type="tertiary", on_click=session.attempt, args=[forget])


def _by_method(figures: list[Figure], columns: dict[tuple[str, int | None], str]) -> None:
    def cell(method: str, metric: str, k: int | None) -> object:
        for figure in _having(figures, method=method, metric=metric, k=k):
            shown = f"{figure['value']:.3f}" if metric == "mrr" else f"{figure['value']:.1%}"
            return tag(
                "span", shown, title=f"95% interval {figure['low']:.1%}–{figure['high']:.1%}, of {figure['n']:,}"
            )
        return faint("–")

    methods = dict.fromkeys(figure["method"] for figure in figures)
    rows = [[tag("b", method), *(cell(method, *measure) for measure in columns)] for method in methods]
    markup.show(markup.table(["Method", *columns.values()], rows, range(1, len(columns) + 1)))


def _accuracy(gold: list[Figure]) -> None:
    whole = _having(gold, subset="all")
    chart, table = st.columns([3, 2], gap="large")
    with chart:
        charts.curves(_having(whole, metric="accuracy"), "k", "Candidates read (k)", "method", "Accuracy at k")
    with table:
        _by_method(whole, _HEADLINES)
        for coverage in _having(whole, metric="source_coverage")[:1]:
            st.caption(
                f"{coverage['n']:,} source terms, of which the corpus lists {coverage['value']:.0%}. Measured on"
                f" refresh {coverage['refresh_id']}. The bands are 95% confidence intervals."
            )


def _bands(gold: list[Figure]) -> None:
    k = st.segmented_control("Right within the first", [1, 5, 10, 20], default=1, required=True)
    figures = [
        figure | {"band": f"{band} ({figure['n']:,})"}
        for subset, band in _BANDS.items()
        for figure in _having(gold, subset=subset, metric="accuracy", k=k)
    ]
    charts.bars(figures, "band", "method", f"Accuracy at {k}")
    st.caption("By how often the corpus has the source, then by its length. In brackets, the number of terms.")


@st.cache_data(max_entries=8, show_spinner="Finding the errors…")
def _errors_of(name: str, pair: str, version: object) -> list[Figure]:
    """`version` only keys the cache."""
    return session.warehouse().evaluation(name, pair).errors.records()


def _errors(gold: list[Figure], pair: str) -> None:
    types: dict[tuple[str, int | None], str] = {
        (f"error_{kind.lower()}", 1): words for kind, words in _ERROR_TYPES.items() if kind != "unanswered"
    }
    _by_method(_having(gold, subset="all"), types)
    st.caption("Shares of each method's wrong first answers.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        method = st.selectbox("Method", list(dict.fromkeys(figure["method"] for figure in gold)), width=170)
        kinds = {"Any": None} | {words: kind for kind, words in _ERROR_TYPES.items()}
        kind = widgets.choice("Type", kinds, "error_type", 260)
        version = gold[0]["measured_at"], session.contents().refresh_id, session.warehouse().decisions(limit=0).total
        errors = _having(_errors_of(gold[0]["name"], pair, version), method=method)
        errors = _having(errors, error_type=kind) if kind else errors
        if errors:
            rows = [list(error.values()) for error in errors]
            widgets.download(
                "Download", "errors.xlsx", lambda path: write_entries(path, list(errors[0]), rows, ("", ""))
            )
    if not errors:
        st.caption("There is no such error.")
        return
    columns = {"source": "Source", "answer": "First answer", "expected": "Gold", "error_type": "Type"}
    widgets.grid(errors, columns | {"right_rank": "Rank of the right one", "frequency": "Uses"}, most=12)


def _alpha(trials: list[Figure], is_pivot: bool) -> None:
    if not trials:
        markup.notice(
            "α weighs a whole term's context against its words' in the pivot method cta. "
            + ("Add the gold list again, and tick the box for α." if is_pivot else "Choose a pair that has a pivot.")
        )
        return
    figures = [
        trial | {"alpha": float(trial["subset"].partition("=")[2]), "measure": f"{words} {trial['k']}"}
        for metric, words in (("accuracy", "Accuracy at"), ("mrr", "MRR to"))
        for trial in _having(trials, metric=metric)
    ]
    charts.curves(figures, "alpha", "α, with β = 1 − α", "measure", "cta, on the held-out half of the list")
    st.caption("To use other weights, set `alpha` and `beta` under `[cta]` in termhouse.toml, and refresh.")


def _translation(figures: list[Figure]) -> None:
    if not figures:
        markup.notice("No MT outputs have been compared for this pair: `termhouse mt compare` puts its figures here.")
        return
    figures = _having(figures, name=st.selectbox("Test set", sorted({figure["name"] for figure in figures}), width=260))
    values = {(figure["subset"], figure["method"], figure["metric"]): figure["value"] for figure in figures}

    def cell(subset: str, system: str, measure: str) -> object:
        p_value = values.get((subset, system, f"{measure}_p_value"))
        test = faint("baseline" if p_value is None else f"p = {p_value:.3f}")
        return joined([f"{values[subset, system, measure]:.1f} ", test])

    for subset, title in _MT_SUBSETS.items():
        scored = _having(figures, subset=subset, metric="bleu")
        systems = sorted((f["method"] for f in scored), key=lambda system: (subset, system, "bleu_p_value") in values)
        rows = [(tag("b", system), cell(subset, system, "bleu"), cell(subset, system, "ter")) for system in systems]
        if rows:
            header = [f"{title} ({scored[0]['n']:,})", "BLEU (higher is better)", "TER (lower is better)"]
            markup.show(markup.table(header, rows, (1, 2)), kind="even")
    st.caption("p is from a paired bootstrap test against the baseline.")
