"""`accept`, `reject` and `undo`."""

from __future__ import annotations

import click

from termhouse.base.wording import counted
from termhouse.cli.common import pair_option, reviewer_option, tell
from termhouse.warehouse import Warehouse

_note_option = click.option("--note", help="A note to keep with the decision.")


@click.command()
@click.argument("source")
@click.argument("target")
@pair_option
@_note_option
@reviewer_option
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
@reviewer_option
@click.pass_obj
def reject(warehouse: Warehouse, source: str, target: str, pair: str, note: str | None, reviewer: str) -> None:
    """Keep a pair out of the glossary, look-ups and exports.

    \b
    Example:
      termhouse reject toolbar outils --pair en-fr --note "cut short"
    """
    warehouse.reject(source, target, pair, note=note, reviewer=reviewer)
    tell(f"Rejected: {source} → {target}")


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
