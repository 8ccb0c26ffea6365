"""`demo`."""

from __future__ import annotations

import sys

import click

from termhouse.base.system import join_command
from termhouse.cli.common import print_table, tell
from termhouse.cli.lookup import print_lookup
from termhouse.progress import StreamProgress
from termhouse.warehouse import Warehouse


@click.command()
@click.option("--no-dashboard", is_flag=True, help="Stop after printing the sample.")
@click.pass_context
def demo(context: click.Context, no_dashboard: bool) -> None:
    """Build a small warehouse from real translations, and show it.

    It goes into ./termhouse-demo unless --warehouse is given.

    \b
    Example:
      termhouse demo --no-dashboard
    """
    from termhouse.cli import demo_corpora as example

    folder = context.find_root().params["warehouse"] or example.DEFAULT_FOLDER
    warehouse = Warehouse(folder, progress=StreamProgress(sys.stderr))
    tell("Building a lexicon from the translations of JupyterLab and Django.")
    example.build(warehouse)
    tell("")
    for pair in example.SAMPLE_PAIRS:
        rows = warehouse.entries(pair, limit=4, min_words=2).records()
        source_lang, target_lang = pair.split("-")
        via = f" (via {rows[0]['via']})" if rows and rows[0]["via"] else ""
        print_table(
            [source_lang, target_lang + via, "score"], [(r["source"], r["target"], round(r["score"], 2)) for r in rows]
        )
        click.echo()
    print_lookup(warehouse.lookup("code cells", "en-fr", top=1))
    tell(f'\nTry: termhouse --warehouse {join_command([folder])} lookup "비밀번호" --pair ko-fr')
    if not no_dashboard:
        from termhouse.cli.dashboard import dashboard

        context.obj = warehouse
        context.invoke(dashboard)
