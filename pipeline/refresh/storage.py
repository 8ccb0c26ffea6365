"""Storing a working table without what other tables already hold, as `sql/published/stored.toml` says."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from termhouse.folder.published import descriptions

SCHEMA = "stored"


@dataclass(frozen=True)
class Storage:
    borrows: Mapping[str, Sequence[str]] = field(default_factory=dict)
    starts: Mapping[str, str] = field(default_factory=dict)
    without: Sequence[str] = ()

    @classmethod
    def of(cls, table: str) -> Storage:
        return cls(**descriptions("stored").get(table, {}))

    def packed(self, rows: str, columns: Sequence[str], relation: Callable[[str], str]) -> str:
        """A query for what is stored of the given rows."""
        dropped = {*self.without, *self._lenders()}
        kept = [f"{lender}.rowid as {lender}_row" for lender in self.borrows]
        kept += [
            f"own.{name} - own.{self.starts[name]} as {name}_length" if name in self.starts else f"own.{name}"
            for name in columns
            if name not in dropped
        ]
        joins = [
            f" inner join {relation(lender)} as {lender} on "
            + " and ".join(f"own.{name} = {lender}.{name}" for name in ("pair", *names) if _is_key(name))
            for lender, names in self.borrows.items()
        ]
        return f"select {', '.join(kept)} from ({rows}) as own{''.join(joins)}"

    def restored(self, table: str, columns: Sequence[str], relation: Callable[[str], str]) -> str:
        """A query for the table as its model gave it."""
        values = {name: f"{lender}.{name}" for name, lender in self._lenders().items()}
        values |= {end: f"own.{start} + own.{end}_length" for end, start in self.starts.items()}
        shown = [f"{values.get(name, f'own.{name}')} as {name}" for name in columns if name not in self.without]
        joins = [f" inner join {relation(name)} as {name} on own.{name}_row = {name}.rowid" for name in self.borrows]
        return f"select {', '.join(shown)} from {SCHEMA}.{table} as own{''.join(joins)}"

    def _lenders(self) -> dict[str, str]:
        return {name: lender for lender, names in reversed([*self.borrows.items()]) for name in ("pair", *names)}


def _is_key(column: str) -> bool:
    return column == "pair" or column.endswith("_id")
