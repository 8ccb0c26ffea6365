"""Values and names as SQL text. Whatever a user wrote passes through here, and stays data."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import PurePath


def literal(value: object) -> str:
    if value is None:
        return "null"
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, float):
        return f"cast({value!r} as double)"
    if isinstance(value, str | PurePath):
        # SQL text cannot hold a NUL or half a surrogate pair.
        text = str(value).replace("\0", " ").encode(errors="replace").decode()
        return "'" + text.replace("'", "''") + "'"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(literal, value)) + "]"
    raise TypeError(f"no SQL literal for {type(value).__name__}")


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def union_of(relations: Iterable[str]) -> str:
    """The rows of several relations, as one."""
    return "(" + " union all by name ".join(f"select * from {relation}" for relation in relations) + ")"
