"""What Windows does differently, as far as it can be imitated on another system."""

import os
import subprocess
import sys
import time
from pathlib import Path

import click
import duckdb
import pytest

from termhouse import Limits, TermhouseError, Warehouse, cli
from termhouse.base import system
from termhouse.base.files import replacing
from termhouse.engine import cache
from termhouse.folder import published
from termhouse.outside.engines import CommandEngine
from termhouse.refresh.schedule import interval_seconds, task_command


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(system, "IS_WINDOWS", True)


@pytest.fixture
def held(windows, monkeypatch):
    """The next renames fail, one for each item in the list."""
    failures, rename = [], Path.replace

    def replace(source, destination):
        if failures:
            raise failures.pop()
        return rename(source, destination)

    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(system.time, "sleep", lambda seconds: None)
    return failures


def test_a_file_or_cache_entry_that_is_held_for_a_moment_is_still_replaced(held, tmp_path):
    held += [PermissionError(13, "Zugriff verweigert")] * 3
    with replacing(tmp_path / "file") as draft:
        draft.write_text("new")
    held += [PermissionError(13, "Zugriff verweigert")] * 3
    with cache.filling(tmp_path / "model" / "key") as draft:
        (draft / "rows").write_text("new")
    assert ((tmp_path / "file").read_text(), cache.is_whole(tmp_path / "model" / "key"), held) == ("new", True, [])


def test_a_file_that_stays_held_is_left_whole_with_advice(held, tmp_path):
    (tmp_path / "file").write_text("old")
    held += [PermissionError(13, "Zugriff verweigert")] * 99
    with pytest.raises(TermhouseError, match="Close any program"), replacing(tmp_path / "file") as draft:
        draft.write_text("new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_locked_lexicon_is_not_called_damaged_in_any_language(windows, tmp_path):
    class Refusing:
        def execute(self, statement):
            if statement.startswith("attach"):
                raise duckdb.IOException('IO Error: Cannot open file "x": Der Prozess kann nicht zugreifen.')

    (tmp_path / published.FILE_NAME).touch()
    with pytest.raises(published.LockedError):
        published.attach(Refusing(), tmp_path)


def test_an_engines_command_keeps_its_backslashes(windows):
    assert CommandEngine(r"C:\Users\O'Hara\mt.exe -x").name == r"C:\Users\O'Hara\mt.exe"
    assert system.split_command(r'"C:\My Tools\mt.exe" #1') == [r"C:\My Tools\mt.exe", "#1"]


def test_a_quoted_glob_is_stored_as_a_glob(tmp_path, monkeypatch):
    class Windows:
        name = "nt"

        def __getattr__(self, name):
            return getattr(os, name)

    (tmp_path / "a.tsv").write_text("pump\tpompe\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(click.core, "os", Windows())
    monkeypatch.setattr(sys, "argv", ["termhouse", "--warehouse", "w", "add", "*.tsv", "--pair", "en-fr"])
    with pytest.raises(SystemExit, match="0"):
        cli.main()
    assert Warehouse("w").status().corpora[0]["paths"] == ["../*.tsv"]


def test_a_worker_ends_with_its_parent_though_getppid_does_not_change():
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent:
        code = (
            f"import os, time; os.getppid = lambda: {parent.pid}; from termhouse.engine.workers import _end_with;"
            f" _end_with({parent.pid}); print(flush=True); time.sleep(60)"
        )
        with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as worker:
            worker.stdout.readline()
            time.sleep(0.3)
            assert worker.poll() is None
            parent.kill()
            assert worker.wait() == 1


def test_the_consoles_memory_limit_reaches_python_behind_a_launcher(planted_warehouse, tmp_path, monkeypatch):
    launcher = tmp_path / "launcher"
    launcher.write_text(f'#!/bin/sh\n"{sys.executable}" "$@"\nexit\n')
    launcher.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(launcher))
    with pytest.raises(TermhouseError, match="more than 50 MB"):
        planted_warehouse.sql("select length(repeat('x', 1500000000))", limits=Limits(megabytes=50))


@pytest.mark.parametrize(
    ("interval", "often"), [("15m", "MINUTE /MO 15"), ("6h", "HOURLY /MO 6"), ("1d", "DAILY"), ("7d", "WEEKLY /D MON")]
)
def test_a_task_scheduler_command(interval, often):
    line = task_command([r"C:\Program Files\python.exe", r"C:\terms"], interval_seconds(interval), 4, 5, "my terms")
    run = r'"\"C:\Program Files\python.exe\" C:\terms"'
    assert line == f"schtasks /Create /TN termhouse-my-terms /SC {often} /ST 04:05 /TR {run}\n"


@pytest.mark.parametrize("path", ["R&D", "50%", "x" * 300])
def test_a_path_that_a_task_cannot_hold_is_refused(path):
    with pytest.raises(TermhouseError, match=r"rename|shorter"):
        task_command(["python", path], interval_seconds("1d"), 0, 0, "terms")
