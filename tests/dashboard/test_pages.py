"""The pages other than the review desk, and the way through them all, in a real browser."""

import csv
import os
import random
import re
from xml.etree import ElementTree
from zipfile import ZipFile

from playwright.sync_api import Error, expect
from support import planted
from support.browsing import downloaded, enter, notice, press, search, serving, settle, upload, visit
from support.desk import CORPUS_MARKUP, MARKUP, Desk, standing

from termhouse.dashboard.api import name_of

PAGES = ("Look up", "Review", "Consistency", "Job", "Corpora", "Terms", "Quality", "SQL")
JARGON = re.compile(r"PROPN|\bNOUN\b|χ²|log scale|\bDice\b|\bPMI\b|[Tt]ermhood")


def test_from_an_empty_warehouse_to_a_termbase_for_trados_and_a_checked_delivery(page, site, tmp_path):
    corpus = planted.write_tsv(tmp_path / "manual.tsv", [*planted.sentences("en", "fr"), ("OK", "OK")])
    (photo := tmp_path / "photo.png").write_bytes(b"\x89PNG\r\n\x1a\n\0")
    with ZipFile(archive := tmp_path / "manual.zip", "w") as files:
        files.write(corpus, corpus.name)
        files.write(photo, photo.name)
    warehouse = site.serve()
    page.goto(site.address)
    page.get_by_text("Add a corpus and refresh").click()
    expect(notice(page, "There is no corpus yet")).to_be_visible()
    settle(page)
    upload(page, archive)
    expect(page.get_by_role("alert")).to_contain_text("manual.tsv")
    enter(page, "Languages", "en-fr")
    expect(page.get_by_text("It has 261 English → French pairs (skipped 1 untranslated)")).to_be_visible()
    expect(page.get_by_role("cell").nth(1)).to_have_text(planted.sentences("en", "fr")[0][1])
    expect(notice(page, "Left out photo.png")).to_be_visible()
    assert not warehouse.path.exists()
    press(page, "Add corpus")
    expect(notice(page, "A refresh is due")).to_be_visible()
    press(page, "Refresh")
    expect(notice(page, "up to date")).to_be_visible()

    desk = Desk(page, site.address)
    for text, keys in (("toolbar", "a"), ("password", "x"), ("dialog box", "f"), ("data source", "a")):
        desk.filter(text)
        desk.keys(*keys)
    press(page, "Download")
    desk.choose("For which tool", "Trados (MultiTerm)")
    download = desk.download("Download the termbase")
    assert download.suggested_filename == "termbase.en-fr.trados.xml"
    entries = ElementTree.parse(download.path()).findall("conceptGrp")
    assert sorted([term.text for term in entry.iter("term")] for entry in entries) == [
        ["data source", "source de données"],
        ["dialog box", "boîte de dialogue"],
        ["toolbar", "barre d'outils"],
    ]
    desk.keys("Escape")

    visit(page, "Job")
    text = "Hide the toolbar. The impeller turns. Clean the impeller, since cavitation harms each impeller."
    (document := tmp_path / "job.txt").write_text(text, "utf-8")
    upload(page, document)
    expect(page.get_by_role("row").nth(1)).to_contain_text("barre d'outilsfrom the termbase")
    expect(page.get_by_role("row").filter(has_text="to be found").first).to_contain_text("impeller")
    glossary = downloaded(page, "Glossary")
    assert glossary.suggested_filename == "glossary.en-fr.trados.xml"
    assert {"toolbar", "barre d'outils", "impeller"} <= {
        term.text for term in ElementTree.parse(glossary.path()).iter("term")
    }
    page.get_by_role("tab", name="Check a translation").click()
    delivery = [("Open the data source.", "Ouvrez la source de données."), ("Hide the toolbar.", "Masquez le ruban.")]
    upload(page, planted.write_tsv(tmp_path / "delivery.tsv", [*delivery, ("A dialog box.", "Une boîte de dialogue.")]))
    expect(page.locator(".finding b")).to_contain_text(["“toolbar” should be “barre d'outils”", "is forbidden"])
    with downloaded(page, "CSV").path().open(encoding="utf-8-sig") as stream:
        findings = [(row["file"], row["position"], row["kind"]) for row in csv.DictReader(stream)]
    assert findings == [("delivery.tsv", "2", "missing"), ("delivery.tsv", "3", "forbidden")]
    assert [path.name for path in (warehouse.path / "uploads").glob("*/*")] == ["manual.zip"]


