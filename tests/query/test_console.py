import duckdb
import pytest

from termhouse import Limits, TermhouseError
from termhouse.engine.templates import SQL_FOLDER, Templates
from termhouse.query import sandbox
from termhouse.query.console import prepare
from termhouse.query.lexicon_file import LexiconFile


@pytest.fixture
def confined(planted_warehouse):
    """The sandbox's connection, here in the test's process and with the UDFs registered."""
    with LexiconFile(planted_warehouse.path) as file:
        prepare(file, "cosine")
        sandbox.confine(file.connection, Limits())
        yield file


@pytest.fixture
def private(tmp_path):
    (tmp_path / "private.csv").write_text("word\nhidden\n")
    return tmp_path / "private.csv"


def test_a_query_under_limits_sees_macros_udfs_and_live_decisions(warehouse):
    warehouse.accept("printer", "imprimante", "en-fr")
    udf = "cosine('프린터', 'imprimante', 'ko-fr')"
    query = f"select target, status, {udf} from translations('printer', 'en', 'fr') limit 1"

    found = warehouse.sql(query, limits=Limits())

    assert found.rows[0][:2] == ("imprimante", "accepted")
    assert (found.rows, found.total) == (warehouse.sql(query).rows, 1)


@pytest.mark.parametrize(
    "query",
    [
        "copy lexicon to '{file}'",
        "create temp table kept as select 1",
        "delete from decisions",
        "set memory_limit = '100GB'",
        "attach '{file}.duckdb'",
        "explain analyze copy lexicon to '{file}'",
        "select 1; copy lexicon to '{file}'",
        "with gone as (delete from decisions returning *) select * from gone",
        "select * from read_text('{file}')",
        "select (select count(*) from system.main.glob('{file}'))",
        "select * from '{file}'",
        "describe select * from read_csv('{file}')",
        "select * from query('select 1')",
        "select * from enable_logging()",
        "select * from enable_profiling(save_location = '{file}')",
        "select * from duckdb_settings()",
        "select cosine('a', 'b', '{file}')",
        "select nonsense from",
        " -- nothing",
    ],
)
def test_anything_but_reading_the_lexicon_is_refused(confined, private, query):
    with pytest.raises(TermhouseError) as refusal:
        sandbox._answer(confined, query.format(file=private), Limits())
    assert "hidden" not in str(refusal.value)
    assert [(path.name, path.read_text()) for path in private.parent.iterdir()] == [("private.csv", "word\nhidden\n")]


@pytest.mark.parametrize(
    "query",
    ["from read_text('{file}')", "copy (select 1) to '{file}'", "set enable_external_access = true", "from held"],
)
def test_the_connection_refuses_by_itself_and_so_do_the_cursors_of_udfs(confined, private, query):
    import pyarrow

    held = pyarrow.table({"word": ["hidden"]})  # noqa: F841 - what a replacement scan would find
    for connection in (confined.connection, confined.connection.cursor()):
        with pytest.raises(duckdb.Error):
            connection.execute(query.format(file=private))
    assert duckdb.connect().execute(query.format(file=private).replace("enable_external_access = true", "threads = 1"))


def test_a_udf_takes_its_arguments_as_text(confined, private):
    query = f"select cosine($$'); copy (select 1) to '{private}'; --$$, '{{{{ 1 / 0 }}}}', 'ko-fr')"
    assert sandbox._answer(confined, query, Limits()).rows == [(None,)]
    assert "hidden" in private.read_text()


def test_rows_are_cut_at_the_limit(confined):
    cut, whole = (sandbox._answer(confined, f"from range({size})", Limits(rows=3)) for size in (10**12, 3))
    assert cut.rows == whole.rows == [(0,), (1,), (2,)]
    assert (cut.total, whole.total) == (None, 3)


@pytest.mark.parametrize(
    ("query", "limits", "message"),
    [
        ("select sum(hash(range)) from range(10000000000000)", Limits(seconds=0.3), "stopped after 0.3 s"),
        ("select length(list(range)) from range(300000000)", Limits(megabytes=50), "more than 50 MB"),
        ("select length(repeat('x', 1000000000 + range)) from range(2)", Limits(megabytes=50), "more than 50 MB"),
        ("select repeat('x', 10000000) || range from range(6)", Limits(), "result is over 50 MB"),
    ],
)
def test_time_and_memory_are_limited(planted_warehouse, query, limits, message):
    with pytest.raises(TermhouseError, match=message):
        planted_warehouse.sql(query, limits=limits)


@pytest.mark.parametrize(
    "path", sorted((SQL_FOLDER / "queries" / "examples").glob("*.sql")), ids=lambda path: path.stem
)
def test_the_worked_examples_run_in_the_sandbox(confined, path):
    query = Templates().render(path, source_lang="en", target_lang="fr", term="printer")
    assert len(sandbox._answer(confined, query, Limits()).columns) > 1
