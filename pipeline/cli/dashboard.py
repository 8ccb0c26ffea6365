"""`dashboard`."""

from __future__ import annotations

import sys

import click

from termhouse.cli.common import tell
from termhouse.warehouse import Warehouse


@click.command()
@click.option("--port", type=click.IntRange(1, 65535), help="The port to listen on.  [default: 8501, or the next free]")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--read-only/--writable",
    default=None,
    help="Whether visitors can review, upload and refresh.  [default: read-only if other machines can connect]",
)
@click.option("--browser/--no-browser", default=None, help="Open it in a browser.  [default: when run in a terminal]")
@click.pass_obj
def dashboard(warehouse: Warehouse, port: int | None, host: str, read_only: bool | None, browser: bool | None) -> None:
    """Search, review and refresh in a browser.

    There is no login: with --host and --writable, anyone who reaches the port can change the warehouse.

    \b
    Example:
      termhouse dashboard
      termhouse dashboard --host 0.0.0.0 --port 8080
    """
    from termhouse.dashboard import server

    is_local = server.is_loopback(host)
    if read_only is None:
        read_only = not is_local

    def announce(address: str) -> None:
        tell(f"Serving {warehouse.path}{', read-only,' if read_only else ''} at {address} (Ctrl+C stops it).")
        if browser or (browser is None and is_local and sys.stderr.isatty()):
            click.launch(address)

    server.serve(warehouse.path, host, server.free_port(host, port), read_only, announce)
