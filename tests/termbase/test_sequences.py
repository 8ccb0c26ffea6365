"""Random sequences of verdicts, imports, undos, refreshes and round trips, against a dictionary and a stack."""

import os
import random

import pytest
from support.concepts import tbx

from termhouse.folder.stores.decisions import Decisions

# Mined pairs, homonyms among them, and pairs that the corpus lacks. No two sources are synonyms.
PAIRS = [
    ("table", "table"),
    ("table", "tableau"),
    ("table", "tableur"),
    ("library", "bibliothèque"),
    ("library", "librairie"),
    ("bookshop", "librairie"),
    ("chart", "diagramme"),
    ("chart", "tableau"),
]
USAGES = ["preferred", "admitted", "proposed", "forbidden"]
NAMES = ["chart", "Acme"]
STATUSES = {"accept": "accepted", "keep": "accepted", "forbid": "rejected", "reject": "rejected"}
SEEDS = range(int(os.environ.get("TERMHOUSE_SEEDS", 2)))


def step(warehouse, chance, folder):
    """Do one thing, and return the verdicts that it gave."""
    action = chance.choice(["accept", "accept", "forbid", "reject", "dismiss", "unreviewed", "keep", "sheet", "tbx"])
    if action == "keep":
        name = chance.choice(NAMES)
        warehouse.keep(name, "en-fr")
        return {(name, name): "keep"}
    if action == "sheet":
        given = {pair: chance.choice(["accept", "forbid", "dismiss"]) for pair in chance.sample(PAIRS, 3)}
        rows = "".join(f"{source}\t{target}\t{verdict}\n" for (source, target), verdict in given.items())
        (folder / "sheet.tsv").write_text(f"en\tfr\tstatus\n{rows}", "utf-8")
        warehouse.import_decisions(folder / "sheet.tsv")
        return given
    source, target = chance.choice(PAIRS)
    if action == "tbx":
        other = chance.choice([found for own, found in PAIRS if own == source and found != target] or ["néant"])
        terms = [("en", source, ""), ("fr", target, "preferred"), ("fr", other, "deprecated")]
        warehouse.import_decisions(tbx(folder / "client.tbx", (f"client-{source}", *terms)))
        return {(source, target): "accept", (source, other): "forbid"}
    # A verdict holds in both directions, but only a target can be forbidden.
    if action != "forbid" and chance.random() < 0.3:
        warehouse.decide([(target, source)], "fr-en", action)
    else:
        warehouse.decide([(source, target)], "en-fr", action)
    return {(source, target): "" if action == "unreviewed" else action}


def check(warehouse, model):
    with warehouse._file() as file:
        file.use_live_concepts()
        stored = file.rows("select source, target, verdict from verdicts where source_lang = 'en' and verdict != ''")
        glossary = {
            (s, t): status
            for s, t, status in file.rows("select source, target, status from glossary where source_lang = 'en'")
        }
        rows = file.rows("select concept_id, lang, term, usage from termbase").rows
    assert {(source, target): verdict for source, target, verdict in stored} == {p: v for p, v in model.items() if v}
    usages = {}
    for concept, lang, source, usage in rows:
        for _, _, target, target_usage in (row for row in rows if row[:2] == (concept, "fr") and lang == "en"):
            usages.setdefault((source, target), set()).add(max(usage, target_usage, key=USAGES.index))
    for pair in [*PAIRS, *((name, name) for name in NAMES)]:
        verdict, found = model.get(pair, ""), usages.get(pair, set())
        assert (glossary.get(pair) == "accepted") == (STATUSES.get(verdict) == "accepted"), pair
        if STATUSES.get(verdict) == "accepted":
            assert found & {"preferred", "admitted"} and "forbidden" not in found, pair
        elif verdict == "forbid":
            assert found == {"forbidden"} and pair not in glossary, pair
        else:
            assert found <= ({"proposed"} if not verdict else set()), pair
    for concept, lang in {row[:2] for row in rows}:
        own = [row[3] for row in rows if row[:2] == (concept, lang)]
        assert own.count("preferred") == ("preferred" in own or "admitted" in own), concept


@pytest.mark.parametrize("seed", SEEDS)
def test_no_verdict_is_lost_or_crossed(senses, tmp_path, seed):
    chance, model, earlier = random.Random(seed), {}, []
    for number in range(20):
        revision = Decisions(senses.path).revision()
        kind = chance.choices(["decide", "undo", "round trip"], [6, 2, 1])[0]
        if number == 12:
            senses.refresh("combined")
        elif kind == "undo":
            senses.undo()
            model = earlier.pop() if earlier else model
        elif kind == "round trip":
            path = tmp_path / chance.choice(["out.tbx", "out.xml", "out.xlsx"])
            senses.export_termbase(path)
            senses.import_decisions(path)
        else:
            given = step(senses, chance, tmp_path)
            # An import that says nothing new is no step to undo.
            if Decisions(senses.path).revision() != revision:
                earlier.append(model)
            model = model | given
        check(senses, model)
