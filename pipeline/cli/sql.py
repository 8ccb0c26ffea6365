"""`sql`."""

from __future__ import annotations

import csv
import json
import math
import sys
from decimal import Decimal

import click

from termhouse.cli.common import print_table
from termhouse.query.results import Rows
from termhouse.warehouse import Warehouse

format_option = click.option(
    "--format", type=click.Choice(["table", "csv", "tsv", "json"]), default="table", show_default=True
)


@click.command()
@click.argument("query")
@format_option
@click.pass_obj
def sql(warehouse: Warehouse, query: str, format: str) -> None:
    """Query the warehouse. QUERY may be - for standard input.

    \b
    Example:
      termhouse sql "select source, target, score from glossary limit 20"
    """
    print_rows(warehouse.sql(sys.stdin.read() if query == "-" else query), format)


def print_rows(rows: Rows, format: str) -> None:
    if format == "table":
        print_table(rows.columns, rows)
    elif format == "json":
        click.echo(json.dumps(_plain(rows.records()), ensure_ascii=False, indent=2))
    else:
        writer = csv.writer(sys.stdout, delimiter="," if format == "csv" else "\t", lineterminator="\n")
        writer.writerows([rows.columns, *rows])


def _plain(value: object) -> object:
    """What JSON can hold; it has no NaN or infinity."""
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value if value is None or isinstance(value, int | str) else str(value)
