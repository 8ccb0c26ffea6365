import re
from collections import Counter

import pytest
from support.running import termhouse

from termhouse import TermhouseError, Warehouse


def test_each_pair_offers_the_methods_that_suit_it(planted_warehouse):
    contents = planted_warehouse.contents()

    assert (contents.pairs["fr-en"], contents.pairs["ko-fr"]) == ([], ["en"])
    assert contents.methods["fr-en"] == ["combined", "contexts", "hybrid", "jaccard"]
    assert contents.methods["ko-fr"] == ["combined", "cta", "extended", "pcam"]


def test_pages_join_up_in_the_order_asked_for(planted_warehouse):
    whole = planted_warehouse.entries("en-fr", all=True, sort="-score", limit=10**6)
    pages = [planted_warehouse.entries("en-fr", all=True, sort="-score", limit=7, offset=start) for start in (0, 7)]

    assert pages[0].rows + pages[1].rows == whole.rows[:14]
    assert pages[0].total == planted_warehouse.entries("en-fr", all=True, offset=10**6).total == len(whole)
    scores = [row["score"] for row in whole.records()]
    assert scores == sorted(scores, reverse=True)
    with pytest.raises(TermhouseError, match="Cannot sort by"):
        planted_warehouse.entries("en-fr", sort="score; select 1")


def test_filters_take_the_rows_that_python_would(planted_warehouse):
    whole = planted_warehouse.entries("en-fr", all=True, limit=10**6).records()
    middle = sorted(row["score"] for row in whole)[len(whole) // 2]
    for selection, wanted in [
        ({"max_rank": 1}, [row for row in whole if row["rank"] == 1]),
        ({"max_score": middle}, [row for row in whole if row["score"] <= middle]),
        ({"search": "D’O"}, [row for row in whole if "d'o" in row["target"]]),
    ]:
        assert planted_warehouse.entries("en-fr", all=True, limit=10**6, **selection).records() == wanted
        assert 0 < len(wanted) < len(whole)


def test_decisions_on_pairs_that_were_never_mined_are_listed_once(warehouse):
    warehouse.accept("lamp", "lampe", "en-fr")
    warehouse.decide([("printer", "lampe"), ("printer", "imprimante")], "en-fr", "rejected")

    rejected = warehouse.entries("en-fr", status="rejected")
    assert [row[:2] for row in rejected if row[0] == "printer"] == [("printer", "imprimante"), ("printer", "lampe")]
    assert [row[:3] for row in warehouse.entries("en-fr", all=True, search="lamp")] == [("lamp", "lampe", 1.0)]
    assert [row["target"] for row in warehouse.decisions().records()] == ["imprimante", "lampe", "lampe"]


def test_a_contingency_table_counts_what_the_text_has(planted_warehouse):
    text = (planted_warehouse.path.parent / "french.tsv").read_text(encoding="utf-8")
    cells = {row["cell"]: row for row in planted_warehouse.contingency("Source de données", "fr").records()}

    assert (len(cells), cells["111"]["observed"]) == (8, text.count("source de données"))
    margins = [Counter() for _ in range(3)]
    for cell, row in cells.items():
        for margin, digit in zip(margins, cell, strict=True):
            margin[digit] += row["observed"]
    expected = margins[0]["1"] * margins[1]["2"] * margins[2]["1"] / margins[0].total() ** 2
    assert cells["121"]["expected"] == pytest.approx(expected, abs=1e-4)
    assert planted_warehouse.contingency("imprimante", "fr").rows == []
    listed = planted_warehouse.terms("fr", search="source de d", min_words=3, max_words=3).records()
    assert [(row["term"], row["frequency"]) for row in listed] == [("source de données", cells["111"]["observed"])]


def test_a_concordance_marks_both_texts_and_takes_patterns_as_text(planted_warehouse):
    text = (planted_warehouse.path.parent / "french.tsv").read_text(encoding="utf-8")
    found = planted_warehouse.concordance("BARRE D’OUTILS", "fr-en", target="tool", limit=1000)

    assert len(found) == len(re.findall("toolbar.*\t", text))
    marked = {(e.source_text[slice(*e.source_span)], e.target_text[slice(*e.target_span)]) for e in found}
    assert marked == {("barre d'outils", "toolbar")}
    assert planted_warehouse.concordance(".*", "en-fr") == planted_warehouse.concordance("oolbar", "en-fr") == []


@pytest.mark.parametrize(("text", "pair"), [("toolbar", "en-fr"), ("데이터 원본", "ko-fr")])
def test_the_advantages_of_a_better_translation_add_up_to_a_lead(planted_warehouse, text, pair):
    best, second = (found.target for found in planted_warehouse.lookup(text, pair).translations[:2])
    ahead, behind = (planted_warehouse.explain(text, target, pair).records() for target in (best, second))

    assert (ahead[0]["rival"], behind[0]["rival"]) == (second, best)
    lead = sum(row["value"] * row["weight"] for row in ahead) - sum(row["value"] * row["weight"] for row in behind)
    assert lead > 0
    assert sum(row["advantage"] for row in ahead) == pytest.approx(lead, abs=0.01)


def test_a_phrase_translated_on_demand_is_explained_too(planted_warehouse):
    assert planted_warehouse.terms("en", search="keyboard color").rows == []
    reasons = planted_warehouse.explain("keyboard color", "couleur de clavier", "en-fr").records()
    assert reasons
    assert [row["contribution"] for row in reasons] == pytest.approx(
        [r["value"] * r["weight"] for r in reasons], abs=0.01
    )


def test_lookup_says_why(planted_warehouse):
    printed = termhouse(planted_warehouse, "lookup", "toolbar", "--pair", "en-fr", "--top", 1, "--why").stdout
    assert re.search(r'Why "barre d\'outils", against ".+":\nfeature +value +weight', printed)
    with pytest.raises(TermhouseError, match="not among the ranked translations"):
        planted_warehouse.explain("toolbar", "lampe", "en-fr")


def test_an_upload_stays_in_its_folder_and_a_bad_one_leaves_nothing(tmp_path):
    warehouse = Warehouse(tmp_path / "warehouse")
    warehouse.upload({"../../a[1].tsv": b"Red car\tVoiture rouge\n"}, pair="en-fr")
    with pytest.raises(TermhouseError, match=r"b\.tmx"):
        warehouse.upload({"b.tmx": b"<tmx"})

    stored = [path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*.t[sm][vx]")]
    assert stored == ["warehouse/uploads/1/a_1_.tsv"]


def test_a_refresh_that_cannot_start_says_why(tmp_path):
    with pytest.raises(TermhouseError, match="termhouse add"):
        Warehouse(tmp_path).start_refresh()
