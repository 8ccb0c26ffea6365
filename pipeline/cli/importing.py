"""`import`."""

from __future__ import annotations

from typing import Any

import click

from termhouse.cli.common import reading_options, reviewer_option, tell
from termhouse.warehouse import Warehouse


@click.command("import")
@click.argument("file")
@click.option("--pair", metavar="en-fr", help="The languages, where the file does not name them.")
@reviewer_option
@click.option("--dry-run", is_flag=True, help="Say what the file holds, and store nothing.")
@reading_options
@click.pass_obj
def import_file(warehouse: Warehouse, /, file: str, **options: Any) -> None:
    """Take decisions from a termbase or an edited export.

    A termbase's entries count as accepted and its forbidden terms as rejected. In a table with a status
    column, that column decides.

    \b
    Example:
      termhouse import termbase.tbx
      termhouse import reviewed.xlsx --pair en-fr
    """
    counts = warehouse.import_decisions(file, **options)
    found = ", ".join(f"{number:,} {status}" for status, number in sorted(counts.items()))
    tell(
        f"{'Would import' if options['dry_run'] else 'Imported'} {found}."
        if found
        else f"No row of {file} is marked accepted or rejected."
    )
