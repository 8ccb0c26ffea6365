"""What Windows does differently: commands, processes, and files that another program holds."""

from __future__ import annotations

import shlex
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

IS_WINDOWS = sys.platform == "win32"
# Windows's own numbers, which `subprocess` and `signal` name only there.
_NEW_PROCESS_GROUP, _NO_WINDOW, _CTRL_BREAK = 0x200, 0x8000000, 1
STOP_SIGNALS = tuple(getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGBREAK") if hasattr(signal, name))
_PAUSES = (0.05, 0.1, 0.2, 0.5, 1, 1, 2, 2, 3)


def split_command(command: str) -> list[str]:
    """On Windows a backslash belongs to a path, and so may an apostrophe."""
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if IS_WINDOWS:
        words.escape, words.quotes = "", '"'
    return list(words)


def join_command(words: Sequence[str]) -> str:
    return subprocess.list2cmdline(words) if IS_WINDOWS else shlex.join(words)


def detached() -> dict[str, Any]:
    """Options of `Popen` for a child that outlives its parent and its parent's terminal."""
    return {"creationflags": _NEW_PROCESS_GROUP | _NO_WINDOW} if IS_WINDOWS else {"start_new_session": True}


def stoppable() -> dict[str, Any]:
    """Options of `Popen` for a child that `ask_to_stop` can reach."""
    return {"creationflags": _NEW_PROCESS_GROUP} if IS_WINDOWS else {}


def ask_to_stop(child: subprocess.Popen[bytes]) -> None:
    """With a signal that lets it tidy up, which `terminate` is not on Windows."""
    child.send_signal(_CTRL_BREAK if IS_WINDOWS else signal.SIGTERM)


def move(source: Path, destination: Path) -> None:
    """On Windows this fails while a reader or a virus scanner holds either path, so it is tried for ten seconds."""
    for pause in _PAUSES if IS_WINDOWS else ():
        try:
            source.replace(destination)
            return
        except PermissionError:
            time.sleep(pause)
    source.replace(destination)
