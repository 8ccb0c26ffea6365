"""The two promises, held against what commit 384c17b offered and stored.

The archive is a warehouse that this commit built from the planted corpora, without its cache. It has renamed weights
in its settings, a user's model, a gold list, and decisions from before and after its refresh.
"""

import shutil
import tarfile
from pathlib import Path

import pytest
from promises.surface import surface
from support.concepts import briefs

from termhouse import TermhouseError, Warehouse

HERE = Path(__file__).parent
DECISIONS = [
    ("widget", "gadget", "accepted", "not in the corpus"),
    ("chart", "diagramme", "rejected", ""),
    ("chart", "graphique", "accepted", ""),
    ("printer", "imprimante", "rejected", ""),
    ("printer", "imprimante", "unreviewed", ""),
    ("window", "fenêtre", "accepted", ""),
    ("window", "vitre", "rejected", ""),
    ("keyboard", "clavier", "accepted", ""),
    ("password", "mot de passe", "accepted", "after the refresh"),
]


def test_every_command_option_function_column_and_macro_is_still_there(planted_warehouse):
    promised = (HERE / "surface-384c17b.txt").read_text("utf-8").splitlines()
    offered = set(surface(planted_warehouse))
    assert len(promised) > 800
    assert [line for line in promised if line not in offered] == []
    # A new parameter must not be one that old callers have to give.
    functions = {line.split()[1] for line in promised if line.startswith("function")}
    optional = {(line.split()[1], line.split()[2].partition("=")[0]) for line in offered if line.startswith("default")}
    added = [line.split() for line in offered - set(promised) if line.startswith("parameter") and " var_" not in line]
    assert [line for line in added if line[1] in functions and (line[1], line[3]) not in optional] == []


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(HERE / "warehouse-384c17b.tar.xz") as archive:
        # Debian 12's Python has no filters.
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    return folder


@pytest.fixture(scope="module", params=["as stored", "refreshed"])
def released(request, stored, tmp_path_factory):
    warehouse = Warehouse(shutil.copytree(stored, tmp_path_factory.mktemp("copy") / "copy") / "warehouse")
    if request.param == "refreshed":
        # Only one method is asked for, and the other must survive.
        assert warehouse.refresh("jaccard").outcome == "published"
        assert warehouse.status().stale == []
    return warehouse


def targets(warehouse, text, pair="en-fr", **options):
    return [found.target for found in warehouse.lookup(text, pair, **options).translations]


def test_its_decisions_stand(released):
    log = released.decisions().records()[::-1]
    assert [(row["source"], row["target"], row["status"], row["note"]) for row in log] == DECISIONS
    assert log[0]["reviewer"] == "reviewer 1"
    assert targets(released, "widget") == ["gadget"]
    assert targets(released, "chart")[0] == "graphique" and "diagramme" not in targets(released, "chart")
    accepted = {(row["source"], row["target"]) for row in released.entries("en-fr", status="accepted").records()}
    assert accepted == {(source, target) for source, target, status, _ in DECISIONS if status == "accepted"}


def test_its_log_is_understood(released):
    verdicts = [row["verdict"] for row in released.decisions().records()[::-1]]
    # The correction stays a rejection; the termbase's deprecated term is forbidden.
    assert verdicts == ["accept", "reject", "accept", "reject", "", "accept", "forbid", "accept", "accept"]
    if released.status().stale:
        with pytest.raises(TermhouseError, match="run `termhouse refresh` before you use the termbase"):
            released.concepts()
    else:
        assert briefs(released, "window") == ["!window = !fenêtre -vitre = ?창문"]


def test_its_batches_are_undone_in_turn_and_its_undoing_is_passed_over(stored, tmp_path):
    warehouse = Warehouse(shutil.copytree(stored, tmp_path / "copy") / "warehouse")
    assert [warehouse.undo() for _ in range(5)] == [1, 3, 2, 1, 0]
    assert warehouse.entries("en-fr", status="accepted").rows == []
    assert targets(warehouse, "printer")[0] == "imprimante"


def test_its_lexicons_answer(released, tmp_path):
    assert targets(released, "page break")[0] == targets(released, "page break", method="jaccard")[0] == "saut de page"
    assert targets(released, "프린터", "ko-fr")[0] == "imprimante"
    assert released.export(tmp_path / "glossary.tbx", "en-fr") > 10


@pytest.mark.parametrize(("text", "target"), [("page break", "saut de page"), ("keyboard color", "couleur de clavier")])
def test_a_listed_and_an_unlisted_phrase_are_ranked_with_its_weights(released, text, target):
    assert targets(released, text)[0] == target
    assert 0.75 in [row["weight"] for row in released.explain(text, target, "en-fr").records()]


def test_its_model_gold_list_and_history_are_there(released):
    assert ("toolbar", "barre d'outils") in released.sql("select source, target from one_to_one").rows
    assert [row[:4] for row in released.gold_lists()] == [("gold", "en", "fr", 18)]
    assert released.evaluation("gold", "en-fr").metrics.rows
    assert released.metrics("en-fr").rows
    assert released.refreshes().records()[-1]["methods"] == "combined,jaccard"
