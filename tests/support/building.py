"""Small warehouses for testing the refresh itself, and what to compare them by."""

import os
import subprocess
import sys
from pathlib import Path

import duckdb

from support import planted
from support.running import command
from termhouse import Warehouse
from termhouse.base.quoting import literal

PAIRS = planted.sentences("en", "fr", count=240)
_ABOUT_THE_RUN = {"build_facts", "changes", "refresh_steps", "refreshes"}


def new_warehouse(folder, files=2):
    """A warehouse with the corpus "memories", a folder beside it that holds 0.tsv, 1.tsv and so on."""
    for number in range(files):
        planted.write_tsv(folder / "memories" / f"{number}.tsv", PAIRS[:200][number::files])
    warehouse = Warehouse(folder / "warehouse")
    warehouse.add(folder / "memories", pair="en-fr")
    return warehouse


def memory(warehouse, name):
    return warehouse.path.parent / "memories" / name


def set_option(warehouse, section, line):
    path = warehouse.path / "termhouse.toml"
    path.write_text(path.read_text("utf-8").replace(f"\n[{section}]\n", f"\n[{section}]\n{line}\n"), "utf-8")


def write_model(warehouse, name, text):
    path = warehouse.path / "models" / f"{name}.sql"
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, "utf-8")
    return path


def contents(warehouse):
    """The size and checksum of every published table, bar those that tell of the run."""
    with duckdb.connect() as connection:
        connection.execute(f"attach {literal(warehouse.path / 'lexicon.duckdb')} as file (read_only)")
        # A stored table is seen through its view, since its row numbers may differ from run to run.
        tables = connection.sql(
            "select schema_name, table_name from duckdb_tables() where schema_name != 'stored' union all"
            " select schema_name, view_name from duckdb_views() where database_name = 'file'"
            " and (view_name = 'terms' or view_name in (select table_name from duckdb_tables()))"
        ).fetchall()
        sums = [
            f"select '{schema}.{table}', count(*), sum(hash(t::varchar)) from file.{schema}.{table} as t"
            for schema, table in tables
            if table not in _ABOUT_THE_RUN
        ]
        return {table: tuple(found) for table, *found in connection.sql(" union all ".join(sums)).fetchall()}


def outcomes(warehouse):
    """Of every run, the oldest first."""
    return [outcome for (outcome,) in warehouse.sql("select outcome from refreshes order by refresh_id")]


def leftovers(warehouse):
    return [*warehouse.path.rglob("*.unfinished*"), *warehouse.path.rglob("spill"), *warehouse.path.glob("*.wal")]


def rigged(warehouse, *arguments, **rigging):
    """Start the command line with the mishaps of rigged.py."""
    script = [sys.executable, "-P", str(Path(__file__).with_name("rigged.py")), *command(warehouse, *arguments)[3:]]
    environment = os.environ | {f"RIGGED_{name.upper()}": str(value) for name, value in rigging.items()}
    return subprocess.Popen(script, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8")
