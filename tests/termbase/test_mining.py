"""Shares, second translations, mined concepts and their ids."""

import re

import duckdb
from support.concepts import briefs
from support.planted import write_tsv

from termhouse import Warehouse


def test_a_share_counts_each_use_once_for_its_longest_translation(senses_original):
    query = "select source, target, share from lexicon where source in ('table', 'footer') and source_lang = 'en'"
    shares = {(source, target): share for source, target, share in senses_original.sql(query) if share}
    assert shares == {("table", "table"): 0.6, ("table", "tableau"): 0.4, ("footer", "pied de page"): 1}


def test_a_second_translation_is_in_the_glossary_and_a_fragment_is_not(senses_original):
    query = "select source, target from glossary where source in ('table', 'footer') and source_lang = 'en'"
    assert set(senses_original.sql(query)) == {("table", "table"), ("table", "tableau"), ("footer", "pied de page")}


def test_a_word_does_not_take_the_compound_that_translates_a_longer_term(tmp_path):
    others = ["printer Drucker", "window Fenster", "page Seite", "file Datei", "chart Diagramm", "image Bild"]
    frames = [
        ("Open the {} and the {}.", "Öffnen Sie das {} und das {}."),
        ("The {} contains a {}.", "Das {} enthält ein {}."),
        ("Never change a {} or a {}.", "Ändern Sie nie ein {} oder ein {}."),
    ]
    terms = [("context menu", "Kontextmenü"), ("menu", "Menü"), ("keyboard", "Tastatur"), ("color", "Farbe")]
    pairs = [
        tuple(text.format(*[own, other][::order]) for text, own, other in zip(frame, term, line.split(), strict=True))
        for term in terms
        for line in (others[:1] if term[0] == "menu" else others)
        for frame in frames
        for order in (1, -1)
    ]
    warehouse = Warehouse(tmp_path / "warehouse")
    warehouse.add(write_tsv(tmp_path / "german.tsv", pairs), pair="en-de")
    warehouse.refresh("combined")
    query = "select source, target from lexicon where source like '%menu' and rank = 1"
    assert set(warehouse.sql(query)) == {("menu", "Menü"), ("context menu", "Kontextmenü")}
    assert not warehouse.sql("from glossary where source = 'menu' and target = 'Kontextmenü'").rows


def test_synonyms_share_a_concept_and_homonyms_do_not(senses_original):
    assert briefs(senses_original, "table") == ["?table = ?table", "?table = ?tableau"]
    assert briefs(senses_original, "Dialog-Box") == ["?dialog ?dialog box = ?boîte de dialogue"]


def test_a_concept_has_every_language_and_a_plain_client_sees_it(planted_warehouse):
    query = """
        select lang, term, usage, part_of_speech, kind, contains(lower(example), lower(term)) from termbase
        where concept_id = (select concept_id from termbase where term = 'toolbar')
    """
    with duckdb.connect(planted_warehouse.path / "lexicon.duckdb", read_only=True) as plain:
        assert sorted(plain.sql(query).fetchall()) == [
            (lang, term, "proposed", "noun", "full_form", True)
            for lang, term in [("en", "toolbar"), ("fr", "barre d'outils"), ("ko", "도구 모음")]
        ]


def test_ids_outlive_a_change_in_the_corpus_and_a_review_and_an_accepted_pair_teaches(senses):
    def ids():
        return dict(senses.sql("select term, concept_id from termbase where lang = 'fr'").rows)

    def taught():
        reasons = senses.explain("page break", "saut de page", "en-fr").records()
        return next(row["contribution"] for row in reasons if row["feature"] == "holds_accepted_pair")

    before, memory = ids(), senses.path.parent / "memory.tmx"
    assert taught() == 0
    senses.accept("page", "page", "en-fr")
    # The most used link of a concept goes, and with it the words that its id was made from.
    memory.write_text(re.sub(r"<tu>.*dialog box.*\n", "", memory.read_text("utf-8")), "utf-8")
    senses.refresh("combined")

    assert briefs(senses, "dialog") == ["?dialog = ?boîte de dialogue"]
    after = ids()
    assert len(kept := after.keys() & before.keys()) > 15 and "boîte de dialogue" in kept
    assert {term: after[term] for term in kept} == {term: before[term] for term in kept}
    assert taught() > 0
    helped = senses.sql("select source, target from combined.evidence where holds_accepted_pair").rows
    assert helped and all("page" in source.split() and "page" in target.split() for source, target in helped)
