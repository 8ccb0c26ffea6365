"""`refresh`, `rollback` and `schedule`."""

from __future__ import annotations

import json
import signal
import sys
from dataclasses import asdict
from datetime import datetime
from typing import TYPE_CHECKING

import click

from termhouse.base import system
from termhouse.base.wording import counted
from termhouse.cli.common import printable, tell
from termhouse.errors import TermhouseError
from termhouse.folder import settings
from termhouse.progress import StreamProgress
from termhouse.refresh.schedule import cron_line, interval_seconds, refresh_command, repeat, systemd_units, task_command
from termhouse.warehouse import Warehouse

if TYPE_CHECKING:
    from termhouse.refresh.refresh import Refresh

_MOST_FILES_NAMED = 20


def _interval(_context: click.Context, _parameter: click.Parameter, value: str | None) -> float | None:
    try:
        return None if value is None else interval_seconds(value)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None


@click.command()
@click.option("--methods", metavar="A,B", help="Build only these; the others keep their last rows.")
@click.option("--full", is_flag=True, help="Ignore the cache and build everything again.")
@click.option("--force", is_flag=True, help="Publish even if a corpus has vanished or a check fails.")
@click.option("--dry-run", is_flag=True, help="Say what would run and why, and stop.")
@click.option("--every", metavar="1h", callback=_interval, help="Keep refreshing, at this interval, until stopped.")
@click.option("--scheduler", metavar="tcp://HOST:PORT", help="Run the work on shards on this Dask cluster.")
@click.option("--json", "as_json", is_flag=True, help="Print the outcome as one line of JSON, a failure too.")
@click.option("--quiet", is_flag=True, help="Say nothing but warnings and errors.")
@click.pass_obj
def refresh(
    warehouse: Warehouse, methods: str | None, full: bool, force: bool, dry_run: bool, every: float | None,
    scheduler: str | None, as_json: bool, quiet: bool,
) -> None:  # fmt: skip
    """Bring the lexicon up to date.

    \b
    Example:
      termhouse refresh
      termhouse refresh --methods combined --dry-run
      termhouse refresh --every 1h --json >> refreshes.jsonl
    """
    if every:
        given = {"methods": methods, "scheduler": scheduler}
        flags = {"full": full, "force": force, "dry-run": dry_run, "json": as_json, "quiet": quiet}
        options = [f"--{name}={value}" for name, value in given.items() if value is not None]
        _keep_refreshing(warehouse, every, options + [f"--{name}" for name, is_on in flags.items() if is_on], as_json)
        return
    _stop_cleanly_on_signals()
    warehouse = Warehouse(warehouse.path, progress=StreamProgress(sys.stderr, quiet))
    try:
        done = warehouse.refresh(methods, full=full, force=force, dry_run=dry_run, scheduler=scheduler)
    except (TermhouseError, KeyboardInterrupt) as error:
        message = str(error) or "Stopped by a signal."
        if as_json:
            _print_json({"outcome": "failed" if isinstance(error, Exception) else "killed", "message": message})
        raise TermhouseError(message) from None
    if as_json:
        _print_json(asdict(done))
    elif done.outcome == "due":
        _print_plan(done)
    elif dry_run:
        click.echo("Nothing would run; the lexicon is up to date.")
    elif quiet:
        return
    elif done.outcome == "unchanged":
        tell("Nothing has changed; the lexicon is up to date.")
    else:
        methods = ", ".join(done.methods) or "no method built"
        tell(f"Published {warehouse.path / 'lexicon.duckdb'} in {done.seconds:.1f} s ({methods}).")


def _keep_refreshing(warehouse: Warehouse, seconds: float, options: list[str], as_json: bool) -> None:
    def on_end(status: int) -> None:
        if status < 0 and as_json:
            _print_json({"outcome": "killed", "message": f"Killed by signal {-status}."})
        if status:
            tell(f"The refresh {'was killed' if status < 0 else 'failed'}; the next one will run as planned.")

    settings.read_text(warehouse.path / settings.FILE_NAME)
    repeat(refresh_command(warehouse.path, options), seconds, on_end)
    tell("Stopped.")


def _stop_cleanly_on_signals() -> None:
    def stop(*_: object) -> None:
        # A second signal must not cut the tidying short.
        for number in system.STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    for number in system.STOP_SIGNALS:
        signal.signal(number, stop)


def _print_json(record: dict[str, object]) -> None:
    click.echo(json.dumps(record, ensure_ascii=False))


def _print_plan(due: Refresh) -> None:
    StreamProgress(sys.stderr).clear()
    lines = [f"A refresh is due: {'; '.join(due.reasons)}."]
    if due.files:
        lines += [
            f"It would tag {counted(len(due.files), 'file')}:",
            *(f"  {f}" for f in due.files[:_MOST_FILES_NAMED]),
        ]
        lines += ["  ..."] * (len(due.files) > _MOST_FILES_NAMED)
    lines.append(f"It would run {counted(len(due.steps), 'step')}{' for ' * bool(due.pairs)}{', '.join(due.pairs)}:")
    for line in [*lines, *(f"  {step}" for step in due.steps)]:
        click.echo(printable(line))


@click.command()
@click.pass_obj
def rollback(warehouse: Warehouse) -> None:
    """Go back to the previous lexicon. Doing it again undoes it.

    Decisions stay as they are. The next refresh builds from the corpora and settings as they then are.

    \b
    Example:
      termhouse rollback
    """
    tell(f"Went back to the lexicon of refresh {warehouse.rollback()}.")
    tell("The next refresh will replace it, so mend the corpus or the settings first.")


@click.command()
@click.option("--every", metavar="1h", default="1d", show_default=True, callback=_interval, help="How often.")
@click.option(
    "--at",
    metavar="HH:MM",
    type=click.DateTime(["%H:%M"]),
    default="03:00",
    help="The time of one of the runs.  [default: 03:00]",
)
@click.option(
    "--format", type=click.Choice(["cron", "systemd", "schtasks"]), help="[default: schtasks on Windows, or else cron]"
)
@click.option("--methods", metavar="A,B", help="Refresh only these.")
@click.pass_obj
def schedule(warehouse: Warehouse, every: float, at: datetime, format: str | None, methods: str | None) -> None:
    """Print a cron line, a systemd timer or a Task Scheduler command. It installs nothing.

    \b
    Example:
      (crontab -l; termhouse schedule --every 1h) | crontab -
      termhouse schedule --at 05:30 --format systemd
    """
    settings.read_text(warehouse.path / settings.FILE_NAME)
    options = [f"--methods={methods}"] if methods else []
    format = format or ("schtasks" if system.IS_WINDOWS else "cron")
    if format == "cron":
        # Cron mails whatever a command says.
        text = cron_line(refresh_command(warehouse.path, [*options, "--quiet"]), every, at.hour, at.minute)
    else:
        write = systemd_units if format == "systemd" else task_command
        text = write(refresh_command(warehouse.path, options), every, at.hour, at.minute, warehouse.path.name)
    click.echo(text, nl=False)


@click.command()
@click.option("--start-again", is_flag=True, help="Go on without the decisions that were lost.")
@click.pass_obj
def repair(warehouse: Warehouse, start_again: bool) -> None:
    """Restore lost or damaged decisions, history or lexicon.

    \b
    Example:
      termhouse repair
    """
    for sentence in warehouse.repair(start_again=start_again) or ["Nothing is damaged or lost."]:
        tell(sentence)
