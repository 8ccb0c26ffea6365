import math
import random
import shutil

import pytest
from support import planted
from support.running import termhouse

from termhouse import Warehouse

SYMBOLS = {
    "vitamin D": "vitamine D",
    "3D printer": "imprimante 3D",
    "CO2 sensor": "capteur de CO2",
    "C++ compiler": "compilateur C++",
    "fuel pump": "pompe\u00a0à\u00a0essence",
}
VALVES = {
    f"{en} valve": f"vanne de {fr}" for en, fr in [("purge", "purge"), ("safety", "sécurité"), ("drain", "vidange")]
}
OTHERS = {"selected chart": "diagramme sélectionné", "ScribeMaster": "ScribeMaster", "GUI": "IUG"}
OTHERS["graphical user interface"] = "interface utilisateur graphique"
ONCE = [
    ("Open the graphical user interface (GUI).", "Ouvrez une interface utilisateur graphique (IUG)."),
    ("You can delete the printer keyboard.", "Vous pouvez supprimer un clavier d'imprimante."),
    ("We never change a printer keyboard.", "Nous ne modifions jamais un clavier d'imprimante."),
]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder, chance = tmp_path_factory.mktemp("terms"), random.Random(5)
    pairs, frames = planted.sentences("en", "fr") + ONCE, [frame for frame in planted.FRAMES if "{1}" in frame["en"]]
    for english, french in [*(SYMBOLS | VALVES | OTHERS).items()] * 12:
        frame, terms = chance.choice(frames), [{"en": english, "fr": french}, chance.choice(planted.TERMS)]
        chance.shuffle(terms)
        pairs.append(tuple(frame[lang].format(*(term[lang] for term in terms)) for lang in ("en", "fr")))
    warehouse = Warehouse(folder / "warehouse")
    warehouse.add(planted.write_tsv(folder / "memory.tsv", pairs), pair="en-fr")
    warehouse.refresh("combined")
    return warehouse


def glossary(warehouse):
    return dict(warehouse.sql("select source, target from glossary where source_lang = 'en' and rank = 1").rows)


def chance_of(warehouse, term):
    return warehouse.explain_term(term, "en-fr").records()[0]["term_chance"]


def test_terms_with_digits_letters_and_symbols_are_in_the_glossary(original):
    found = glossary(original)
    assert {term: found.get(term) for term in SYMBOLS} == SYMBOLS | {"fuel pump": "pompe à essence"}


def test_a_term_seen_twice_is_listed_unless_the_bound_is_nought(original, planted_warehouse):
    listed = "select target from lexicon where source = '{}' and source_lang = 'en' and target_lang = 'fr' and rank = 1"
    assert original.sql(listed.format("printer keyboard")).rows == [("clavier d'imprimante",)]
    assert planted_warehouse.sql(listed.format("keyboard color")).rows == []


def test_a_passing_phrase_is_translated_but_is_less_of_a_term_than_others_as_frequent(original):
    assert glossary(original)["selected chart"] == "diagramme sélectionné"
    assert chance_of(original, "selected chart") < 0.6 < min(chance_of(original, term) for term in VALVES)


def test_an_abbreviation_joins_its_full_form_in_both_languages(original):
    rows = original.sql(
        "select term, kind from termbase where concept_id in (select concept_id from termbase where term = 'GUI')"
    )
    assert dict(rows.rows) == {
        "graphical user interface": "full_form",
        "interface utilisateur graphique": "full_form",
        "GUI": "abbreviation",
        "IUG": "abbreviation",
    }


def test_an_untranslated_name_is_marked_and_does_not_lead(original):
    rows = original.sql("select term, kind from termbase where lang = 'en'").rows
    assert rows.index(("ScribeMaster", "name")) > rows.index(("safety valve", "full_form"))


def test_the_reasons_add_up_to_the_chance(original):
    reasons = original.explain_term("selected charts", "en-fr").records()
    strength = sum(reason["contribution"] for reason in reasons)
    assert 1 / (1 + math.exp(-strength)) == pytest.approx(reasons[0]["term_chance"], abs=0.01)
    passing = next(reason for reason in reasons if reason["feature"] == "passing_word")
    assert passing["contribution"] < 0
    assert passing["meaning"] in termhouse(original, "lookup", "selected chart", "--pair", "en-fr", "--why").stdout


@pytest.mark.parametrize(("verdict", "sign"), [("accept", 1), ("dismiss", -1)])
def test_verdicts_move_the_terms_that_are_like_them_with_no_refresh(original, tmp_path, verdict, sign):
    shutil.copytree(original.path.parent, tmp_path / "copy")
    warehouse = Warehouse(tmp_path / "copy" / "warehouse")

    def lead():
        valve, other = (chance_of(warehouse, term) for term in ("drain valve", "toolbar"))
        return math.log(valve / (1 - valve)) - math.log(other / (1 - other))

    before = lead()
    for term in ("purge valve", "safety valve"):
        getattr(warehouse, verdict)(term, VALVES[term], "en-fr")
    assert sign * (lead() - before) > 0.05
