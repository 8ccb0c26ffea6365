"""A read-only connection to the published file, with the review decisions as they stand now."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import duckdb

from termhouse.engine.templates import Templates
from termhouse.errors import TermhouseError, suggestion
from termhouse.folder import published, settings
from termhouse.folder.published import DEFAULT_METHOD
from termhouse.folder.reviewed import decision_rows, term_rows
from termhouse.folder.stores import history
from termhouse.folder.stores.decisions import Decisions
from termhouse.languages import Language, load_language
from termhouse.languages.codes import known_as, pair_name, parse_pair
from termhouse.query.results import Rows


@dataclass(frozen=True)
class Route:
    """How a language pair is answered: by a corpus of its own, through pivot languages, or both."""

    source_lang: str
    target_lang: str
    direct: bool
    pivots: list[str]

    @property
    def partners(self) -> list[str]:
        """The languages that the source language shares a corpus with on this route."""
        return [self.target_lang] * self.direct + self.pivots

    @property
    def source_pairs(self) -> list[str]:
        return [pair_name(self.source_lang, partner) for partner in self.partners]

    @property
    def methods(self) -> list[str]:
        """Those that suit it, built or not."""
        served = {"pair": self.direct, "pivot": bool(self.pivots)}
        return [DEFAULT_METHOD, *(method for method, per in _ranked_per().items() if served[per])]


class LexiconFile:
    _has_more_to_learn = False

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.templates = Templates(folder)
        if not (folder / published.FILE_NAME).exists():
            settings.read_text(folder / settings.FILE_NAME)
        self.connection = duckdb.connect(config={"autoinstall_known_extensions": False})
        try:
            self.facts = published.attach(self.connection, folder)
            self.connection.execute(f"use {published.CATALOG}; set enable_progress_bar = false")
            with self.naming_damage():
                self._use_live_decisions()
        except BaseException:
            self.connection.close()
            raise

    def __enter__(self) -> LexiconFile:
        return self

    def __exit__(self, *failure: object) -> None:
        self.connection.close()
        if len(failure) > 1 and isinstance(error := failure[1], Exception):
            published.name_damage(error, self.folder)

    @contextmanager
    def naming_damage(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            published.name_damage(error, self.folder)
            raise

    @cached_property
    def languages(self) -> set[str]:
        return {code for (code,) in self.rows("select distinct source_lang from routes")}

    def known(self, code: str) -> str:
        """This lexicon's code for a language."""
        return known_as(code, self.languages)

    @property
    def has_termbase(self) -> bool:
        return bool(self.facts["format_version"] >= 2)

    @property
    def has_term_chances(self) -> bool:
        return "term_strengths" in self.facts["tables"]

    def _use_live_decisions(self) -> None:
        """If the store is lost, the published copy goes on serving until it is repaired."""
        store = Decisions(self.folder)
        revision = store.revision()
        self._is_behind = bool(revision) and revision != self.facts["decisions"]
        if self._is_behind:
            published.copy_in(
                self.connection, "decisions", decision_rows(store.standing(), cache(self.known)), temporary=True
            )
            self.connection.execute(
                "create temp table verdicts as select * exclude (stands) from combined.matched_decisions where stands"
            )

    def use_live_concepts(self, learn: bool = True) -> None:
        """Make `reviewed_terms`, and so `termbase`, show what was decided since the file was published.

        With `learn`, `term_chance` takes those decisions in too.
        """
        if self._is_behind or not self.has_termbase:
            rows = term_rows(Decisions(self.folder).concepts(), cache(self.known))
            published.copy_in(self.connection, "reviewed_terms", rows, temporary=True)
            self._is_behind, self._has_more_to_learn = False, self.has_term_chances
        if learn and self._has_more_to_learn:
            self.connection.execute("create or replace temp table term_chances as from terminology.taught_terms")
            self._has_more_to_learn = False

    def language(self, code: str) -> Language:
        return load_language(code, self.folder)

    def check_format(self, purpose: str) -> None:
        """For what a file of an earlier Termhouse does not hold."""
        if not self.has_termbase:
            raise TermhouseError(
                f"An earlier Termhouse built the lexicon in {self.folder}:"
                f" run `termhouse refresh` before you {purpose}."
            )

    def use_live_history(self) -> None:
        """Make `refreshes`, `metrics` and the like show what has happened since the file was published."""
        store = history.History(self.folder)
        for table in store.tables_changed_since(self.facts["refresh_id"], self.facts["metrics"]):
            published.copy_in(self.connection, table, store.table(table), temporary=True)

    def rows(self, sql: str) -> Rows:
        cursor = self.connection.execute(sql)
        return Rows([column[0] for column in cursor.description or ()], cursor.fetchall())

    def records(self, sql: str) -> list[dict[str, Any]]:
        return self.rows(sql).records()

    def query(self, name: str, **context: Any) -> Rows:
        """Run `sql/queries/<name>.sql`."""
        return self.rows(self.templates.query(name, **context))

    def routes(self) -> dict[str, Route]:
        """By pair, such as "ko-fr"."""
        vias: dict[tuple[str, str], list[str | None]] = {}
        for source, target, via in self.rows("select source_lang, target_lang, via from routes"):
            vias.setdefault((source, target), []).append(via)
        return {
            "-".join(pair): Route(*pair, None in found, sorted(via for via in found if via))
            for pair, found in vias.items()
        }

    def route(self, pair: str) -> Route:
        routes = self.routes()
        source, target = map(self.known, parse_pair(pair))
        if not (found := routes.get(f"{source}-{target}")):
            raise TermhouseError(_no_route(source, target, routes.values()))
        return found

    def check_method(self, method: str, route: Route) -> None:
        # The default suits every route, and a look-up need not wait for the catalogue of models.
        if method != DEFAULT_METHOD and method not in (suited := route.methods):
            if method not in (known := [DEFAULT_METHOD, *_ranked_per()]):
                raise TermhouseError(f"`{method}` is not a method.{suggestion(method, known)}")
            need = "a pivot language" if route.direct else "a corpus of its own"
            raise TermhouseError(
                f"`{method}` is for a pair with {need}, and {route.source_lang}-{route.target_lang} has none:"
                f" use one of {', '.join(suited)}."
            )
        if method not in self.facts["methods"]:
            raise TermhouseError(
                f"The method `{method}` has not been built: run `termhouse refresh --methods {method}`."
            )


@cache
def _ranked_per() -> dict[str, str]:
    """For each method but the default, whether it ranks a "pair" with a corpus or a "pivot" pair."""
    from termhouse.engine.catalogue import Catalogue

    return dict(sorted((model.method, model.per) for model in Catalogue().models.values() if model.candidates))


def _no_route(source: str, target: str, routes: Iterable[Route]) -> str:
    direct = {(route.source_lang, route.target_lang) for route in routes if route.direct}
    of_source, of_target = ({second for first, second in direct if first == lang} for lang in (source, target))
    if of_source & of_target:
        return (
            f"There is no {source}-{target} lexicon yet:"
            f' put pairs = ["{source}-{target}"] under [pivot] in termhouse.toml, then refresh.'
        )
    bridges = [f"{via}-{target}" for via in sorted(of_source)] + [f"{source}-{via}" for via in sorted(of_target)]
    wanted = f"{source}-{target}" + (
        f", or one for {' or '.join(bridges[:3])} to go through a pivot" if bridges else ""
    )
    held = ", ".join(sorted(f"{first}-{second}" for first, second in direct if first < second))
    return (
        f"There is no {source}-{target} lexicon, as the corpora cover {held}: add a corpus for {wanted}, then refresh."
    )
