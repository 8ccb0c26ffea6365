import re
from collections import Counter

import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import planted

from termhouse.annotate.expressions import fixed_expression_pattern
from termhouse.annotate.patterns import pattern_expression
from termhouse.languages import load_language

NO_EXPRESSIONS = pa.schema(
    {"segment_id": pa.int64(), "phrase_id": pa.int64(), "lang": pa.string(), "expression": pa.string()}
).empty_table()
SEGMENTS = st.lists(
    st.tuples(st.sets(st.integers(0, 6), min_size=1), st.sets(st.integers(10, 16), min_size=1)), min_size=1, max_size=14
)


def one_pair_at_a_time(segments, min_score, min_segments):
    """The paper's loop over the whole corpus. Each segment is a set of sources and a set of targets."""
    holding = {}
    for number, (sources, targets) in enumerate(segments):
        for term in sources | targets:
            holding.setdefault(term, set()).add(number)
    left, linked = {term: set(numbers) for term, numbers in holding.items()}, {}
    for source in sorted({term for sources, _ in segments for term in sources}, key=lambda t: (-len(holding[t]), t)):
        rank = 0
        while True:
            choices = []
            for target in {t for number in left[source] for t in segments[number][1] if number in left[t]}:
                both = len(holding[source] & holding[target])
                alone = len(holding[source] - holding[target]) + len(holding[target] - holding[source])
                if both >= min_segments and both / (alone + both) >= min_score:
                    choices.append((-both / (alone + both), target))
            if not choices:
                break
            score, target = min(choices)
            shared, rank = left[source] & left[target], rank + 1
            left[source] -= shared
            left[target] -= shared
            linked[source, target] = (pytest.approx(-score, abs=1e-6), len(shared), rank)
    return linked


def in_rounds(build, segments, **options):
    rows = [{"phrase_id": t, "segment_id": n} for n, sides in enumerate(segments) for side in sides for t in side]
    terms = [
        {"lang": "en" if t < 10 else "fr", "phrase_id": t, "term": str(t), "words": 2, "frequency": n, "dropped": None}
        for t, n in Counter(row["phrase_id"] for row in rows).items()
    ]
    tables = {"term_segments": rows, "jaccard_terms": terms, "expression_segments": NO_EXPRESSIONS}
    found = build("jaccard_candidates", tables, jaccard=options)
    return {(row["source_id"], row["target_id"]): (row["score"], row["links"], row["rank"]) for row in found}


@settings(derandomize=True, max_examples=25, deadline=None, database=None)
@given(SEGMENTS, st.sampled_from([0, 0.3]), st.sampled_from([1, 2]))
def test_rounds_link_what_one_pair_at_a_time_links(build, segments, min_score, min_segments):
    expected = one_pair_at_a_time(segments, min_score, min_segments)
    expected |= one_pair_at_a_time([sides[::-1] for sides in segments], min_score, min_segments)
    assert in_rounds(build, segments, min_score=min_score, min_segments=min_segments) == expected


def test_a_source_gains_a_second_translation_and_a_linked_target_is_not_taken_again(build):
    found = in_rounds(build, [({1, 2}, {10})] * 3 + [({1}, {11})] * 2)
    assert {pair: row for pair, row in found.items() if pair[0] < 10} == {(1, 10): (0.6, 3, 1), (1, 11): (0.4, 2, 2)}


def test_patterns_and_nesting_rules_choose_the_terms(build):
    terms = {
        "member state": ("NN", 30), "new member state": ("ANN", 5), "small member state": ("ANN", 4),
        "public prosecutor": ("AN", 6), "european public prosecutor": ("AAN", 6),
        "energy source": ("NN", 9), "renewable energy source": ("ANN", 7),
        "Rio Grande Valley": ("EEE", 3), "open file": ("VN", 8), "state": ("N", 40),
    }  # fmt: skip
    ids = {term: number for number, term in enumerate(terms)}
    tables = {
        "term_list": [
            {"lang": "en", "phrase_id": ids[term], "term": term, "shape": shape, "words": len(shape), "frequency": n}
            | {"is_rare": False}
            for term, (shape, n) in terms.items()
        ],
        "nesting": [
            {"inner_id": ids[a], "outer_id": ids[b], "inner_frequency": terms[a][1], "outer_frequency": terms[b][1]}
            for a in terms
            for b in terms
            if a != b and a in b
        ],
        "expression_segments": NO_EXPRESSIONS,
    }
    rows = build("jaccard_terms", tables, jaccard={"many_longer_terms": 2})
    assert {row["term"]: row["dropped"] or row["kind"] for row in rows} == {
        "member state": "pattern", "new member state": "displaced", "small member state": "displaced",
        "public prosecutor": "nested", "european public prosecutor": "pattern",
        "energy source": "pattern", "renewable energy source": "pattern", "Rio Grande Valley": "entity",
    }  # fmt: skip


def test_a_language_without_patterns_of_its_own_has_the_fifteen_of_the_paper():
    table = ["AN", "NA", "NN", "GN", "NG", "AAN", "ANA", "ANN", "NNA", "NAA", "NPN", "NPAN", "NPNA", "ANPN", "NAPN"]
    shapes = [a + b + c + d for a in "ANGP" for b in "ANGP" for c in ["", *"ANGP"] for d in ["", *"ANGP"]]
    assert {shape for shape in shapes if re.fullmatch(pattern_expression("fi", ["bouamor"]), shape)} == set(table)


def test_fixed_expressions_are_found_as_whole_words_and_the_longest_wins(build):
    english, french = "In addition to that, it is within factories.", "À l’aide de ceci, par exemple\u00a0: la finale."
    tables = {
        "kept_pairs": [{"segment_id": 1, "source_lang": "fr", "source_text": french, "target_text": english}],
        "fixed_expressions": [
            {"lang": lang, "expression": text, "phrase_id": 0}
            for lang in ("en", "fr")
            for text in load_language(lang).fixed_expressions
        ],
    }
    found = sorted(row["expression"] for row in build("expression_segments", tables))
    assert found == ["in addition to", "par exemple", "à l'aide de"]
    assert build("expression_segments", tables, languages=("de", "it")) == []


@pytest.mark.parametrize("lang", planted.LANGUAGES)
def test_every_listed_expression_can_be_found(lang):
    expressions = load_language(lang).fixed_expressions
    assert expressions
    assert [re.search(fixed_expression_pattern(lang), text.lower())[1] for text in expressions] == expressions


@pytest.mark.parametrize("pair", ["en-fr", "fr-en"])
def test_planted_multiword_terms_are_recovered(planted_warehouse, pair):
    truth = {s: t for s, t in planted.truth(*pair.split("-")).items() if " " in s and " " in t}
    answers = planted_warehouse.translate(truth, pair, method="jaccard")
    assert {answer.text: answer.translations[0].target for answer in answers} == truth
