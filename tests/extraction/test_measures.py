"""Contingency tables and measures of association, against the definitions written out in plain Python."""

import math
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.models import built, rows, table


def ngrams(counts):
    """The n-gram table of {words: frequency}; an n-gram's id is its place."""
    found = [
        ("en", number, len(words), list(words), words[0], words[1], (*words, 0)[2], frequency)
        for number, (words, frequency) in enumerate(counts.items())
    ]
    return {"ngrams": table("lang phrase_id words word_ids word_1 word_2 word_3 frequency", found)}


def by_definition(counts, words):
    total = sum(counts.values())
    cells = dict.fromkeys(product((True, False), repeat=len(words)), 0)
    for other, frequency in counts.items():
        cells[tuple(a == b for a, b in zip(words, other, strict=True))] += frequency

    def expected(cell):
        marginals = [sum(n for other, n in cells.items() if other[i] == cell[i]) for i in range(len(words))]
        return math.prod(marginals) / total ** (len(words) - 1)

    return (
        math.log2(counts[words] / expected((True,) * len(words))),
        2 * sum(n * math.log(n / expected(cell)) for cell, n in cells.items() if n),
        sum((n - expected(cell)) ** 2 / expected(cell) for cell, n in cells.items() if expected(cell)),
    )


def test_a_trigram_has_the_values_that_text_nsp_and_nltk_give():
    # n111 = 10; single marginals 40, 45, 42; pair marginals 20, 23, 21; N = 100.
    cells = {(1, 1, 1): 10, (1, 1, 2): 10, (1, 2, 1): 13, (2, 1, 1): 11, (1, 2, 2): 7, (2, 1, 2): 14, (2, 2, 1): 8}
    tables = ngrams(cells | {(2, 2, 2): 27})

    contingency = rows(built("trigram_contingency", tables), "phrase_id n111 n112 n121 n211 n122 n212 n221 n222")
    _, pmi, log_likelihood = rows(built("associations", tables), "phrase_id pmi log_likelihood")[0]

    assert contingency[0][1:] == (10, 10, 13, 11, 7, 14, 8, 27)
    assert log_likelihood == pytest.approx(11.1828447478, abs=1e-9)
    assert pmi == pytest.approx(0.4035418604, abs=1e-9)


def test_a_repeated_word_scores_finitely():
    # b b b b b b p
    tables = ngrams({(1, 1): 5, (1, 2): 1, (1, 1, 1): 4, (1, 1, 2): 1})

    assert rows(built("bigram_contingency", tables), "n11 n12 n21 n22") == [(1, 5, 0, 0), (5, 1, 0, 0)]
    assert (
        rows(built("associations", tables), "pmi log_likelihood chi_square") == [pytest.approx((0, 0, 0), abs=1e-9)] * 4
    )


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.data(), st.sampled_from([2, 3]), st.sampled_from([1, 10**9]))
def test_measures_follow_their_definitions_even_for_huge_counts(data, length, scale):
    words = st.tuples(*[st.integers(1, 3)] * length)
    counts = data.draw(st.dictionaries(words, st.integers(1, 50).map(lambda n: n * scale), min_size=1, max_size=9))

    found = rows(built("associations", ngrams(counts)), "phrase_id pmi log_likelihood chi_square")

    for (_, *measures), ngram in zip(found, counts, strict=True):
        assert measures == pytest.approx(by_definition(counts, ngram), rel=1e-6, abs=1e-9 * scale)


def test_cooccurrence_measures():
    tables = {
        "shortlist": table("source_id target_id place", [(1, 2, 1)]),
        "shard_meetings": table("source_id block held segments", [(1, 0, 0b10, 4), (1, 0, 0b11, 2), (1, 0, 0b01, 1)]),
        "term_counts": table("phrase_id lang segments", [(1, "en", 8)]),
        "target_counts": table("phrase_id segments", [(2, 12)]),
        "segment_count": table("segments", [(64,)]),
    }

    found = rows(built("cooccurrences", tables), "together dice jaccard pmi")

    assert found == [pytest.approx((6, 12 / 20, 6 / 14, 2))]


def test_nesting_finds_runs_of_words_but_not_words_apart():
    terms = {1: [10], 2: [10, 20], 3: [10, 20, 30], 4: [10, 30]}
    listed = table(
        "lang phrase_id word_ids words frequency is_rare", [("en", n, w, len(w), 5, False) for n, w in terms.items()]
    )

    assert rows(built("nesting", {"listed_ngrams": listed}), "inner_id outer_id") == [(1, 2), (1, 3), (1, 4), (2, 3)]
