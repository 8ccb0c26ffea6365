"""Running models on a published file, into temporary tables."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import deepcopy
from itertools import count
from typing import Any

import pyarrow as pa

from termhouse import udfs
from termhouse.base.quoting import literal
from termhouse.engine.catalogue import Catalogue
from termhouse.engine.job import JOIN_AS_WRITTEN
from termhouse.engine.layout import Layout, Part
from termhouse.engine.model import Context, Model
from termhouse.engine.python_io import Inputs, call
from termhouse.languages.codes import Languages, pair_name
from termhouse.query.lexicon_file import LexiconFile

_numbers = count()


class Scratch:
    """One language pair with some of its tables replaced, by `make` or `stand_in`.

    `ref()` runs each model that rests on a replaced table, after those that it refers to; it reads any other from
    the published file, if that has it. With `pivots`, it runs the models of a pivot pair, and else those of a corpus.
    """

    def __init__(self, file: LexiconFile, languages: Languages, pivots: Sequence[str] = (), **variables: Any) -> None:
        self.file = file
        # What `ref()` gives for each table that is not the published one.
        self.tables: dict[str, str] = {}
        self.variables = {
            "settings": deepcopy(file.facts["settings"]),
            "languages": languages,
            "pivots": list(pivots),
            "pair": pair_name(*languages),
            **variables,
        }
        self._part = Part("pivot" if pivots else "pair", languages)
        self._catalogue = Catalogue()
        self._stand_ins: dict[str, Callable[[], str]] = {}
        self._made: dict[str, str] = {}
        self._in_memory: dict[str, pa.Table] = {}
        self._refs: dict[str, list[str]] = {}
        file.connection.execute(JOIN_AS_WRITTEN)

    def ref(self, table: str) -> str:
        if table not in self.tables:
            if table in self._stand_ins:
                self.tables[table] = f"(\n{self._stand_ins[table]()}\n)"
            elif self._is_replaced(table) or table not in self.file.facts["tables"]:
                self.tables[table] = self.run(table)
        return self.tables.get(table) or self.published(table)

    def published(self, table: str) -> str:
        model, pairs = self._catalogue.maker_of(table), [self._part.name]
        if self._part.per == "pivot" and model.per != "pivot":
            pairs += [pair_name(end, via) for end in self._part.languages for via in self.variables["pivots"]]
        return f"(select * from {model.relation(table)} where pair in ({', '.join(map(literal, pairs))}))"

    def make(self, table: str, rows: str | pa.Table) -> None:
        """Replace a table by the rows of a query, or by rows whose order a Python model relies on."""
        self.tables[table] = self._store(table, rows)

    def stand_in(self, table: str, query: Callable[[], str]) -> None:
        """Replace a table by a query that is asked for when a model first refers to it, and may itself `run` it."""
        self._stand_ins[table] = query

    def run(self, table: str) -> str:
        """The table's own model, run here once, whatever it rests on."""
        if table not in self._made:
            model = self._catalogue.maker_of(table)
            for name, rows in self._results(model).items():
                self._store(name, rows)
        return self._made[table]

    def query(self, name: str, **context: Any) -> str:
        """The SQL of `sql/queries/on_demand/<name>.sql`."""
        return self.file.templates.query(f"on_demand/{name}", ref=self.ref, run=self.run, **self.variables, **context)

    def arrow(self, table: str) -> pa.Table:
        """For a Python model. Of a published table it gets only the segments in `held`."""
        relation = self.ref(table)
        if table in self._in_memory:
            return self._in_memory[table]
        narrowed = "" if table in self.tables else f"semi join {self.ref('held')} using (segment_id)"
        return self.file.connection.sql(f"select * from {relation} {narrowed}").to_arrow_table()

    def _results(self, model: Model) -> dict[str, str | pa.Table]:
        if model.udfs:
            udfs.register(self.file.connection)
        if model.path:
            return {model.name: self.file.templates.render(model.path, ref=self.ref, **self.variables)}
        settings = self.variables["settings"]
        context = Context(self.file.folder, settings, self._part, Layout([], settings["pivot"]), ())
        return dict(call(model.function, model.name, _Inputs(self), model.prepare(context) if model.prepare else {}))

    def _store(self, table: str, rows: str | pa.Table) -> str:
        self._made[table] = name = f"scratch_{next(_numbers)}_{table}"
        if isinstance(rows, str):
            self.file.connection.execute(f"create or replace temp table {name} as\n{rows}")
        else:
            self._in_memory[table] = rows
            self.file.connection.register(name, rows)
        return name

    def _is_replaced(self, table: str) -> bool:
        if table in self.tables or table in self._stand_ins:
            return True
        model = self._catalogue.maker_of(table)
        runs_here = model.per == "pivot" if self._part.per == "pivot" else model.per in ("shard", "pair")
        return runs_here and any(map(self._is_replaced, self._refs_of(model)))

    def _refs_of(self, model: Model) -> list[str]:
        if model.name not in self._refs:
            found = self._refs[model.name] = list(model.refs)

            def note(table: str) -> str:
                found.append(table)
                return table

            if model.path:
                self.file.templates.render(model.path, ref=note, **self.variables)
        return self._refs[model.name]


class _Inputs(Inputs):
    """A Python model's tables, from a scratch in place of the cache."""

    def __init__(self, scratch: Scratch) -> None:
        self._scratch = scratch

    def table(self, table: str, *columns: str, coded: Sequence[str] = ()) -> pa.Table:
        rows = self._scratch.arrow(table)
        return rows.select(columns) if columns else rows
