"""The models of `contexts`, on given rows. Names stand in for ids wherever no id is computed."""

from collections import Counter
from itertools import product

import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import models
from support.models import rows, table

from termhouse.annotate import ids


def built(model, limits=None, **tables):
    return models.built(model, tables, {"terms": {"min_frequency": 1}, "contexts": limits or {}})


def dice_of(counts, shards=1, min_units=1):
    """The pairs that the models find, from each expression's (kind, is_a, frequency in each unit)."""
    limits = {"min_units": min_units, "min_multiword_units": min_units}
    cells = [
        (unit, name, kind, is_a, frequency)
        for name, (kind, is_a, frequencies) in counts.items()
        for unit, frequency in enumerate(frequencies)
        if frequency
    ]
    whole = table("unit_id expression_id kind is_a frequency", cells)
    parts = [whole.filter([cell[0] % shards == shard for cell in cells]) for shard in range(shards)]
    known = {"expressions": built("expressions", limits, unit_frequencies=whole)}
    for model in ("shard_promising_pairs", "shard_overlaps"):
        known[model] = pa.concat_tables([built(model, limits, unit_frequencies=part, **known) for part in parts])
    found = rows(built("similar_expressions", limits, **known), "source_id target_id dice")
    return {(source, target): dice for source, target, dice in found}


def test_dice_counts_the_lower_frequency_in_each_unit():
    found = dice_of({"a": ("word", True, (3, 0, 2)), "b": ("word", False, (1, 1, 2))})
    assert found == pytest.approx({("a", "b"): 6 / 9, ("b", "a"): 6 / 9}, abs=1e-6)


def test_one_shared_unit_is_no_evidence():
    counts = {"a": ("word", True, (9, 1, 0)), "b": ("word", False, (9, 0, 1))}
    assert dice_of(counts)["a", "b"] == 0.9
    assert dice_of(counts, min_units=2) == {}


KINDS = ("word", "multiword", "context")
THRESHOLDS = {
    ("word", "word"): 0.4,
    ("context", "context"): 0.5,
    **dict.fromkeys([("word", "multiword"), ("multiword", "word"), ("multiword", "multiword")], 0.8),
}


@settings(max_examples=4, derandomize=True, deadline=None)
@given(st.randoms(use_true_random=True))
def test_pruning_by_shard_loses_no_pair(chance):
    counts = {
        f"{kind} {is_a} {number}": (kind, is_a, chance.choices((0, 1, 2, 3, 9), (3, 5, 3, 1, 1), k=6))
        for kind, is_a, number in product(KINDS, (True, False), range(12))
    }
    expected = {}
    for (first, (kind, side, ours)), (second, (other_kind, other_side, theirs)) in product(counts.items(), repeat=2):
        dice = 2 * sum(map(min, ours, theirs)) / max(sum(ours) + sum(theirs), 1)
        if side != other_side and round(dice, 6) >= THRESHOLDS.get((kind, other_kind), 2):
            expected[first, second] = dice
    assert expected
    assert dice_of(counts, shards=3) == pytest.approx(expected, abs=1e-6)


def test_contexts_are_the_two_sides_of_a_head_and_its_modifier():
    text = "nuclear/A fuel/N is/U an/d aid/N on/P export/N ./. big/A red/A ./. good/A for/P trade/N"
    tagged = [(word, letter, ids.phrase_id(word, "en")) for word, letter in (t.split("/") for t in text.split())]
    tokens = table(
        "segment_id lang position word_id width letter",
        [(1, "en", position, word_id, 1, letter) for position, (_, letter, word_id) in enumerate(tagged)],
    )
    words = table("lang word_id lemma", sorted({("en", word_id, word) for word, _, word_id in tagged}))
    assert rows(built("context_list", tokens=tokens, words=words), "context") == [
        ("[ADJ] fuel",),
        ("[NOUN] on export",),
        ("aid on [NOUN]",),
        ("nuclear [NOUN]",),
    ]
    phrases = set(built("word_pairs", tokens=tokens)["phrase_id"].to_pylist())
    assert phrases == {ids.phrase_id("nuclear fuel", "en"), ids.phrase_id("aid on export", "en")}


@pytest.mark.parametrize(
    ("lang", "text", "contexts"),
    [
        ("ko", "셀/N 의/s 내용/N", ["[NOUN] 의 내용", "셀 의 [NOUN]"]),
        ("ko", "사용자/N 가/t 파일/N 을/t 폴더/N 에/t 저장/N ./. 표/N 는/t 문서/N", []),
        ("en", "user/N 's/t guide/N", ["[NOUN] 's guide", "user 's [NOUN]"]),
        ("zh", "文件/N 的/t 名称/N", ["[NOUN] 的 名称", "文件 的 [NOUN]"]),
    ],
)
@pytest.mark.parametrize("other", ["de", "zu"])
def test_a_particle_links_two_nouns_only_where_it_is_a_genitive(lang, text, contexts, other):
    tagged = [(word, letter, ids.phrase_id(word, lang)) for word, letter in (t.split("/") for t in text.split())]
    tables = {
        "tokens": table(
            "segment_id lang position word_id width letter",
            [(1, lang, position, word_id, 1, letter) for position, (_, letter, word_id) in enumerate(tagged)],
        ),
        "words": table("lang word_id lemma", [(lang, word_id, word) for word, _, word_id in tagged]),
    }
    found = models.built("context_list", tables, {"terms": {"min_frequency": 1}}, languages=sorted([lang, other]))
    assert sorted(found["context"].to_pylist()) == contexts


