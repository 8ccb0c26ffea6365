"""Refreshing again and again: in a loop of our own, or by cron, systemd or Task Scheduler."""

from __future__ import annotations

import re
import shlex
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from termhouse.base.system import STOP_SIGNALS, ask_to_stop, stoppable
from termhouse.errors import TermhouseError

_MINUTE, _HOUR, _DAY = 60, 3600, 86_400
_UNITS = {"s": 1, "m": _MINUTE, "h": _HOUR, "d": _DAY}
_POLL_SECONDS = 0.2
_LONGEST_TASK = 261


def interval_seconds(text: str) -> float:
    match = re.fullmatch(r"([0-9]{1,6}(?:\.[0-9]+)?) ?([smhd])", text.strip().lower())
    if not match or not float(match[1]):
        raise ValueError(f'"{text}" is not an interval such as 90s, 15m, 1h or 1d.')
    return float(match[1]) * _UNITS[match[2]]


def refresh_command(folder: Path, options: Sequence[str] = ()) -> list[str]:
    """A refresh by this installation, from any folder and with any PATH."""
    return [sys.executable, "-P", "-m", "termhouse", "--warehouse", str(folder), "refresh", *options]


def repeat(command: Sequence[str], seconds: float, on_end: Callable[[int], None]) -> None:
    """Start the command at intervals, never two at once, until a signal comes. `on_end` gets each exit status.

    Each run is a process of its own, so that even one that the system kills does not end the loop.
    """
    signals: list[int] = []
    for number in STOP_SIGNALS:
        signal.signal(number, lambda received, _: signals.append(received))
    while not signals:
        due = time.monotonic() + seconds
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, **stoppable()) as child:
            while child.poll() is None and not signals:
                time.sleep(_POLL_SECONDS)
            ask_to_stop(child)
        if not signals:
            on_end(child.returncode)
        while time.monotonic() < due and not signals:
            time.sleep(_POLL_SECONDS)


def cron_line(command: Sequence[str], seconds: float, hour: int, minute: int) -> str:
    minutes, hours, is_weekly = _times(seconds, hour, minute)
    # Cron ends the command at a bare %; escaped outside the quotes, it suits the shell as well.
    words = ("\\%".join(map(shlex.quote, word.split("%"))) for word in _on_one_line(command))
    return f"{minutes} {hours} * * {'1' if is_weekly else '*'} {' '.join(words)}\n"


def systemd_units(command: Sequence[str], seconds: float, hour: int, minute: int, name: str) -> str:
    minutes, hours, is_weekly = _times(seconds, hour, minute)
    unit = _job_name(name)
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "%": "%%", "$": "$$"})
    words = " ".join(f'"{word.translate(escapes)}"' for word in _on_one_line(command))
    return f"""\
# ~/.config/systemd/user/{unit}.service
[Unit]
Description=Refresh a Termhouse lexicon

[Service]
Type=oneshot
ExecStart={words}

# ~/.config/systemd/user/{unit}.timer
[Unit]
Description=Refresh a Termhouse lexicon on schedule

[Timer]
OnCalendar={"Mon " * is_weekly}*-*-* {hours}:{minutes}:00
Persistent=true

[Install]
WantedBy=timers.target

# Then: systemctl --user enable --now {unit}.timer
"""


def task_command(command: Sequence[str], seconds: float, hour: int, minute: int, name: str) -> str:
    """A line for the Windows Command Prompt."""
    _times(seconds, hour, minute)
    if seconds >= _DAY:
        often = "DAILY" if seconds == _DAY else "WEEKLY /D MON"
    else:
        often = f"MINUTE /MO {seconds / _MINUTE:.0f}" if seconds < _HOUR else f"HOURLY /MO {seconds / _HOUR:.0f}"
    run = subprocess.list2cmdline(_on_one_line(command))
    # The Command Prompt sees a quoted path as standing outside the quotation marks of /TR.
    if unsafe := re.search(r"[%&^|<>]", run):
        raise TermhouseError(f"A scheduled task cannot name a path with {unsafe[0]}: rename the folder that has it.")
    if len(run) > _LONGEST_TASK:
        raise TermhouseError(f"Task Scheduler takes {_LONGEST_TASK} characters: move the warehouse to a shorter path.")
    task = subprocess.list2cmdline([run])
    return f"schtasks /Create /TN {_job_name(name)} /SC {often} /ST {hour:02}:{minute:02} /TR {task}\n"


def _job_name(name: str) -> str:
    return "termhouse-" + (re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-") or "warehouse")


def _times(seconds: float, hour: int, minute: int) -> tuple[str, str, bool]:
    """The minutes and hours of the runs, in the notation that cron and systemd share, and whether on Mondays only."""

    def every(step: float, through: int, span: int) -> str:
        return ",".join(str(value) for value in range(through % int(step), span, int(step)))

    if seconds in (_DAY, 7 * _DAY):
        return str(minute), str(hour), seconds > _DAY
    if seconds % _HOUR == 0 and _DAY % seconds == 0:
        return str(minute), "*" if seconds == _HOUR else every(seconds / _HOUR, hour, 24), False
    if seconds % _MINUTE == 0 and _HOUR % seconds == 0:
        return "*" if seconds == _MINUTE else every(seconds / _MINUTE, minute, 60), "*", False
    raise TermhouseError(
        "A schedule needs minutes that divide an hour, hours that divide a day, 1d or 7d;"
        " `termhouse refresh --every` takes any interval."
    )


def _on_one_line(command: Sequence[str]) -> Sequence[str]:
    if any("\n" in word or "\r" in word for word in command):
        raise TermhouseError("A schedule cannot name a path with a line break: rename the warehouse's folder.")
    return command