def test_look_up_finds_the_direction_completes_and_pages_and_an_inconsistency_is_settled(page, site, terms_original):
    warehouse = site.serve(terms_original)
    page.goto(f"{site.address}/?pair=en-fr")
    search(page, "sauts de page")
    expect(page.locator(".target").first).to_have_text("page break")
    expect(page.get_by_text("found in French")).to_be_visible()
    search(page, "onerror")
    expect(page.locator(".example").first).to_contain_text(CORPUS_MARKUP)
    assert page.locator(".th img, .th a, .th strong").count() == 0

    page.get_by_role("combobox", name="Search").fill("saut d")
    expect(page.get_by_role("option")).to_contain_text(["saut de page", "saut de page manuel"])
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator(".headword")).to_have_text("saut de page")
    press(page, "saut de page manuel")
    expect(page.locator(".target").first).to_have_text("manual page break")
    settle(page)
    page.get_by_text("All examples").first.click()
    expect(page.get_by_text("1–10 of 12")).to_be_visible()
    # The second translation has examples of its own.
    examples = page.locator(".example").filter(has=page.locator("mark").get_by_text("manual page break"))
    settle(page)
    shown = examples.all_text_contents()
    page.get_by_test_id("stPagination").get_by_role("button", name="Next").first.click()
    expect(page.get_by_text("11–12 of 12")).to_be_visible()
    expect(examples).to_have_count(2)
    assert len({*shown, *examples.all_text_contents()}) == 12

    visit(page, "Consistency")
    page.get_by_test_id("stRadio").get_by_text("tableur").click()
    settle(page)
    press(page, "Forbid the other")
    expect(notice(page, "No term is left")).to_be_visible()
    assert standing(warehouse) == {("spreadsheet", "tableur"): "accept", ("spreadsheet", "classeur"): "forbid"}
    press(page, "Undo")
    expect(notice(page, "Undid: Preferred spreadsheet → tableur")).to_be_visible()
    assert standing(warehouse) == {}


def test_read_only_shows_every_page_in_plain_words_and_refuses_writes(page, warehouse):
    def files():
        return {path: path.read_bytes() for path in warehouse.path.iterdir() if path.is_file()}

    before = files()
    # English has two partners here, and only one of them counts.
    uses = sum(english.count("toolbar") for english, _ in planted.sentences("en", "fr"))
    writes = page.get_by_role("button", name=re.compile("Accept|Add a|Refresh|Forbid"))
    with serving(warehouse, "--read-only") as (address, _):
        page.goto(f"{address}/?q=toolbar&pair=en-fr")
        expect(page.locator(".line").first).to_contain_text(f"{uses} uses")
        page.get_by_text("Why").first.click()
        expect(page.get_by_text("the evidence that counts most")).to_be_visible()
        for name in PAGES:
            visit(page, name)
            if name == "Review":
                expect(page.locator(".row", has_text="toolbar").locator(".number").last).to_have_text(str(uses))
                page.keyboard.press("a")
                assert page.locator(".badge").count() == 0
            if name == "Terms":
                enter(page, "Filter", "toolbar")
                expect(page.locator("canvas tr", has_text="toolbar").locator("td").nth(2)).to_have_text(str(uses))
            assert writes.count() == page.locator(".notice.error, [data-testid=stException]").count() == 0, name
            assert name in PAGES[-3:] or not JARGON.search(page.get_by_test_id("stMain").inner_text()), name

        page.get_by_role("textbox", name="Query").fill("copy lexicon to 'out.csv'")
        press(page, "Run")
        expect(page.get_by_role("alert")).to_contain_text("Only one SELECT")
        page.get_by_role("textbox", name="Query").fill("select '=1+1' as a, [1] as a, 9007199254740993 as id")
        press(page, "Run")
        assert downloaded(page, "TSV").path().read_text().splitlines()[0] == "a\ta_2\tid"

        action = {"id": "1", "do": "accept", "pair": "en-fr", "sources": ["lamp"], "targets": ["lampe"]}
        refused = page.request.post(
            f"{address}/api/store", data={"warehouse": name_of(warehouse.path), "actions": [action]}
        )
        assert (refused.status, refused.json()) == (403, {"error": "This dashboard is read-only."})
    assert files() == before


