"""What a model is, and where models are found.

A SQL model is a file in a stage folder of `sql/`; a Python step is listed in `termhouse.steps`. Both say
what they run once `per`:

    chunk      a run of pairs from one file
    shard      about a million tokens of one language pair; results must add up
    pair       one language pair with a corpus, both directions
    pivot      one language pair that is reached through a pivot language, both directions
    warehouse  once, inside the file being published
"""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from termhouse.errors import TermhouseError, suggestion
from termhouse.published import DEFAULT_METHOD, descriptions
from termhouse.quoting import identifier
from termhouse.templates import SQL_FOLDER, source_of

if TYPE_CHECKING:
    from termhouse.build.plan import Context

PUBLISHED_SCHEMA = "main"
# Models marked with this method are built whichever methods are asked for.
EVERY_METHOD = "all"

_NOT_STAGES = {"checks", "macros", "queries"}
_CONFIG = re.compile(r"\{\{-?\s*(config\(.*?\))\s*-?\}\}", re.DOTALL)
_SQL_OPTIONS = {"per", "keep", "method", "candidates", "temporary", "udfs", "parameters", "unique"}
_USER_OPTIONS = {"keep", "parameters", "unique"}


@dataclass(frozen=True)
class Model:
    name: str
    schema: str
    per: str = "warehouse"
    # How it appears in the published file: "table", "view", "macro", or "" for not at all.
    keep: str = "table"
    # Asking for this method builds the model; others are built only when something refers to them.
    method: str = ""
    # Its rows are the method's ranked translations, and join `candidates`.
    candidates: bool = False
    # Too large to be worth caching: deleted once nothing waits for it.
    temporary: bool = False
    udfs: bool = False
    # The parameters of a macro.
    parameters: tuple[str, ...] = ()
    # Columns that no two rows may share; checked before publishing.
    unique: tuple[str, ...] = ()

    path: Path | None = None
    is_users: bool = False

    # A Python step: `function(inputs, folder, **arguments)`, as "module:name", writes `<table>.parquet` into the
    # folder for each of `tables`. `prepare` calls `context.ref()` for its inputs and returns the arguments.
    function: str = ""
    prepare: Callable[[Context], Mapping[str, Any]] | None = None
    tables: Mapping[str, str] = field(default_factory=dict)

    @property
    def kept_tables(self) -> tuple[str, ...]:
        """Of a step's several tables, only those with a description are published."""
        return tuple(table for table in self.table_names if self.keep and self.tables.get(table, table))

    @property
    def table_names(self) -> tuple[str, ...]:
        return tuple(self.tables) or (self.name,)

    def relation(self, table: str | None = None) -> str:
        table = table or self.name
        if self.is_users:
            # The name may be a word of SQL, as in order.sql.
            return identifier(table)
        return table if self.schema == PUBLISHED_SCHEMA else f"{self.schema}.{table}"


def referring_to(*tables: str, **arguments: Any) -> Callable[[Context], dict[str, Any]]:
    """The `prepare` of a step that reads some tables and takes fixed arguments."""

    def prepare(context: Context) -> dict[str, Any]:
        for table in tables:
            context.ref(table)
        return arguments

    return prepare


class Catalogue:
    """Every model, by the name of each table that it makes."""

    def __init__(self, warehouse: Path | None = None) -> None:
        from termhouse.steps import STEPS

        self.models: dict[str, Model] = {}
        self._by_table: dict[str, Model] = {}
        for model in STEPS:
            self._register(model)
        for path in sorted(SQL_FOLDER.glob("*/*.sql")):
            if (stage := path.parent.name) not in _NOT_STAGES:
                self._register(_sql_model(path, PUBLISHED_SCHEMA if stage == "published" else stage, _SQL_OPTIONS))
        for path in sorted((warehouse / "models").glob("[!.]*.sql")) if warehouse else ():
            self._register(replace(_sql_model(path, PUBLISHED_SCHEMA, _USER_OPTIONS), is_users=True))

    def maker_of(self, table: str) -> Model:
        if table not in self._by_table:
            hint = suggestion(table, self._by_table, otherwise="`termhouse render` lists the models.")
            raise TermhouseError(f"There is no model named `{table}`.{hint}")
        return self._by_table[table]

    @property
    def methods(self) -> list[str]:
        others = {model.method for model in self.models.values()} - {"", EVERY_METHOD, DEFAULT_METHOD}
        return [DEFAULT_METHOD, *sorted(others)]

    def _register(self, model: Model) -> None:
        for table in model.table_names:
            if table in self._by_table or model.name in self.models or table in descriptions("copied"):
                raise TermhouseError(f"{model.path}: Termhouse has a model named `{table}`; rename the file.")
            self._by_table[table] = model
        self.models[model.name] = model


def _sql_model(path: Path, schema: str, allowed: set[str]) -> Model:
    if not re.fullmatch(r"[a-z_][a-z0-9_]*", path.stem):
        raise TermhouseError(f"{path}: name a model with lower-case letters, digits and _ only.")
    source = source_of(path)
    options: dict[str, Any] = {}
    if match := _CONFIG.search(source):
        place = f"{path}, line {source.count(chr(10), 0, match.start()) + 1}"
        try:
            call = ast.parse(match[1], mode="eval").body
            if getattr(call, "args", None):
                raise ValueError
            options = {str(word.arg): ast.literal_eval(word.value) for word in getattr(call, "keywords", [])}
        except (SyntaxError, ValueError):
            raise TermhouseError(f"{place}: config() takes plain values, as in config(keep='view').") from None
        for name in sorted(options.keys() - allowed):
            raise TermhouseError(f"{place}: config() has no option `{name}`.{suggestion(name, allowed)}")
        if options.get("keep", "") not in ("", "table", "view", "macro"):
            raise TermhouseError(f"{place}: `keep` must be 'table', 'view' or 'macro'.")
        for name in sorted({"parameters", "unique"} & options.keys()):
            if not isinstance(options[name], list | tuple) or not all(isinstance(item, str) for item in options[name]):
                raise TermhouseError(f"{place}: `{name}` must be a list of names, as in {name}=['source'].")
    if options.get("per") in ("chunk", "shard"):
        options.setdefault("keep", "")
    options = {name: tuple(value) if isinstance(value, list) else value for name, value in options.items()}
    return Model(path.stem, schema, path=path, **options)
