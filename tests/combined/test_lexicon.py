"""The default method on corpora whose right lexicon is known."""

import json
import os
import re
import subprocess
import sys

import pytest
from support import planted
from support.running import need, termhouse

from termhouse import TermhouseError, Warehouse
from termhouse.query.on_demand import translate


def best(warehouse, pair):
    source_lang, target_lang = pair.split("-")
    where = f"source_lang = '{source_lang}' and target_lang = '{target_lang}'"
    return dict(warehouse.sql(f"select source, target from lexicon where rank = 1 and {where}").rows)


def missed(warehouse, pair):
    """Two words of the eighteen are hard: one-syllable 선 takes up a stray particle, and 分页符 has a second `page`."""
    found = best(warehouse, pair)
    return {source for source, target in planted.truth(*pair.split("-")).items() if found.get(source) != target}


@pytest.mark.parametrize("pair", ["en-fr", "fr-en", "en-ko", "ko-en", "ko-fr", "fr-ko"])
def test_the_planted_terms_are_recovered(planted_warehouse, pair):
    assert missed(planted_warehouse, pair) == set()


@pytest.fixture(scope="module")
def two_pivots(tmp_path_factory):
    """es-zh through both English and French, with a tiny corpus of its own."""
    folder = tmp_path_factory.mktemp("pivots")
    warehouse = Warehouse(folder / "warehouse")
    for seed, pair in enumerate(["en-es", "en-zh", "fr-es", "fr-zh"]):
        warehouse.add(
            planted.write_tsv(folder / f"{seed}.tsv", planted.sentences(*pair.split("-"), 200, seed)), pair=pair
        )
    frames = [frame for frame in planted.FRAMES if "{1}" not in frame["es"]] + planted.FRAMES[:2]
    own = [(frame["es"].format("ratón", "teclado"), frame["zh"].format("鼠标", "键盘")) for frame in frames]
    warehouse.add(planted.write_tsv(folder / "own.tsv", own + planted.sentences("es", "zh", 30, 9)), pair="es-zh")
    warehouse.refresh("combined")
    return warehouse


@pytest.mark.parametrize("pair", ["en-es", "en-zh", "es-zh"])
def test_spanish_and_chinese_too(two_pivots, pair):
    assert missed(two_pivots, pair) <= ({"page", "página"} if pair.endswith("zh") else set())


def test_pivots_add_up_and_a_small_direct_corpus_adds_to_them(two_pivots):
    keyboard, mouse = (two_pivots.lookup(text, "es-zh").translations[0] for text in ("teclado", "ratón"))

    assert {(link.lang, link.text) for link in keyboard.links} == {("en", "keyboard"), ("fr", "clavier")}
    assert (mouse.target, mouse.via) == ("鼠标", None)


def test_every_source_and_target_stands_in_a_segment_or_is_the_dictionary_form_of_what_does(planted_warehouse):
    texts = {}
    for source_lang, target_lang, *sides in planted_warehouse.sql("select * exclude (corpus) from segments"):
        for lang, text in zip((source_lang, target_lang), sides, strict=False):
            texts[lang] = f"{texts.get(lang, '')}\n{text.lower()}"
    sides = planted_warehouse.sql(
        "select source_lang, source from lexicon union select target_lang, target from lexicon"
    )

    assert len(sides) > 100
    unseen = {text for lang, text in sides if text.lower() not in texts[lang]}
    assert unseen == {"contenir", "manquer", "modifier", "pouvoir", "sélectionner", "vérifier"}


