"""`accept`, `reject`, `import` and `undo`."""

from __future__ import annotations

from typing import Any

import click

from termhouse.base.wording import counted
from termhouse.cli.common import pair_option, reading_options, tell
from termhouse.warehouse import Warehouse

_note_option = click.option("--note", help="A note to keep with the decision.")
_reviewer_option = click.option("--reviewer", default="", help="Who decided.")


@click.command()
@click.argument("source")
@click.argument("target")
@pair_option
@_note_option
@_reviewer_option
@click.pass_obj
def accept(warehouse: Warehouse, source: str, target: str, pair: str, note: str | None, reviewer: str) -> None:
    """Put a pair in the glossary, mined or not.

    \b
    Example:
      termhouse accept "page break" "saut de page" --pair en-fr
    """
    warehouse.accept(source, target, pair, note=note, reviewer=reviewer)
    tell(f"Accepted: {source} → {target}")


@click.command()
@click.argument("source")
@click.argument("target")
@pair_option
@_note_option
@_reviewer_option
@click.pass_obj
def reject(warehouse: Warehouse, source: str, target: str, pair: str, note: str | None, reviewer: str) -> None:
    """Keep a pair out of the glossary, look-ups and exports.

    \b
    Example:
      termhouse reject toolbar outils --pair en-fr --note "cut short"
    """
    warehouse.reject(source, target, pair, note=note, reviewer=reviewer)
    tell(f"Rejected: {source} → {target}")


@click.command("import")
@click.argument("file")
@click.option("--pair", metavar="en-fr", help="The languages, where the file does not name them.")
@_reviewer_option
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
    tell(f"Imported {found}." if found else f"No row of {file} is marked accepted or rejected.")


@click.command()
@click.pass_obj
def undo(warehouse: Warehouse) -> None:
    """Take back the last decision or import.

    \b
    Example:
      termhouse undo
    """
    restored = warehouse.undo()
    tell(f"Restored {counted(restored, 'pair')}." if restored else "There is nothing to undo.")
