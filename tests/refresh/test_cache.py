"""Two workers that are given the same job."""

import subprocess
import sys

from support.building import new_warehouse

from termhouse.engine import layout
from termhouse.engine.cache import is_whole

ENTRIES = 150
# Each twin waits inside the block for the other's draft, so that both put theirs in place at the same moment.
TWIN = """
import sys, time
from pathlib import Path
from termhouse.engine.cache import filling

top, name, other = Path(sys.argv[1]), sys.argv[2], sys.argv[3]
for number in range(int(sys.argv[4])):
    entry, deadline = top / "models" / "model" / str(number), time.monotonic() + 60
    with filling(entry) as folder:
        (folder / "rows").write_text(name)
        (top / f"{name}{number}").touch()
        while not (top / f"{other}{number}").exists():
            assert time.monotonic() < deadline
    print((entry / "rows").read_text())
"""


def test_two_processes_fill_one_entry_and_both_read_the_same_rows(tmp_path):
    entries = [tmp_path / "models" / "model" / str(number) for number in range(ENTRIES)]
    for damaged in entries[::2]:
        damaged.mkdir(parents=True)
        (damaged / "rows").write_text("cut short")
    twins = [
        subprocess.Popen([sys.executable, "-c", TWIN, tmp_path, *names, str(ENTRIES)], stdout=subprocess.PIPE)
        for names in ("ab", "ba")
    ]
    first, second = (twin.communicate()[0].split() for twin in twins)
    assert [twin.returncode for twin in twins] == [0, 0]
    assert first == second and set(first) <= {b"a", b"b"}
    assert all(map(is_whole, entries)) and not list(tmp_path.rglob("*.unfinished"))


def test_shards_that_share_a_key_run_it_once(tmp_path, monkeypatch):
    warehouse = new_warehouse(tmp_path, files=3)
    monkeypatch.setattr(layout, "SHARD_CHARACTERS", 100)
    run = warehouse.refresh("contexts")
    parts = {step["step"]: step["parts"] for step in warehouse.refresh_steps(run.refresh_id).records()}
    assert (parts["corpus.kept_pairs"], parts["contexts.corpus_kinds"]) == (3, 1)
