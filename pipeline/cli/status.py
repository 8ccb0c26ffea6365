"""`status`."""

from __future__ import annotations

import json
from dataclasses import asdict

import click

from termhouse.base.wording import skips
from termhouse.cli.common import print_table
from termhouse.errors import TermhouseError
from termhouse.refresh.status import Status
from termhouse.warehouse import Warehouse


@click.command()
@click.option("--json", "as_json", is_flag=True, help="Print it as JSON.")
@click.option("--check", is_flag=True, help="Fail if the lexicon is stale.")
@click.pass_obj
def status(warehouse: Warehouse, as_json: bool, check: bool) -> None:
    """Show corpora, languages, pairs, staleness and the last refresh.

    \b
    Example:
      termhouse status
      termhouse status --json --check
    """
    found = warehouse.status()
    if as_json:
        click.echo(json.dumps(asdict(found), ensure_ascii=False, indent=2))
    else:
        click.echo(f"Warehouse: {warehouse.path}\n")
        _print_status(found)
    if check and found.stale:
        raise TermhouseError(f"The lexicon is stale: {'; '.join(found.stale)}.")


def _print_status(found: Status) -> None:
    print_table(
        ["corpus", "pair", "read", "kept", "skipped"],
        [
            (row["name"], f"{row['source_lang']}-{row['target_lang']}", row["pairs_read"], row["pairs_kept"],
             skips({name.removeprefix("skipped_"): value for name, value in row.items()}))
            if "pairs_read" in row
            else (row["name"], "not built yet", None, None, "")
            for row in found.corpora
        ],
    )  # fmt: skip
    if found.languages:
        click.echo("\n" + "\n".join(found.languages.values()))
    if found.pairs:
        click.echo()
        rows = [
            (f"{p['source_lang']}-{p['target_lang']}", p["via"] or "", p["lexicon"], p["glossary"]) for p in found.pairs
        ]
        print_table(["pair", "via", "lexicon", "glossary"], rows)
        methods = (name if state == "fresh" else f"{name} (stale)" for name, state in found.methods.items())
        click.echo(f"\nMethods: {', '.join(methods) or 'none'}")
    if last := found.last_refresh:
        took = f" in {last['seconds']:.1f} s" if last["seconds"] is not None else ""
        click.echo(f"Last refresh: {last['started_at']} UTC, {last['outcome']}{took}. {last['message']}".rstrip())
    click.echo(f"Stale: {'; '.join(found.stale)}. Run `termhouse refresh`." if found.stale else "Up to date.")
