"""The five verdicts, and `undo`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import click

from termhouse.base.wording import counted
from termhouse.cli.common import Command, pair_option, printable, reviewer_option, tell
from termhouse.warehouse import Warehouse

_concept_option = click.option("--concept", metavar="ID", help="The concept that the pair belongs to.")


def _verdict(*arguments: Callable[[Command], Command]) -> Callable[[Command], click.Command]:
    """A command that takes these arguments and options, and those of every verdict."""
    note_option = click.option("--note", help="A note to keep with the decision.")

    def declare(function: Command) -> click.Command:
        decorated: Any = click.pass_obj(function)
        for decorate in reversed([*arguments, pair_option, note_option, reviewer_option]):
            decorated = decorate(decorated)
        return click.command()(decorated)

    return declare


@_verdict(
    click.argument("source"),
    click.argument("target"),
    click.option("--preferred", is_flag=True, help="Make the two the preferred terms of their concept."),
    _concept_option,
    click.option("--definition", help="The concept's definition."),
    click.option("--subject", help="The concept's subject field."),
)
def accept(warehouse: Warehouse, /, source: str, target: str, **options: Any) -> None:
    """Use this translation, mined or not.

    \b
    Example:
      termhouse accept "page break" "saut de page" --pair en-fr
    """
    warehouse.accept(source, target, **options)
    tell(printable(f"Accepted: {source} → {target}"))


@_verdict(click.argument("source"), click.argument("target"), _concept_option)
def forbid(warehouse: Warehouse, /, source: str, target: str, **options: Any) -> None:
    """Mark a translation that people write, and must not.

    \b
    Example:
      termhouse forbid library librairie --pair en-fr
    """
    warehouse.forbid(source, target, **options)
    tell(printable(f"Forbidden: {source} → {target}"))


@_verdict(click.argument("source"), click.argument("target"))
def reject(warehouse: Warehouse, /, source: str, target: str, **options: Any) -> None:
    """Drop a pair that was mined wrongly.

    \b
    Example:
      termhouse reject toolbar outils --pair en-fr --note "cut short"
    """
    warehouse.reject(source, target, **options)
    tell(printable(f"Rejected: {source} → {target}"))


@_verdict(click.argument("source"), click.argument("target", required=False))
def dismiss(warehouse: Warehouse, /, source: str, target: str | None, **options: Any) -> None:
    """Keep out of the termbase what is not a term.

    It stays in the glossary and in look-ups. With a TARGET, only that sense is dismissed.

    \b
    Example:
      termhouse dismiss "selected object" --pair en-fr
    """
    warehouse.dismiss(source, target, **options)
    tell(printable(f"Dismissed: {source}" + (f" → {target}" if target else "")))


@_verdict(click.argument("name"))
def keep(warehouse: Warehouse, /, name: str, **options: Any) -> None:
    """Mark a name that is not to be translated.

    \b
    Example:
      termhouse keep "LibreOffice Calc" --pair en-fr
    """
    warehouse.keep(name, **options)
    tell(printable(f"Kept as a name: {name}"))


@click.command()
@click.pass_obj
def undo(warehouse: Warehouse) -> None:
    """Take back the last decision, import or change to a concept.

    Each further `undo` goes one step further back.

    \b
    Example:
      termhouse undo
    """
    before = warehouse.decisions(limit=0).total
    restored = warehouse.undo()
    what = "concept" if warehouse.decisions(limit=0).total == before else "pair"
    tell(f"Restored {counted(restored, what)}." if restored else "There is nothing to undo.")
