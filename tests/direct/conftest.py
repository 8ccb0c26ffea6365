import pyarrow as pa
import pytest
from support.models import built


@pytest.fixture(scope="session")
def build():
    """`build(model, tables, **sections)`: a model's rows as dictionaries, from given ones."""

    def rows_of(model, tables, languages=("en", "fr"), **sections):
        given = {
            name: rows if isinstance(rows, pa.Table) else pa.Table.from_pylist(rows) for name, rows in tables.items()
        }
        return built(model, given, sections, languages=languages).to_pylist()

    return rows_of
