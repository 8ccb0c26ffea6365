import sys

import pytest
import sacrebleu

from termhouse.errors import TermhouseError
from termhouse.mt.comparison import compare_systems

ENTRIES = [("member state", "État membre", 0.9)]
SOURCES = [f"The member states vote on text {n}." for n in range(12)] + ["It rains a lot here.", "A member state left."]
REFERENCES = [f"Les États membres votent sur le texte {n}." for n in range(12)] + ["Il pleut ici.", "Un pays part."]
WORSE = [line.replace("États", "pays") for line in REFERENCES]


@pytest.fixture
def compare(text_file):
    def run(entries=ENTRIES, seed=0, **systems):
        outputs = {name: text_file(name, *lines) for name, lines in systems.items()}
        texts = text_file("source", *SOURCES), text_file("reference", *REFERENCES)
        figures = compare_systems(entries, *texts, outputs, ("en", "fr"), samples=199, seed=seed)
        return {figure[:3]: figure[3:] for figure in figures}

    return run


def test_scores_are_those_of_sacrebleu_on_each_subset(compare):
    figures = compare(base=WORSE)
    for subset, kept in (("all", range(14)), ("with_terms", [*range(12), 13])):
        outputs, references = [WORSE[n] for n in kept], [[REFERENCES[n] for n in kept]]
        for measure, score in (("bleu", sacrebleu.corpus_bleu), ("ter", sacrebleu.corpus_ter)):
            expected = pytest.approx(score(outputs, references).score, abs=1e-4)
            assert figures["base", subset, measure] == (expected, None, len(kept))


def test_a_term_in_two_inflections_is_scored_against_each(text_file):
    source = text_file("source", "A member state may sue other member states.")
    reference = text_file("reference", "Un État membre peut poursuivre d'autres États membres.")

    figures = compare_systems(ENTRIES, source, reference, {"same": reference}, ("en", "fr"), samples=1)

    assert {figure[2]: figure[3] for figure in figures if figure[1] == "terms"} == {"bleu": 100, "ter": 0}


def test_terms_alone_are_those_that_the_reference_translates_as_the_lexicon_does(compare):
    figures = compare(base=WORSE, good=REFERENCES, silent=[""] * 14)
    assert [figures[name, "terms", "ter"][0] for name in ("base", "good", "silent")] == [50, 0, 100]
    assert figures["good", "terms", "bleu"] == (100, 1 / 200, 12)


def test_p_values_tell_a_steady_gain_from_luck_and_follow_the_seed(compare):
    systems = {"base": WORSE, "same": WORSE, "lucky": REFERENCES[:1] + WORSE[1:], "good": REFERENCES}
    figures = compare(**systems)
    assert figures["same", "all", "bleu"][1] == 1
    assert figures["lucky", "all", "bleu"][1] > 0.1
    assert figures["good", "all", "bleu"][1] < 0.01
    assert figures == compare(**systems) != compare(seed=1, **systems)


def test_with_no_term_only_all_sentences_are_scored(compare):
    assert {subset for _, subset, _ in compare([], base=WORSE)} == {"all"}


@pytest.mark.parametrize(
    ("lang", "term", "reference"), [("zh", "数据库", "请打开这个数据库。"), ("ko", "도구 모음", "도구 모음을 엽니다.")]
)
def test_terms_are_found_without_spaces_and_before_particles(text_file, lang, term, reference):
    source, path = text_file("source", "Open the widget."), text_file("reference", reference)
    figures = compare_systems([("widget", term, 1)], source, path, {"a": path}, ("en", lang), samples=1)
    assert [figure.value for figure in figures] == [100, 0] * 3


def test_an_output_of_another_length_is_refused(compare):
    with pytest.raises(TermhouseError, match=r"base has 13 lines.*has 14"):
        compare(base=WORSE[1:])


def test_a_missing_sacrebleu_is_explained(compare, monkeypatch):
    monkeypatch.setitem(sys.modules, "sacrebleu.metrics", None)
    with pytest.raises(TermhouseError, match=r"pip install .\.\[mt\]"):
        compare(base=WORSE)
