"""Pages of the two stores, read live: refreshes, their steps and changes, and the log of decisions."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from termhouse.folder.locks import is_refreshing
from termhouse.folder.stores.decisions import Decisions
from termhouse.folder.stores.history import History
from termhouse.folder.stores.store import Store
from termhouse.languages.codes import parse_pair
from termhouse.query.paging import check_page
from termhouse.query.results import Rows


def refreshes(folder: Path, limit: int, offset: int) -> Rows:
    # Asked on both sides of the reading, so that a run that starts or ends meanwhile is not called killed.
    was_running = is_refreshing(folder)
    found = _page(History(folder), "refreshes", {}, "refresh_id desc", limit, offset)
    if was_running or is_refreshing(folder):
        return found
    runs = [run | {"outcome": "killed"} if run["outcome"] == "running" else run for run in found.records()]
    return Rows(found.columns, [tuple(run.values()) for run in runs], found.total)


def refresh_steps(folder: Path, refresh_id: int) -> Rows:
    return _page(History(folder), "refresh_steps", {"refresh_id": refresh_id}, "step_number", 10_000, 0)


def changes(folder: Path, refresh_id: int, pair: str | None, change: str | None, limit: int, offset: int) -> Rows:
    wanted = {"refresh_id": refresh_id, "change": change}
    if pair:
        wanted |= zip(("source_lang", "target_lang"), parse_pair(pair), strict=True)
    return _page(History(folder), "changes", wanted, "rowid", limit, offset)


def decisions(folder: Path, limit: int, offset: int) -> Rows:
    found = _page(Decisions(folder), "decision_log", {}, "decision_id desc", limit, offset)
    columns = [column for column in found.columns if column != "pair_key"]
    return Rows(columns, [tuple(row[column] for column in columns) for row in found.records()], found.total)


def _page(store: Store, table: str, wanted: dict[str, Any], order: str, limit: int, offset: int) -> Rows:
    check_page(limit, offset)
    given = {column: value for column, value in wanted.items() if value is not None}
    source = f"from {table} where " + " and ".join(["true", *(f"{column} = ?" for column in given)])
    rows = store.rows(f"select * {source} order by {order} limit ? offset ?", *given.values(), limit, offset)
    total = sum(row["total"] for row in store.rows(f"select count(*) as total {source}", *given.values()))
    columns = [column["name"] for column in store.rows(f"pragma table_info({table})")]
    return Rows(columns, [tuple(row.values()) for row in rows], total)
