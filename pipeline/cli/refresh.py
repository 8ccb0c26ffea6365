"""`refresh`."""

from __future__ import annotations

import click

from termhouse.cli.common import tell
from termhouse.warehouse import Warehouse


@click.command()
@click.option("--methods", metavar="A,B", help="Build only these; the others keep their last rows.")
@click.option("--full", is_flag=True, help="Ignore the cache and build everything again.")
@click.pass_obj
def refresh(warehouse: Warehouse, methods: str | None, full: bool) -> None:
    """Bring the lexicon up to date.

    \b
    Example:
      termhouse refresh
      termhouse refresh --methods combined
    """
    done = warehouse.refresh(methods, full=full)
    if done.outcome == "unchanged":
        tell("Nothing has changed; the lexicon is up to date.")
    else:
        tell(f"Published {warehouse.path / 'lexicon.duckdb'} in {done.seconds:.1f} s ({', '.join(done.methods)}).")