@pytest.mark.parametrize("pair", ["en-fr", "ko-en", "ko-fr"])
def test_working_a_listed_term_out_on_demand_gives_the_lexicon_s_rows(planted_warehouse, pair):
    source_lang, target_lang = pair.split("-")
    with planted_warehouse._file() as file:
        terms = file.rows(f"select lemma, phrase_id from terms where lang = '{source_lang}' and words > 1").rows[:12]
        route = file.route(pair)
        worked_out = translate(file, route, [lemma for lemma, _ in terms], 6)[-1]
        wanted = f"target_lang = '{target_lang}' and source_id in {tuple(phrase_id for _, phrase_id in terms)}"
        found, listed = (
            file.rows(f"select source, target, rank, score, segments from {table} where {wanted} order by all").rows
            for table in (worked_out.ref("pivot_entries" if route.pivots else "scores"), "lexicon")
        )

    assert len(listed) >= len(terms) > 5
    assert found == listed


def test_translate_agrees_with_the_lexicon(planted_warehouse):
    listed = best(planted_warehouse, "en-fr")
    answers = planted_warehouse.translate(listed, "en-fr")
    assert {answer.text: answer.translations[0].target for answer in answers} == listed


@pytest.mark.parametrize(
    ("text", "pair", "target"),
    [
        ("Page Breaks", "en-fr", "saut de page"),
        ("printers", "en-fr", "imprimante"),
        ("lignes verticales", "fr-en", "vertical line"),
        ("barre d’outils", "fr-en", "toolbar"),
        ("대화상자를", "ko-en", "dialog box"),
        ("keyboard colors", "en-fr", "couleur de clavier"),
        ("couleur de clavier", "fr-en", "keyboard color"),
    ],
)
def test_any_form_of_any_phrase_can_be_looked_up(planted_warehouse, text, pair, target):
    assert planted_warehouse.lookup(text, pair).translations[0].target == target


def test_a_phrase_longer_than_any_term_is_translated_and_changes_no_other_answer(planted_warehouse):
    long, other = "select the page breaks and the window", "keyboard color"
    together = planted_warehouse.translate([long, other], "en-fr", top=5)

    assert re.fullmatch("sélectionnez .* de page et une? fenêtre", together[0].translations[0].target)
    assert together[1] == planted_warehouse.translate([other], "en-fr", top=5)[0]


def test_a_pivot_look_up_shows_the_link_and_an_example_from_each_corpus(planted_warehouse):
    translation = planted_warehouse.lookup("도구 모음", "ko-fr").translations[0]
    link = translation.links[0]

    assert (translation.target, translation.via, link.text) == ("barre d'outils", "en", "toolbar")
    assert [
        (e.corpus, e.source_text[slice(*e.source_span)], e.target_text[slice(*e.target_span)]) for e in link.examples
    ] == [
        ("korean", "도구 모음", "toolbar"),
        ("french", "toolbar", "barre d'outils"),
    ]


def test_misses_are_told_apart(planted_warehouse):
    unknown, untranslated = (planted_warehouse.lookup(text, "en-fr") for text in ("tolbar", "the"))

    assert (unknown.seen, unknown.translations, unknown.suggestions) == (False, [], ["toolbar"])
    assert (untranslated.seen, untranslated.translations, len(untranslated.examples)) == (True, [], 3)


@pytest.mark.parametrize("text", ["", " ", "'; drop table lexicon; --", "{{ 1/0 }}", "a\\(b[*", "\0", "word " * 400])
def test_odd_text_is_just_a_miss(planted_warehouse, text):
    assert planted_warehouse.lookup(text, "ko-fr").translations == []


def test_a_pair_with_no_route_names_the_corpus_that_would_give_one(planted_warehouse):
    with pytest.raises(TermhouseError, match="add a corpus for ko-de, or one for en-de to go through a pivot"):
        planted_warehouse.lookup("암호", "ko-de")


def test_a_pair_s_contributions_explain_its_rank(planted_warehouse):
    contested = "select source_id from lexicon where via is null and target_lang = 'en' and rank = 3 order by source"
    where = f"where source_id = {planted_warehouse.sql(contested).rows[0][0]} and target_lang = 'en'"
    by_strength = f"select target from combined.contributions {where} group by target order by sum(contribution) desc"
    by_rank = planted_warehouse.sql(f"select target from lexicon {where} order by rank").rows

    assert len(by_rank) > 1
    assert planted_warehouse.sql(by_strength).rows == by_rank


