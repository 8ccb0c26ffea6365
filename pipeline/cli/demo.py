"""`demo`."""

from __future__ import annotations

import sys

import click

from termhouse.base.system import join_command
from termhouse.cli.common import print_table, tell
from termhouse.cli.lookup import print_lookup
from termhouse.languages.codes import language_name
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
    tell("Building a termbase from the translations of JupyterLab and Django.")
    example.build(warehouse)
    tell("")
    print_lookup(warehouse.lookup("code cells", "en-fr", top=1))
    tell("\nKorean and French share no corpus, so this translation was found through English:")
    print_lookup(warehouse.lookup("비밀번호", "ko-fr", top=1, examples=0))
    tell("\nThese are the termbase's first concepts that have all five languages:")
    print_table(list(map(language_name, example.LANGUAGES)), example.first_concepts(warehouse))
    tell(f"\nTry: termhouse --warehouse {join_command([folder])} export --termbase -o termbase.xlsx")
    if not no_dashboard:
        from termhouse.cli.dashboard import dashboard

        context.obj = warehouse
        context.invoke(dashboard)
