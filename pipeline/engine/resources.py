"""How much memory and how many cores a refresh may take, and keeping a process within its share."""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from termhouse.folder.settings import size_in_bytes

# What a process holds outside DuckDB: dictionaries, taggers and one shard's arrays.
PYTHON_MEMORY = 600_000_000
# With less than this, a process cannot work on a full shard.
PROCESS_MEMORY = 1_000_000_000
_DEFAULT_MEMORY = 3_500_000_000
_DEFAULT_MEMORY_PER_CHARACTER = 10
_LEAST_SQL_MEMORY = 200_000_000
# DuckDB's limit covers its buffers, not its Parquet readers or what its allocator keeps.
_COUNTED_BY_DUCKDB = 0.7
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


@dataclass(frozen=True)
class Limits:
    """What one process may take, Python and DuckDB together."""

    threads: int
    memory: int
    spill_folder: Path

    def sql_memory(self) -> int:
        """DuckDB's share: what Python has left. A large program that calls Termhouse cannot squeeze it out."""
        held = min(resident(), max(self.memory // 2, PYTHON_MEMORY))
        return max(int((self.memory - held) * _COUNTED_BY_DUCKDB), _LEAST_SQL_MEMORY)


def whole_limits(settings: Mapping[str, Any], spill_folder: Path, characters: int) -> Limits:
    """The limits of all of a refresh's processes together, from the [run] section."""
    from loky import cpu_count

    if settings["memory_limit"]:
        memory = size_in_bytes(settings["memory_limit"])
    else:
        memory = min(max(_DEFAULT_MEMORY, characters * _DEFAULT_MEMORY_PER_CHARACTER), _machine_memory() // 2)
    return Limits(settings["threads"] or cpu_count(), memory, spill_folder)


def resident(pid: int | None = None) -> int:
    import psutil

    try:
        return int(psutil.Process(pid).memory_info().rss)
    except psutil.Error:
        return 0


def give_back_memory() -> None:
    """Allocators keep what was freed, and it would count against the next job's share."""
    if arrow := sys.modules.get("pyarrow"):
        arrow.default_memory_pool().release_unused()
    with suppress(OSError, AttributeError, TypeError):  # only glibc has this
        ctypes.CDLL(None).malloc_trim(0)


@contextmanager
def library_threads(threads: int) -> Iterator[None]:
    """Hold Arrow and NumPy's linear algebra to a number of threads."""
    import pyarrow as pa
    from threadpoolctl import threadpool_limits

    before = pa.cpu_count()
    pa.set_cpu_count(threads)
    try:
        with threadpool_limits(threads):
            yield
    finally:
        pa.set_cpu_count(before)


def _machine_memory() -> int:
    import psutil

    sizes = [int(psutil.virtual_memory().total)]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            sizes.append(int(Path(path).read_text(encoding="ascii")))
    return min(sizes)
