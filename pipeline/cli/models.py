"""`render` and `schema`."""

from __future__ import annotations

from itertools import groupby

import click

from termhouse.cli.common import print_table
from termhouse.warehouse import Warehouse

_INTRODUCTION = """\
# Schema

The relations of `lexicon.duckdb`, as `termhouse schema` prints them from its comments.
`termhouse schema --all` adds the working tables, which have schemas of their own and a `pair` column, such as `en-fr`.
"""
_MACROS = """
select function_name || '(' || array_to_string(parameters, ', ') || ')', comment from duckdb_functions()
where database_name = current_database() and not internal order by function_name"""


@click.command()
@click.argument("model", required=False)
@click.option("--pair", metavar="en-fr", help="For a model that runs on each language pair.  [default: the first]")
@click.pass_obj
def render(warehouse: Warehouse, model: str | None, pair: str | None) -> None:
    """Print a model's SQL as it would run; with no MODEL, list the models.

    \b
    Example:
      termhouse render glossary
      termhouse render associations --pair en-fr
    """
    if model:
        click.echo(warehouse.render(model, pair))
    else:
        found = warehouse.models()
        print_table(found.columns, found)


@click.command()
@click.option("--all", "everything", is_flag=True, help="The working tables too.")
@click.pass_obj
def schema(warehouse: Warehouse, everything: bool) -> None:
    """Describe the published relations and their columns, in Markdown.

    \b
    Example:
      termhouse schema --all > schema.md
    """
    lines = [_INTRODUCTION]
    for (relation, about), columns in groupby(warehouse.schema(), key=lambda row: row[:2]):
        if everything or "." not in relation:
            lines += [f"## `{relation}`\n", f"{about or ''}\n", "| Column | Type | Meaning |", "|---|---|---|"]
            lines += [f"| `{name}` | {_cell(kind)} | {_cell(meaning)} |" for _, _, name, kind, meaning in columns]
            lines.append("")
    for call, about in warehouse.sql(_MACROS):
        lines += [f"## Macro `{call}`\n", f"{about or ''}\n"]
    click.echo("\n".join(lines), nl=False)


def _cell(text: str | None) -> str:
    return (text or "").replace("|", "\\|")
