"""Dictionary forms in a lexicon, from corpora that never show them."""

from random import Random

import pytest

from termhouse import Warehouse

RUSSIAN = [
    ("brake pad", "тормозной колодкой"), ("brake pads", "тормозными колодками"), ("steam engine", "паровым двигателем"),
    ("scissors", "ножницами"), ("hammer", "молотком"), ("brake fluid", "тормозной жидкостью"), ("steam", "паром"),
    ("engine", "двигателем"), ("fluid", "жидкостью"), ("human rights", "правами человека"),
]  # fmt: skip
RUSSIAN_FRAMES = [("They work with the {}.", "Они работают с {}."), ("We help with the {}.", "Мы помогаем с {}.")]
TURKISH = [("limit", "SINIR"), ("nerve", "sinir"), ("light", "Işık"), ("light", "ışık"), ("pump", "pompa")]
TURKISH_FRAMES = [("The {} is here.", "{} burada."), ("Where is the {}?", "{} nerede?")]


def write(path, terms, frames):
    chance = Random(0)
    drawn = [(number, chance.choice(terms), chance.choice(frames)) for number in range(30 * len(terms))]
    rows = [[f"{frame[side].format(term[side])} {number}" for side in (0, 1)] for number, term, frame in drawn]
    path.write_text("".join(f"{english}\t{other}\n" for english, other in rows), "utf-8")
    return path


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("forms")
    warehouse = Warehouse(folder / "warehouse")
    warehouse.add(write(folder / "ru.tsv", RUSSIAN, RUSSIAN_FRAMES), pair="en-ru")
    warehouse.add(write(folder / "tr.tsv", TURKISH, TURKISH_FRAMES), pair="en-tr")
    warehouse.refresh("combined")
    return warehouse


def first(warehouse, text, pair):
    found = warehouse.lookup(text, pair)
    return found.source, found.translations[0].target


def test_both_sides_are_in_the_nominative_and_agree_in_number(built):
    assert first(built, "brake pads", "en-ru") == ("brake pad", "тормозная колодка")
    assert first(built, "human rights", "en-ru") == ("human rights", "права человека")
    assert first(built, "scissors", "en-ru") == ("scissors", "ножницы")


def test_a_look_up_finds_an_inflection_that_the_corpus_lacks(built):
    assert first(built, "паровых двигателях", "ru-en") == ("паровой двигатель", "steam engine")


def test_turkish_capitals_find_their_own_word(built):
    found = [first(built, text, "tr-en")[1] for text in ("SINIR", "sınır", "SİNİR", "IŞIK")]
    assert found == ["limit", "limit", "nerve", "light"]
    assert first(built, "light", "en-tr") == ("light", "ışık")


def test_a_decision_on_an_inflected_spelling_finds_its_row(built):
    built.accept("steam engine", "паровым двигателем", "en-ru")
    query = "select target, status from lexicon where source = 'steam engine' and target_lang = 'ru' and rank = 1"
    assert built.sql(query).rows == [("паровой двигатель", "accepted")]
