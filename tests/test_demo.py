"""The demo, and the tutorial that starts from it."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support.running import termhouse

from termhouse import Warehouse

DOCS = Path(__file__).parents[1] / "docs"


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clone") / "termhouse-demo"
    return folder, termhouse(folder, "demo", "--no-dashboard")


def test_the_demo_builds_direct_and_pivot_lexicons_from_installed_translations(demo):
    folder, done = demo

    assert done.returncode == 0, done.stderr
    assert "Warning" not in done.stderr
    assert "cellule de code" in done.stdout
    concepts = [re.split(r"  +", line) for line in done.stdout.splitlines()[-8:]]
    assert ["password", "mot de passe", "contraseña", "비밀번호", "密码"] in concepts
    answers = {
        "en-fr": "mot de passe",
        "en-es": "contraseña",
        "en-zh": "密码",
        "ko-fr": "mot de passe",
        "ko-es": "contraseña",
    }
    for pair, target in answers.items():
        found = Warehouse(folder).lookup("비밀번호" if pair.startswith("ko") else "password", pair)
        assert found.translations[0].target == target


def test_each_command_of_the_tutorial_prints_what_it_shows(demo):
    clone = demo[0].parent
    (clone / "docs").mkdir()
    shutil.copy(DOCS / "delivery.xlf", clone / "docs")
    shown = "".join(re.findall(r"```console\n(.*?)```", (DOCS / "tutorial.md").read_text("utf-8"), re.S))
    steps = [step.split("\n", 1) for step in shown.split("$ ")[1:]]
    assert len(steps) > 10
    for line, expected in steps:
        arguments = [sys.executable, "-m", *shlex.split(line)]
        done = subprocess.run(arguments, cwd=clone, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
        assert re.fullmatch(re.escape(expected).replace(re.escape("..."), ".*"), done.stdout, re.S), done.stdout
        assert done.returncode == ("findings" in expected), line


def test_the_demo_keeps_out_of_a_warehouse_in_use(warehouse):
    done = termhouse(warehouse, "demo", "--no-dashboard")

    assert done.returncode == 1
    assert "holds corpora of its own" in done.stderr
