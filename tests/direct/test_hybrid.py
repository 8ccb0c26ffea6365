import pyarrow as pa
import pytest
from support import planted


def occurrence(phrase_id, is_a, first, last):
    return {"segment_id": 1, "phrase_id": phrase_id, "is_a": is_a, "first_position": first, "last_position": last}


def term(phrase_id, shape, lang="en", **more):
    word_ids = [10 * phrase_id + place for place in range(len(shape))]
    row = {"lang": lang, "phrase_id": phrase_id, "term": str(phrase_id), "shape": shape, "word_ids": word_ids}
    return row | {"words": len(shape), "segments": 4, "is_rare": False} | more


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


def sources_of(build, terms, trigrams, floor=3, **settings):
    """`trigrams` counts all runs of three words. `terms` are texts, each with what is unusual about it."""
    ngrams = [
        {"lang": "en", "phrase_id": text, "words": 3, "frequency": frequency}
        | {f"word_{place}": word for place, word in enumerate(text.split(), 1)}
        for text, frequency in trigrams.items()
    ]
    usual = {"frequency": 4, "is_whole": True, "log_likelihood": 99.0, "pmi": 9.0}
    tables = {
        "term_list": [term(0, "N" * len(text.split()), **usual | own) | {"phrase_id": text} for text, own in terms],
        "ngrams": ngrams,
        "frequency_floors": [{"lang": "en", "min_frequency": floor}],
    }
    return {row["phrase_id"]: row for row in build("hybrid_sources", tables, hybrid=settings)}


@pytest.mark.parametrize(("measure", "kept"), [("log_likelihood", ["sure pair"]), ("pmi", ["close pair"])])
def test_step_2_goes_by_the_chosen_measure(build, measure, kept):
    terms = [
        ("sure pair", {"log_likelihood": 10.83, "pmi": 2.9}),
        ("close pair", {"log_likelihood": 10.8, "pmi": 3.0}),
        ("shy pair", {"log_likelihood": 50.0, "pmi": -2.0}),
        ("run of four words", {}),
    ]
    found = sources_of(build, terms, {"a b c": 1}, measure=measure)
    assert [text for text, row in found.items() if row["is_associated"]] == kept


@pytest.mark.parametrize("measure", ["log_likelihood", "pmi"])
def test_step_2_drops_a_trigram_that_is_a_strong_pair_and_any_word(build, measure):
    # Of 1,000 trigrams, 200 start with `new` and 200 end with `name`. 20 end, and 20 start, with `dialog box`:
    # chance alone gives 4 of each with those words. `page break preview` has its words to itself.
    trigrams = {"new dialog box": 4, "x dialog box": 16, "dialog box name": 4, "dialog box y": 16}
    trigrams |= {"new a b": 196, "c d name": 196, "page break preview": 4, "e f g": 564}
    terms = [(text, {}) for text in ("new dialog box", "dialog box name", "page break preview")]
    found = sources_of(build, terms, trigrams, measure=measure)
    assert [text for text, row in found.items() if row["is_associated"]] == ["page break preview"]


@pytest.mark.parametrize(("floor", "rare"), [(3, {3, 5}), (10, {3, 5, 6, 19})])
def test_rarity_follows_the_frequency_that_lists_a_term(build, floor, rare):
    terms = [(f"seen {frequency}", {"frequency": frequency}) for frequency in (3, 5, 6, 19, 20)]
    found = sources_of(build, terms, {"a b c": 1}, floor)
    assert {text for text, row in found.items() if row["is_rare"]} == {f"seen {frequency}" for frequency in rare}


def test_a_head_comes_from_most_parses_else_from_the_pattern(build):
    shapes = [("en", "ANN"), ("en", "NpN"), ("en", "NG"), ("fr", "NpN"), ("fr", "ANN"), ("fr", "VA"), ("en", "NN")]
    sources = [term(n, shape, lang, is_whole=True, is_rare=True) for n, (lang, shape) in enumerate(shapes, 1)]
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


def test_step_3_adds_only_rare_whole_phrases_that_share_a_head_with_a_common_kept_one(build):
    # Each is: head, segments, whether whole, and what steps 1 and 2 made of it.
    cases = {
        "human right system": ("system", 30, True, "kept"),
        "right theory": ("theory", 40, False, "kept"),
        "civil society": ("society", 20, True, "kept"),
        "tax system": ("system", 3, True, "kept"),
        "insurance system": ("system", 3, True, "unaligned"),
        "new system": ("system", 3, True, "dropped"),
        "other system": ("system", 9, True, "dropped"),
        "right system": ("system", 3, False, "unaligned"),
        "game theory": ("theory", 3, True, "unaligned"),
        "socialist society": ("society", 3, True, "dropped"),
    }
    no_neighbours = pa.table({"head_id": ["none"], "seed_head": ["none"], "similarity": [0.0]})
    tables = {
        "hybrid_sources": [
            term(0, "NN", segments=segments, is_whole=is_whole, is_rare=segments < 6)
            | {"phrase_id": text, "word_ids": ["any", head]}
            for text, (head, segments, is_whole, _) in cases.items()
        ],
        "hybrid_aligned": [
            {"source_id": text, "is_associated": fate == "kept"}
            for text, (*_, fate) in cases.items()
            if fate != "unaligned"
        ],
        "hybrid_parsed_heads": [{"phrase_id": "none", "head_id": "none", "votes": 1}],
        "words": [{"word_id": head, "lemma": head} for head in ("system", "theory", "society")],
        "wordnet_neighbours": no_neighbours,
        "vector_neighbours": no_neighbours,
    }

    def added(seeds):
        return {row["phrase_id"] for row in build("hybrid_additions", tables, hybrid={"seeds": seeds})}

    assert added(1) == {"insurance system", "new system"}
    assert added(2) == {"insurance system", "new system", "socialist society"}


def test_step_3_adds_sources_whose_head_is_close_and_says_how(build):
    heads = ["system", "system", "program", "theory", "plan", "society"]
    tables = {
        "hybrid_heads": [
            term(number, "NN", head=head, head_id=heads.index(head), is_seed=number == 0, is_candidate=number > 0)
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
