import csv

from playwright.sync_api import expect
from support import planted
from support.browsing import downloaded, enter, press, serving, settle, upload, visit

from termhouse import Warehouse
from termhouse.formats.readers import ReadOptions, read_entries

MARKUP = "<img src=x onerror=document.title=1> **bold** [link](x) :smile: $a$"
# Markup that a browser or Markdown would act on, and that the readers' cleaning leaves as text.
CORPUS_MARKUP = "<img alt src=x onerror=document.title=1> __bold__ [link](x) :smile: $a$"


def notice(page, text):
    return page.locator(".notice").filter(has_text=text)


def refresh(page):
    expect(notice(page, "A refresh is due")).to_be_visible()
    press(page, "Refresh")
    expect(page.get_by_text("You can search and review meanwhile")).to_be_visible()
    expect(notice(page, "up to date")).to_be_visible()


def test_from_an_empty_warehouse_to_a_download_without_the_rejected_pair(page, tmp_path):
    marked = (f"{CORPUS_MARKUP} Select the lamp.", f"{CORPUS_MARKUP} Sélectionnez une lampe.")
    corpus = planted.write_tsv(tmp_path / "manual.tsv", [*planted.sentences("en", "fr"), marked, ("OK", "OK")])
    warehouse = Warehouse(tmp_path / "new")
    with serving(warehouse) as (address, _):
        page.goto(address)
        page.get_by_text("Add a corpus and refresh").click()
        expect(notice(page, "There is no corpus yet")).to_be_visible()
        settle(page)
        upload(page, corpus)
        press(page, "Add corpus")
        expect(page.get_by_role("alert")).to_contain_text("manual.tsv")
        enter(page, "Languages", "en-fr")
        expect(notice(page, "Added manual: 262 en-fr pairs (skipped 1 untranslated)")).to_be_visible()
        refresh(page)

        visit(page, "Look up")
        enter(page, "Search", "Toolbar")
        expect(page.locator(".target").first).to_have_text("barre d'outils")
        expect(page.locator("mark").nth(1)).to_have_text("barre d'outils")
        assert "q=Toolbar" in page.url and "pair=en-fr" in page.url
        press(page, "Reject")
        expect(notice(page, "Rejected toolbar → barre d'outils.")).to_be_visible()
        expect(page.locator(".target").get_by_text("barre d'outils", exact=True)).to_have_count(0)

        enter(page, "Search", "onerror")
        expect(page.locator(".example").first).to_contain_text(CORPUS_MARKUP)
        assert page.locator(".th img, .th a, .th strong").count() == 0

        visit(page, "Corpora")
        press(page, "Refresh")
        expect(page.locator("canvas td", has_text="went").first).to_be_attached()

        visit(page, "Review")
        press(page, "Download")
        with downloaded(page, "CSV").path().open(encoding="utf-8-sig") as stream:
            pairs = {(row["source"], row["target"]) for row in csv.DictReader(stream)}
    assert ("printer", "imprimante") in pairs
    assert ("toolbar", "barre d'outils") not in pairs
    assert [run["outcome"] for run in warehouse.refreshes().records()] == ["published", "published"]
    assert [path.name for path in (warehouse.path / "uploads").glob("*/*")] == ["manual.tsv"]


