import json
from html.parser import HTMLParser
from pathlib import Path

import openpyxl
import pytest
from support.running import termhouse

from termhouse import NoTermsError, NoTranslationsError, TermhouseError, Warehouse

PRINTER = [("printer", "imprimante")]
RIGHT, WRONG = ("The printer is on.", "L'imprimante est allumée."), ("The printer is off.", "La machine est éteinte.")
MARKUP = ('=1+1 <script>alert("a")</script> & the printer', "=2+2 <img src=x onerror=alert(1)> la machine")


def test_each_outcome_has_its_exit_status(table):
    table("terms.tsv", ["en", "fr"], *PRINTER)
    table("korean.tsv", ["en", "ko"], ("printer", "프린터"))
    for name, row in {"right": RIGHT, "wrong": WRONG, "empty": (RIGHT[0], "")}.items():
        table(f"{name}.tsv", ["en", "fr"], row)
    runs = [("right", "terms"), ("wrong", "terms"), ("absent", "terms"), ("right", "korean"), ("empty", "terms")]
    done = [termhouse("nowhere", "check", f"{job}.tsv", "--termbase", f"{terms}.tsv") for job, terms in runs]
    assert [run.returncode for run in done] == [0, 1, 2, 3, 4]
    assert done[1].stdout.startswith(
        "wrong.tsv:2: missing: “printer” should be “imprimante”\n  en  The printer is off."
    )
    assert "korean.tsv" in done[3].stderr and "empty.tsv" in done[4].stderr
    assert not Path("nowhere").exists()


def test_a_file_of_copies_has_no_translations(check):
    with pytest.raises(NoTranslationsError, match="copy of its source"):
        check("en-fr", PRINTER, ("Nothing here.", "Nothing here."))


def test_a_folder_is_checked_in_the_languages_that_the_termbase_has(table):
    table("terms.tsv", ["en", "fr"], *PRINTER)
    table("job/french.tsv", ["en", "fr"], WRONG)
    table("job/spanish.tsv", ["en", "es"], ("The printer.", "La impresora."))
    assert [f.file for f in Warehouse("nowhere").check("job", termbase="terms.tsv")] == ["job/french.tsv"]
    with pytest.raises(NoTermsError, match="en-es"):
        Warehouse("nowhere").check("job/french.tsv", "job/spanish.tsv", termbase="terms.tsv")


@pytest.mark.parametrize("baseline", ["known.tsv", "known.csv", "known.jsonl"])
def test_a_baseline_holds_back_old_findings_wherever_they_move(check, baseline):
    check("en-fr", PRINTER, WRONG, MARKUP, output=baseline)
    found = check("en-fr", PRINTER, RIGHT, MARKUP, WRONG, ("A printer.", "Un engin."), WRONG, baseline=baseline)
    assert ([f.position for f in found], found.known) == ([4, 5], 2)


def test_a_file_that_is_no_baseline_is_refused(check):
    with pytest.raises(TermhouseError, match="not a file of findings: row 1"):
        check("en-fr", PRINTER, WRONG, baseline="terms.tsv")


@pytest.mark.parametrize("output", ["job.tsv", "terms.tsv"])
def test_no_input_is_overwritten(check, output):
    with pytest.raises(TermhouseError, match="left as it is"):
        check("en-fr", PRINTER, WRONG, output=output)
    assert Path(output).read_text("utf-8").startswith("en\tfr")


def test_text_stays_text_in_every_report(check):
    for name in ("found.html", "found.xlsx", "found.jsonl"):
        (finding,) = check("en-fr", PRINTER, MARKUP, output=name)
    tags, texts, parser = [], [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.append(tag), texts.append
    parser.feed(Path("found.html").read_text("utf-8"))
    assert "mark" in tags and not {"script", "img", "link"} & set(tags)
    assert finding.source_text + finding.target_text in "".join(texts)
    cell = openpyxl.load_workbook("found.xlsx").active["G2"]
    assert (cell.value, cell.data_type) == (finding.source_text, "s") and cell.value.startswith("=1+1")
    assert json.loads(Path("found.jsonl").read_text("utf-8"))["expected"] == "imprimante"


def test_a_warehouse_gives_its_accepted_terms_and_says_what_was_written(warehouse, table):
    table(
        "job.tsv", ["en", "fr"], ("You can delete the printer.", "Vous pouvez supprimer un clavier et une imprimante.")
    )
    with pytest.raises(NoTermsError, match="--proposed"):
        warehouse.check("job.tsv")
    assert warehouse.check("job.tsv", proposed=True).uses > 0
    warehouse.accept("printer", "traceur", "en-fr")
    assert [(f.expected, f.found) for f in warehouse.check("job.tsv")] == [(("traceur",), "imprimante")]

    lines = (warehouse.path.parent / "french.tsv").read_text("utf-8").splitlines()
    found = warehouse.check(corpus="french")
    assert [f.line for f in found] == [number for number, line in enumerate(lines, 1) if "printer" in line]
    assert {f.found for f in found} == {"imprimante"}


def test_terms_in_follows_the_verdicts(warehouse):
    warehouse.accept("page", "page", "en-fr")
    warehouse.accept("page break", "saut de page", "en-fr", definition="Where a page ends.")
    (term,) = warehouse.terms_in("Delete the page breaks.", "en-fr")
    assert (term.source, term.target, term.span) == ("page break", "saut de page", (11, 22))
    assert (term.forbidden, term.definition) == ((), "Where a page ends.")
    warehouse.forbid("page break", "rupture de page", "en-fr")
    assert warehouse.terms_in("Delete the page breaks.", "en-fr")[0].forbidden == ("rupture de page",)
    assert warehouse.terms_in("", "en-fr") == []
