"""Finding the models: SQL ones in `sql/<stage>/`, Python ones in `pipeline/models/<stage>/`, and the user's own."""

from __future__ import annotations

import ast
import re
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from termhouse.engine.model import EVERY_METHOD, PUBLISHED_SCHEMA, Model, declared_in
from termhouse.engine.templates import SQL_FOLDER, source_of
from termhouse.errors import TermhouseError, suggestion
from termhouse.folder.published import DEFAULT_METHOD, descriptions

_PYTHON_FOLDER = Path(__file__).parents[1] / "models"
_NOT_STAGES = {"checks", "macros", "queries"}
_CONFIG = re.compile(r"\{\{-?\s*(config\(.*?\))\s*-?\}\}", re.DOTALL)
_SQL_OPTIONS = {"per", "keep", "method", "candidates", "temporary", "udfs", "looks_back", "parameters", "unique"}
_USER_OPTIONS = {"keep", "parameters", "unique"}


class Catalogue:
    """Every model, by the name of each table that it makes."""

    def __init__(self, warehouse: Path | None = None) -> None:
        self.models: dict[str, Model] = {}
        self._by_table: dict[str, Model] = {}
        for path in sorted(_PYTHON_FOLDER.glob("*/[!._]*.py")):
            for model in declared_in(import_module(f"termhouse.models.{path.parent.name}.{path.stem}")):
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
                raise TermhouseError(
                    f"{model.path or model.function}: Termhouse has a model named `{table}`; rename the file."
                )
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
