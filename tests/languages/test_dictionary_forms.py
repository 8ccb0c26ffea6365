"""Phrases as a text has them, through each language's own annotator and inflector."""

from functools import cache

import pytest

from termhouse.annotate import get_annotator
from termhouse.annotate.inflection import get_inflector
from termhouse.languages import load_language

GENDERS = {"fenster": "neuter", "spalte": "feminine", "schiff": "neuter", "huis": "neuter"}


@cache
def inflector(lang):
    return get_inflector(load_language(lang), GENDERS)


def headword(lang, phrase, shape):
    """The tags are given, since a phrase on its own has too little context for a tagger."""
    annotator = get_annotator(lang)
    if lang in ("ru", "pl", "ja"):
        lemmas = [token.form.lemma for token in annotator.annotate([phrase]).tokens(0)]
    else:
        place = {"A": 1, "G": 1, "V": -1}
        words = zip(phrase.split(), shape, strict=True)
        lemmas = [(annotator.lemmas_of(word) * 2)[place.get(letter, 0)] for word, letter in words]
    return inflector(lang).headword(phrase, lemmas, shape)


@pytest.mark.parametrize(
    ("lang", "phrase", "shape", "singular", "plural"),
    [
        ("en", "power plants", "NN", "power plant", "power plants"),
        ("en", "bills of lading", "NpN", "bill of lading", "bills of lading"),
        ("fr", "eaux usées", "NG", "eau usée", "eaux usées"),
        ("fr", "entrées principales", "NA", "entrée principale", "entrées principales"),
        ("fr", "pompes à vapeurs", "NpN", "pompe à vapeurs", "pompes à vapeurs"),
        ("fr", "champ disponibles", "NA", "champ disponible", None),
        ("es", "redes eléctricas", "NA", "red eléctrica", "redes eléctricas"),
        ("it", "macchine agricole", "NA", "macchina agricola", "macchine agricole"),
        ("pt", "estações centrais", "NA", "estação central", "estações centrais"),
        ("de", "elektrischen Leitungen", "AN", "elektrische Leitung", "elektrische Leitungen"),
        ("de", "großen Frachtschiffes", "AN", "großes Frachtschiff", None),
        ("de", "harten Böden", "AN", "harter Boden", "harte Böden"),
        ("de", "Gebirgswäldern", "N", "Gebirgswald", "Gebirgswälder"),
        ("de", "Spalten", "N", "Spalte", "Spalten"),
        ("de", "Offene Fenster", "AN", "offenes Fenster", "offene Fenster"),
        ("nl", "grote pakhuizen", "AN", "groot pakhuis", "grote pakhuizen"),
        ("nl", "rode bloemen", "AN", "rode bloem", "rode bloemen"),
        ("ru", "железную дорогу", "AN", "железная дорога", None),
        ("ru", "тормозными колодками", "AN", "тормозная колодка", "тормозные колодки"),
        ("ru", "уровнем моря", "NN", "уровень моря", None),
        ("ru", "ножницами", "N", "ножницы", "ножницы"),
        ("pl", "energii elektrycznej", "NA", "energia elektryczna", None),
        ("pl", "silnikami nowego samochodu", "NAN", "silnik nowego samochodu", "silniki nowego samochodu"),
        ("tr", "el kitabında", "NN", "el kitabı", None),
        ("tr", "balık yemeklerinden", "NN", "balık yemeği", "balık yemekleri"),
        ("tr", "büyük kitaplarda", "AN", "büyük kitap", "büyük kitaplar"),
        ("tr", "Işığı", "N", "Işık", None),
        ("ja", "水を飲ん", "NtV", "水を飲む", None),
    ],
)
def test_a_phrase_is_put_into_the_nominative(lang, phrase, shape, singular, plural):
    if lang == "ja":
        found = inflector(lang).headword(phrase, ["水", "を", "飲む"], shape)
    else:
        found = headword(lang, phrase, shape)
    assert (found.singular, found.plural) == (singular, plural)
    assert plural or found.number == "singular"


@pytest.mark.parametrize(
    ("lang", "phrase", "shape"),
    [("en", "nuts and bolts", "NCN"), ("ru", "железными дорога", "AN"), ("tr", "yemekten sonra", "NP")],
)
def test_what_is_no_noun_phrase_stays_as_it_is(lang, phrase, shape):
    assert headword(lang, phrase, shape) is None


def test_an_acronym_is_not_taken_for_an_inflected_word():
    assert headword("ru", "ОСАГО", "N").singular == "ОСАГО"
    assert headword("en", "GPS", "N").singular == "GPS"
