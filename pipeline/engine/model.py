"""What a model is, and how a Python one is declared. Every model says what it runs once `per`:

chunk      a run of pairs from one file
shard      about a million tokens of one language pair; results must add up
pair       one language pair with a corpus, both directions
pivot      one language pair that is reached through a pivot language, both directions
warehouse  once, inside the file being published; SQL only
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

from termhouse.base.quoting import identifier
from termhouse.engine.layout import Layout, Part
from termhouse.folder.settings import Corpus
from termhouse.languages import Language, load_language

PUBLISHED_SCHEMA = "main"
# Models marked with this method are built whichever methods are asked for.
EVERY_METHOD = "all"
_Function = TypeVar("_Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Context:
    """What a Python model's `prepare` may ask about its task. On demand there is no layout, and no corpora."""

    folder: Path
    settings: Mapping[str, Mapping[str, Any]]
    part: Part
    layout: Layout
    corpora: Sequence[Corpus]

    @property
    def languages(self) -> list[Language]:
        return [load_language(code, self.folder) for code in self.part.languages]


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
    # A shard's result depends on no later chunk, whatever it reads of its language pair. So it outlasts an addition.
    looks_back: bool = False
    # The parameters of a macro.
    parameters: tuple[str, ...] = ()
    # Columns that no two rows may share; checked before publishing.
    unique: tuple[str, ...] = ()

    path: Path | None = None
    is_users: bool = False

    # For a Python model: its function as "module:name", and what `python_model` was told.
    function: str = ""
    refs: tuple[str, ...] = ()
    prepare: Callable[[Context], Mapping[str, Any]] | None = None
    tables: Mapping[str, str] = field(default_factory=dict)

    @property
    def kept_tables(self) -> tuple[str, ...]:
        """Of a model's several tables, only those with a description are published."""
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


def python_model(*, per: str, name: str = "", **options: Any) -> Callable[[_Function], _Function]:
    """Declare a function as a model. Its folder is its stage, its name the table's, and its docstring the comment.

    It is called with `Inputs` for its `refs`, and with the arguments that `prepare(context)` gave, which enter its
    key. It returns an Arrow table, or one for each of `tables`; or it writes files of its own into `inputs.output`.
    Every plan imports its module and runs `prepare`, so heavy libraries are imported inside the function.
    """

    def declare(function: _Function) -> _Function:
        table = name or function.__name__
        usual: dict[str, Any] = {
            "keep": "" if per in ("chunk", "shard") else "table",
            "tables": {table: _comment(function)},
        }
        stage, place = function.__module__.split(".")[-2], f"{function.__module__}:{function.__name__}"
        vars(function).setdefault("models", []).append(Model(table, stage, per, function=place, **usual | options))
        return function

    return declare


def declared_in(module: ModuleType) -> list[Model]:
    own = [value for value in vars(module).values() if getattr(value, "__module__", "") == module.__name__]
    return [model for value in own for model in getattr(value, "models", ())]


def _comment(function: Callable[..., Any]) -> str:
    return " ".join((function.__doc__ or function.__name__).split())
