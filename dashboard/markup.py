"""HTML for text that came from a corpus or a user. Streamlit's own labels read Markdown, so such text stays out."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from html import escape

import streamlit as st

from termhouse import Example, Translation
from termhouse.languages.codes import language_name, to_tag

# Characters shown on each side of a term.
_CONTEXT = 130
VERDICTS = {"accept": "accepted", "forbid": "forbidden", "reject": "rejected", "dismiss": "not a term", "keep": "name"}


class Html(str):
    """Markup that is safe to show; any other text is escaped on its way in."""


def tag(name: str, *content: object, **attributes: str) -> Html:
    """An element. The attribute `kind` is its class."""
    given = "".join(f' {"class" if key == "kind" else key}="{escape(value)}"' for key, value in attributes.items())
    return Html(f"<{name}{given}>{joined(content)}</{name}>")


def joined(parts: Iterable[object]) -> Html:
    return Html("".join(part if isinstance(part, Html) else escape(str(part)) for part in parts))


def show(*content: object, kind: str = "") -> None:
    st.html(tag("div", *content, kind=f"th {kind}"))


def notice(message: str, kind: str = "info") -> None:
    show(tag("div", message, kind=f"notice {kind}", role="alert" if "error" in kind else "status"))


def label(text: str) -> str:
    """Text for a widget's label. The word joiner keeps `:smile:` and `www.` from being taken up after parsing."""
    return re.sub(r"[!-/:-@\[-`{-~]", lambda mark: "\\" + mark[0] + "\u2060" * (mark[0] in ":.@-<>"), text)


def pair_name(pair: str) -> str:
    return " → ".join(map(language_name, pair.split("-")))


def line(*content: object) -> Html:
    return tag("div", *content, kind="line")


def faint(*content: object) -> Html:
    return tag("span", *content, kind="faint")


def term(text: str, lang: str, kind: str = "") -> Html:
    """With its language, which picks the glyphs of Chinese characters, and its own direction of writing."""
    return tag("span", text, kind=kind, lang=to_tag(lang), dir="auto")


def meter(share: float) -> Html:
    return tag("span", tag("i", style=f"width:{min(max(share, 0), 1):.0%}"), kind="meter")


def facts(translation: Translation) -> Html:
    is_accepted = translation.status == "accepted"
    found = [] if is_accepted else [f"{translation.score:.0%} confidence"]
    if translation.share is not None:
        found.append(f"{translation.share:.0%} of uses")
    verdict = VERDICTS.get(translation.verdict, "accepted" * is_accepted)
    lead = tag("span", verdict, kind=f"badge {translation.status}") if verdict else meter(translation.score)
    return joined([lead, faint(" · ".join(found))])


def table(header: Sequence[object], rows: Iterable[Sequence[object]], numbers: Sequence[int] = ()) -> Html:
    """`numbers` are the places of the columns to set right."""

    def row(name: str, cells: Sequence[object]) -> Html:
        return tag("tr", *(tag(name, cell, kind="number" * (place in numbers)) for place, cell in enumerate(cells)))

    return tag("table", tag("thead", row("th", header)), tag("tbody", *(row("td", cells) for cells in rows)))


def examples(found: Iterable[Example], source_lang: str = "", target_lang: str = "") -> Html:
    return joined(
        tag(
            "div",
            marked(example.source_text, example.source_span, source_lang),
            marked(example.target_text, example.target_span, target_lang),
            tag("span", example.corpus, kind="faint origin", title=f"{example.file}:{example.position}"),
            kind="example",
        )
        for example in found
    )


def evidence(source: str, translation: Translation, pair: str) -> Html:
    """A translation's examples; for a pivot pair, each path with the examples of its two halves."""
    source_lang, target_lang = pair.split("-")
    parts = [examples(translation.examples, source_lang, target_lang)]
    for link in translation.links:
        steps = term(source, source_lang), " → ", tag("b", term(link.text, link.lang)), " → "
        path = tag("span", *steps, term(translation.target, target_lang))
        parts.append(tag("p", faint(f"Through {language_name(link.lang)}: "), path, style="margin:0.4rem 0"))
        half = (len(link.examples) + 1) // 2
        parts.append(examples(link.examples[:half], source_lang, link.lang))
        parts.append(examples(link.examples[half:], link.lang, target_lang))
    return joined(parts)


def excerpt(text: str, span: tuple[int, int] | None) -> tuple[str, str, str]:
    """What stands before a term, the term, and what follows it."""
    start, end = span or (0, 0)
    reach = _CONTEXT if span else 3 * _CONTEXT
    before = "…" * (start > reach) + text[max(start - reach, 0) : start]
    return before, text[start:end], text[end : end + reach] + "…" * (len(text) > end + reach)


def marked(text: str, span: tuple[int, int] | None, lang: str) -> Html:
    before, own, after = excerpt(text, span)
    return tag("div", before, tag("mark", own) if own else "", after, lang=to_tag(lang), dir="auto")
