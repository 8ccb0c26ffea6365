"""A refresh in a process of its own, which outlives its caller and is watched through history."""

from __future__ import annotations

import subprocess
import tempfile
import threading
import time
from pathlib import Path

from termhouse.base.system import detached
from termhouse.errors import TermhouseError
from termhouse.folder.stores.history import History
from termhouse.refresh.schedule import refresh_command


def start_refresh(folder: Path, options: list[str]) -> int:
    """Return the run's number once history has it."""
    before = _latest_run(folder)
    command = refresh_command(folder, options)
    with tempfile.TemporaryFile() as messages:
        nothing = subprocess.DEVNULL
        child = subprocess.Popen(command, stdin=nothing, stdout=nothing, stderr=messages, **detached())
        threading.Thread(target=child.wait, daemon=True).start()
        while True:
            has_ended = child.returncode is not None
            if (latest := _latest_run(folder)) != before:
                return latest
            if has_ended:
                messages.seek(0)
                said = messages.read().decode(errors="replace").strip().splitlines() or ["The refresh did not start."]
                raise TermhouseError(said[-1].removeprefix("Error: "))
            time.sleep(0.1)


def _latest_run(folder: Path) -> int:
    return max((int(run["refresh_id"]) for run in History(folder).latest()), default=0)
