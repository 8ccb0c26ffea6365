"""Job: the glossary of a document that is to be translated, and the check of a translation that was delivered."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePath
from typing import Any

import streamlit as st

from termhouse import Check, Contents, Finding, NoTermsError, Progress, Rows, TermhouseError, Warehouse
from termhouse.base.wording import counted
from termhouse.checking.reports import write_report
from termhouse.dashboard import downloads, markup, session, widgets
from termhouse.dashboard.markup import faint, line, tag
from termhouse.folder.stores.decisions import Decisions
from termhouse.languages.codes import language_name
from termhouse.progress import RecordedProgress

_PAGE = 20
_ORIGINS = {"termbase": "from the termbase", "memory": "from the memory", "new": "to be found"}
_KINDS = {
    "missing": "missing",
    "forbidden": "forbidden",
    "changed_name": "changed name",
    "inconsistent": "inconsistent",
}


def show() -> None:
    contents = session.contents()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        pair = widgets.pair_box(contents)
    # Both are always drawn, so that a look at one does not lose the other's files.
    glossary, checking = st.tabs(["Glossary for a document", "Check a translation"])
    for tab, part in ((glossary, _glossary), (checking, _checking)):
        with tab:
            try:
                part(pair, contents)
            except TermhouseError as error:
                markup.notice(widgets.with_fields(str(error)), "error")


def _glossary(pair: str, contents: Contents) -> None:
    source_lang, target_lang = pair.split("-")
    label = f"A document in {language_name(source_lang)}, such as a Word file, a PDF or an XLIFF file"
    files = st.file_uploader(label, accept_multiple_files=True, key="document")
    if not files:
        st.caption("Each term gets the termbase's translation, or else the memory's. The files are not kept.")
        return

    def extract(warehouse: Warehouse, output: Path | None = None, **shape: Any) -> Rows:
        with widgets.on_disk(*files) as paths:
            return warehouse.extract(paths, pair, output=output, **shape)

    found: Rows = _run("glossary", files, (pair, contents.refresh_id), "Finding the terms…", extract)
    if not (records := found.records()):
        markup.notice("No terms were found. The document may be too short to tell its terms from its other words.")
        return
    origins = Counter(record["origin"] for record in records)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        counts = ", ".join(f"{origins[origin]:,} {said}" for origin, said in _ORIGINS.items())
        markup.show(tag("b", counted(len(records), "term")), f": {counts}.")
        tools = {name: tool for tool, (name, _) in downloads.TOOLS.items()}
        ending, shape = downloads.shape_for(widgets.choice("For which tool?", tools, "job_tool", width=230))
        write = partial(extract, session.warehouse(), **shape)
        widgets.download("Glossary", f"glossary.{pair}{ending}", write, key="job glossary")
    rows = widgets.paged("glossary_page", id(found), _PAGE, partial(_page, [(record,) for record in records]))
    header = [language_name(source_lang), language_name(target_lang), "Translation", "Uses", "Example"]
    markup.show(markup.table(header, [_entry(record, source_lang, target_lang) for (record,) in rows], numbers=[3]))
    widgets.pager("glossary_page", rows, _PAGE)


def _entry(record: dict[str, Any], source_lang: str, target_lang: str) -> list[object]:
    origin = _ORIGINS[record["origin"]] + (
        f", {record['score']:.0%} confidence" if record["origin"] == "memory" else ""
    )
    forbidden = faint(f" (not {record['forbidden']})") if record["forbidden"] else ""
    # With its ending, as in `data fields`.
    use = re.search(re.escape(record["term"]) + "[a-z]*", record["example"], re.IGNORECASE)
    return [
        markup.term(record["term"], source_lang),
        tag("span", markup.term(record["translation"] or "", target_lang), forbidden),
        tag("span", origin, kind="faint whole"),
        f"{record['frequency']:,}",
        markup.marked(record["example"], use.span() if use else None, source_lang),
    ]


def _checking(pair: str, contents: Contents) -> None:
    label = "A bilingual file, such as XLIFF, TMX, PO or a table of two columns"
    files = st.file_uploader(label, accept_multiple_files=True, key="delivery")
    proposed = st.checkbox("Go by the terms that nobody has reviewed too")
    if not files:
        st.caption("Each segment is checked against the termbase. The files are not kept.")
        return

    def check(warehouse: Warehouse) -> Check:
        with widgets.on_disk(*files) as paths:
            try:
                found = warehouse.check(*paths, pair=pair, proposed=proposed)
            except NoTermsError:
                raise TermhouseError(
                    f"The termbase has no {'' if proposed else 'accepted '}term for {markup.pair_name(pair)}."
                    + " Accept some on Review, or tick the box above." * (not proposed)
                ) from None
        return _without_folders(found, paths[0].parent)

    found: Check = _run("check", files, (pair, proposed, contents.refresh_id), "Checking…", check)
    size = f"{counted(found.segments, 'segment')}, with {counted(found.uses, 'use')} of a term"
    if not found.findings:
        markup.notice(f"No findings in {size}.", "success" if found.uses else "warning")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        markup.show(tag("b", counted(len(found), "finding")), f" in {size}.")
        for label, ending in (("Excel", "xlsx"), ("Web page", "html"), ("CSV", "csv")):
            widgets.download(label, f"findings.{ending}", partial(write_report, check=found), key=f"findings {ending}")
    rows = widgets.paged("findings_page", id(found), _PAGE, partial(_page, [(finding,) for finding in found]))
    markup.show(*(_finding(finding) for (finding,) in rows))
    widgets.pager("findings_page", rows, _PAGE)


def _run(key: str, files: Sequence[Any], options: object, doing: str, work: Callable[[Warehouse], Any]) -> Any:
    """Once for these files, options and decisions. Its warnings are shown each time."""

    def with_warnings() -> tuple[Any, list[str]]:
        progress = RecordedProgress(Progress())
        return work(Warehouse(session.warehouse().path, progress=progress)), progress.warnings

    revision = Decisions(session.warehouse().path).revision()
    result, warnings = widgets.worked_out(key, files, (options, revision), doing, with_warnings)
    if warnings:
        markup.notice(widgets.with_fields("\n".join(warnings)), "warning")
    return result


def _without_folders(check: Check, folder: PurePath) -> Check:
    check.findings = [replace(found, file=found.file.removeprefix(f"{folder}{os.sep}")) for found in check]
    return check


def _page(rows: list[tuple[Any, ...]], limit: int, offset: int) -> Rows:
    return Rows([], rows[offset : offset + limit], len(rows))


def _finding(finding: Finding) -> markup.Html:
    source_lang, target_lang = finding.pair.split("-")
    kind = tag("span", _KINDS[finding.kind], kind=f"badge {'rejected' if finding.kind == 'forbidden' else 'warning'}")
    return tag(
        "div",
        line(kind, tag("b", finding.message), faint(f"{finding.file}, segment {finding.position:,}")),
        markup.marked(finding.source_text, finding.source_span, source_lang),
        markup.marked(finding.target_text, finding.target_span, target_lang),
        kind="finding",
    )
