"""A model's SQL as it would run in a warehouse."""

from __future__ import annotations

from pathlib import Path

from termhouse.engine.catalogue import Catalogue
from termhouse.errors import TermhouseError
from termhouse.folder.locks import reading_lock
from termhouse.languages.codes import pair_name, parse_pair
from termhouse.progress import Progress
from termhouse.query.results import Rows
from termhouse.refresh import editions
from termhouse.refresh.publication import Publication
from termhouse.refresh.survey import Corpora


def list_models(folder: Path) -> Rows:
    models = Catalogue(folder).models.values()
    rows = [
        (model.schema, table, model.per, model.method, "sql" if model.path else "python")
        for model in models
        for table in model.table_names
    ]
    return Rows(["schema", "name", "per", "method", "language"], sorted(rows))


def render(folder: Path, name: str, pair: str | None, progress: Progress) -> str:
    model = Catalogue(folder).maker_of(name.rpartition(".")[2])
    if not model.path:
        raise TermhouseError(f"`{name}` is made in Python, by {model.function}, and has no SQL.")
    last = editions.last_facts(folder)
    with reading_lock(folder):
        corpora = Corpora(folder, last, False, progress)
    plan = corpora.plan
    if model.per == "warehouse":
        return Publication(plan, plan.suitable_methods(), {}, corpora.source_languages, model.name).final[-1][1]
    by_pair = {task.part.name: task.sql for task in plan.tasks_of(model)}
    wanted = pair_name(*parse_pair(pair)) if pair else next(iter(by_pair), "")
    if wanted not in by_pair:
        raise TermhouseError(f"In this warehouse `{name}` runs for {', '.join(by_pair) or 'no language pair'}.")
    return by_pair[wanted]
