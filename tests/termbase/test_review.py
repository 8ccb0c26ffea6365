import re
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest
import tomlkit
from support import planted
from support.running import termhouse

from termhouse import TermhouseError, Warehouse


def targets(warehouse, text, pair="en-fr"):
    return [translation.target for translation in warehouse.lookup(text, pair).translations]


def glossary(warehouse, pair="en-fr"):
    return {(row["source"], row["target"]) for row in warehouse.entries(pair, limit=1000).records()}


def test_a_rejection_holds_at_once_in_both_directions_and_every_inflection(warehouse):
    assert ("page break", "saut de page") in glossary(warehouse)
    warehouse.reject("Page Break", "saut de page", "en-fr")

    assert "saut de page" not in targets(warehouse, "page breaks")
    assert "page break" not in targets(warehouse, "saut de page", "fr-en")
    assert ("page break", "saut de page") not in glossary(warehouse)
    query = "select status from lexicon where source = 'page break' and target = 'saut de page'"
    assert warehouse.sql(query).rows == [("rejected",)]
    assert ("saut de page",) not in warehouse.sql("select target from translations('page break', 'en', 'fr')").rows


def test_the_published_file_has_decisions_from_the_next_refresh(warehouse):
    warehouse.reject("toolbar", "barre d’outils", "en-fr", note="house style")
    done = warehouse.refresh()

    assert (done.outcome, done.steps) == ("published", ["publish"])
    with duckdb.connect(warehouse.path / "lexicon.duckdb", read_only=True) as plain:
        assert plain.sql("select note from lexicon where status = 'rejected' and source = 'toolbar'").fetchall() == [
            ("house style",)
        ]
        assert plain.sql("select change from changes where source = 'toolbar'").fetchall() == [("went",)]


def test_an_accepted_pair_needs_no_corpus(warehouse):
    warehouse.accept("flux capacitor", "convecteur temporel", "en-fr")

    assert ("flux capacitor", "convecteur temporel") in glossary(warehouse)
    assert targets(warehouse, "Flux capacitor") == ["convecteur temporel"]
    assert targets(warehouse, "convecteur temporel", "fr-en") == ["flux capacitor"]


def test_a_correction_is_one_batch_that_undo_takes_back(warehouse):
    warehouse.correct("chart", "diagramme", "graphique", "en-fr")
    assert targets(warehouse, "chart")[0] == "graphique"
    assert "diagramme" not in targets(warehouse, "chart")

    assert warehouse.undo() == 2
    assert targets(warehouse, "chart")[0] == "diagramme"
    assert "graphique" not in targets(warehouse, "chart")


def test_an_edited_export_comes_back_as_decisions(warehouse, tmp_path):
    sheet = tmp_path / "review.csv"
    warehouse.export(sheet, "en-fr")
    lines = sheet.read_text(encoding="utf-8-sig").splitlines()
    edited = [line.replace("unreviewed", "rejected") if line.startswith("printer,") else line for line in lines]
    sheet.write_text("\n".join(edited), encoding="utf-8-sig")

    done = termhouse(warehouse, "import", sheet, "--pair", "en-fr")

    assert (done.returncode, done.stderr) == (0, "Imported 1 rejected.\n")
    assert "imprimante" not in targets(warehouse, "printer")


def test_a_decision_on_an_unknown_pair_is_refused(warehouse):
    with pytest.raises(TermhouseError, match="no en-de lexicon"):
        warehouse.accept("page", "Seite", "en-de")
    assert not (warehouse.path / "decisions.sqlite").exists()


def test_decisions_from_a_newer_version_are_refused_untouched(warehouse):
    warehouse.accept("page", "page", "en-fr")
    path = warehouse.path / "decisions.sqlite"
    with sqlite3.connect(path) as connection:
        assert connection.execute("pragma user_version").fetchone() == (2,)
        connection.execute("pragma user_version = 99")
    before = path.read_bytes()

    with pytest.raises(TermhouseError, match="newer Termhouse"):
        Warehouse(warehouse.path).refresh()
    assert path.read_bytes() == before


def test_undo_goes_back_step_by_step_but_spares_a_later_decision(warehouse):
    first = warehouse.accept("chart", "diagramme", "en-fr")
    second = warehouse.reject("chart", "diagramme", "en-fr")

    assert warehouse.undo(first) == 0
    assert (warehouse.undo(second), warehouse.undo(first)) == (1, 1)
    assert warehouse.lookup("chart", "en-fr").translations[0].status == "unreviewed"


def test_decisions_survive_a_full_refresh_another_tagger_and_their_term_leaving(warehouse):
    warehouse.reject("page break", "saut de page", "en-fr")
    warehouse.accept("printer", "imprimante", "en-fr", note="house style")
    warehouse.remove("korean")
    rejected = "select source_id, status from lexicon where source = 'page break' and target = 'saut de page'"
    [(old_id, _)] = warehouse.sql(rejected)
    pairs = [pair for pair in planted.sentences("en", "fr") if "printer" not in pair[0]]
    planted.write_tsv(warehouse.path.parent / "french.tsv", pairs)
    # This tagger gives every noun a lemma of its own making, and so every term a new id.
    nouns = {word for term in planted.TERMS for word in term["en"].split()}
    tagged = [
        f"{word}\tNN\t{word}ish" if word in nouns else f"{word}\t{'SENT' if word == '.' else 'DT'}\t{word}"
        for english, _ in pairs
        for word in re.findall(r"\w+|\S", english)
    ]
    (warehouse.path / "en.vrt").write_text("\n".join(tagged), encoding="utf-8")
    settings = tomlkit.parse((warehouse.path / "termhouse.toml").read_text(encoding="utf-8"))
    settings.setdefault("annotation", {})["en"] = "treetagger:en.vrt"
    (warehouse.path / "termhouse.toml").write_text(tomlkit.dumps(settings), encoding="utf-8")

    warehouse.refresh("combined", full=True)

    [(new_id, status)] = warehouse.sql(rejected)
    assert (status, new_id != old_id) == ("rejected", True)
    assert warehouse.sql("select * from terms where term = 'printer'").rows == []
    assert ("printer", "imprimante") in glossary(warehouse)
    assert warehouse.lookup("printer", "en-fr").translations[0].note == "house style"


def test_two_reviewers_decide_at_once_during_a_refresh(warehouse):
    warehouse.start_refresh(full=True)

    def review(name):
        made = []
        while warehouse.refreshes(limit=1).records()[0]["outcome"] == "running":
            made.append((f"{name} term {len(made)}", "terme"))
            Warehouse(warehouse.path).accept(*made[-1], "en-fr", reviewer=name)
            time.sleep(0.5)
        return made

    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(review, ["first", "second"])

    assert warehouse.refreshes(limit=1).records()[0]["outcome"] == "published"
    assert first and second
    assert {row[:2] for row in warehouse.entries("en-fr", status="accepted", limit=10**6)} == {*first, *second}
    assert len({row["batch"] for row in warehouse.decisions(limit=10**6).records()}) == len(first + second)
