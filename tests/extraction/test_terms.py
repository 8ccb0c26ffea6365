"""What does and does not become a term, and how it is spelled, from real text through a refresh."""

import unicodedata

import pytest
from support import models, planted
from support.building import set_option

from termhouse import Warehouse


def thrice(source, target):
    return [(f"{source} ({number})", f"{target} ({number})") for number in range(3)]


PAIRS = [
    *planted.sentences("en", "fr", count=120),
    *thrice("You can test a pattern.", "Vous pouvez tester un motif."),
    *thrice("The United Nations met.", "Les Nations unies se sont réunies."),
    *thrice("We protect the human rights.", "Nous protégeons les droits de l'homme."),
    *thrice("Open the folder %s list <b>now</b>.", "Ouvrez la liste %s du dossier <b>maintenant</b>."),
    *thrice("The day shows a spreadsheet.", "Le jour montre un tableur."),
    *thrice("Copy the merged cells.", "Copiez les cellules fusionnées."),
    ("Copy the merged range of cells.", "Copiez la plage de cellules fusionnée."),
    *thrice("We like the sidebar.", "Nous aimons le volet.")[:2],
    *thrice("😀 The selected window.", unicodedata.normalize("NFD", "😀 La fenêtre sélectionnée.")),
    ("Same on both sides.", "Same on both sides."),
    ("A very long one. " * 300, "Une très longue."),
]


@pytest.fixture(scope="module")
def mined(tmp_path_factory):
    folder = tmp_path_factory.mktemp("terms")
    warehouse = Warehouse(folder / "warehouse")
    warehouse.add(planted.write_tsv(folder / "text.tsv", PAIRS + PAIRS[:4]), pair="en-fr")
    warehouse.refresh("combined")
    return warehouse


@pytest.fixture(scope="module")
def terms(mined):
    return {row["term"]: row for row in mined.sql("select * from terms").records()}


def test_what_lies_between_two_words_keeps_them_apart(terms):
    assert {"pattern", "folder", "list"} <= terms.keys()
    assert not {"test pattern", "folder list", "b", "s", "%s"} & terms.keys()


def test_the_minimum_frequency_is_inclusive_and_below_it_only_what_looks_like_a_term_is_listed(terms):
    assert (terms["day"]["frequency"], terms["sidebar"]["frequency"]) == (3, 2)
    assert "like" not in terms


@pytest.mark.parametrize(
    ("max_terms", "english", "french"),
    [(9, [3, 5, 5, 9], [3, 4]), (4, [3, 5, 5, 9], [3, 4]), (3, [5, 5, 9], [3, 4]), (2, [9], [3, 4]), (1, [9], [4])],
)
def test_a_language_with_too_many_terms_loses_its_rarest_and_splits_no_tie(max_terms, english, french):
    counts = [*(("en", count) for count in (1, 2, 3, 5, 5, 9)), *(("fr", count) for count in (2, 3, 4))]

    given = {
        "ngrams": models.table("phrase_id lang frequency", [(number, *row) for number, row in enumerate(counts)]),
        "rare_ngrams": models.table("phrase_id", [(-1,)]),
        "abbreviations": models.table("phrase_id abbreviation_id is_borrowed", [(-1, -2, False)]),
    }

    listed = models.built("listed_ngrams", given, {"terms": {"max_terms": max_terms}})

    assert models.rows(listed, "lang frequency") == [("en", n) for n in english] + [("fr", n) for n in french]


def test_terms_beyond_the_limit_are_reported_and_can_still_be_looked_up(tmp_path):
    warehouse = Warehouse(tmp_path / "warehouse")
    warehouse.add(planted.write_tsv(tmp_path / "text.tsv", PAIRS), pair="en-fr")
    set_option(warehouse, "terms", "max_terms = 30")

    warnings = warehouse.refresh("combined").warnings

    listed = [term for (term,) in warehouse.sql("select term from terms where lang = 'en'")]
    assert 10 < len(listed) <= 30
    assert "spreadsheet" not in listed
    assert any("over 30 English terms" in warning for warning in warnings)
    assert warehouse.lookup("spreadsheet", "en-fr").translations[0].target == "tableur"


def test_terms_are_spelled_as_a_dictionary_has_them(terms):
    assert {"United Nations", "barre d'outils", "fenêtre sélectionnée"} <= terms.keys()
    found = terms["droits de l'homme"]
    assert (found["lemma"], found["pattern"], found["words"]) == ("droit de homme", "NOUN ADP NOUN", 3)


def test_an_adjective_that_agrees_with_an_outer_noun_does_not_set_the_spelling(terms):
    assert terms["cellules fusionnées"]["frequency"] == 4


def test_a_korean_word_that_never_stands_apart_is_kept_out_of_the_glossary(tmp_path):
    pairs = [*thrice("Open the window.", "창을 엽니다."), *thrice("Close the dropdown.", "드롭다운을 닫습니다.")]
    warehouse = Warehouse(tmp_path / "warehouse")
    warehouse.add(planted.write_tsv(tmp_path / "text.tsv", pairs), pair="en-ko")
    warehouse.refresh("combined")

    whole = dict(warehouse.sql("select term, is_whole from extraction.term_list where lang = 'ko'").rows)

    assert (whole["창"], whole["드롭다운"], whole["드롭"]) == (True, True, False)


def test_a_domain_word_outranks_an_everyday_word_of_the_same_frequency(terms):
    assert terms["spreadsheet"]["frequency"] == terms["day"]["frequency"]
    assert terms["spreadsheet"]["termhood"] > 2 * terms["day"]["termhood"]


def test_skips_are_counted_by_reason(mined):
    query = "select pairs_read, pairs_kept, skipped_copy, skipped_repeat, skipped_too_long from corpora"
    assert mined.sql(query).rows == [(len(PAIRS) + 4, len(PAIRS) - 2, 1, 4, 1)]


def test_a_highlight_covers_the_term_after_an_emoji_and_decomposed_accents(mined):
    answer = mined.lookup(unicodedata.normalize("NFD", "fenêtres sélectionnées"), "fr-en")
    example = answer.translations[0].examples[0]

    assert example.source_text[slice(*example.source_span)] == "fenêtre sélectionnée"
    assert example.target_text[slice(*example.target_span)] == "selected window"
