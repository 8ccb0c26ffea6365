"""Telling the user how long work is going."""

from __future__ import annotations

import shutil
import time
from typing import TextIO


class Progress:
    """Receives progress and says nothing. Subclass it to show progress elsewhere."""

    def update(self, step: str, done: int, total: int) -> None:
        """`done` of a step's `total` parts are finished."""

    def warn(self, message: str) -> None:
        """Something is amiss, but the work goes on."""


class StreamProgress(Progress):
    """One line that rewrites itself on a terminal; a plain line for each finished step in a log."""

    _BAR_WIDTH = 20

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._live = stream.isatty()
        self._step = ""
        self._started = time.perf_counter()

    def update(self, step: str, done: int, total: int) -> None:
        if step != self._step:
            self._step, self._started = step, time.perf_counter()
        if self._live:
            filled = self._BAR_WIDTH * done // max(total, 1)
            line = f"{'█' * filled}{'·' * (self._BAR_WIDTH - filled)} {step}"
            self._write("\r\x1b[K" + line[: shutil.get_terminal_size().columns - 1])
        elif done == total:
            self._write(f"{step}  {time.perf_counter() - self._started:.1f} s\n")

    def warn(self, message: str) -> None:
        self.clear()
        self._write(f"Warning: {message}\n")

    def clear(self) -> None:
        if self._live:
            self._write("\r\x1b[K")

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()
