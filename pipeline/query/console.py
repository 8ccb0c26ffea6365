"""Running the user's own SQL."""

from __future__ import annotations

import duckdb

from termhouse.errors import TermhouseError
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.results import Rows


def run_sql(file: LexiconFile, query: str) -> Rows:
    file.use_live_history()
    try:
        if not file.connection.extract_statements(query):
            raise TermhouseError("The query is empty.")
        return file.rows(query)
    except duckdb.Error as error:
        raise TermhouseError(str(error).strip()) from None
