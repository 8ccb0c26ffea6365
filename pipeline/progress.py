"""Telling the user how long work is going."""

from __future__ import annotations

import shutil
import time
from contextlib import suppress
from typing import TextIO


class Progress:
    """Receives progress and says nothing. Subclass it to show progress elsewhere."""

    def update(self, step: str, done: int, total: int) -> None:
        """`done` of a step's `total` parts are finished."""

    def warn(self, message: str) -> None:
        """Something is amiss, but the work goes on."""


class RecordedProgress(Progress):
    """Passes everything on, and keeps the warnings."""

    def __init__(self, inner: Progress) -> None:
        self._inner = inner
        self.warnings: list[str] = []

    def update(self, step: str, done: int, total: int) -> None:
        self._inner.update(step, done, total)

    def warn(self, message: str) -> None:
        self.warnings.append(message)
        self._inner.warn(message)


class StreamProgress(Progress):
    """One line that rewrites itself on a terminal; a plain line for each finished step in a log."""

    _BAR_WIDTH = 20

    def __init__(self, stream: TextIO, quiet: bool = False) -> None:
        self._stream, self._quiet = stream, quiet
        self._live = stream.isatty()
        self._started: dict[str, float] = {}

    def update(self, step: str, done: int, total: int) -> None:
        if self._quiet:
            return
        if not done or step not in self._started:
            self._started[step] = time.perf_counter()
        if self._live:
            filled = self._BAR_WIDTH * done // max(total, 1)
            line = f"{'█' * filled}{'·' * (self._BAR_WIDTH - filled)} {step}"
            self._write("\r\x1b[K" + line[: shutil.get_terminal_size().columns - 1])
        elif done == total:
            self._write(f"{step}  {time.perf_counter() - self._started.pop(step):.1f} s\n")

    def warn(self, message: str) -> None:
        self.clear()
        self._write(f"Warning: {message}\n")

    def clear(self) -> None:
        if self._live:
            self._write("\r\x1b[K")

    def _write(self, text: str) -> None:
        # A full log or a closed terminal is no reason to lose the work.
        with suppress(OSError):
            self._stream.write(text)
            self._stream.flush()
