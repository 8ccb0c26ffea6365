"""The review desk, in a real browser."""

import random
import re
import subprocess
import time
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from support import planted
from support.browsing import PATIENCE_SECONDS, serving
from support.desk import CORPUS_MARKUP, INVENTED, MARKUP, Desk, standing, usages
from support.running import command

from termhouse.formats.readers import ReadOptions, read_entries

VERDICTS = {"a": "accept", "x": "reject", "f": "forbid", "d": "dismiss", "n": "keep"}
# Runs before the desk's own listener, and so notes what the reviewer saw when each key went down.
NOTE_WHAT_IS_SEEN = """
    window.seen = [];
    addEventListener("keydown", () => {
        const terms = window.table?.querySelectorAll("[aria-selected=true] .leading") ?? [];
        seen.push([...terms].map((term) => term.textContent));
    }, true);
"""


@pytest.fixture
def served(site, terms_original):
    return site.serve(terms_original)


@pytest.fixture
def desk(site, served, page):
    return Desk(page, site.address)


def intended(keys, seen):
    """The verdicts that the keys ask for, given the row in view at each. It also checks that no row moved."""
    sources, place, steps = {}, 0, []
    for key, pair in zip(keys, seen, strict=True):
        if pair:
            assert sources.setdefault(place, pair[0]) == pair[0]
        if key in VERDICTS and pair:
            steps.append((place, (pair[0], pair[0]) if key == "n" else tuple(pair), VERDICTS[key]))
            place += 1
        elif key == "u" and steps:
            place = steps.pop()[0]
        elif key == "j" and pair:
            place += 1
    assert len(set(sources.values())) == len(sources)
    return {pair: verdict for _, pair, verdict in steps}


