"""The command line: a module for each group of commands, each a thin layer over `Warehouse`."""

from __future__ import annotations

import gc
import io
import os
import sys
from importlib import import_module

import click

from termhouse.base.imports import do_without_pandas
from termhouse.errors import TermhouseError
from termhouse.progress import StreamProgress
from termhouse.warehouse import Warehouse

# Each command and its module, in the order of the help. A module is imported only when its command is wanted.
COMMANDS = {
    "demo": "demo",
    "add": "corpora",
    "remove": "corpora",
    "status": "status",
    "refresh": "refresh",
    "rollback": "refresh",
    "repair": "refresh",
    "schedule": "refresh",
    "lookup": "lookup",
    "translate": "lookup",
    "sql": "sql",
    "schema": "models",
    "render": "models",
    "export": "export",
    "extract": "extract",
    "check": "check",
    "evaluate": "evaluate",
    "gold": "evaluate",
    "tune": "evaluate",
    "dashboard": "dashboard",
    "accept": "review",
    "forbid": "review",
    "reject": "review",
    "dismiss": "review",
    "keep": "review",
    "concept": "concept",
    "import": "importing",
    "undo": "review",
    "mt": "mt",
    "train-tagger": "training",
    "fit-weights": "training",
}
# These may start the dashboard.
_MAY_SERVE = {"dashboard", "demo"}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        commands = vars(import_module(f"termhouse.cli.{COMMANDS[cmd_name]}")).values()
        return next(found for found in commands if isinstance(found, click.Command) and found.name == cmd_name)


@click.group("termhouse", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--warehouse", metavar="DIR", help="The warehouse folder.  [default: $TERMHOUSE_WAREHOUSE or ./warehouse]"
)
@click.version_option(package_name="termhouse")
@click.pass_context
def termhouse(context: click.Context, warehouse: str | None) -> None:
    """Mine bilingual lexicons from translated text.

    \b
    Example:
      termhouse add memory.tmx
      termhouse refresh
      termhouse lookup "page break" --pair en-fr
    """
    context.obj = Warehouse(warehouse, progress=StreamProgress(sys.stderr))


def main() -> None:
    # A large check makes millions of objects, and Python would look for cycles after every 700.
    gc.set_threshold(100_000)
    if not _MAY_SERVE.intersection(sys.argv):
        do_without_pandas()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        # A glob is stored as it is, so that a refresh finds later files.
        termhouse(prog_name="termhouse", windows_expand_args=False)
    except TermhouseError as error:
        if isinstance(error.__cause__, BrokenPipeError):  # as in `termhouse export -o - | head`
            os._exit(0)
        StreamProgress(sys.stderr).clear()
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(1)
