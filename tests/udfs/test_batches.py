import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import naive

from termhouse import udfs
from termhouse.udfs import search

SOURCES, TARGETS = [1, 2, 3, 4], [11, 12, 13, 14, 15, 16]
ANY_ID = st.sampled_from(SOURCES + TARGETS)
VECTORS = st.dictionaries(ANY_ID, st.dictionaries(st.integers(100, 106), st.floats(0.1, 50), min_size=1))
CONSTITUENTS = st.dictionaries(st.sampled_from(TARGETS), st.lists(ANY_ID, min_size=1, max_size=3))
NEIGHBOURS = st.dictionaries(st.sampled_from(SOURCES), st.dictionaries(st.sampled_from(SOURCES), st.floats(0.3, 1)))
examples = settings(max_examples=25, derandomize=True, deadline=None, database=None)


@pytest.fixture(scope="module")
def call():
    with duckdb.connect() as connection:
        udfs.register(connection)
        udfs.register(connection)

        def call(name, *arguments):
            query = f"select unnest({name}({', '.join('?' * len(arguments))}), recursive := true)"
            return connection.execute(query, arguments).fetchall()

        yield call


def flat(nested, fields=("phrase_id", "word_id", "weight")):
    rows = [(key, *item) for key, inner in nested.items() for item in inner.items()]
    return [dict(zip(fields, row, strict=True)) for row in rows]


def words_of(constituents):
    return [{"phrase_id": phrase, "word_id": word} for phrase, words in constituents.items() for word in words]


def test_cta_has_the_value_worked_out_by_hand(call):
    vectors = {1: {100: 1.0}} | {n: {100: cos, n: (1 - cos**2) ** 0.5} for n, cos in [(11, 0.5), (12, 0.8), (13, 0.4)]}
    pairs = [{"source_id": 1, "target_id": 11}]
    [row] = call("score_pairs", pairs, flat(vectors), words_of({11: [12, 13]}), 0.6, 0.4)
    assert row[:5] == (1, 11, 0.5, 0.6, 0.54)


@examples
@given(VECTORS, CONSTITUENTS, st.floats(0, 2), st.floats(0, 2))
def test_given_pairs_score_as_defined(call, vectors, constituents, alpha, beta):
    pairs = [{"source_id": source, "target_id": target} for target in TARGETS for source in SOURCES]
    rows = call("score_pairs", pairs, flat(vectors), words_of(constituents), alpha, beta)
    assert len(rows) == len(pairs)
    for source, target, cosine, _, cta, jaccard in rows:
        both = vectors.get(source, {}), vectors.get(target, {})
        words = [vectors.get(word, {}) for word in constituents.get(target, [])]
        expected = naive.cosine(*both), naive.cta(*both, words, alpha, beta), naive.weighted_jaccard(*both)
        assert (cosine, cta, jaccard) == pytest.approx(expected, abs=1e-6)


@examples
@given(VECTORS, CONSTITUENTS, NEIGHBOURS, st.integers(1, 7), st.sampled_from([3, 10**6]))
def test_the_top_k_are_those_of_comparing_all_with_all(call, vectors, constituents, neighbours, k, batch):
    of = {phrase: vectors.get(phrase, {}) for phrase in SOURCES + TARGETS}
    near = flat(neighbours, ("phrase_id", "neighbour_id", "similarity"))
    methods = {
        "top_cosine": ([], lambda s, t: naive.cosine(of[s], of[t])),
        "top_weighted_jaccard": ([], lambda s, t: naive.weighted_jaccard(of[s], of[t])),
        "top_cta": (
            [words_of(constituents), 0.7, 0.2],
            lambda s, t: naive.cta(of[s], of[t], [of[word] for word in constituents.get(t, [])], 0.7, 0.2),
        ),
        "top_extended": (
            [near],
            lambda s, t: sum(weight * naive.cosine(of[n], of[t]) for n, weight in neighbours.get(s, {}).items()),
        ),
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "_BATCH", batch)
        for name, (arguments, score) in methods.items():
            rows = call(name, SOURCES, TARGETS, flat(vectors), *arguments, k, 0)
            naive.assert_top(rows, score, SOURCES, TARGETS, k)
            assert rows == call(name, SOURCES, TARGETS, flat(vectors)[::-1], *arguments, k, 0)


@pytest.mark.parametrize("measure", [naive.cosine, naive.weighted_jaccard])
def test_a_cut_index_loses_weak_targets_but_scores_the_rest_in_full(call, measure):
    vectors = {1: {100: 5.0, 101: 5.0}, 11: {100: 9.0, 101: 1.0}, 12: {100: 1.0, 101: 8.0}, 13: {100: 1.0, 102: 9.0}}
    rows = call(f"top_{measure.__name__}", [1, 2, 3], [11, 12, 13], flat(vectors), 5, 1)
    assert {target: score for _, target, score in rows} == pytest.approx(
        {target: measure(vectors[1], vectors[target]) for target in (11, 12)}, abs=1e-6
    )


def test_of_equal_targets_the_earlier_wins(call):
    vectors = flat({phrase: {100: 1.0} for phrase in (1, 11, 12, 13)})
    assert call("top_cosine", [1], [12, 13, 11], vectors, 1, 0) == [(1, 12, 1.0)]


@pytest.mark.parametrize(("sources", "targets"), [([], [11]), ([1], []), ([], [])])
def test_no_terms_give_no_rows(call, sources, targets):
    assert call("top_cta", sources, targets, flat({1: {100: 1.0}, 11: {100: 1.0}}), [], 0.6, 0.4, 5, 10) == []
    assert call("score_pairs", [], [], [], 0.6, 0.4) == []
