"""Several shards give the same tables on one thread, in local workers and on a cluster."""

import json
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from importlib import import_module
from importlib.util import find_spec

import psutil
import pytest
from support.building import contents, leftovers, new_warehouse, set_option
from support.running import need

from termhouse import Progress, TermhouseError, Warehouse
from termhouse.engine import cluster, layout
from termhouse.engine.resources import whole_limits

SHARDS = 4


@pytest.fixture(scope="module", autouse=True)
def _a_shard_for_each_file():
    # Imported first, so that files are still cut into chunks of the usual size.
    import_module("termhouse.ingest.reading")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(layout, "SHARD_CHARACTERS", 100)
        yield


@pytest.fixture(scope="module")
def on_one_thread(tmp_path_factory, _a_shard_for_each_file):
    warehouse = new_warehouse(tmp_path_factory.mktemp("alone"), SHARDS)
    set_option(warehouse, "run", "threads = 1")
    warehouse.refresh("combined")
    assert warehouse.sql("select parts from refresh_steps where step = 'corpus.kept_pairs'").rows == [(SHARDS,)]
    return contents(warehouse)


class AtLinks(Progress):
    """Acts once the first shard has been aligned, while the others are under way."""

    def __init__(self, act):
        self.act = act

    def update(self, step, done, total):
        if step.endswith("alignment.links") and done == 1:
            self.act()


def test_two_local_workers(tmp_path, on_one_thread):
    warehouse, children = new_warehouse(tmp_path, SHARDS), []
    set_option(warehouse, "run", 'threads = 2\nmemory_limit = "3GB"')
    progress = AtLinks(lambda: children.extend(psutil.Process().children()))
    Warehouse(warehouse.path, progress=progress).refresh("combined")
    assert len([child for child in children if not child.is_running()]) == 2
    assert contents(warehouse) == on_one_thread


def test_shards_count_what_one_shard_counts(on_one_thread, small_original):
    whole = contents(small_original)
    for table in ("corpus.words", "extraction.ngrams", "extraction.term_list", "extraction.bigram_contingency"):
        assert on_one_thread[table] == whole[table]


@pytest.fixture
def dask(tmp_path):
    """Starts `dask scheduler` or `dask worker`, on this machine's loopback address only."""
    need(find_spec("distributed"), "Dask")
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:

        def start(*arguments):
            line = [sys.executable, "-m", "dask", *map(str, arguments), *local]
            process = stack.enter_context(subprocess.Popen(line, cwd=tmp_path, stderr=subprocess.DEVNULL))
            stack.callback(process.kill)
            return process

        yield start


def test_a_cluster_also_when_a_worker_or_the_scheduler_is_killed(tmp_path, on_one_thread, dask, monkeypatch):
    from distributed import Client

    warehouse, announcement = new_warehouse(tmp_path, SHARDS), tmp_path / "scheduler.json"
    scheduler = dask("scheduler", "--port", 0, "--scheduler-file", announcement)
    while not (announcement.exists() and announcement.read_text().endswith("}")):
        assert scheduler.poll() is None
        time.sleep(0.1)
    address = json.loads(announcement.read_text())["address"]
    with monkeypatch.context() as patch, pytest.raises(TermhouseError, match="has no worker"):
        patch.setattr(cluster, "SECONDS_WITHOUT_WORKERS", 1)
        warehouse.refresh("combined", scheduler=address)

    options = ["--no-nanny", "--nthreads", 1, "--local-directory", tmp_path / "scratch"]
    workers = [dask("worker", address, *options) for _ in range(2)]
    with Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
        warehouse.refresh("combined", scheduler=address)
        assert all(client.run(lambda dask_worker: dask_worker.state.executed_count).values())
    assert contents(warehouse) == on_one_thread

    Warehouse(warehouse.path, progress=AtLinks(workers[0].kill)).refresh("combined", full=True, scheduler=address)
    assert workers[0].wait(10) < 0
    assert contents(warehouse) == on_one_thread and not leftovers(warehouse)

    with pytest.raises(TermhouseError, match="failed on the cluster"):
        Warehouse(warehouse.path, progress=AtLinks(scheduler.kill)).refresh("combined", full=True, scheduler=address)
    assert contents(warehouse) == on_one_thread


@pytest.mark.parametrize("listening", [False, True])
def test_a_scheduler_that_does_not_answer(small, monkeypatch, listening):
    need(find_spec("distributed"), "Dask")
    monkeypatch.setattr(cluster, "SECONDS_TO_ANSWER", 1)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        if listening:
            silent.listen()
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(TermhouseError, match=f"No Dask scheduler answers at {address}"):
            small.refresh("combined", scheduler=address)


def test_the_default_memory_limit_is_under_4_gb_for_half_a_million_pairs(tmp_path):
    assert whole_limits({"threads": 0, "memory_limit": ""}, tmp_path, 500_000 * 350).memory < 4e9
