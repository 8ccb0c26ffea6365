"""What goes into the published file: tables from the cache, tables kept from the last file, and the final models."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import Any

from termhouse.build.cache import digest
from termhouse.build.models import Model
from termhouse.build.plan import Plan, Task, with_sources
from termhouse.errors import TermhouseError
from termhouse.published import descriptions


class Publication:
    """
    `built`: the tasks behind each table that comes from the cache.
    `carried`: the language pairs of each table that a method not asked for keeps from the last file.
    `final`: the models that run once, inside the new file, in order, with their SQL.
    """

    def __init__(self, plan: Plan, methods: Collection[str], last_tables: Mapping[str, list[str]]) -> None:
        self.plan = plan
        self.built = _kept_tables(plan.goals(methods))
        # What a model holds for a language pair that is gone, goes too.
        self.carried = {
            table: pairs
            for table, tasks in _kept_tables(plan.goals(plan.catalogue.methods)).items()
            if table not in self.built
            and (pairs := sorted({task.part.name for task in tasks} & set(last_tables.get(table, ()))))
        }
        self.final = self._final_models()

    @property
    def goals(self) -> list[Task]:
        return [task for tasks in self.built.values() for task in tasks]

    @property
    def tables(self) -> dict[str, list[str]]:
        """The language pairs of every working table."""
        return {table: sorted({task.part.name for task in tasks}) for table, tasks in self.built.items()} | self.carried

    @property
    def key(self) -> str:
        return digest(sorted(task.key for task in self.goals), self.carried, [sql for _, sql in self.final])

    def _final_models(self) -> list[tuple[Model, str]]:
        catalogue, layout, tables = self.plan.catalogue, self.plan.layout, self.tables
        variables: dict[str, Any] = {
            "settings": self.plan.settings.values,
            "built": tables.__contains__,
            "pairs_of": tables.__getitem__,
            "candidate_tables": [
                (m.method, m.name) for m in catalogue.models.values() if m.candidates and m.name in tables
            ],
            "routes": [(pair, via) for pair in layout.chunks for via in [None]]
            + [(pair, via) for pair, vias in layout.pivots.items() for via in vias],
        }
        rendered, refs = {}, {}
        for model in catalogue.models.values():
            if model.per == "warehouse" and model.path:
                found: list[str] = []
                ref = lambda table, found=found: self._ref(table, found)  # noqa: E731
                rendered[model.name] = (model, self.plan.templates.render(model.path, ref=ref, **variables))
                refs[model.name] = found
        try:
            return [rendered[name] for name in TopologicalSorter(refs).static_order()]
        except CycleError as error:
            circle = error.args[1]
            raise TermhouseError(
                f"{rendered[circle[0]][0].path}: these models refer to each other in a circle: {' → '.join(circle)}."
            ) from None

    def _ref(self, table: str, final_models: list[str]) -> str:
        if table in descriptions("copied"):
            return table
        model = self.plan.catalogue.maker_of(table)
        if model.per == "warehouse":
            final_models.append(table)
        elif table not in self.tables:
            # A user's model may ask for a working table that is not published otherwise.
            if not (tasks := self.plan.tasks_of(model)):
                raise TermhouseError(f"`{table}` is built for pivot pairs, and this warehouse has none.")
            self.built[table] = tasks
        return model.relation(table)


def _kept_tables(goals: list[Task]) -> dict[str, list[Task]]:
    tables: dict[str, list[Task]] = {}
    for task in sorted(with_sources(goals), key=lambda task: (task.model.name, task.part.name, task.key)):
        for table in task.model.table_names if task.model.keep else ():
            tables.setdefault(table, []).append(task)
    return tables
