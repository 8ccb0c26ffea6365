"""Small tables that come from files and settings, not from SQL."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from pathlib import Path

import pyarrow as pa

from termhouse.build.job import Inputs, save


def write(_: Inputs, folder: Path, table: str, columns: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    save(pa.table({name: [row[index] for row in rows] for index, name in enumerate(columns)}), folder, table)


def copy(_: Inputs, folder: Path, chunk_id: str, path: Path) -> None:
    shutil.copyfile(path, folder / "pairs_read.parquet")