def test_a_unit_is_a_document_or_else_a_segment():
    places = [("acts", "a"), ("acts", "a"), ("acts", "b"), ("memory", "a"), ("memory", "a")]
    found = built(
        "unit_frequencies",
        kept_pairs=table("segment_id corpus file", [(number, *place) for number, place in enumerate(places)]),
        corpus_kinds=table("corpus is_documents", [("acts", True), ("memory", False)]),
        recurring_terms=table("phrase_id words shape is_noun_phrase", [(7, 1, "N", True), (8, 1, "P", False)]),
        term_occurrences=table("segment_id is_a phrase_id", list(product(range(5), [True], (7, 8)))),
        context_occurrences=table("segment_id is_a context_id", [(0, True, 9)]),
        context_list=table("context_id", [(10,)]),
    )
    assert rows(found, "unit_id expression_id frequency") == [(0, 7, 2), (2, 7, 1), (3, 7, 1), (4, 7, 1)]


def similar(*pairs):
    def kind(name):
        return "context" if "[" in name else "multiword" if " " in name else "word"

    both = [row for first, second, dice in pairs for row in ((first, second, dice), (second, first, dice))]
    return table("source_id target_id dice source_kind target_kind", [(*r, kind(r[0]), kind(r[1])) for r in both])


def undirected(found):
    links = Counter(frozenset(row) for row in rows(found, "source_id target_id"))
    assert set(links.values()) == {2}
    return sorted(sorted(link) for link in links)


def test_single_sense_words_link_one_to_one_and_ties_link_nothing():
    pairs = similar(
        ("ship", "navire", 0.95),
        ("boat", "navire", 0.9),
        ("fuel", "carburant", 0.8),
        ("hoc", "ad", 1.0),
        ("hoc", "spécial", 1.0),
    )
    assert undirected(built("single_sense_links", similar_expressions=pairs)) == [["navire", "ship"]]


def test_a_word_links_to_a_multiword_only_if_that_has_no_multiword_partner():
    pairs = similar(
        ("toolbar", "barre", 1.0),
        ("toolbar", "barre d'outils", 1.0),
        ("break", "saut", 1.0),
        ("break", "saut de page", 1.0),
        ("page break", "saut", 1.0),
        ("page break", "saut de page", 1.0),
    )
    assert undirected(built("multiword_links", similar_expressions=pairs)) == [["barre d'outils", "toolbar"]]
    assert undirected(built("single_sense_links", similar_expressions=pairs)) == [["break", "saut"]]


@pytest.fixture(scope="module")
def fuels():
    contexts = {
        "nuclear [NOUN]": ("fuel", "waste"),
        "[NOUN] nucléaire": ("combustible",),
        "aid on [NOUN]": ("fuel",),
        "aide sur [NOUN]": ("carburant", "combustible", "déchet"),
    }
    french = ("combustible", "carburant", "déchet")
    return {
        "similar_expressions": similar(
            ("nuclear [NOUN]", "[NOUN] nucléaire", 0.66),
            ("aid on [NOUN]", "aide sur [NOUN]", 0.6),
            ("nuclear [NOUN]", "aide sur [NOUN]", 0.5),
            ("fuel", "carburant", 0.5),
            ("fuel", "combustible", 0.48),
            ("fuel", "déchet", 0.7),
            ("waste", "déchet", 0.9),
        ),
        "context_list": table("context_id context", [(c, c) for c in contexts]),
        "shard_fillers": table(
            "context_id word_id phrase_id frequency",
            [(c, word, c.replace("[NOUN]", word), 3) for c, words in contexts.items() for word in words],
        ),
        "words": table(
            "lang word_id lemma", [("fr" if w in french else "en", w, w) for w in ("fuel", "waste", *french)]
        ),
    }


def test_a_word_takes_its_best_unlinked_target_in_each_context(fuels):
    found = rows(built("sense_links", **fuels), "source_id source_context_id target_id")
    assert [row[1:] for row in found if row[0] == "fuel"] == [
        ("aid on [NOUN]", "carburant"),
        ("nuclear [NOUN]", "combustible"),
    ]
    assert ("carburant", "aide sur [NOUN]", "fuel") in found
    assert "waste" not in {row[0] for row in found}


def test_words_that_both_have_better_partners_are_no_sense_of_each_other(fuels):
    rivals = similar(("coal", "combustible", 0.6))
    pairs = pa.concat_tables([fuels["similar_expressions"], rivals])
    found = rows(built("sense_links", **fuels | {"similar_expressions": pairs}), "source_id target_id")
    assert found == [("carburant", "fuel"), ("fuel", "carburant")]


def test_composed_pairs_say_whether_the_corpus_has_them(fuels):
    found = rows(built("composed_pairs", **fuels), "source_lang source_lemmas target_lemmas attested")
    assert [row[1:] for row in found if row[0] == "en"] == [
        ("aid on fuel", "aide sur carburant", True),
        ("nuclear fuel", "combustible nucléaire", True),
        ("nuclear waste", "déchet nucléaire", False),
    ]
