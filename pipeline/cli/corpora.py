"""`add` and `remove`."""

from __future__ import annotations

from typing import Any

import click

from termhouse.base.wording import counted, skips
from termhouse.cli.common import reading_options, tell
from termhouse.warehouse import Warehouse


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@click.option("--pair", metavar="en-fr", help="The languages, in the order of the columns or files.")
@click.option("--name", help="A name for the corpus.  [default: from its file]")
@click.option("--documents", is_flag=True, help="Two folders of whole documents, to be aligned by sentence.")
@reading_options
@click.pass_obj
def add(warehouse: Warehouse, /, paths: tuple[str, ...], **options: Any) -> None:
    """Check and register a corpus.

    A PATH is a file, a folder, a quoted glob or opus:NAME; two aligned text files go together.
    --pair is needed only where the files do not name their languages.

    \b
    Example:
      termhouse add memories/
      termhouse add help.en help.fr --pair en-fr --name help
      termhouse add originals/ translations/ --pair en-fr --documents
    """
    added = warehouse.add(*paths, **options)
    for pair, counts in added.counts.items():
        skipped = f"; skipped {skips(counts)}" if skips(counts) else ""
        tell(f'Added "{added.name}" ({pair}): read {counted(counts.get("read", 0), "pair")}{skipped}.')
    tell("Run `termhouse refresh` to build the lexicon.")


@click.command()
@click.argument("name")
@click.pass_obj
def remove(warehouse: Warehouse, name: str) -> None:
    """Drop a corpus. Its files and your decisions stay.

    \b
    Example:
      termhouse remove help
    """
    warehouse.remove(name)
    tell(f'Removed "{name}". Run `termhouse refresh` to take its terms out of the lexicon.')
