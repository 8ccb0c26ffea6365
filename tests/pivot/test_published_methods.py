"""The published pivot methods on the planted corpora, against their definitions."""

from collections import Counter, defaultdict
from math import log2

import pyarrow as pa
import pytest
from support import naive, planted

from termhouse import TermhouseError
from termhouse.engine.layout import Chunk, Layout
from termhouse.folder import settings
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.scratch import Scratch

CONTENT = set("NEAVGRX")
DEFAULTS = settings.defaults()


@pytest.fixture
def file(planted_warehouse):
    with LexiconFile(planted_warehouse.path) as opened:
        yield opened


def vectors_in(file, relation, word="pivot_word_id"):
    vectors = defaultdict(dict)
    for phrase, word_id, weight in file.rows(f"select phrase_id, {word}, weight from {relation}"):
        vectors[phrase][word_id] = weight
    return vectors


def segments_by_term(file, lang):
    texts = file.rows(
        "select segment_id, list(word_id order by position) from corpus.tokens"
        f" where lang = '{lang}' group by segment_id"
    )
    return {
        phrase: [
            segment for segment, text in texts if any(text[at : at + len(words)] == words for at in range(len(text)))
        ]
        for phrase, words in file.rows(
            f"select phrase_id, word_ids from extraction.term_list where lang = '{lang}' and not is_rare"
        )
    }


def counted_by_hand(file, lang, context_lang, measure):
    """Vectors of the terms that are too rare to be sampled, over every content word."""
    texts, content = defaultdict(list), defaultdict(set)
    query = f"select segment_id, lang, word_id, letter from corpus.tokens where pair = 'en-{lang}' order by position"
    for segment, side, word, letter in file.rows(query):
        texts[segment, side].append(word)
        if side == context_lang and letter in CONTENT:
            content[segment].add(word)
    total = len(texts) // 2
    word_segments = Counter(word for (_, side), words in texts.items() if side == context_lang for word in set(words))
    vectors = {}
    for phrase, held in segments_by_term(file, lang).items():
        if len(held) <= DEFAULTS["vectors"]["sample"]:
            met = Counter(word for segment in held for word in content[segment] if word != phrase)
            vectors[phrase] = {
                word: association(measure, together, len(held), word_segments[word], total)
                for word, together in met.items()
                if together >= 2 and together * total > len(held) * word_segments[word]
            }
    return vectors


def association(measure, both, first, second, total):
    if measure == "pmi":
        return log2(both * total / first / second)
    return total * (both * total - first * second) ** 2 / (first * second * (total - first) * (total - second))


def rerun_on_french(file, **options):
    """The models on temporary tables, as for a phrase that is worked out on demand."""
    leg = Scratch(file, ("en", "fr"), end_languages=["fr"])
    scratch = Scratch(file, ("fr", "ko"), ["en"])
    for each in (leg, scratch):
        each.variables["settings"]["vectors"] |= options
    rows = [
        {"phrase_id": phrase, "segment_id": segment, "is_a": False}
        for phrase, held in segments_by_term(file, "fr").items()
        for segment in held
    ]
    leg.make("term_segments", pa.Table.from_pylist(rows))
    scratch.make("context_counts", f"from {leg.ref('context_counts')}")
    return leg, scratch


@pytest.mark.parametrize("measure", ["pmi", "chi_square"])
def test_a_vector_holds_the_positive_associations_with_shared_pivot_words(file, measure):
    found = vectors_in(file, rerun_on_french(file, measure=measure, max_words=1000)[1].ref("context_vectors"))
    shared = {word for (word,) in file.rows("select pivot_word_id from vectors.pivot_words")}
    expected = counted_by_hand(file, "fr", "en", measure)
    assert len(expected) > 30
    for phrase, vector in expected.items():
        assert found[phrase] == pytest.approx({w: vector[w] for w in vector.keys() & shared}, abs=1e-5)


def test_a_sampled_and_shortened_vector_keeps_the_words_of_the_translation(file):
    leg, scratch = rerun_on_french(file, sample=20, max_words=2)
    term = "(select phrase_id from extraction.term_list where term = 'saut de page')"
    [(sampled,)] = file.rows(f"select count(*) from {leg.ref('context_segments')} where phrase_id = {term}")
    rows = file.rows(
        f"select pivot_word, together, term_segments from {scratch.ref('context_vectors')}"
        f" join vectors.pivot_words using (lang, pivot_word_id) where phrase_id = {term} order by all"
    ).rows
    segments = rows[0][2]
    assert sampled < segments
    assert rows == [("break", segments, segments), ("page", segments, segments)]


def test_a_vector_over_the_own_language_leaves_out_the_word_itself(file):
    found = vectors_in(file, "extended.own_context_vectors where lang = 'fr'", "word_id")
    letters = file.rows("select word_id, letter from corpus.words where frequency >= 3")
    listed = {word for word, letter in letters if letter in CONTENT}
    expected = counted_by_hand(file, "fr", "fr", "chi_square")
    assert any(expected.values())
    for phrase, vector in expected.items():
        assert found[phrase] == pytest.approx({w: vector[w] for w in vector.keys() & listed}, abs=1e-5)


