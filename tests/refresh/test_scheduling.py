"""Refreshing at intervals, watching it, and the history that it leaves."""

import json
import re
import shlex
import subprocess

import pytest
from support.building import set_option, write_model
from support.running import command, termhouse

from termhouse import TermhouseError
from termhouse.folder.stores import history
from termhouse.refresh.schedule import cron_line, interval_seconds, systemd_units


def test_every_carries_on_after_a_failure_and_stops_on_a_signal(small):
    model = write_model(small, "mine", "select {{ nope }}")
    arguments = command(small, "refresh", "--methods", "combined", "--every", "1s", "--json")
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as loop:
        try:
            runs = map(json.loads, loop.stdout)
            failure = next(runs)
            model.write_text("select 1")
            success = next(run for run in runs if run["outcome"] != "failed")
        finally:
            loop.terminate()
        said = loop.communicate()[1]
    assert failure["outcome"] == "failed" and "mine.sql, line 1" in failure["message"]
    assert (success["outcome"], success["reasons"]) == ("published", ["models/mine.sql is new"])
    assert loop.returncode == 0 and said.endswith("Stopped.\n")


def test_the_cron_line_refreshes_in_silence_from_anywhere(small, tmp_path):
    folder = small.path.parent.rename(tmp_path / "50% of $HOME's") / "warehouse"
    *times, words = termhouse(folder, "schedule", "--every", "6h", "--methods", "combined").stdout.split(" ", 5)
    assert times == ["0", "3,9,15,21", "*", "*", "*"]
    assert not re.search(r"(?<!\\)%", words)
    done = subprocess.run(["/bin/sh", "-c", words.replace("\\%", "%")], cwd="/", env={}, capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
    assert history.History(folder).latest()[0]["refresh_id"] == 2


@pytest.mark.parametrize(
    ("interval", "cron", "calendar"),
    [
        ("15m", "5,20,35,50 * * * *", "*-*-* *:5,20,35,50:00"),
        ("1h", "20 * * * *", "*-*-* *:20:00"),
        ("24h", "20 4 * * *", "*-*-* 4:20:00"),
        ("7d", "20 4 * * 1", "Mon *-*-* 4:20:00"),
    ],
)
def test_times_of_a_schedule(interval, cron, calendar):
    assert cron_line(["run"], interval_seconds(interval), 4, 20) == f"{cron} run\n"
    units = systemd_units(["/bin/run", 'a "b" 5% $c'], interval_seconds(interval), 4, 20, "terms")
    assert f"\nOnCalendar={calendar}\n" in units
    assert shlex.split(re.search("ExecStart=(.*)", units)[1]) == ["/bin/run", 'a "b" 5%% $$c']


def test_intervals_that_cannot_be_kept_are_refused(tmp_path):
    with pytest.raises(TermhouseError, match="divide an hour"):
        cron_line(["run"], interval_seconds("7m"), 0, 0)
    assert termhouse(tmp_path, "refresh", "--every", "0s").returncode == 2


def test_status_as_json_fails_when_stale_if_asked(small):
    set_option(small, "terms", "min_frequency = 5")
    done = termhouse(small, "status", "--json", "--check")
    found = json.loads(done.stdout)
    assert done.returncode == 1
    assert (found["stale"], found["methods"]) == (["the [terms] section has changed"], {"combined": "stale"})
    assert (found["corpora"][0]["pairs_kept"], found["last_refresh"]["outcome"]) == (200, "published")


def test_history_is_bounded_and_idle_runs_push_out_no_others(tmp_path, monkeypatch):
    monkeypatch.setattr(history, "MOST_RUNS", 3)
    monkeypatch.setattr(history, "MOST_IDLE_RUNS", 2)
    monkeypatch.setitem(history.MOST_ROWS, "refresh_steps", 5)
    store = history.History(tmp_path)
    for outcome in ["published"] * 4 + ["unchanged"] * 4:
        run = store.start([])
        for step in ("build", "publish") if outcome == "published" else ():
            store.step(run, step, 1, 0)
        store.finish(run, outcome, 0)
    assert [row["refresh_id"] for row in store.table("refreshes")] == [2, 3, 4, 7, 8]
    assert [row["refresh_id"] for row in store.table("refresh_steps")] == [3, 3, 4, 4]
