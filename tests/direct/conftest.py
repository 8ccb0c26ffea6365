import duckdb
import pyarrow as pa
import pytest

from termhouse import settings
from termhouse.build.models import Catalogue
from termhouse.templates import Templates


@pytest.fixture(scope="session")
def build():
    """`build(model, tables, **sections)`: a model's rows for en-fr, from given rows, through the models between."""
    catalogue, templates = Catalogue(), Templates()
    database = duckdb.connect(config={"threads": 1})

    def rows_of(model, tables, languages=("en", "fr"), **sections):
        values = {name: defaults | sections.get(name, {}) for name, defaults in settings.defaults().items()}
        made = set(tables)
        with database.cursor() as connection:
            for name, rows in tables.items():
                connection.register(name, rows if isinstance(rows, pa.Table) else pa.Table.from_pylist(rows))

            def ref(table):
                if table not in made:
                    made.add(table)
                    sql = templates.render(
                        catalogue.maker_of(table).path, ref=ref, settings=values, languages=languages
                    )
                    connection.execute(f"create temp table {table} as {sql}")
                return table

            found = connection.table(ref(model))
            return [dict(zip(found.columns, row, strict=True)) for row in found.fetchall()]

    yield rows_of
    database.close()
