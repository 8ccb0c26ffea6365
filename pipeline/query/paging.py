"""Sorting and paging in SQL, so that a listing never loads a whole table."""

from __future__ import annotations

from collections.abc import Sequence

from termhouse.errors import TermhouseError, suggestion
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.results import Rows


def ordering(sort: str, columns: Sequence[str]) -> str:
    """The SQL for "score" (lowest first) or "-score" (highest first)."""
    column = sort.removeprefix("-")
    if column not in columns:
        raise TermhouseError(f'Cannot sort by "{column}".{suggestion(column, columns)}')
    key = f"strip_accents(lower({column}))" if column in ("source", "target", "term") else column
    return f"{key} {'asc' if column == sort else 'desc'} nulls last"


def check_page(limit: int, offset: int) -> None:
    if limit < 0 or offset < 0:
        raise TermhouseError(f"A limit and an offset cannot be negative, but got {limit} and {offset}.")


def page(file: LexiconFile, query: str, limit: int, offset: int) -> Rows:
    check_page(limit, offset)
    found = file.rows(f"{query}\nlimit {int(limit)} offset {int(offset)}")
    is_last = len(found) < limit and (found.rows or not offset)
    total = offset + len(found) if is_last else file.rows(f"select count(*) from ({query})").rows[0][0]
    return Rows(found.columns, found.rows, total)