def test_200_quick_keys_give_the_intended_verdicts_beside_a_refresh_and_a_colleague(site, served, new_page):
    chance = random.Random(20)
    desks, keys = {}, {"Ann": chance.choices("axfdnuj", [8, 4, 2, 3, 1, 3, 2], k=200), "Ben": "axuadufjaxuaaudxua"}
    for name in keys:
        page = new_page()
        page.add_init_script(NOTE_WHAT_IS_SEEN)
        desks[name] = desk = Desk(page, site.address)
        desk.field("Your name").fill(name)
        if name == "Ann":
            desk.filter("tron")
        else:
            page.get_by_role("button", name="More filters").click()
            desk.choose("Length", "Multiword terms")
            expect(desk.current).to_be_visible()
        page.locator(".rows").evaluate("rows => { window.table = rows; seen.length = 0 }")
    served.add(planted.write_tsv(served.path.parent / "more.tsv", planted.sentences("en", "fr", 99, 7)), pair="en-fr")

    with subprocess.Popen(command(served, "refresh", "--methods", "combined"), stderr=subprocess.DEVNULL) as refresh:
        while served.refreshes().total < 2 and refresh.poll() is None:
            time.sleep(0.05)
        for number, key in enumerate(keys["Ann"]):
            due = time.monotonic() + 0.1
            desks["Ann"].keys(key)
            if number % 10 == 0:
                desks["Ben"].keys(*keys["Ben"][number // 10 :][:1])
            time.sleep(max(due - time.monotonic(), 0))
        assert refresh.wait(PATIENCE_SECONDS) == 0

    for name, desk in desks.items():
        desk.stored()
        wanted = intended(keys[name], desk.page.evaluate("seen"))
        assert standing(served, name) == wanted
        assert len(wanted) > (80 if name == "Ann" else 3)
    assert [run["outcome"] for run in served.refreshes().records()] == ["published", "published"]


def test_a_correction_is_accepted_as_typed_and_stays_in_its_place(desk, served):
    first, second, third = map(desk.pair, range(3))

    desk.field("French term").fill("ma correction")
    desk.page.get_by_role("button", name="Accept").click()
    desk.expect_at(second)
    desk.keys("o", "End", *" kit", "Escape", "j")
    expect(desk.rows.nth(1).locator(".draft")).to_be_visible()
    desk.page.reload()
    desk.expect_at(third)
    desk.keys("k")
    expect(desk.field("English term")).to_have_value(f"{second[0]} kit")
    desk.keys("a")
    desk.stored()

    corrected = [(first[0], "ma correction"), (f"{second[0]} kit", second[1])]
    assert [desk.pair(0), desk.pair(1), desk.pair(2)] == [*corrected, third]
    assert {pair for pair, verdict in standing(served).items() if verdict == "accept"} >= set(corrected)
    assert standing(served)[first] == standing(served)[second] == "reject"


def test_a_key_acts_on_the_clicked_row_of_a_filtered_list_and_a_key_too_many_on_none(desk, served):
    desk.filter("page break")
    expect(desk.rows).to_have_count(2)
    second = desk.pair(1)

    desk.rows.nth(1).click()
    desk.keys("a", "x")

    desk.stored()
    assert standing(served) == {second: "accept"}
    expect(desk.page.locator(".progress")).to_contain_text(re.compile(r"1 reviewed\s*1 left"))


def test_undo_names_its_row_and_returns_there_and_a_reload_forgets_nothing(desk, served):
    desk.field("Your name").fill("Åsa")
    desk.choose("Order", "Source, A to Z")
    desk.filter("tron")
    first, second, third, fourth = sorted(INVENTED.items())[:4]
    desk.expect_at(first)

    desk.keys("x", "u")
    expect(desk.message).to_have_text(f"Undid: Rejected {first[0]} → {first[1]}.")
    desk.keys("a", "d", "f")
    desk.stored()
    assert standing(served, "Åsa") == {first: "accept", second: "dismiss", third: "forbid"}
    expect(desk.page.locator(".state.stored")).to_have_count(3)
    left = len(INVENTED) - 3
    expect(desk.page.locator(".progress")).to_have_text(f"3 reviewed{left} left2 of the last 3 were terms")

    desk.page.reload()
    desk.expect_at(fourth)
    expect(desk.field("Your name")).to_have_value("Åsa")
    expect(desk.field("Filter")).to_have_value("tron")
    served.accept(*second, "en-fr", reviewer="a colleague")
    desk.keys("u")
    desk.expect_at(third)
    desk.keys("u")
    expect(desk.trouble).to_contain_text(f"Not undone: {second[0]} → {second[1]}. It was decided otherwise since.")
    expect(desk.page.locator(".facts")).to_contain_text("accepted by a colleague")
    assert standing(served) == {first: "accept", second: "accept"}


def test_concepts_are_described_reshaped_and_added_to(desk, served):
    def concept(term):
        desk.stored()
        (found,) = served.concepts(term)
        return found

    desk.filter("dialog")
    desk.keys("i")
    desk.page.keyboard.type("A window that asks.")
    desk.keys("Enter", "c")
    desk.page.keyboard.insert_text(MARKUP)
    desk.page.get_by_role("button", name="Accept").click()
    preferred, _ = desk.pair(0)
    other = ({"dialog", "dialog box"} - {preferred}).pop()
    found = concept("boîte de dialogue")
    assert (found.definition, found.note) == ("A window that asks.", MARKUP)
    assert usages(found) == {preferred: "preferred", other: "admitted", "boîte de dialogue": "preferred"}
    desk.keys("k", "p")
    assert usages(concept("boîte de dialogue"))[other] == "preferred"
    desk.keys("s")
    expect(desk.rows).to_have_count(2)
    assert usages(concept(preferred)).keys() == {preferred, "boîte de dialogue"}
    desk.keys(" ", "j", "m")
    expect(desk.rows).to_have_count(1)
    assert usages(concept("boîte de dialogue")).keys() == {preferred, other, "boîte de dialogue"}

    desk.filter("spreadsheet")
    old = desk.pair(0)
    new = ({"classeur", "tableur"} - {old[1]}).pop()
    desk.keys(desk.page.locator(".chip", has=desk.page.get_by_text(new, exact=True)).locator("kbd").text_content())
    desk.stored()
    assert (standing(served)[old], standing(served)["spreadsheet", new]) == ("reject", "accept")

    desk.keys("t", *"lamp", "Tab", *"lampe", "Enter")
    desk.rows.filter(has_text="lampe").click()
    example = desk.page.locator(".example [data-side=sources]").first
    expect(example).to_have_text(f"😀 {CORPUS_MARKUP} Select the lamp.")
    expect(example.locator("mark")).to_have_text("lamp")
    assert desk.page.locator(".desk img").count() == 0

    desk.filter("footer")
    example.locator("mark").dblclick()
    expect(desk.page.get_by_role("button", name="Add “footer”")).to_be_visible()
    desk.keys("t")
    expect(desk.field("New French term")).to_have_value("pied de page")
    desk.field("New French term").fill(MARKUP)
    desk.keys("Enter")
    assert desk.pair(1) == ("footer", MARKUP) and desk.page.locator(".desk img").count() == 0
    assert usages(concept(MARKUP)) == {"footer": "preferred", MARKUP: "preferred"}


def test_a_long_list_scrolls_to_its_end_and_ticked_rows_download_in_every_format(desk, served, tmp_path):
    desk.choose("Show", "All candidates")
    total = served.entries("en-fr", all=True, limit=0).total
    expect(desk.page.locator(".progress")).to_contain_text(f"{total:,} left")
    desk.page.locator(".scroller").evaluate("list => window.scrolling = setInterval(() => list.scrollBy(0, 1e6), 50)")
    expect(desk.page.locator(".end")).to_have_text("End of the list")
    expect(desk.rows.last).to_have_attribute("aria-rowindex", str(total + 1))
    assert total > 250 and desk.rows.count() < 50
    desk.page.evaluate("clearInterval(scrolling)")

    desk.choose("Show", "Glossary")
    desk.filter("tron")
    ticked = {desk.pair(place) for place in range(3)}
    desk.rows.nth(2).click(modifiers=["Shift"])
    desk.keys("a")
    desk.choose("Status", "Accepted")
    desk.page.get_by_role("button", name="Download").click()
    for name in (
        "Excel (XLSX)",
        "CSV",
        "TSV",
        "TBX",
        "Translation memory (TMX)",
        "JSON Lines",
        "Parquet",
        "DeepL glossary",
    ):
        desk.choose("Format", name)
        download = desk.download("Download the list")
        download.save_as(path := tmp_path / download.suggested_filename)
        entries = read_entries(path, ReadOptions(pair=("en", "fr")))
        assert {(entry.source, entry.target) for entry in entries} == ticked, name


def test_without_a_server_it_says_so_and_loses_nothing(page, terms):
    with serving(terms) as (address, _):
        desk = Desk(page, address)
        desk.filter("tron")
        first, second, third = map(desk.pair, range(3))
        page.evaluate("""new MutationObserver(() => window.wasCovered ||= !!document.querySelector("[role=dialog]"))
            .observe(document.body, { childList: true })""")
        desk.keys("c", *"axe ")
    # Streamlit's own complaint must not take the focus, or the rest of the note would be verdicts.
    page.wait_for_function("window.wasCovered && !document.querySelector('[role=dialog]')")
    desk.keys(*"fund", "Enter", "a", "x", "x", "u", "d")
    expect(desk.trouble).to_contain_text(
        re.compile(r"The server does not answer\. \d actions are kept in this browser")
    )
    expect(page.locator(".state.waiting")).to_have_count(3)
    context = page.context
    page.close()
    assert standing(terms) == {}

    with serving(terms, port=urlsplit(address).port):
        Desk(context.new_page(), address).stored()
    assert standing(terms) == {first: "accept", second: "reject", third: "dismiss"}
    assert terms.concepts(first[0])[0].note == "axe fund"