def test_the_desks_addresses_refuse_bad_requests_and_other_sites(page, site, terms_original):
    warehouse = site.serve(terms_original)
    action = {"id": "bad input", "do": "accept", "pair": "en-fr", "sources": ["lamp"], "targets": ["lampe"]}
    good = {"warehouse": name_of(warehouse.path), "actions": [action]}

    def status(data, **headers):
        return page.request.post(f"{site.address}/api/store", data=data, headers=headers).status

    assert status(good, origin="http://other.example") == status(good, **{"content-type": "text/plain"}) == 403
    assert status(good, host="other.example") == 403
    assert status(good | {"warehouse": "another"}) == 409
    assert (
        status([])
        == status(good | {"actions": [action | {"sources": "lamp"}]})
        == status(good | {"actions": [1]})
        == 400
    )
    assert standing(warehouse) == {}
    assert status(good, origin=site.address) == 200
    assert standing(warehouse) == {("lamp", "lampe"): "accept"}


def test_a_gold_list_is_uploaded_and_scored_with_its_errors(page, site, planted_warehouse, tmp_path):
    site.serve(planted_warehouse)
    right = [("printer", "imprimante"), ("keyboard", "clavier"), ("toolbar", "barre d'outils")]
    page.goto(f"{site.address}/quality?pair=en-fr")
    expect(notice(page, "Nothing has been measured for English → French")).to_be_visible()
    press(page, "Add a gold list")
    upload(page, planted.write_tsv(tmp_path / "mine.tsv", [*right, ("chart", "fenêtre")]))
    press(page, "Measure")
    expect(page.get_by_role("row").filter(has_text="combined").get_by_role("cell").nth(1)).to_have_text("75.0%")
    page.keyboard.press("Escape")
    page.get_by_role("tab", name="Errors").click()
    expect(page.locator("canvas td", has_text="diagramme").first).to_be_attached()


CONTROLS = (
    "button:enabled, select, summary, textarea, input[type=text], input[type=number], [role=tab], [role=option],"
    " label:has([type=checkbox]), label:has([type=radio]), .rows .row, [data-testid=stDataFrame]"
)
TEXTS = ["page break", "프린터", "saut de", "", "'; --", "(", "%", "\\", "ko-fr", MARKUP]
KEYS = [*"axfdnjkurpsmt12 ", "Shift+1", "PageDown", "Home", "Escape"]


def walk(page, name, chance, steps):
    """Use controls at random, and return how many could be used."""
    area = page.locator("[data-testid=stMain], [data-testid=stPopoverBody], [role=listbox]")
    # A refresh would take longer than the walk, and a file chooser is the system's.
    controls = area.locator(CONTROLS).filter(visible=True).filter(has_not_text=re.compile("Refresh|Upload|Browse"))
    used = 0
    for _ in range(steps):
        inside = page.locator("dialog[open]").locator(CONTROLS).filter(visible=True)
        choices = inside if inside.count() else controls
        control = choices.nth(chance.randrange(max(choices.count(), 1)))
        try:
            kind, options = control.evaluate("it => [it.type, it.options?.length]", timeout=1000)
            if options:
                control.select_option(index=chance.randrange(options), timeout=1000)
            elif kind in ("text", "textarea", "number"):
                control.fill(str(chance.randrange(150)) if kind == "number" else chance.choice(TEXTS), timeout=1000)
                page.keyboard.press("Enter")
            else:
                control.click(timeout=1000, force=True)
            used += 1
        except Error:
            # It has gone since it was counted.
            pass
        for key in chance.choices(KEYS, k=3 * (name == "Review")):
            page.keyboard.press(key)
        settle(page)
        assert page.get_by_test_id("stException").count() == page.get_by_text("The server failed").count() == 0, name
    page.keyboard.press("Escape")
    return used


def test_a_random_walk_over_every_pages_controls_meets_no_error(page, site, planted_warehouse, terms_original):
    chance = random.Random(int(os.environ.get("TERMHOUSE_WALK_SEED", "1")))
    steps = int(os.environ.get("TERMHOUSE_WALK_STEPS", "8"))
    site.serve(planted_warehouse)
    page.goto(f"{site.address}/?q=page&pair=ko-fr")
    for name in sorted(PAGES, key=lambda name: name == "Consistency"):
        if name == "Consistency":
            site.serve(terms_original)
        visit(page, name)
        assert walk(page, name, chance, steps * (3 if name == "Review" else 1)) > 0, name
