"""Planted truth: two made-up languages that share no spelling and translate word for word."""

import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from termhouse.ingest.sentence_alignment import WordLinks, align_document
from termhouse.ingest.sentence_alignment.band import find_band
from termhouse.ingest.sentence_alignment.links import marks

PAIR = ("qaa", "qab")
LATIN, GREEK = "bdfgklmnprtaeiou", "βδφγκλμνπρταειου"
_letters = random.Random(0)
WORDS = sorted({"".join(_letters.choices(LATIN, k=_letters.randint(4, 9))) for _ in range(1500)}, key=lambda w: w[::-1])


def translated(text):
    return text.translate(str.maketrans(LATIN + LATIN.upper(), GREEK + GREEK.upper()))


LINKS = WordLinks({(word, translated(word)): 0.9 for word in WORDS})


def sentences(count, seed=1):
    chance, weights = random.Random(seed), [1 / (rank + 20) for rank in range(len(WORDS))]
    return [" ".join(chance.choices(WORDS, weights, k=chance.randint(5, 20))).capitalize() + "." for _ in range(count)]


def merged(*parts):
    return " ".join(part.rstrip(".") for part in parts) + "."


def aligned(source, target, links=None):
    return [(row.source_text, row.target_text) for row in align_document(source, map(translated, target), PAIR, links)]


def pairs(source):
    return [(text, translated(text)) for text in source]


def test_every_shape_of_bead_and_omissions_on_both_sides():
    s = sentences(40)
    first, second = s[24].split(), s[25].split()
    recut = [merged(*first[:2]), merged(*first[2:], *second).capitalize()]
    beads = [
        *[([text], [text]) for text in s[:4]],
        ([merged(*s[4:6])], s[4:6]),
        ([s[6]], [s[6]]),
        (s[7:9], [merged(*s[7:9])]),
        ([s[9]], [s[9]]),
        ([merged(*s[10:13])], s[10:13]),
        ([s[13]], [s[13]]),
        (s[14:17], [merged(*s[14:17])]),
        ([s[17]], []),
        *[([text], [text]) for text in s[18:23]],
        ([], [s[23]]),
        ([s[26]], [s[26]]),
        (s[24:26], recut),
        *[([text], [text]) for text in s[27:]],
    ]
    source, target = (" ".join(text for bead in beads for text in bead[side]) for side in (0, 1))
    assert aligned([source], [target], LINKS) == [(" ".join(a), translated(" ".join(b))) for a, b in beads if a and b]


@pytest.mark.parametrize("shorter", ["source", "target"])
def test_a_long_omission_is_survived_with_no_links_and_no_shared_word(shorter):
    whole = sentences(1500)
    cut = whole[:400] + whole[1000:]
    found = aligned(cut, whole) if shorter == "source" else aligned(whole, cut)
    assert set(found) <= set(pairs(cut))
    assert len(found) >= 0.98 * len(cut)


def test_a_list_sorted_differently_is_recovered_by_word_links():
    source = sentences(60)
    target = source[:20] + sorted(source[20:40]) + source[40:]
    assert aligned(source, target, LINKS) == pairs(source)


@pytest.mark.parametrize("links", [None, LINKS])
@pytest.mark.parametrize("size", [40, 600])
def test_unrelated_documents_give_nothing_despite_shared_boilerplate(size, links):
    boilerplate = sentences(2, seed=9)
    assert aligned(boilerplate + sentences(size), boilerplate + sentences(size, seed=2), links) == []


def test_a_choice_between_equals_is_dropped():
    s = sentences(21)
    assert aligned(s[:11] + s[10:], s, LINKS) == pairs(s[:10] + s[11:])


def test_real_text_keeps_its_spelling_and_tells_its_paragraph():
    source = ["Annual report", "", "Sales rose by 12% in 2023.  The board thanks all of its staff in Montreal."]
    target = ["Rapport annuel", "Les ventes ont crû de 12 % en 2023.", "Le conseil remercie son personnel de Montréal."]
    rows = align_document(source, target, ("en", "fr"), {("sale", "vent"): 0.8})
    assert [(row.position, row.source_text, row.target_text) for row in rows] == [
        (1, "Annual report", target[0]),
        (3, "Sales rose by 12% in 2023.", target[1]),
        (3, "The board thanks all of its staff in Montreal.", target[2]),
    ]
    assert all(0.8 <= row.confidence <= 1 for row in rows)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(*[st.lists(st.text("ab1 .—", max_size=12), max_size=6)] * 2)
def test_odd_documents_never_use_more_text_than_they_hold(source, target):
    rows = align_document(source, target, PAIR)
    for texts, whole in (([row.source_text for row in rows], source), ([row.target_text for row in rows], target)):
        assert len("".join(texts).replace(" ", "")) <= len("".join(whole).replace(" ", ""))
        assert all(text.strip() for text in texts)


@pytest.mark.parametrize("anchored", [True, False])
def test_the_band_is_connected_and_grows_linearly(anchored):
    sources, targets = 20_000, 30_000
    rows = np.arange(sources if anchored else 0)
    columns = rows + 10_000 * (rows >= 5_000)
    source, target = marks(rows, rows, (sources, sources)), marks(columns, rows, (targets, sources))
    low, high = find_band(source, target, marks(rows, rows, (sources, sources)))
    assert (low[0], high[-1]) == (0, targets + 1)
    assert (low[1:] < high[:-1]).all()
    assert ((low[rows] <= columns) & (columns < high[rows])).all()
    assert (high - low).sum() < (25 if anchored else 220) * sources
