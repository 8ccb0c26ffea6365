"""The order in which jobs run, and where."""

import json
import os
from dataclasses import replace

import pytest
from support import jobs

from termhouse.engine.job import Job
from termhouse.engine.python_io import Input
from termhouse.engine.resources import Limits
from termhouse.engine.workers import Workers
from termhouse.errors import TermhouseError

MUCH_TEXT = 10**8


def job(tmp_path, name, function="note_process", **arguments):
    place = tmp_path / "models" / name / "key"
    return Job(name, f"The job {name}", "", False, f"{jobs.__name__}:{function}", arguments, {}, False, place)


def process_of(done):
    return json.loads((done.folder / "process.json").read_text("utf-8"))


@pytest.fixture
def limits(tmp_path):
    return Limits(2, 3_000_000_000, tmp_path / "spill")


def test_the_most_urgent_job_goes_first_and_then_the_largest(tmp_path, limits):
    wanted = {"c": (0, 9), "a": (2, 1), "b": (1, 5), "b_small": (1, 4)}
    given = [replace(job(tmp_path, name), urgency=urgency, size=size) for name, (urgency, size) in wanted.items()]
    order = []
    with Workers(limits, characters=0) as workers:
        for done in workers.run(given):
            order.append(done.name)
            if done.name == "b":
                workers.add(replace(job(tmp_path, "late"), urgency=3))
    assert order == ["a", "b", "late", "b_small", "c"]


def test_jobs_run_side_by_side_but_a_large_or_hungry_one_runs_here(tmp_path, limits):
    (table := tmp_path / "table").mkdir()
    with (table / "large.parquet").open("wb") as file:
        file.truncate(limits.memory // 10)
    large = replace(job(tmp_path, "large"), is_part=False, inputs={"large": Input("large", [("en-fr", table)])})
    hungry = job(tmp_path, "hungry", "run_out_elsewhere", home=os.getpid())
    # Each of the two ends only once the other has begun.
    one, other = (job(tmp_path, own, "meet", own=tmp_path / own, other=tmp_path / met) for own, met in ("ab", "ba"))

    with Workers(limits, MUCH_TEXT) as workers:
        assert len(list(workers.run([large, hungry, one, other]))) == 4

    assert process_of(large) == process_of(hungry) == os.getpid()
    assert len({process_of(one), process_of(other), os.getpid()}) == 3


def test_a_lost_worker_is_explained(tmp_path, limits):
    with Workers(limits, MUCH_TEXT) as workers, pytest.raises(TermhouseError, match="The job a lost a worker"):
        list(workers.run([job(tmp_path, "a", "die")]))
