"""What must hold of a new file before it is published. The queries are in `sql/checks/`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import duckdb

from termhouse.engine.templates import SQL_FOLDER
from termhouse.errors import TermhouseError, suggestion
from termhouse.folder.published import DEFAULT_METHOD
from termhouse.languages.codes import language_name
from termhouse.refresh.state import asked_changes
from termhouse.refresh.survey import Survey


def faults(connection: duckdb.DuckDBPyConnection, survey: Survey) -> Iterator[str]:
    """A sentence for each check that the draft fails."""
    publication = survey.publication
    catalogue = publication.plan.catalogue

    def check(name: str, **context: Any) -> list[tuple[Any, ...]]:
        return connection.sql(
            publication.plan.templates.render(SQL_FOLDER / "checks" / f"{name}.sql", **context)
        ).fetchall()

    for model in [*map(catalogue.maker_of, publication.built), *(model for model, _ in publication.final)]:
        if model.unique and model.keep != "macro":
            known = connection.sql(f"from {model.relation()}").columns
            for name in sorted(set(model.unique) - set(known)):
                raise TermhouseError(f"{model.path}: `unique` names no column `{name}`.{suggestion(name, known)}")
            columns = [*model.unique, *["pair"] * (model.per != "warehouse")]
            for *values, rows in check("repeated_key", relation=model.relation(), columns=columns):
                key = ", ".join(f"{column} = {value!r}" for column, value in zip(columns, values, strict=True))
                yield f"{model.path}: {rows} rows have {key}, which must be unique."
    for method, source, target, score in check("bad_score"):
        yield f'The method {method} gives "{source}" → "{target}" the score {score}, which is not a finite number.'
    for method, pair in check("unknown_pair"):
        yield f"The method {method} has rows for {pair}, which no corpus or pivot serves."
    # Rows kept from the last file may well have lost their terms.
    if pairs := sorted({task.part.name for task in publication.built.get("direct_entries", ())}):
        for (orphans,) in check("orphans", pairs=pairs):
            yield f"{orphans:,} rows of combined.direct_entries have a source_id that extraction.term_list lacks."
    if before := survey.last.get("methods", {}).get(DEFAULT_METHOD):
        everything, corpora = asked_changes(before["state"], survey.facts["state"])
        for pair, old, new in check("lost_rows", asked=corpora) if not everything else ():
            yield (
                f"The {pair} lexicon would shrink from {old:,} rows to {new:,}, though no corpus was removed and no"
                " setting changed: look for a file that was cut short or deleted."
            )


def notices(connection: duckdb.DuckDBPyConnection, survey: Survey) -> Iterator[str]:
    """A sentence for each thing that is in order, but that the user may not expect."""
    plan = survey.publication.plan
    if "frequency_floors" not in survey.publication.built:
        return
    query = plan.templates.render(SQL_FOLDER / "checks" / "raised_floors.sql", settings=plan.settings.values)
    for pair, lang, floor in connection.sql(query).fetchall():
        yield (
            f"The {pair} text has over {plan.settings.values['terms']['max_terms']:,} {language_name(lang)} terms, so"
            f" those seen under {floor:,} times are not listed. `lookup` still finds them; to list more, raise"
            " `terms.max_terms` in termhouse.toml."
        )