def test_a_preposition_is_no_constituent(file):
    query = (
        "select term, list(words.lemma order by words.lemma) from vectors.seo_terms join vectors.constituents"
        " using (phrase_id) join corpus.words using (word_id) where term in ('saut de page', 'clavier') group by term"
    )
    assert dict(file.rows(query)) == {"saut de page": ["page", "saut"], "clavier": ["clavier"]}


@pytest.mark.parametrize(("setting", "value"), [("min_pmi", 50), ("max_words", 2), ("min_frequency", 200)])
def test_each_threshold_can_keep_a_phrase_out(file, setting, value):
    for changes, is_held in (({}, True), ({setting: value}, False)):
        scratch = Scratch(file, ("fr", "ko"), ["en"])
        scratch.variables["settings"]["seo"] |= changes
        scratch.make("end_terms", f"from {scratch.run('end_terms')}")
        assert bool(file.rows(f"select 1 from {scratch.ref('seo_terms')} where term = 'saut de page'")) == is_held


@pytest.mark.parametrize(("source_lang", "target_lang"), [("ko", "fr"), ("fr", "ko")])
@pytest.mark.parametrize("method", ["pcam", "cta", "extended"])
def test_a_method_ranks_as_its_definition_does(file, method, source_lang, target_lang):
    of = vectors_in(file, "vectors.context_vectors")
    own = vectors_in(file, "extended.own_context_vectors", "word_id")
    words = dict(file.rows("select phrase_id, list(word_id) from vectors.constituents group by phrase_id"))
    terms = "select phrase_id, words from vectors.seo_terms where lang = '{}' order by frequency desc, phrase_id"
    sources, targets = (dict(file.rows(terms.format(lang))) for lang in (source_lang, target_lang))

    def neighbours(source):
        near = {w: round(naive.cosine(own[source], own[w]), 6) for w in sources if sources[w] == 1 and w != source}
        nearest = sorted(near, key=lambda word: -near[word])[:10]
        return {source: 1} | {w: near[w] for w in nearest if near[w] >= DEFAULTS["extended"]["min_similarity"]}

    near = {source: neighbours(source) for source in sources}
    assert any(len(found) > 1 for found in near.values())
    score = {
        "pcam": lambda s, t: naive.cosine(of[s], of[t]),
        "cta": lambda s, t: naive.cta(of[s], of[t], [of[word] for word in words[t]], 0.6, 0.4),
        "extended": lambda s, t: sum(weight * naive.cosine(of[n], of[t]) for n, weight in near[s].items()),
    }[method]
    rows = file.rows(
        f"select source_id, target_id, score from candidates where method = '{method}'"
        f" and source_lang = '{source_lang}' and target_lang = '{target_lang}'"
    ).rows
    naive.assert_top(rows, score, sources, targets, 20)


def test_cta_finds_the_planted_translations(planted_warehouse):
    truth = planted.truth("ko", "fr")
    answers = planted_warehouse.translate(truth, "ko-fr", method="cta", top=5)
    assert [a.text for a in answers if truth[a.text] not in [t.target for t in a.translations]] == []


def test_sql_measures_two_terms_given_as_text(planted_warehouse):
    pair = "'페이지 나누기', 'Saut de page', 'ko-fr'"
    [(cosine, page, saut, cta, other_cta, jaccard, unknown, null)] = planted_warehouse.sql(
        f"select cosine({pair}), cosine('페이지 나누기', 'page', 'ko-fr'), cosine('페이지 나누기', 'saut', 'ko-fr'),"
        f" cta({pair}), cta({pair}, alpha := 0.1, beta := 2), weighted_jaccard({pair}),"
        " cosine('암호', 'it''s unknown', 'ko-fr'), cta(null, 'page', 'ko-fr')"
    )
    assert cosine > 0.9
    assert 0.5 < jaccard < 1
    assert cta == pytest.approx(0.6 * cosine + 0.4 * (page + saut) / 2, abs=1e-5)
    assert other_cta == pytest.approx(0.1 * cosine + page + saut, abs=1e-5)
    assert unknown is None
    assert null is None
    with pytest.raises(TermhouseError, match=r"^en-fr has no context vectors[^\n]*$"):
        planted_warehouse.sql("select cosine('page', 'page', 'en-fr')")


def test_only_the_directions_that_a_pivot_pair_needs_are_counted(tmp_path):
    chunks = [Chunk(lang, ("en", lang), 10, 100, tmp_path, "corpus", "file") for lang in ("es", "fr", "ko")]
    layout = Layout(chunks, {"pairs": ["ko-fr"], "comparable_size": 0.25})
    assert [layout.end_languages(chunk.languages) for chunk in chunks] == [[], ["fr"], ["ko"]]
