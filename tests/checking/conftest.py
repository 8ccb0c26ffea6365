import csv

import pytest

from termhouse import Warehouse


@pytest.fixture
def table(tmp_path, monkeypatch):
    """Writes rows as a TSV file in the current folder, which has no warehouse."""
    monkeypatch.chdir(tmp_path)

    def write(name, *rows):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        with (tmp_path / name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter="\t").writerows(rows)
        return name

    return write


@pytest.fixture
def check(table):
    """Checks segments against rows of source, target and status."""

    def run(pair, terms, *segments, **options):
        languages = pair.split("-")
        table("terms.tsv", [*languages, "status"], *([*term, "accepted"][:3] for term in terms))
        table("job.tsv", languages, *segments)
        return Warehouse("nowhere").check("job.tsv", pair=pair, termbase="terms.tsv", **options)

    return run
