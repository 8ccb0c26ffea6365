"""`export`."""

from __future__ import annotations

from typing import Any

import click

from termhouse.base.wording import counted
from termhouse.cli.common import method_option, pair_option, tell
from termhouse.folder.stores.decisions import STATUSES
from termhouse.warehouse import Warehouse


@click.command()
@pair_option
@click.option("-o", "--output", required=True, metavar="FILE", help="File to write; - is standard output.")
@click.option("--all", is_flag=True, help="Every ranked candidate, not only the glossary.")
@method_option
@click.option("--format", help="tsv, csv, xlsx, jsonl, parquet, tbx, tmx or deepl.  [default: from the extension]")
@click.option("--min-score", type=float, default=0.0, help="The lowest score to take.")
@click.option("--min-frequency", type=click.IntRange(0), default=0, help="The fewest uses of the source.")
@click.option("--min-words", type=click.IntRange(0), default=0, help="The fewest words in the source.")
@click.option("--max-words", type=click.IntRange(1), help="The most words in the source.")
@click.option("--status", type=click.Choice(STATUSES), help="Only entries with this status.")
@click.option("--corpus", help="Only sources that this corpus uses.")
@click.option("--examples/--no-examples", default=None, help="Add an example.  [default: in TBX and XLSX]")
@click.option("--segments", is_flag=True, help="Write the aligned segments as TMX instead.")
@click.pass_obj
def export(warehouse: Warehouse, /, pair: str, output: str, segments: bool, **options: Any) -> None:
    """Write the glossary, or every candidate, to a file.

    \b
    Example:
      termhouse export --pair en-fr -o glossary.tbx
      termhouse export --pair en-fr --all --min-words 2 -o candidates.tsv
    """
    place = "standard output" if output == "-" else output
    if segments:
        written = warehouse.export_segments(output, pair, corpus=options["corpus"])
        tell(f"Wrote {counted(written, 'segment')} to {place}.")
    else:
        written = warehouse.export(output, pair, **options)
        hint = "" if written or options["all"] else " Nothing was confident enough; --all takes every candidate."
        tell(f"Wrote {counted(written, 'entry', 'entries')} to {place}.{hint}")
