"""`contexts` from end to end."""

import random

from support import planted
from support.running import termhouse

from termhouse import Warehouse

PHRASES = {
    "the nuclear plant": "la centrale nucléaire",
    "the nuclear waste": "le déchet nucléaire",
    "the price of the plant": "le prix de la plante",
    "the price of the wheat": "le prix du blé",
    "the wheat": "le blé",
    "the waste": "le déchet",
    "the railway": "le chemin de fer",
    "the minister": "le ministre",
}


def test_a_word_has_a_translation_for_each_context_in_documents(tmp_path):
    chance = random.Random(3)
    for number in range(24):
        # No sentence is repeated, as repeats are skipped.
        topics = chance.sample(sorted(PHRASES), 2)
        lines = list(enumerate(chance.choices(topics, k=8), 100 + 10 * number))
        texts = {
            "en": [f"In {year}, we examined {phrase}." for year, phrase in lines],
            "fr": [f"En {year}, nous avons examiné {PHRASES[phrase]}." for year, phrase in lines],
        }
        for lang, paragraphs in texts.items():
            (tmp_path / lang).mkdir(exist_ok=True)
            (tmp_path / lang / f"{number}.txt").write_text("\n\n".join(paragraphs), encoding="utf-8")
    warehouse = Warehouse(tmp_path / "warehouse")
    warehouse.add(tmp_path / "en", tmp_path / "fr", pair="en-fr", documents=True)
    warehouse.refresh("contexts")

    answer = warehouse.lookup("plant", "en-fr", method="contexts")
    assert {(sense.source_context, sense.target) for sense in answer.senses} == {
        ("nuclear [NOUN]", "centrale"),
        ("price of [NOUN]", "plante"),
    }
    found = warehouse.translate(["railway", "nuclear plant"], "en-fr", method="contexts")
    assert [row.translations[0].target for row in found] == ["chemin de fer", "centrale nucléaire"]
    printed = termhouse(warehouse, "lookup", "plant", "--pair", "en-fr", "--method", "contexts").stdout
    assert "centrale  nuclear [NOUN] → [NOUN] nucléaire" in printed

    warehouse.reject("plant", "plante", "en-fr")
    assert {sense.target for sense in warehouse.lookup("plant", "en-fr", method="contexts").senses} == {"centrale"}


def test_sentence_pairs_serve_as_units_in_both_directions(planted_warehouse):
    words = ["printer", "window", "keyboard", "toolbar", "password"]
    expected = [planted.truth("en", "fr")[word] for word in words]
    for texts, pair, wanted in ((words, "en-fr", expected), (expected, "fr-en", words)):
        found = planted_warehouse.translate(texts, pair, method="contexts")
        assert [answer.translations[0].target for answer in found] == wanted
