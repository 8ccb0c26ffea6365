"""What goes into the published file: tables from the cache, tables kept from the last file, and the final models."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from functools import partial
from graphlib import CycleError, TopologicalSorter
from typing import Any

from termhouse.engine.cache import digest
from termhouse.engine.model import Model
from termhouse.engine.plan import Plan, Task, with_sources
from termhouse.errors import TermhouseError
from termhouse.folder.published import descriptions

# The key of each language pair's rows in each working table.
TableKeys = Mapping[str, Mapping[str, str]]


class Publication:
    """
    `built`: the tasks behind each table that comes from the cache.
    `carried`: the language pairs of each table that the methods not asked for keep from the last file.
    `final`: the models that run once, inside the new file, in order, with their SQL; `only` picks one.
    """

    def __init__(
        self,
        plan: Plan,
        methods: Collection[str],
        last: TableKeys,
        source_languages: Mapping[str, str],
        only: str | None = None,
    ) -> None:
        self.plan, self._source_languages = plan, source_languages
        self.built = _kept_tables(plan.goals(methods))
        self.carried = self._carried(last)
        self.final = self._final_models(only)

    @property
    def goals(self) -> list[Task]:
        return [task for tasks in self.built.values() for task in tasks]

    @property
    def table_keys(self) -> TableKeys:
        keys = {table: dict(pairs) for table, pairs in self.carried.items()}
        for table, tasks in self.built.items():
            for pair in _pairs(tasks):
                keys.setdefault(table, {})[pair] = digest(sorted(task.key for task in tasks if task.part.name == pair))
        return dict(sorted(keys.items()))

    @property
    def tables(self) -> dict[str, list[str]]:
        """The language pairs of every working table."""
        return {table: sorted(pairs) for table, pairs in self.table_keys.items()}

    @property
    def key(self) -> str:
        """The same for the same content, whether that was built or carried."""
        return digest(self.table_keys, sorted((model.name, model.keep, sql) for model, sql in self.final))

    def _carried(self, last: TableKeys) -> dict[str, dict[str, str]]:
        if not self.plan.layout.chunks:
            # With no corpus left, the tables keep their columns and lose their rows.
            models = self.plan.catalogue.models.values()
            return {table: {} for model in models for table in model.table_names if table in last}
        carried = {}
        for table, tasks in _kept_tables(self.plan.goals(self.plan.catalogue.methods)).items():
            # What a model holds for a language pair that is gone, goes too.
            wanted = _pairs(tasks) - _pairs(self.built.get(table, []))
            if pairs := {pair: key for pair, key in last.get(table, {}).items() if pair in wanted}:
                carried[table] = pairs
        return carried

    def _final_models(self, only: str | None) -> list[tuple[Model, str]]:
        catalogue, layout, tables = self.plan.catalogue, self.plan.layout, self.tables
        variables: dict[str, Any] = {
            "settings": self.plan.settings.values,
            "built": tables.__contains__,
            "pairs_of": tables.__getitem__,
            "candidate_tables": [
                (m.method, m.name) for m in catalogue.models.values() if m.candidates and m.name in tables
            ],
            "source_languages": self._source_languages,
            "routes": [(pair, None) for pair in layout.chunks]
            + [(pair, via) for pair, vias in layout.pivots.items() for via in vias],
        }
        rendered: dict[str, tuple[Model, str]] = {}
        refs: dict[str, list[str]] = {}
        for model in catalogue.models.values():
            if model.per == "warehouse" and model.path and only in (None, model.name):
                ref = partial(self._ref, refs.setdefault(model.name, []))
                refs_built = partial(_refs_built, ref, tables)
                sql = self.plan.templates.render(model.path, ref=ref, refs_built=refs_built, **variables)
                rendered[model.name] = (model, sql)
        try:
            in_order = [rendered[name] for name in TopologicalSorter(refs).static_order() if name in rendered]
        except CycleError as error:
            circle = error.args[1]
            raise TermhouseError(
                f"{rendered[circle[0]][0].path}: these models refer to each other in a circle: {' → '.join(circle)}."
            ) from None
        # Ours first, so that a user's model may name them without ref().
        return sorted(in_order, key=lambda found: found[0].is_users)

    def _ref(self, final_models: list[str], table: str) -> str:
        if table in descriptions("copied"):
            return table
        model = self.plan.catalogue.maker_of(table)
        if model.per == "warehouse":
            final_models.append(table)
        elif table not in self.built and table not in self.carried:
            # A user's model may ask for a working table that is not published otherwise.
            if not (tasks := self.plan.tasks_of(model)):
                raise TermhouseError(f"`{table}` is built for no language pair of this warehouse.")
            self.built[table] = tasks
        return model.relation(table)


def _refs_built(ref: Callable[[str], str], built: Collection[str], *tables: str) -> list[str]:
    """`ref()` of those that have been built."""
    return [ref(table) for table in tables if table in built]


def _pairs(tasks: list[Task]) -> set[str]:
    return {task.part.name for task in tasks}


def _kept_tables(goals: list[Task]) -> dict[str, list[Task]]:
    tables: dict[str, list[Task]] = {}
    for task in sorted(with_sources(goals), key=lambda task: (task.model.name, task.part.name, task.key)):
        for table in task.model.kept_tables:
            tables.setdefault(table, []).append(task)
    return tables
