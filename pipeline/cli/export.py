"""`export`."""

from __future__ import annotations

from typing import Any

import click

from termhouse.base.wording import counted
from termhouse.cli.common import method_option, tell
from termhouse.folder.stores.decisions import STATUSES
from termhouse.warehouse import Warehouse

_TOOLS = ("trados", "memoq", "phrase", "omegat", "matecat", "weblate", "deepl", "google", "amazon")
tool_option = click.option(
    "--for", "tool", type=click.Choice(_TOOLS, case_sensitive=False), help="The tool that will import the termbase."
)


@click.command()
@click.option("--pair", metavar="en-fr", help="Source and target language; with --termbase also en_US-fr_CA.")
@click.option("-o", "--output", required=True, metavar="FILE", help="File to write; - is standard output.")
@click.option("--termbase", is_flag=True, help="Write the concepts, with synonyms and forbidden terms.")
@click.option("--langs", metavar="en,fr,de", help="The termbase's languages or locales.  [default: all]")
@tool_option
@click.option("--top", type=click.IntRange(1), help="Only the termbase's best concepts.")
@click.option("--all", is_flag=True, help="Every ranked candidate, not only the glossary.")
@method_option
@click.option(
    "--format",
    help="tsv, csv, xlsx, jsonl, parquet, tbx, tmx or deepl; for a termbase tbx, tbx3, multiterm or xlsx."
    "  [default: from the extension]",
)
@click.option("--min-score", type=float, default=0.0, help="The lowest score to take.")
@click.option("--min-frequency", type=click.IntRange(0), default=0, help="The fewest uses of the source.")
@click.option("--min-words", type=click.IntRange(0), default=0, help="The fewest words in the source.")
@click.option("--max-words", type=click.IntRange(1), help="The most words in the source.")
@click.option("--status", type=click.Choice(STATUSES), help="Only entries with this status.")
@click.option("--corpus", help="Only sources that this corpus uses.")
@click.option("--examples/--no-examples", default=None, help="Add an example.  [default: in TBX and XLSX]")
@click.option("--segments", is_flag=True, help="Write the aligned segments as TMX instead.")
@click.pass_obj
def export(warehouse: Warehouse, /, pair: str | None, output: str, segments: bool, **options: Any) -> None:
    """Write the termbase, the glossary or every candidate to a file.

    \b
    Example:
      termhouse export --termbase --pair en-fr -o termbase.tbx
      termhouse export --termbase --pair en-fr --for trados -o termbase.xml
      termhouse export --pair en-fr -o glossary.xlsx
      termhouse export --pair en-fr --all --min-words 2 -o candidates.tsv
    """
    place = "standard output" if output == "-" else output
    of_termbase = {name: options.pop(name) for name in ("termbase", "langs", "tool", "top")}
    if any(of_termbase.values()):
        del of_termbase["termbase"]
        _refuse_glossary_options(options)
        is_reviewed = options["status"] == "accepted"
        written = warehouse.export_termbase(output, pair, reviewed=is_reviewed, format=options["format"], **of_termbase)
        tell(f"Wrote {counted(written, 'entry', 'entries')} to {place}.")
    elif not pair:
        raise click.UsageError("Missing option '--pair'.")
    elif segments:
        written = warehouse.export_segments(output, pair, corpus=options["corpus"])
        tell(f"Wrote {counted(written, 'segment')} to {place}.")
    else:
        written = warehouse.export(output, pair, **options)
        hint = "" if written or options["all"] else " Nothing was confident enough; --all takes every candidate."
        tell(f"Wrote {counted(written, 'entry', 'entries')} to {place}.{hint}")


def _refuse_glossary_options(options: dict[str, Any]) -> None:
    context = click.get_current_context()
    for parameter in context.command.params:
        is_given = context.get_parameter_source(parameter.name or "") == click.core.ParameterSource.COMMANDLINE
        if is_given and parameter.name in {*options, "segments"} - {"format", "status"}:
            raise click.UsageError(
                f"{parameter.opts[-1]} is for the glossary; a termbase takes --top and --status accepted."
            )
    if options["status"] not in (None, "accepted"):
        raise click.UsageError("A termbase can be narrowed only to --status accepted.")
