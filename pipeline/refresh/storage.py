"""Storing a working table without what other tables already hold, as `sql/published/stored.toml` says."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import duckdb

from termhouse.folder.published import descriptions

SCHEMA = "stored"


@dataclass(frozen=True)
class Storage:
    borrows: Mapping[str, Sequence[str]] = field(default_factory=dict)
    digits: Mapping[str, int] = field(default_factory=dict)
    starts: Mapping[str, str] = field(default_factory=dict)
    usually: Mapping[str, str] = field(default_factory=dict)
    without: Sequence[str] = ()
    prose: Sequence[str] = ()
    in_order: bool = False

    @classmethod
    def of(cls, table: str) -> Storage:
        return cls(**descriptions("stored").get(table, {}))


class Tables:
    """Writes the working tables of one file. A table must be written before those that borrow from it."""

    def __init__(self) -> None:
        # For each table, a query for its rows with their `row_number`.
        self._numbered: dict[str, str] = {}

    def write(self, connection: duckdb.DuckDBPyConnection, table: str, relation: str, rows: str) -> str:
        """Publish the rows of a query. Return what `relation` has become: a "table" or a "view"."""
        storage = Storage.of(table)
        if storage == Storage() or not storage.borrows.keys() <= self._numbered.keys():
            connection.execute(f"create table {relation} as {rows}")
            self._numbered[table] = f"(select rowid as row_number, * from {relation})"
            return "table"
        names = connection.sql(rows).columns
        packed = self._packed(storage, rows, names)
        stored = connection.sql(packed)
        columns = [
            f"{name} {kind}" + " using compression zstd" * (name in storage.prose)
            for name, kind in zip(stored.columns, stored.types, strict=True)
        ]
        connection.execute(f"create table {SCHEMA}.{table} ({', '.join(columns)})")
        connection.execute(f"insert into {SCHEMA}.{table} {packed}")
        restored = self._restored(storage, table, names)
        connection.execute(f"create view {relation} as select {restored}")
        self._numbered[table] = f"(select own.rowid as row_number, {restored})"
        return "view"

    def _packed(self, storage: Storage, rows: str, names: Sequence[str]) -> str:
        values = {name: f"own.{name}" for name in names if name not in {*storage.without, *_lenders(storage)}}
        for name, digits in storage.digits.items():
            values[name] = f"try_cast(own.{name} as decimal(18, {digits}))"
            values[f"{name}_as_given"] = f"nullif(own.{name}, coalesce(cast({values[name]} as double), 0))"
        values |= {end: f"own.{end} - own.{start}" for end, start in storage.starts.items()}
        values |= {name: f"nullif(own.{name}, own.{usual})" for name, usual in storage.usually.items()}
        values |= {f"{lender}_row": f"{lender}.row_number" for lender in storage.borrows}
        joins = "".join(
            f" inner join {self._numbered[lender]} as {lender} on "
            + " and ".join(f"own.{name} = {lender}.{name}" for name in ("pair", *names) if _is_key(name))
            for lender, names in storage.borrows.items()
        )
        # In the lender's order, its row numbers take next to no room.
        order = f" order by {next(iter(storage.borrows))}_row" if storage.in_order else ""
        return f"select {_named(values)} from (\n{rows}\n) as own{joins}{order}"

    def _restored(self, storage: Storage, table: str, names: Sequence[str]) -> str:
        """What follows `select` in a query for the table as its model gave it."""
        values = {name: f"own.{name}" for name in names if name not in storage.without}
        values |= {name: f"{lender}.{name}" for name, lender in _lenders(storage).items()}
        values |= {name: f"coalesce(own.{name}_as_given, cast(own.{name} as double))" for name in storage.digits}
        values |= {end: f"own.{start} + own.{end}" for end, start in storage.starts.items()}
        values |= {name: f"coalesce(own.{name}, own.{usual})" for name, usual in storage.usually.items()}
        joins = "".join(
            f" inner join {self._numbered[lender]} as {lender} on own.{lender}_row = {lender}.row_number"
            for lender in storage.borrows
        )
        return f"{_named(values)} from {SCHEMA}.{table} as own{joins}"


def _lenders(storage: Storage) -> dict[str, str]:
    """By borrowed column. The first lender gives `pair`."""
    return {name: lender for lender, names in reversed([*storage.borrows.items()]) for name in ("pair", *names)}


def _named(values: Mapping[str, str]) -> str:
    return ", ".join(f"{value} as {name}" for name, value in values.items())


def _is_key(column: str) -> bool:
    return column == "pair" or column.endswith("_id")
