"""Findings as one HTML page that needs no other file and runs no script."""

from __future__ import annotations

from collections import Counter
from html import escape
from itertools import groupby

from termhouse.base.wording import counted
from termhouse.checking.results import Check, Finding, Span

_HEAD = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Terminology check</title>
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; margin: 2rem auto; max-width: 80rem;
  padding: 0 1rem }
h2 { font-size: 1.1rem; margin-top: 2rem; overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100%; table-layout: fixed }
th, td { border-bottom: 1px solid #d8dde4; padding: .5rem; text-align: start; vertical-align: top;
  white-space: pre-wrap; overflow-wrap: anywhere }
th:first-child { width: 4.5rem }
small { display: block; color: #566070 }
mark { background: #d6e8ff; padding: 0 .1em }
td:last-child mark { background: #ffd9d4 }
</style>
</head>
<body>
<h1>Terminology check</h1>
"""
_COLUMNS = "<tr><th>Line</th><th>Finding</th><th>Source</th><th>Translation</th></tr>"


def summary(check: Check) -> str:
    kinds = Counter(finding.kind.replace("_", " ") for finding in check.findings)
    noun = "new finding" if check.known else "finding"
    found = counted(len(check), noun) if kinds else f"No {noun}s"
    by_kind = f" ({', '.join(f'{count:,} {kind}' for kind, count in kinds.most_common())})" if kinds else ""
    known = f" The baseline holds {check.known:,} more." if check.known else ""
    return (
        f"{found}{by_kind} in {counted(check.segments, 'segment')} of {', '.join(check.pairs)},"
        f" with {counted(check.uses, 'use')} of a term.{known}"
    )


def page(check: Check) -> str:
    parts = [_HEAD, f"<p>{escape(summary(check))}</p>\n"]
    for file, findings in groupby(check.findings, key=lambda finding: finding.file):
        parts += [f"<h2>{escape(file)}</h2>\n<table>\n{_COLUMNS}\n", *map(_row, findings), "</table>\n"]
    return "".join([*parts, "</body>\n</html>\n"])


def _row(finding: Finding) -> str:
    source_lang, _, target_lang = finding.pair.partition("-")
    return (
        f"<tr><td>{finding.line}</td>"
        f"<td><small>{finding.kind.replace('_', ' ')}</small>{escape(finding.message)}</td>"
        f"{_cell(finding.source_text, finding.source_span, source_lang)}"
        f"{_cell(finding.target_text, finding.target_span, target_lang)}</tr>\n"
    )


def _cell(text: str, span: Span | None, lang: str) -> str:
    shown = escape(text)
    if span:
        shown = f"{escape(text[: span[0]])}<mark>{escape(text[span[0] : span[1]])}</mark>{escape(text[span[1] :])}"
    return f'<td lang="{escape(lang.replace("_", "-"))}" dir="auto">{shown}</td>'
