"""Running the user's own SQL."""

from __future__ import annotations

import duckdb

from termhouse.errors import TermhouseError
from termhouse.folder.published import name_damage
from termhouse.folder.stores import history
from termhouse.query import text_functions as texts
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.results import Rows


def prepare(file: LexiconFile, query: str) -> None:
    """Give the connection what the query may need beyond the published file."""
    file.use_live_concepts()
    if any(table in query.lower() for table in history.TABLES):
        file.use_live_history()
    if any(name in query.lower() for name in texts.NAMES):
        texts.register_on_texts(file)


def run_sql(file: LexiconFile, query: str) -> Rows:
    prepare(file, query)
    try:
        if not file.connection.extract_statements(query):
            raise TermhouseError("The query is empty.")
        return file.rows(query)
    except duckdb.Error as error:
        name_damage(error, file.folder)
        raise TermhouseError(texts.unwrapped(error)) from None
