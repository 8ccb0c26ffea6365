"""What `add` and `import` tell their user."""

import shutil

from click.testing import CliRunner
from readers.samples import corpora

from termhouse import Warehouse
from termhouse.cli import termhouse
from termhouse.folder import settings
from termhouse.ingest.reading import Reader
from termhouse.progress import Progress, RecordedProgress


def run(*arguments):
    return CliRunner().invoke(termhouse, list(map(str, arguments)), catch_exceptions=False).output


def test_a_repository(save, tmp_path, monkeypatch):
    files = corpora()["json"] | {
        "package.json": '{"name": "shop"}',
        "broken.yml": "a: [",
        "data/cities.csv": "Paris,France\nRome,Italy\n",
        "src/main.ts": "let a = 1",
        "manual.pdf": "",
        **{
            f"{top}/x/{code}.json": f'{{"a": "{code} too"}}'
            for top in ("node_modules", "dist")
            for code in ("en", "fr")
        },
    }
    for name, content in files.items():
        save(f"shop/{name}", content)
    monkeypatch.chdir(tmp_path)
    printed = run("--warehouse", "w", "add", "shop", "--pair", "en-fr")
    assert "read 3 pairs.\n  Move the pump.  →  Déplacez la pompe.\n" in printed
    for name in ("package.json", "broken.yml", "data/cities.csv", "src/main.ts", "manual.pdf", "node_modules", "dist"):
        assert f" shop/{name}" in printed.partition("Left out:")[2]


def test_the_option_for_drafts_is_remembered(save, tmp_path):
    path = save("a.po", corpora()["po"]["a.po"].replace('msgid "Move', '#, fuzzy\nmsgid "Move'))
    assert Warehouse(tmp_path / "w").add(path, unapproved=True).counts == {"en-fr": {"read": 3}}
    shutil.rmtree(tmp_path / "w" / "cache")
    reading = Reader(tmp_path / "w", Progress()).read(settings.load(tmp_path / "w").corpora)
    assert reading.tallies == {"a": {("en", "fr", "read"): 3}}


def test_a_later_file_that_gives_nothing_is_named_at_the_next_reading(save, tmp_path):
    save("in/a.tmx", corpora()["tmx"]["a.tmx"])
    Warehouse(tmp_path / "w").add(tmp_path / "in")
    save("in/de.json", '{"a": "Katze"}')
    progress = RecordedProgress(Progress())
    Reader(tmp_path / "w", progress).read(settings.load(tmp_path / "w").corpora)
    assert ["de.json: holds one language only" in warning for warning in progress.warnings] == [True]


def test_a_dry_run_shows_the_columns_and_stores_nothing(save, tmp_path):
    path = save("a.csv", "Anglais;Français;Statut\npump;pompe;validé\n")
    warehouse = Warehouse(tmp_path / "w")
    warehouse.add(path)
    lines = [
        " ".join(line.split()) for line in run("--warehouse", warehouse.path, "import", path, "--dry-run").splitlines()
    ]
    assert {"Anglais term in English", "Français term in French", "Statut status"} <= set(lines)
    assert warehouse.decisions().total == 0
    assert "Would import 1 accepted" in run("--warehouse", tmp_path / "none", "import", path, "--dry-run")
    assert not (tmp_path / "none").exists()


def test_a_long_list_of_files_goes_into_a_file(save, tmp_path):
    for name, content in (corpora()["tmx"] | {f"{number}.png": "" for number in range(60)}).items():
        save(f"in/{name}", content)
    assert "60 files (60 .png): not in a format" in run("--warehouse", tmp_path / "w", "add", tmp_path / "in")
    assert len((tmp_path / "w" / "left-out.txt").read_text("utf-8").splitlines()) == 60
