"""A refresh does only what a change calls for, and comes out as a full rebuild would."""

import json
import shutil

from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support import planted
from support.building import PAIRS, contents, memory, new_warehouse, set_option
from support.running import termhouse

from termhouse import Warehouse
from termhouse.engine import layout
from termhouse.languages.folders import SHIPPED

NAMES = ["0.tsv", "1.tsv", "2.tsv", "deeper/2.tsv"]
# A file and the run of pairs that it is to hold, or None to delete it. Runs overlap, so there are repeats.
CHANGE = st.tuples(st.sampled_from(NAMES), st.none() | st.builds(slice, st.integers(0, 120), st.integers(150, 240)))


def cache_entries(warehouse):
    return {path.relative_to(warehouse.path) for path in warehouse.path.glob("cache/*/*/*")}


@settings(max_examples=2, deadline=None, derandomize=True, database=None, phases=[Phase.generate])
@given(days=st.lists(st.lists(CHANGE, min_size=1, max_size=3), min_size=2, max_size=2))
def test_any_sequence_of_changes_ends_as_a_full_rebuild(small_original, tmp_path_factory, days):
    folder = shutil.copytree(small_original.path.parent, tmp_path_factory.mktemp("days") / "copy")
    warehouse = Warehouse(folder / "warehouse")
    for changes in days:
        for name, run in changes:
            if run:
                planted.write_tsv(memory(warehouse, name), PAIRS[run])
            elif len(list(folder.glob("memories/**/*.tsv"))) > 1:
                memory(warehouse, name).unlink(missing_ok=True)
        warehouse.refresh("combined", force=True)
    lines = {line for file in folder.glob("memories/**/*.tsv") for line in file.read_text("utf-8").splitlines()}
    assert {text for (text,) in warehouse.sql("select source_text || chr(9) || target_text from segments")} == lines
    incremental, cached = contents(warehouse), cache_entries(warehouse)
    warehouse.refresh("combined", full=True)
    assert (contents(warehouse), cache_entries(warehouse)) == (incremental, cached)


def test_only_the_changed_file_and_its_language_pair_are_built_as_the_dry_run_said(small):
    small.add(planted.write_tsv(small.path.parent / "spanish.tsv", planted.sentences("en", "es", 100)), pair="en-es")
    set_option(small, "pivot", 'pairs = ["en-fr"]')
    before, runs = contents(small), small.refreshes().total
    planned = json.loads(termhouse(small, "refresh", "--methods", "combined", "--dry-run", "--json").stdout)
    assert planned["outcome"] == "due"
    assert planned["reasons"] == ["the [pivot] section has changed", 'the corpus "spanish" is new']
    assert (planned["files"], planned["pairs"]) == (["spanish: spanish.tsv"], ["en-es"])
    assert (contents(small), small.refreshes().total) == (before, runs)

    done = small.refresh("combined")
    assert sorted(step for _, _, step, *_ in small.refresh_steps(done.refresh_id)) == sorted(planned["steps"])
    planted.write_tsv(memory(small, "1.tsv"), PAIRS[100:])
    due = small.refresh("combined", dry_run=True)
    assert (due.files, due.pairs) == (["memories: 1.tsv"], ["en-fr"])


def test_an_addition_leaves_the_earlier_shards_read_and_a_change_does_not(tmp_path, monkeypatch):
    warehouse = new_warehouse(tmp_path, 3)
    monkeypatch.setattr(layout, "SHARD_CHARACTERS", 100)
    warehouse.refresh("combined")

    def shards_counted():
        steps = warehouse.refresh_steps(warehouse.refresh("combined").refresh_id).records()
        return {step["step"]: step["parts"] for step in steps}["extraction.shard_ngrams"]

    # Each of these files repeats pairs of the others, so it decides which of theirs count.
    planted.write_tsv(memory(warehouse, "3.tsv"), PAIRS[190:220])
    assert shards_counted() == 1
    planted.write_tsv(memory(warehouse, "1.tsv"), PAIRS[1:210])
    assert shards_counted() == 3
    incremental = contents(warehouse)
    warehouse.refresh("combined", full=True)
    assert contents(warehouse) == incremental


def test_a_setting_rebuilds_only_what_reads_it_and_a_touched_file_nothing(small):
    memory(small, "0.tsv").touch()
    set_option(small, "run", "threads = 1")
    assert small.refresh("combined").outcome == "unchanged"
    set_option(small, "combined", "top = 1")
    done = small.refresh("combined")
    assert "combined.direct_entries" in done.steps and "corpus.kept_pairs" not in done.steps
    assert small.sql("select max(rank) from lexicon").rows == [(1,)]


def test_asking_for_fewer_methods_changes_nothing_that_is_fresh(warehouse):
    warehouse.refresh()
    assert warehouse.refresh("combined").outcome == "unchanged"


def test_a_damaged_or_deleted_cache_is_rebuilt(small):
    before, cache = contents(small), small.path / "cache"
    for number, file in enumerate(sorted(path for path in cache.rglob("*") if path.is_file())):
        if number % 3 == 0:
            file.write_bytes(file.read_bytes()[::-1])
    entry = next(cache.glob("models/term_list/*"))
    shutil.rmtree(entry)
    entry.write_text("a file where a folder was")
    for lose in (lambda: None, lambda: shutil.rmtree(cache)):
        lose()
        (small.path / "lexicon.duckdb").write_bytes(b"not a database")
        assert "extraction.term_list" in small.refresh("combined").steps
        assert contents(small) == before


def test_a_moved_warehouse_works_and_is_not_rebuilt(small, tmp_path):
    shutil.copy(SHIPPED / "en" / "tagger.npz", small.path / "own.npz")
    set_option(small, "annotation", 'en = "tagger:own.npz"')
    small.refresh("combined")
    moved = small.path.parent.rename(tmp_path / "it's [moved] 100%") / "warehouse"
    assert termhouse(moved, "status", "--check").returncode == 0
    assert "Nothing has changed" in termhouse(moved, "refresh", "--methods", "combined").stderr
    set_option(Warehouse(moved), "glossary", "min_score = 0.5")
    assert Warehouse(moved).refresh("combined").steps == ["publish"]
    assert Warehouse(moved).lookup("toolbar", "en-fr").translations[0].target == "barre d'outils"


def test_a_file_under_a_glob_is_named_from_the_fixed_part_of_the_glob(tmp_path):
    planted.write_tsv(tmp_path / "memories" / "2025" / "a.tsv", PAIRS[:5])
    warehouse = Warehouse(tmp_path / "warehouse")
    warehouse.add(tmp_path / "memories" / "*" / "*.tsv", pair="en-fr")
    assert warehouse.refresh("combined", dry_run=True).files == ["memories: 2025/a.tsv"]