def test_altering_the_dice_macro_alters_the_lexicon(warehouse):
    macros = warehouse.path / "models" / "macros"
    macros.mkdir(parents=True)
    # Rewards the longest odds instead of the best.
    (macros / "mine.sql").write_text("{% macro dice(both, first, second) %}({{ second }} / {{ both }}){% endmacro %}")
    scores = "select source, target, score from lexicon where via is null order by all"
    before = warehouse.sql(scores).rows

    steps = warehouse.refresh("combined").steps

    assert warehouse.sql(scores).rows != before
    assert "combined.cooccurrences" in steps
    assert "alignment.links" not in steps


def test_weights_fitted_to_a_gold_list_can_be_put_in_the_settings(warehouse, tmp_path):
    # This list wants what the shipped weights put second.
    seconds = "select source, target from lexicon where source_lang = 'fr' and target_lang = 'en' and rank = 2"
    wanted = dict(warehouse.sql(seconds).rows)
    gold = planted.write_tsv(tmp_path / "gold.tsv", [("source", "target"), *wanted.items()])

    done = termhouse(warehouse, "fit-weights", "--set", warehouse.path, "fr-en", gold)
    settings = warehouse.path / "termhouse.toml"
    settings.write_text(settings.read_text("utf-8").replace("[weights]\n", done.stdout), "utf-8")
    warehouse.refresh("combined")

    after = best(warehouse, "fr-en")
    assert sum(after[source] == target for source, target in wanted.items()) > len(wanted) / 2 > 4


def test_inconsistencies_list_a_term_s_rival_translations_with_shares(tmp_path):
    pairs = planted.sentences("en", "fr", count=300)
    charts = [number for number, (source, _) in enumerate(pairs) if "chart" in source]
    for number in charts[::3]:
        pairs[number] = (pairs[number][0], pairs[number][1].replace("diagramme", "graphique"))
    warehouse = Warehouse(tmp_path / "warehouse")
    warehouse.add(planted.write_tsv(tmp_path / "text.tsv", pairs), pair="en-fr")
    warehouse.refresh("combined")

    found = warehouse.sql("select source, target, share from inconsistencies where source_lang = 'en'").rows

    assert found == [
        ("chart", "diagramme", pytest.approx(2 / 3, abs=0.15)),
        ("chart", "graphique", pytest.approx(1 / 3, abs=0.15)),
    ]


PLAIN_CLIENT = """
import duckdb, json, sys
file = duckdb.connect(sys.argv[1], read_only=True)
for schema, view in file.sql("select schema_name, view_name from duckdb_views() where not internal").fetchall():
    file.sql(f"select * from {schema}.{view} limit 1").fetchall()
print(json.dumps([
    duckdb.__version__,
    file.sql("select target from lexicon where source = 'toolbar' and target_lang = 'fr' and rank = 1").fetchall()[0],
    file.sql("select target from translations('Page breaks', 'en', 'fr')").fetchall()[0],
    file.sql("select target from translations('도구모음', 'ko', 'fr')").fetchall()[0],
    file.sql("select target_text from concordance('SAUTS de page', 'fr', 'en')").fetchall()[0],
    "termhouse" in sys.modules,
]))
"""


@pytest.mark.parametrize("old", [False, True], ids=["current", "1.4"])
def test_a_plain_duckdb_client_can_use_the_file(planted_warehouse, old):
    folder = need(os.environ.get("TERMHOUSE_OLD_DUCKDB"), "DuckDB 1.4") if old else ""
    command = [sys.executable, "-c", PLAIN_CLIENT, planted_warehouse.path / "lexicon.duckdb"]

    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | {"PYTHONPATH": folder})

    assert done.returncode == 0, done.stderr
    version, *answers = json.loads(done.stdout)
    assert version.startswith("1.4") == old
    sentence = "Select the page breaks and the window."
    assert answers == [["barre d'outils"], ["saut de page"], ["barre d'outils"], [sentence], False]
