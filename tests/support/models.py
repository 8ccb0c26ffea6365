"""Running a model on given rows."""

import duckdb
import pyarrow as pa

from termhouse.engine.catalogue import Catalogue
from termhouse.engine.templates import Templates
from termhouse.folder.settings import defaults

_TEMPLATES, _CATALOGUE = Templates(), Catalogue()


def table(columns, rows):
    return pa.table({name: [row[place] for row in rows] for place, name in enumerate(columns.split())})


def built(model, given, settings=None, **variables):
    """A model's rows, after those of whatever it refers to that is not among the `given` tables."""
    values = {section: options | (settings or {}).get(section, {}) for section, options in defaults().items()}
    tables, variables = dict(given), {"languages": ("en", "fr"), "settings": values, **variables}
    with duckdb.connect(config={"threads": 1}) as connection:

        def ref(name):
            if name not in tables:
                sql = _TEMPLATES.render(_CATALOGUE.maker_of(name).path, ref=ref, **variables)
                tables[name] = connection.sql(sql).to_arrow_table()
            connection.register(f"given_{name}", tables[name])
            return f"given_{name}"

        ref(model)
    return tables[model]


def rows(found, columns):
    return sorted(zip(*(found[name].to_pylist() for name in columns.split()), strict=True))
