"""`import`."""

from __future__ import annotations

from typing import Any

import click

from termhouse.base.wording import repairs
from termhouse.cli.common import print_table, reading_options, reviewer_option, tell
from termhouse.warehouse import Warehouse


@click.command("import")
@click.argument("file")
@click.option("--pair", metavar="en-fr", help="The languages, where the file does not name them.")
@reviewer_option
@click.option("--dry-run", is_flag=True, help="Say what each column is taken to be, and store nothing.")
@reading_options
@click.pass_obj
def import_file(warehouse: Warehouse, /, file: str, **options: Any) -> None:
    """Take concepts and verdicts from a termbase or an edited export.

    A term with no status counts as accepted. In a table with a status or verdict column, that column decides.

    \b
    Example:
      termhouse import termbase.tbx
      termhouse import reviewed.xlsx --pair en-fr
    """
    from termhouse.formats.readers import Report

    report = Report()
    try:
        counts = warehouse.import_decisions(file, report=report, **options)
    finally:
        # A column that was mistaken is also the likeliest cause of a refusal.
        if report.columns:
            print_table(["Column", "Read as"], report.columns)
    for remark in (*report.remarks, *repairs(report.counts)):
        tell(remark)
    found = ", ".join(f"{number:,} {status}" for status, number in sorted(counts.items()))
    tell(
        f"{'Would import' if options['dry_run'] else 'Imported'} {found}."
        if found
        else f"No row of {file} is marked accepted or rejected."
    )
