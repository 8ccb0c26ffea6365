"""`check`."""

from __future__ import annotations

import sys
from itertools import groupby
from typing import Any

import click

from termhouse.checking.page import summary
from termhouse.checking.results import Check, NoTermsError, NoTranslationsError, Span
from termhouse.cli.common import printable, reading_options, tell
from termhouse.errors import TermhouseError
from termhouse.warehouse import Warehouse

# Other commands fail with 1, which here means a finding.
_FINDINGS, _FAILURE = 1, 2
_NOTHING_TO_CHECK: dict[type[TermhouseError], int] = {NoTermsError: 3, NoTranslationsError: 4}


@click.command()
@click.argument("files", nargs=-1)
@click.option("--corpus", metavar="NAME", help="Check a corpus of the warehouse instead of files.")
@click.option("--pair", metavar="en-fr", help="The languages, where the files do not name them.")
@click.option("--termbase", metavar="FILE", help="Go by this termbase, which needs no warehouse.")
@click.option("--proposed", is_flag=True, help="Go by the proposed terms as well as the accepted ones.")
@click.option("--baseline", metavar="FILE", help="Leave out the findings that an earlier -o wrote to this file.")
@click.option("-o", "--output", metavar="FILE", help="Write a .tsv, .csv, .jsonl, .xlsx or .html file; - prints TSV.")
@reading_options
@click.pass_obj
def check(warehouse: Warehouse, /, files: tuple[str, ...], **options: Any) -> None:
    """Check translations against the termbase.

    It finds terms without an allowed translation, forbidden terms, changed names, and terms translated in several
    ways. It exits with 0 if there is no finding, 1 if there is one, 2 on an error, 3 if the termbase has no terms
    of these languages, and 4 if a file has no translations.

    \b
    Example:
      termhouse check delivery.xlf --termbase client.tbx -o findings.html
      termhouse check --corpus manuals
    """
    try:
        result = warehouse.check(*files, **options)
    except TermhouseError as error:
        if not isinstance(error.__cause__, BrokenPipeError):
            tell(f"Error: {error}")
        sys.exit(_NOTHING_TO_CHECK.get(type(error), _FAILURE))
    if not options["output"]:
        _print(result)
    tell(summary(result) + (f" Wrote {options['output']}." if options["output"] not in (None, "-") else ""))
    sys.exit(_FINDINGS if result.findings else 0)


def _print(result: Check) -> None:
    for (file, line, source, target), group in groupby(
        result, key=lambda finding: (finding.file, finding.line, finding.source_text, finding.target_text)
    ):
        findings = list(group)
        for finding in findings:
            place = click.style(printable(f"{file}:{line}:"), bold=True)
            click.echo(f"{place} {finding.kind.replace('_', ' ')}: {printable(finding.message)}")
        source_lang, _, target_lang = findings[0].pair.partition("-")
        click.echo(f"  {source_lang}  {_marked(source, [finding.source_span for finding in findings], 'cyan')}")
        click.echo(f"  {target_lang}  {_marked(target, [finding.target_span for finding in findings], 'red')}\n")


def _marked(text: str, spans: list[Span | None], colour: str) -> str:
    text, shown, done = printable(text), "", 0
    for start, end in sorted(filter(None, spans)):
        if start >= done:
            shown, done = shown + text[done:start] + click.style(text[start:end], fg=colour, underline=True), end
    return shown + text[done:]
