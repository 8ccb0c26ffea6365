"""A working table comes out of the published file as its model gave it, however it is stored."""

import tomllib

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from termhouse.base.quoting import literal
from termhouse.engine.catalogue import Catalogue
from termhouse.engine.job import parquet_scan
from termhouse.engine.runner import input_of
from termhouse.engine.templates import SQL_FOLDER
from termhouse.progress import Progress
from termhouse.refresh import storage
from termhouse.refresh.survey import Corpora

STORED = tomllib.loads((SQL_FOLDER / "published" / "stored.toml").read_text("utf-8"))
CATALOGUE = Catalogue()
# Their lender has no row for an unlisted phrase, or for an unsure translation of a rare term.
THINNED = {"bigram_contingency", "trigram_contingency", "term_corpora", "evidence", "examples"}


@pytest.fixture(scope="module")
def plan(planted_warehouse):
    return Corpora(planted_warehouse.path, {}, False, Progress()).plan


@pytest.mark.parametrize("table", [table for table in STORED if CATALOGUE.maker_of(table).per != "warehouse"])
def test_the_view_has_the_rows_of_the_cache(planted_warehouse, plan, table):
    model = CATALOGUE.maker_of(table)
    cached = parquet_scan(table, input_of(table, plan.tasks_of(model)).folders, with_pair_column=True)
    with duckdb.connect() as connection:
        connection.execute(f"attach {literal(planted_warehouse.path / 'lexicon.duckdb')} as file (read_only); use file")
        published, made = connection.sql(f"from {model.relation(table)}"), connection.sql(cached)
        kept = [name for name in made.columns if name not in STORED[table].get("without", ())]
        made = made.select(", ".join(kept))

        assert (published.columns, published.types) == (made.columns, made.types)
        rows, expected = (sorted(map(repr, relation.fetchall())) for relation in (published, made))
    if table in THINNED:
        assert len(rows) == len(set(rows)) > 0 and set(rows) <= set(expected)
    else:
        assert rows == expected != []


def test_every_ranked_translation_keeps_its_evidence_and_an_example(planted_warehouse):
    for table in ("evidence", "examples"):
        query = f"from combined.direct_entries anti join combined.{table} using (pair, source_id, target_id)"
        assert planted_warehouse.sql(query).rows == []


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.lists(st.none() | st.floats() | st.integers(0, 10**6).map(lambda n: n / 10**6), min_size=1))
def test_a_number_with_more_digits_than_expected_is_kept_as_it_is(scores):
    with duckdb.connect() as connection:
        connection.execute("create schema stored; create table given (place integer, score double)")
        # As text, since a parameter that is not a number would arrive as null.
        rows = [(place, None if score is None else repr(score + 0.0)) for place, score in enumerate(scores)]
        connection.executemany("insert into given values (?, cast(? as double))", rows)

        storage.Tables().write(connection, "composed_pairs", "published", "from given")

        found = connection.sql("select score from published order by place").fetchall()
    assert [repr(score) for (score,) in found] == [str(score) for _, score in rows]
