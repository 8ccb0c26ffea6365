"""Keeping a process of our own from importing what it does not need."""

from __future__ import annotations

import sys


class _NoPandas:
    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)


def do_without_pandas() -> None:
    """Arrow imports pandas if it can, which takes half a second. Only the dashboard uses it."""
    sys.meta_path.insert(0, _NoPandas())
