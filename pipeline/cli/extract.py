"""`extract`."""

from __future__ import annotations

from collections import Counter
from typing import Any

import click

from termhouse.base.wording import counted
from termhouse.cli.common import print_table, tell
from termhouse.cli.export import tool_option
from termhouse.languages.codes import language_name
from termhouse.query.results import Extraction
from termhouse.warehouse import Warehouse

_EXAMPLE_WIDTH = 70


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option("--lang", help="The language of the text.  [default: detected]")
@click.option("--pair", metavar="en-fr", help="Add each term's translation from the warehouse.")
@click.option("--top", type=click.IntRange(1), help="This many terms.  [default: until they give out]")
@click.option("--why", is_flag=True, help="Show what does most for and against each term.")
@click.option("-o", "--output", metavar="FILE", help="File to write; - prints TSV.")
@click.option("--format", help="tsv, csv, jsonl, parquet, xlsx, tbx, tbx3 or multiterm.  [default: from -o]")
@tool_option
@click.option("--encoding", help="The encoding of the text, such as cp1252.")
@click.option("--sheet", help="The sheet of a workbook.")
@click.pass_obj
def extract(warehouse: Warehouse, /, files: tuple[str, ...], **options: Any) -> None:
    """List the terms of untranslated documents.

    It reads files and folders in any format, and needs no warehouse unless you give --pair.

    \b
    Example:
      termhouse extract manual.docx
      termhouse extract manual.docx --pair en-fr -o job.tbx
    """
    if not options["output"] and (options["format"] or options["tool"]):
        raise click.UsageError("--format and --for say how to write a file: name it with -o.")
    result = warehouse.extract(files, **options)
    if not options["output"] and result.rows:
        _print(result)
    wrote = f" Wrote {options['output']}." if options["output"] not in (None, "-") else ""
    hint = "" if result.rows or options["top"] else " Nothing looked enough like a term; --top lists the likeliest."
    tell(f"Found {counted(len(result), 'term')} in {language_name(result.lang)}{_origins(result)}.{wrote}{hint}")


def _origins(result: Extraction) -> str:
    if not result.target_lang:
        return ""
    counts = Counter(row["origin"] for row in result.records())
    return f": {counts['termbase']:,} in the termbase, {counts['memory']:,} in the memory and {counts['new']:,} new"


def _print(result: Extraction) -> None:
    translation = ["translation", "origin", "score"] if result.target_lang else []
    columns = ["term", *translation, "term_chance", "frequency", "why" if "why" in result.columns else "example"]
    rows = result.records()
    for row in rows:
        row["example"] = _around(row["example"], row["term"])
        remark = row["full_form"] or (row["kind"] == "name" and "a name")
        row["term"] += f" ({remark})" if remark else ""
        row |= {name: f"{row[name]:.2f}" for name in ("term_chance", "score") if row.get(name) is not None}
    print_table(columns, ([row[column] for column in columns] for row in rows))


def _around(example: str, term: str) -> str:
    """The part of a long sentence that shows the term."""
    if len(example) <= _EXAMPLE_WIDTH:
        return example
    places = (example.lower().find(start) for start in (term.lower()[:-1], term.lower()[:4]))
    place = next((place for place in places if place >= 0), 0)
    start = max(min(place - (_EXAMPLE_WIDTH - len(term)) // 2, len(example) - _EXAMPLE_WIDTH), 0)
    return "…" * (start > 0) + example[start : start + _EXAMPLE_WIDTH] + "…" * (start + _EXAMPLE_WIDTH < len(example))
