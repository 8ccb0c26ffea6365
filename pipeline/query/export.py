"""Writing entries and segments to files."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import duckdb

from termhouse.errors import TermhouseError, suggestion
from termhouse.folder import settings
from termhouse.folder.stores.decisions import STATUSES
from termhouse.languages.codes import known_as, locale_of, parse_tag, with_locale
from termhouse.query.lexicon_file import LexiconFile, Route
from termhouse.query.paging import ordering, page
from termhouse.query.results import Rows, Selection

_BATCH = 10_000
SORTS = ("term_chance", "termhood", "source", "target", "score", "frequency", "segments")


def selection_sql(
    file: LexiconFile, route: Route, selection: Selection, examples: bool, accepted_first: bool = False
) -> str:
    file.check_method(selection.method, route)
    if selection.status not in (None, *STATUSES):
        raise TermhouseError(f'"{selection.status}" is not a status.{suggestion(str(selection.status), STATUSES)}')
    _check_corpus(file, selection.corpus)
    file.use_live_concepts()
    asked = {"pair": (route.source_lang, route.target_lang), "method": selection.method, "selection": selection}
    return file.templates.query(
        "selection",
        **asked,
        chosen_pairs=file.templates.query(
            "chosen_pairs", has_verdicts=file.has_termbase, has_term_chances=file.has_term_chances, **asked
        ),
        accepted_first=accepted_first,
        pairs=route.source_pairs,
        order=ordering(selection.sort, SORTS),
        has_examples=examples and "examples" in file.facts["tables"],
    )


def page_of_entries(file: LexiconFile, pair: str, selection: Selection, limit: int, offset: int) -> Rows:
    return page(file, selection_sql(file, file.route(pair), selection, examples=False), limit, offset)


def export_entries(
    file: LexiconFile, pair: str, path: Path, selection: Selection, format: str | None, examples: bool | None
) -> int:
    from termhouse.formats.writers import write_entries

    route = file.route(pair)
    if examples is None:
        # Termbase formats have a place for an example; in a table it would crowd the terms.
        examples = (format or path.suffix.lstrip(".").lower()) in ("tbx", "xlsx")
    cursor = file.connection.execute(
        selection_sql(file, route, selection, examples, selection.sort == Selection().sort)
    )
    columns = [column[0] for column in cursor.description]
    return write_entries(path, columns, _streamed(cursor), _with_locales(file, route), format)


def export_segments(file: LexiconFile, pair: str, path: Path, corpus: str | None) -> int:
    from termhouse.formats.writers import write_segments_tmx

    route = file.route(pair)
    languages = route.source_lang, route.target_lang
    if not route.direct:
        raise TermhouseError(f"{pair} is reached through a pivot language, so it has no segments of its own.")
    _check_corpus(file, corpus)
    cursor = file.connection.execute(file.templates.query("segments_of", languages=languages, corpus=corpus))
    return write_segments_tmx(path, _streamed(cursor), languages)


def _with_locales(file: LexiconFile, route: Route) -> tuple[str, str]:
    """The two codes, each with the tag that the settings or the corpus give it."""
    given = {
        known_as(lang, [route.source_lang, route.target_lang]): tag
        for lang, tag in settings.load(file.folder).values["locales"].items()
    }
    tags = file.facts.get("locales", {}) | given
    source, target = (
        with_locale(lang, locale_of(parse_tag(tags.get(lang, lang)) or lang))
        for lang in (route.source_lang, route.target_lang)
    )
    return source, target


def _check_corpus(file: LexiconFile, corpus: str | None) -> None:
    if corpus and corpus not in (names := {name for (name,) in file.rows("select name from corpora")}):
        raise TermhouseError(f'The lexicon has no corpus named "{corpus}".{suggestion(corpus, names)}')


def _streamed(cursor: duckdb.DuckDBPyConnection) -> Iterator[Any]:
    while rows := cursor.fetchmany(_BATCH):
        yield from rows
