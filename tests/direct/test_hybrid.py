import pytest
from support import planted


def occurrence(phrase_id, is_a, first, last):
    return {"segment_id": 1, "phrase_id": phrase_id, "is_a": is_a, "first_position": first, "last_position": last}


def term(phrase_id, shape, lang="en", **more):
    word_ids = [10 * phrase_id + place for place in range(len(shape))]
    row = {"lang": lang, "phrase_id": phrase_id, "term": str(phrase_id), "shape": shape, "word_ids": word_ids}
    return row | {"words": len(shape), "segments": 4} | more


@pytest.mark.parametrize(
    ("links", "targets"),
    [
        ([(0, 2), (1, 0)], [20]),  # crossing links, and an unlinked word inside
        ([(0, 2), (1, 2)], [21]),  # two words for one
        ([(0, 2), (1, 0), (2, 1)], []),  # another word is linked into the run
        ([(0, 2), (1, 0), (2, 3)], [20]),
        ([(2, 3)], []),
    ],
)
def test_step_1_takes_pairs_that_are_consistent_with_the_alignment(build, links, targets):
    tables = {
        "hybrid_sources": [term(1, "NN")],
        "term_occurrences": [occurrence(1, True, 0, 1), occurrence(20, False, 0, 2), occurrence(21, False, 2, 2)],
        "hybrid_word_links": [{"segment_id": 1, "position_a": a, "position_b": b} for a, b in links],
    }
    assert [row["target_id"] for row in build("hybrid_shard_pairs", tables)] == targets


@pytest.mark.parametrize(("measure", "kept"), [("log_likelihood", [1]), ("pmi", [2])])
def test_step_2_goes_by_the_chosen_measure(build, measure, kept):
    terms = [
        term(1, "NN", log_likelihood=10.83, pmi=2.9),
        term(2, "ANN", log_likelihood=10.8, pmi=3.0),
        term(3, "ANNN", log_likelihood=99.0, pmi=9.0),
    ]
    rows = build("hybrid_sources", {"term_list": terms}, hybrid={"measure": measure})
    assert [row["phrase_id"] for row in rows if row["is_associated"]] == kept


def test_a_head_comes_from_most_parses_else_from_the_pattern(build):
    shapes = [("en", "ANN"), ("en", "NpN"), ("en", "NG"), ("fr", "NpN"), ("fr", "ANN"), ("fr", "VA"), ("en", "NN")]
    sources = [term(number, shape, lang) for number, (lang, shape) in enumerate(shapes, 1)]
    tables = {
        "hybrid_sources": sources,
        "hybrid_parsed_heads": [
            {"phrase_id": 7, "head_id": head, "votes": n} for head, n in [(70, 2), (70, 2), (71, 3)]
        ],
        "hybrid_aligned": [{"source_id": 1, "is_associated": True}, {"source_id": 2, "is_associated": False}],
        "words": [{"word_id": word_id, "lemma": ""} for source in sources for word_id in source["word_ids"]],
    }
    rows = sorted(build("hybrid_heads", tables), key=lambda row: row["phrase_id"])
    assert [row["head_id"] for row in rows] == [12, 20, 30, 40, 51, 60, 70]
    assert [row["head_from"] for row in rows] == ["pattern"] * 6 + ["parse"]
    assert [row["phrase_id"] for row in rows if row["is_seed"]] == [1]


def test_step_3_adds_sources_whose_head_is_close_and_says_how(build):
    heads = ["system", "system", "program", "theory", "plan", "society"]
    tables = {
        "hybrid_heads": [
            term(number, "NN", head=head, head_id=heads.index(head), is_seed=number == 0)
            for number, head in enumerate(heads)
        ],
        "wordnet_neighbours": [
            {"head_id": 2, "seed_head": "system", "similarity": 0.52},
            {"head_id": 3, "seed_head": "system", "similarity": 0.137},
        ],
        "vector_neighbours": [
            {"head_id": 4, "seed_head": "system", "similarity": 0.3},
            {"head_id": 5, "seed_head": "system", "similarity": 0.29},
        ],
    }
    found = {row["phrase_id"]: row["closeness"] for row in build("hybrid_additions", tables)}
    assert found == {1: "same head", 2: "wordnet", 4: "vectors"}


@pytest.mark.parametrize(("allowed", "expected"), [(0.25, {2: 1 / 4}), (0.5, {1: 2 / 4, 2: 1 / 4})])
def test_step_4_keeps_what_the_facing_text_attests_within_few_edits(build, allowed, expected):
    # The paper's examples, two and one characters apart; the third is attested only in another segment.
    cases = {1: ("教育系统", "教育制度", 1), 2: ("保证体系", "保障体系", 2), 3: ("人权问题", "人权问题", 4)}
    tables = {
        "hybrid_translations": [
            {"source_id": n, "translator": "google", "translation": c[0]} for n, c in cases.items()
        ],
        "hybrid_target_keys": [{"phrase_id": -n, "term_key": c[1], "stem_key": ""} for n, c in cases.items()],
        "term_segments": [{"phrase_id": n, "segment_id": n, "is_a": True} for n in cases]
        + [{"phrase_id": -n, "segment_id": c[2], "is_a": False} for n, c in cases.items()],
    }
    rows = build("hybrid_shard_attested", tables, hybrid={"max_edit_share": allowed})
    assert {row["source_id"]: row["edit_share"] for row in rows} == expected


@pytest.mark.parametrize("pair", ["en-fr", "fr-en"])
def test_planted_multiword_terms_are_recovered(planted_warehouse, pair):
    truth = {s: t for s, t in planted.truth(*pair.split("-")).items() if " " in s and " " in t}
    answers = planted_warehouse.translate(truth, pair, method="hybrid")
    assert {answer.text: answer.translations[0].target for answer in answers} == truth
