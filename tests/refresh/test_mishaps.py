"""Whatever happens to a refresh, the published lexicon and the decisions stay whole."""

import json
import os
import signal
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection

import duckdb
import pytest
from support import planted
from support.building import PAIRS, contents, leftovers, memory, outcomes, rigged, set_option, write_model
from support.running import command, termhouse

REFRESH = ("refresh", "--methods", "combined")
DRAFT_IS_OPEN = r"open .*queries/changes.sql"
# In the order of a run. Each killed run leaves its finished steps to the next, so the whole series costs little.
KILL_POINTS = [
    r"os.rename .*cache/files/",
    r"os.rename .*models/annotation_a/",
    r"open .*models/running_text/.*checksums.json', 'w'",
    r"os.rename .*models/direct_entries/",
    DRAFT_IS_OPEN,
    r"os.link .*lexicon.previous",
    r"os.rename .*/lexicon.duckdb'",
]


def accepted(warehouse):
    return warehouse.sql("select source, target from glossary where status = 'accepted'").rows


def test_a_refresh_killed_at_any_point_loses_nothing_and_the_next_one_tidies_up(small):
    file, decisions = small.path / "lexicon.duckdb", small.path / "decisions.sqlite"
    before = file.read_bytes(), decisions.read_bytes()
    planted.write_tsv(memory(small, "new.tsv"), PAIRS[200:])
    for point in KILL_POINTS:
        run = rigged(small, *REFRESH, at=point)
        run.communicate()
        assert run.returncode == -signal.SIGKILL, point
        assert (file.read_bytes(), decisions.read_bytes()) == before, point
        assert small.status().last_refresh["outcome"] == "killed"
    assert leftovers(small)

    assert termhouse(small, *REFRESH).returncode == 0
    assert outcomes(small) == ["published", *["killed"] * len(KILL_POINTS), "published"]
    assert not leftovers(small)
    assert accepted(small) == [("widget", "gadget"), ("gadget", "widget")]
    assert small.sql("select count(*) from segments").rows == [(240,)]
    assert {run for (run,) in small.sql("select refresh_id from changes")} <= {len(KILL_POINTS) + 2}
    resumed = contents(small)
    small.refresh("combined", full=True)
    assert contents(small) == resumed


def test_a_run_killed_just_after_publishing_counts_as_published(small):
    write_model(small, "answer", "select 42 as answer")
    run = rigged(small, *REFRESH, at=KILL_POINTS[-1] + " then open")
    run.communicate()
    assert run.returncode == -signal.SIGKILL
    assert small.sql("from answer").rows == [(42,)]
    assert small.refresh("combined").outcome == "unchanged"
    assert outcomes(small) == ["published", "published", "unchanged"]


def test_a_full_disk_is_explained_and_loses_nothing(small):
    before = (small.path / "lexicon.duckdb").read_bytes()
    set_option(small, "glossary", "min_score = 0.5")
    run = rigged(small, *REFRESH, file_size=len(before) // 2)
    said = run.communicate()[1]
    assert run.returncode == 1 and "too large" in said and "Traceback" not in said
    assert (small.path / "lexicon.duckdb").read_bytes() == before and not leftovers(small)
    assert small.refresh("combined").outcome == "published"
    assert outcomes(small) == ["published", "failed", "published"]


def test_a_lack_of_memory_is_explained_and_loses_nothing(small):
    before = contents(small)
    set_option(small, "run", 'memory_limit = "400MB"')
    greedy = write_model(small, "greedy", "select len(list(range)) as size from range(100000000)")
    done = termhouse(small, *REFRESH)
    assert done.returncode == 1 and "greedy" in done.stderr and "run.memory_limit" in done.stderr
    assert contents(small) == before and not leftovers(small)
    greedy.unlink()
    assert small.refresh("combined").outcome == "unchanged"


def test_a_second_refresh_is_refused_and_a_signal_stops_the_first_cleanly(small):
    write_model(small, "answer", "select 42 as answer")
    first = rigged(small, *REFRESH, "--json", at=DRAFT_IS_OPEN, signal="SIGSTOP")
    try:
        os.waitpid(first.pid, os.WUNTRACED)
        second = termhouse(small, *REFRESH)
        assert second.returncode == 1 and "Another refresh is running" in second.stderr
        assert small.status().last_refresh["outcome"] == "running"
    finally:
        first.terminate()
        first.send_signal(signal.SIGCONT)
    assert json.loads(first.communicate()[0])["outcome"] == "killed"
    assert outcomes(small) == ["published", "killed"] and not leftovers(small)


@contextmanager
def running(arguments):
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for_dashboard(port, process):
    while process.poll() is None:
        try:
            with closing(HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
                connection.request("GET", "/")
                return connection.getresponse().status
        except OSError:
            time.sleep(0.2)


@pytest.mark.parametrize("read_only", [True, False])
def test_a_refresh_succeeds_while_a_dashboard_and_a_client_hold_the_file(small, read_only):
    client = f"""
import duckdb, sys
connection = duckdb.connect(sys.argv[1], read_only={read_only})
if not {read_only}:
    connection.execute("create table scribble as select 1").fetchall()
while True:
    print(connection.sql("select count(*) from glossary").fetchall()[0][0], flush=True)
    input()
"""
    with ExitStack() as stack:
        if read_only:
            with socket.create_server(("127.0.0.1", 0)) as probe:
                port = probe.getsockname()[1]
            dashboard = stack.enter_context(running(command(small, "dashboard", "--port", port)))
            assert wait_for_dashboard(port, dashboard) == 200
        holder = stack.enter_context(running([sys.executable, "-c", client, small.path / "lexicon.duckdb"]))
        size = int(holder.stdout.readline())
        set_option(small, "glossary", "min_score = 1.0")
        assert termhouse(small, *REFRESH).returncode == 0
        print(file=holder.stdin, flush=True)
        assert int(holder.stdout.readline()) == size
        [(now, went)] = small.sql("select count(*), (select count(*) from changes where change = 'went') from glossary")
        assert went == size - now > 0
        assert "main.scribble" not in contents(small)


def raise_version(path):
    if path.suffix == ".toml":
        path.write_text(path.read_text("utf-8").replace("format_version = 1", "format_version = 99"), "utf-8")
    elif path.suffix == ".sqlite":
        with closing(sqlite3.connect(path)) as connection:
            connection.execute("pragma user_version = 99")
    else:
        with duckdb.connect(path) as connection:
            connection.execute("update build_facts set value = '99' where name = 'format_version'")


@pytest.mark.parametrize("name", ["termhouse.toml", "lexicon.duckdb", "decisions.sqlite", "history.sqlite"])
def test_a_newer_warehouse_is_refused_untouched(small, name):
    def snapshot():
        return {path: (path.stat().st_size, path.stat().st_mtime_ns) for path in small.path.rglob("*")}

    raise_version(small.path / name)
    before = snapshot()
    done = termhouse(small, "refresh", "--full", "--force")
    assert done.returncode == 1 and f"{name} has format version 99, from a newer Termhouse" in done.stderr
    assert snapshot() == before