def test_reviewing_by_keyboard_and_in_bulk_with_undo_and_every_download(page, warehouse, tmp_path):
    first, second, third, fourth = (row[:2] for row in warehouse.entries("en-fr", limit=4))
    shown = page.locator(".target")

    def standing():
        return set(warehouse.sql("select source, target, status from decisions where status != 'unreviewed'"))

    def key(letter, outcome):
        settle(page)
        page.keyboard.press(letter)
        expect(notice(page, outcome)).to_be_visible()

    with serving(warehouse) as (address, _):
        page.goto(f"{address}/review?pair=en-fr")
        expect(shown).to_have_text(first)
        # A shortcut works once its button has been drawn.
        page.get_by_role("button", name="Next Shortcut").click()
        expect(shown).to_have_text(second)
        page.keyboard.press("k")
        expect(shown).to_have_text(first)
        key("a", f"Accepted {first[0]}")
        expect(shown).to_have_text(second)
        key("x", f"Rejected {second[0]}")
        expect(shown).to_have_text(third)
        assert standing() == {(*first, "accepted"), (*second, "rejected")}

        warehouse.accept("lamp", "lampe", "en-fr", reviewer="a colleague")
        key("u", "Restored 1 pair")
        assert standing() == {(*first, "accepted"), ("lamp", "lampe", "accepted")}

        settle(page)
        grid = page.locator(".st-key-review_grid").bounding_box()
        page.mouse.click(grid["x"] + 100, grid["y"] + 33 * 4.5, delay=50)
        expect(shown).to_have_text(fourth)
        settle(page)
        page.mouse.click(grid["x"] + 16, grid["y"] + 33 * 3.5, delay=50)
        expect(page.get_by_text("2 pairs chosen")).to_be_visible()
        key("a", "Accepted 2 pairs")
        assert standing() >= {(*third, "accepted"), (*fourth, "accepted")}

        enter(page, "Filter", "clavier")
        expect(shown).to_have_text(["keyboard", "clavier"])
        page.get_by_role("textbox", name="Note", exact=True).fill(MARKUP)
        enter(page, "Correct the translation", "clavier physique")
        expect(shown).to_have_text(["keyboard", "clavier physique"])
        assert warehouse.lookup("keyboard", "en-fr").translations[0].note == MARKUP

        press(page, "Download")
        for button in ("XLSX", "TBX", "TSV", "CSV", "JSON Lines", "Parquet", "TMX", "DeepL"):
            download = downloaded(page, button)
            download.save_as(path := tmp_path / download.suggested_filename)
            entries = read_entries(path, ReadOptions(pair=("en", "fr")))
            assert [(entry.source, entry.target) for entry in entries] == [("keyboard", "clavier physique")], button


def test_read_only_shows_every_page_and_changes_nothing(page, warehouse):
    def files():
        return {path: path.read_bytes() for path in warehouse.path.iterdir() if path.is_file()}

    before = files()
    writes = (
        page.locator("button")
        .filter(has_text="Accept")
        .or_(page.locator("input[type=file], [data-testid=stPopover]:has-text('Add a')"))
    )
    with serving(warehouse, "--read-only") as (address, _):
        page.goto(f"{address}/?q=프린터&pair=ko-en")
        expect(page.locator(".target").first).to_have_text("printer")
        page.get_by_text("Why").first.click()
        expect(page.get_by_text("the evidence that counts most")).to_be_visible()
        assert writes.count() == 0
        for name in ("Review", "Terms", "Quality", "Corpora", "SQL"):
            visit(page, name)
            assert name not in ("Review", "Quality") or page.url.endswith("pair=ko-en")
            assert writes.count() == page.get_by_role("button", name="Refresh").count() == 0, name
            assert page.get_by_test_id("stException").count() == page.locator(".notice.error").count() == 0, name

        page.get_by_role("textbox", name="Query").fill("copy lexicon to 'out.csv'")
        press(page, "Run")
        expect(page.get_by_role("alert")).to_contain_text("Only one SELECT")
        page.get_by_role("textbox", name="Query").fill("select '=1+1' as a, [1] as a, 9007199254740993 as id")
        press(page, "Run")
        assert downloaded(page, "TSV").path().read_text().splitlines()[0] == "a\ta_2\tid"
    assert files() == before


def test_a_gold_list_is_uploaded_and_scored_with_its_errors(page, warehouse, tmp_path):
    right = [("printer", "imprimante"), ("keyboard", "clavier"), ("toolbar", "barre d'outils")]
    gold = planted.write_tsv(tmp_path / "mine.tsv", [*right, ("chart", "fenêtre")])
    with serving(warehouse) as (address, _):
        page.goto(f"{address}/quality?pair=en-fr")
        expect(notice(page, "Nothing has been measured for English → French")).to_be_visible()
        press(page, "Add a gold list")
        upload(page, gold)
        press(page, "Measure")
        expect(page.get_by_role("row").filter(has_text="combined").get_by_role("cell").nth(1)).to_have_text("75.0%")
        page.keyboard.press("Escape")
        page.get_by_role("tab", name="Errors").click()
        expect(page.locator("canvas td", has_text="diagramme").first).to_be_attached()
