"""No verdict is lost, and nothing of the warehouse is overwritten."""

import os
import re

import duckdb
import pytest
from support.concepts import briefs, targets
from support.running import termhouse

from termhouse import TermhouseError
from termhouse.folder.stores.backups import copies_of

LIBRARY = ["!library = !bibliothèque -librairie"]


def review(warehouse):
    warehouse.accept("library", "bibliothèque", "en-fr", definition="Macros.")
    warehouse.forbid("library", "librairie", "en-fr")


def damage(path, start, length=2000):
    with path.open("r+b") as file:
        file.seek(start)
        file.write(b"\xff" * length)


@pytest.mark.parametrize(
    "mishap", [os.unlink, lambda path: path.write_bytes(b""), lambda path: damage(path, 4096, 30_000)]
)
def test_lost_decisions_stop_everything_that_would_build_on_the_loss_until_they_are_restored(senses, mishap):
    review(senses)
    mishap(senses.path / "decisions.sqlite")
    for act in (lambda: senses.refresh(full=True, force=True), lambda: senses.accept("page", "page", "en-fr")):
        with pytest.raises(TermhouseError, match=r"decisions\.sqlite is (missing or empty|damaged).*termhouse repair"):
            act()
    assert "Restored" in senses.repair()[-1]
    assert briefs(senses, "library") == LIBRARY and senses.repair() == []


def test_the_lexicons_copy_serves_when_the_back_ups_are_gone_too(senses):
    review(senses)
    senses.refresh("combined")
    for path in [senses.path / "decisions.sqlite", *copies_of(senses.path / "decisions.sqlite")]:
        path.unlink()
    assert briefs(senses, "library") == LIBRARY
    assert "from the lexicon's copy" in termhouse(senses, "repair").stderr
    assert senses.undo() == 0
    senses.accept("page", "page", "en-fr")
    assert briefs(senses, "library") == LIBRARY and senses.concepts("library")[0].definition == "Macros."


def test_starting_again_keeps_the_copies(senses):
    review(senses)
    (senses.path / "decisions.sqlite").unlink()
    senses.repair(start_again=True)
    senses.accept("page", "page", "en-fr")
    assert senses.decisions().total == 1 and len(list(senses.path.glob("backups/given-up.decisions.*"))) == 2


def test_back_ups_rotate(senses):
    store = senses.path / "decisions.sqlite"
    review(senses)
    for day in range(1, 15):
        (senses.path / "backups" / f"decisions.2020-01-{day:02}.120000.000000.sqlite").touch()
    assert senses.undo() == senses.undo() == 1
    days = [copy.name.split(".")[1] for copy in copies_of(store)]
    assert len(set(days[:3])) == 1 and days[3:] == [f"2020-01-{day:02}" for day in range(14, 5, -1)]


def test_a_damaged_history_is_named_and_restored(senses):
    damage(senses.path / "history.sqlite", 0)
    for command in ("refresh", "rollback"):
        assert re.search(r"history\.sqlite is damaged.*termhouse repair", termhouse(senses, command).stderr)
    senses.repair()
    assert [run["outcome"] for run in senses.refreshes().records()] == ["published"]
    assert senses.refresh("combined").outcome == "unchanged"


@pytest.mark.parametrize("cure", [["repair"], ["refresh", "--methods", "combined", "--full", "--force"]])
def test_a_damaged_block_of_the_lexicon_is_named_and_rebuilt(senses, cure):
    path = senses.path / "lexicon.duckdb"
    review(senses)
    with duckdb.connect(path, read_only=True) as plain:
        [(size,)] = plain.sql("select block_size from pragma_database_size()").fetchall()
        blocks = plain.sql(
            "select distinct block_id from pragma_storage_info('stored.direct_entries') where block_id >= 0"
        )
        for (block,) in blocks.fetchall():
            damage(path, 3 * 4096 + block * size + 100, 50)
    for command in (["lookup", "printer", "--pair", "en-fr"], ["sql", "from glossary"]):
        assert re.search(r"lexicon\.duckdb is damaged.*termhouse repair", termhouse(senses, *command).stderr)
    assert termhouse(senses, *cure).returncode == 0
    assert targets(senses, "printer")[0] == "imprimante" and briefs(senses, "library") == LIBRARY


def test_no_export_overwrites_a_corpus_the_settings_or_a_store(senses, tmp_path):
    review(senses)
    (tmp_path / "link.tsv").symlink_to(senses.path / "decisions.sqlite")
    own = [senses.path / name for name in ("termhouse.toml", "history.sqlite", "lexicon.duckdb", "../memory.tmx")]
    for path in [*own, tmp_path / "link.tsv", *copies_of(senses.path / "decisions.sqlite")]:
        before = path.read_bytes()
        for write in (
            lambda path: senses.export(path, "en-fr", format="tsv"),
            lambda path: senses.export_termbase(path, format="tbx"),
            lambda path: senses.export_segments(path, "en-fr"),
        ):
            with pytest.raises(TermhouseError, match="was left as it is"):
                write(path)
        assert path.read_bytes() == before
    done = termhouse(senses, "translate", "-", "--pair", "en-fr", "-o", own[-1], input="page\n")
    assert done.returncode == 1 and 'part of the corpus "memory"' in done.stderr
