"""JSON Lines: an object a row."""

from __future__ import annotations

import json
import math
from decimal import Decimal
from typing import IO

from termhouse.formats.writers.table import Table

# Legal inside a JSON string, but many programs end a line at them.
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def write_jsonl(stream: IO[bytes], table: Table) -> int:
    """Numbers stay numbers, and a missing value is null."""
    written = 0
    for row in table.rows:
        line = json.dumps(dict(zip(table.columns, map(_value, row), strict=True)), ensure_ascii=False, default=str)
        stream.write(f"{line.translate(_LINE_BREAKS)}\n".encode(errors="replace"))
        written += 1
    return written


def _value(value: object) -> object:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value
