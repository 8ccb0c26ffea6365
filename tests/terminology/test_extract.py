import csv

import pytest
from support.running import termhouse as run

import termhouse
from termhouse import TermhouseError

TERMS = {"centrifugal pump", "heat exchanger", "suction valve", "pressure gauge", "impeller", "cavitation"}


def by_term(extraction):
    return {row["term"]: row for row in extraction.records()}


def test_a_document_gives_its_terms_in_dictionary_form_and_not_its_phrases(manual):
    found = termhouse.extract(manual, why=True)
    rows = by_term(found)
    assert found.lang == "en"
    assert rows.keys() >= TERMS | {"mechanical seal", "CO2 sensor"}
    assert not rows.keys() & {"following example", "typical problem", "example", "year", "mechanical seals"}
    assert rows["heat exchanger"]["frequency"] == 3
    assert rows["impeller"]["example"] in manual.read_text("utf-8") and "impeller" in rows["impeller"]["example"]
    assert all(row["why"] for row in rows.values())
    assert (rows["VFD"]["kind"], rows["VFD"]["full_form"]) == ("abbreviation", "variable frequency drive")
    assert (list(rows)[-1], rows["Hartwell"]["kind"]) == ("Hartwell", "name")


def test_top_sets_the_length_and_the_command_needs_no_warehouse(manual, tmp_path):
    done = run(tmp_path / "none", "extract", manual, "--top", 40, "-o", "-")
    rows = list(csv.DictReader(done.stdout.splitlines(), delimiter="\t"))
    assert (done.returncode, len(rows)) == (0, 40)
    assert float(rows[0]["term_chance"]) > 0.5 > 0.2 > float(rows[-1]["term_chance"])
    assert not (tmp_path / "none").exists()


@pytest.mark.parametrize("content", ["", " \n\n", "12 34\n--- 5.6\n"])
def test_a_file_with_no_text_is_named(content, tmp_path):
    (tmp_path / "blank.txt").write_text(content, "utf-8")
    done = run(tmp_path / "none", "extract", tmp_path / "blank.txt")
    assert done.returncode == 1 and "blank.txt" in done.stderr and not done.stdout


def test_the_output_never_replaces_the_document(manual):
    before = manual.read_bytes()
    with pytest.raises(TermhouseError, match=r"manual\.txt"):
        termhouse.extract(manual, output=manual, format="tsv")
    assert manual.read_bytes() == before


def test_a_job_takes_translations_from_the_termbase_then_from_the_memory(warehouse, manual, tmp_path):
    with manual.open("a", encoding="utf-8") as file:
        file.write("Open the toolbar. The toolbar has a page break. Each toolbar can hide its page breaks.\n")
    warehouse.accept("page break", "coupure de page", "en-fr")
    warehouse.forbid("page break", "saut de page", "en-fr")
    rows = by_term(warehouse.extract(manual, "en-fr", output=tmp_path / "job.tbx"))
    said = {term: (row["translation"], row["origin"], row["forbidden"]) for term, row in rows.items()}
    assert next(iter(said.items())) == ("page break", ("coupure de page", "termbase", "saut de page"))
    assert said["toolbar"] == ("barre d'outils", "memory", None)
    assert "barre d'outils" in rows["toolbar"]["target_example"]
    assert said["impeller"] == (None, "new", None)
    written = (tmp_path / "job.tbx").read_text("utf-8")
    assert all(f"<term>{term}</term>" in written for term in ("coupure de page", "toolbar", "impeller"))


def test_weights_are_fitted_to_a_marked_text(manual, tmp_path):
    (tmp_path / "terms.txt").write_text("\n".join(sorted(TERMS)), "utf-8")
    done = run(tmp_path / "none", "fit-weights", "--text", manual, "en", tmp_path / "terms.txt", "--format", "tsv")
    weights = {(model, name): float(value) for model, name, value in map(str.split, done.stdout.splitlines()[1:])}
    # The marked terms recur, and none has a word such as `following`.
    assert weights["term_phrase", "seen_once"] < 0 < weights["term_phrase", "uses_alone"]
    assert weights["term_phrase", "passing_word"] < 0
