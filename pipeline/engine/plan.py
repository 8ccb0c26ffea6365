"""From models and a layout to tasks, each with a key that changes when its SQL, settings or inputs do."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from termhouse.engine.cache import code_digest, digest
from termhouse.engine.catalogue import Catalogue
from termhouse.engine.layout import Layout, Part
from termhouse.engine.model import EVERY_METHOD, Context, Model
from termhouse.engine.templates import Templates
from termhouse.errors import TermhouseError
from termhouse.folder.settings import Settings

PACKAGE = Path(__file__).parent.parent
# These hand a Python model its input, and decide nothing of its result.
_NOT_ITS_CODE = {"engine", "errors", "models"}


@dataclass(eq=False)
class Task:
    """One model on one part."""

    model: Model
    part: Part
    sql: str
    arguments: Mapping[str, Any]
    inputs: dict[str, list[Task]]
    key: str
    folder: Path

    @property
    def sources(self) -> list[Task]:
        return [task for tasks in self.inputs.values() for task in tasks]


@dataclass
class _Refs:
    """What a template may ask about its task, and the tasks that it has referred to."""

    plan: Plan
    part: Part
    inputs: dict[str, list[Task]] = field(default_factory=dict)

    def ref(self, table: str) -> str:
        model = self.plan.catalogue.maker_of(table)
        self.inputs[table] = self.plan.tasks_of(model, within=self.part)
        if not self.inputs[table]:
            raise TermhouseError(f"a model that runs per {self.part.per} cannot refer to `{table}`.")
        return model.relation(table)

    def variables(self) -> dict[str, Any]:
        languages = self.part.languages
        return {
            "ref": self.ref,
            "settings": self.plan.settings.values,
            "languages": languages,
            "pivots": self.plan.layout.pivots.get(languages, []),
            "end_languages": self.plan.layout.end_languages(languages),
            "has_direct_corpus": languages in self.plan.layout.chunks,
        }


class Plan:
    def __init__(self, folder: Path, settings: Settings, layout: Layout, cache: Path | None = None) -> None:
        """Results go into the warehouse's own cache, unless another is given."""
        self.folder = folder
        self._cache = cache or folder / "cache"
        self.settings = settings
        self.layout = layout
        self.catalogue = Catalogue(folder)
        self.templates = Templates(folder)
        self._tasks: dict[tuple[str, Part], Task] = {}
        self._found: dict[tuple[str, Part | None], list[Task]] = {}
        self._rendered: dict[tuple[str, tuple[str, str]], tuple[str, list[str]]] = {}

    def tasks_of(self, model: Model, within: Part | None = None) -> list[Task]:
        if model.per == "warehouse":
            return []
        if (model.name, within) not in self._found:
            self._found[model.name, within] = [self._task(model, part) for part in self.layout.parts(model.per, within)]
        return self._found[model.name, within]

    def goals(self, methods: Collection[str]) -> list[Task]:
        """The tasks whose results the given methods are."""
        models = [model for model in self.catalogue.models.values() if model.method in (EVERY_METHOD, *methods)]
        return [task for model in models for task in self.tasks_of(model)]

    def suitable_methods(self) -> list[str]:
        """The methods that have something to work on in this warehouse."""
        models = [model for model in self.catalogue.models.values() if model.per != "warehouse"]
        suitable = {model.method for model in models if self.layout.parts(model.per)}
        return [method for method in self.catalogue.methods if method in suitable]

    def method_key(self, method: str) -> str:
        return digest(sorted(task.key for task in self.goals([method]) if task.model.method == method))

    def _task(self, model: Model, part: Part) -> Task:
        if (model.name, part) not in self._tasks:
            context = _Refs(self, part)
            sql, arguments, code = "", {}, ""
            if model.function:
                for table in model.refs:
                    context.ref(table)
                asked = Context(self.folder, self.settings.values, part, self.layout, self.settings.corpora)
                arguments, code = dict(model.prepare(asked) if model.prepare else {}), _code_of(model.function)
            else:
                sql = self._sql(model, context)
                code = code_digest(PACKAGE / "udfs") if model.udfs else ""
            # Paths change when a warehouse moves; what they hold is named by another argument.
            plain = {name: value for name, value in arguments.items() if not isinstance(value, Path)}
            keyed = json.dumps(plain, sort_keys=True, default=str).replace(json.dumps(str(self.folder))[1:-1], "")
            inputs = {table: self._keys(tasks, model, part) for table, tasks in context.inputs.items()}
            key = digest(model.name, part.languages, sql, keyed, code, inputs)
            folder = self._cache / "models" / model.name / key
            self._tasks[model.name, part] = Task(model, part, sql, arguments, context.inputs, key, folder)
        return self._tasks[model.name, part]

    def _keys(self, sources: list[Task], model: Model, part: Part) -> list[object]:
        if model.looks_back and (source := sources[0]).model.per == "pair":
            return [source.sql or _code_of(source.model.function), self.layout.read_up_to(part)]
        return [source.key for source in sources]

    def _sql(self, model: Model, context: _Refs) -> str:
        """Rendered once for a language pair: its shards all run the same text."""
        assert model.path
        name = (model.name, context.part.languages)
        if name not in self._rendered:
            self._rendered[name] = self.templates.render(model.path, **context.variables()), list(context.inputs)
        sql, tables = self._rendered[name]
        for table in tables:
            context.ref(table)
        return sql


def with_sources(goals: Iterable[Task]) -> list[Task]:
    """The goals and everything that they rest on."""
    found = dict.fromkeys(goals)
    waiting = list(found)
    while waiting:
        fresh = [source for source in waiting.pop().sources if source not in found]
        found.update(dict.fromkeys(fresh))
        waiting += fresh
    return list(found)


def by_model(tasks: Iterable[Task]) -> dict[str, list[Task]]:
    """Tasks grouped by model, with each model after those that it refers to."""
    groups: dict[str, list[Task]] = {}
    refs: dict[str, dict[str, None]] = {}
    for task in tasks:
        groups.setdefault(task.model.name, []).append(task)
        refs.setdefault(task.model.name, {}).update({found[0].model.name: None for found in task.inputs.values()})
    return {name: groups[name] for name in TopologicalSorter(refs).static_order() if name in groups}


@cache
def _code_of(function: str) -> str:
    """A Python model's code is its file, and the folders of Termhouse that it imports from."""
    path = PACKAGE.joinpath(*function.partition(":")[0].split(".")[1:]).with_suffix(".py")
    imported = set(re.findall(r"from termhouse\.(\w+)", path.read_text(encoding="utf-8"))) - _NOT_ITS_CODE
    return digest(code_digest(path), [code_digest(PACKAGE / name) for name in sorted(imported)])
