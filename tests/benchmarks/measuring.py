"""Wall time and peak memory of a command, over all of its processes."""

import subprocess
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

_SAMPLE_SECONDS = 0.1


@dataclass(frozen=True)
class Measured:
    """Sizes are peaks, in bytes. `memory` sums resident sets, so it counts a shared library once for each process."""

    seconds: float
    memory: int
    disk: int


def measure(command, folder=None, **options):
    """Run a command, sampling its memory, and the size of `folder` if one is given. Exits if the command fails."""
    peaks, ended = {"memory": 0, "disk": 0}, threading.Event()

    def sample(name, size, pause):
        while True:
            peaks[name] = max(peaks[name], size())
            if ended.wait(pause):
                return

    with tempfile.TemporaryFile() as messages:
        started = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=messages, stderr=messages, **options)
        samplers = [threading.Thread(target=sample, args=("memory", lambda: tree_memory(process.pid), _SAMPLE_SECONDS))]
        if folder:
            # Seldom, since walking a large cache takes time from the command.
            samplers.append(threading.Thread(target=sample, args=("disk", lambda: disk_use(folder), 5)))
        for sampler in samplers:
            sampler.start()
        try:
            status = process.wait()
            seconds = time.perf_counter() - started
        finally:
            ended.set()
        for sampler in samplers:
            sampler.join()
        if status:
            messages.seek(0)
            raise SystemExit(f"{command} failed:\n{messages.read().decode(errors='replace')[-2000:]}")
    return Measured(seconds, peaks["memory"], max(peaks["disk"], disk_use(folder) if folder else 0))


def tree_memory(pid):
    total = 0
    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        for process in [parent, *parent.children(recursive=True)]:
            with suppress(psutil.Error):
                total += process.memory_info().rss
    return total


def disk_use(folder):
    total = 0
    with suppress(OSError):  # files come and go under a running refresh
        for path in Path(folder).rglob("*"):
            with suppress(OSError):
                total += path.stat().st_size if path.is_file() else 0
    return total
