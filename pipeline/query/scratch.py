"""Running models on a published file, into temporary tables."""

from __future__ import annotations

from collections.abc import Sequence
from copy import deepcopy
from itertools import count
from typing import Any

import pyarrow as pa

from termhouse.build.job import JOIN_AS_WRITTEN
from termhouse.build.models import Catalogue
from termhouse.query.lexicon_file import LexiconFile
from termhouse.quoting import literal

_numbers = count()


class Scratch:
    """A `ref()` to a model not run here reads the published table."""

    def __init__(self, file: LexiconFile, pairs: Sequence[str], **variables: Any) -> None:
        self.file = file
        self.tables: dict[str, str] = {}
        self.held_in_memory: dict[str, pa.Table] = {}
        self.variables = {"settings": deepcopy(file.facts["settings"]), **variables, "ref": self.ref}
        self._name, self._pairs = f"scratch_{next(_numbers)}", list(pairs)
        self._catalogue = Catalogue()
        file.connection.execute(JOIN_AS_WRITTEN)

    def ref(self, table: str) -> str:
        return self.tables.get(table) or self.published(table)

    def published(self, table: str) -> str:
        relation = self._catalogue.maker_of(table).relation(table)
        return f"(select * from {relation} where pair in ({', '.join(map(literal, self._pairs))}))"

    def make(self, table: str, sql: str) -> None:
        self.file.connection.execute(f"create or replace temp table {self._name}_{table} as\n{sql}")
        self.tables[table] = f"{self._name}_{table}"

    def run(self, *models: str) -> None:
        for model in models:
            path = self._catalogue.maker_of(model).path
            assert path
            self.make(model, self.file.templates.render(path, **self.variables))

    def query(self, name: str, **context: Any) -> str:
        """The SQL of `sql/queries/on_demand/<name>.sql`."""
        return self.file.templates.query(f"on_demand/{name}", **self.variables, **context)

    def make_from_arrow(self, table: str, rows: pa.Table) -> None:
        self.held_in_memory[table], self.tables[table] = rows, f"{self._name}_{table}"
        self.file.connection.register(self.tables[table], rows)

    def arrow(self, table: str) -> pa.Table:
        return self.file.connection.sql(f"select * from {self.ref(table)}").to_arrow_table()
