"""What is measured of a translation through a pivot, on given rows."""

import random

import duckdb
import pytest
from support import models

from termhouse.engine.templates import Templates

MACROS = Templates().macros


def consonants(text):
    return duckdb.execute(f"select {MACROS['consonants']('$text')}", {"text": text}).fetchall()[0][0]


def likeness(first, second):
    query = f"select {MACROS['sound_likeness']('one', 'other')} from (select ?::text as one, ?::text as other)"
    return duckdb.execute(query, [first, second]).fetchall()[0][0]


@pytest.mark.parametrize(
    ("korean", "latin", "shared"),
    [
        ("매크로", "macro", "mkr"),
        ("콜롬비아", "Colombie", "krmp"),
        ("택시", "taxi", "tks"),
        ("센터", "center", "snt"),
        ("비디오", "vídeo", "pt"),
    ],
)
def test_a_loanword_keeps_its_consonants_across_scripts(korean, latin, shared):
    assert consonants(korean) == consonants(latin) == shared


@pytest.mark.parametrize("text", ["", "键盘", "123", "'; --", "아이"])
def test_a_text_may_have_no_consonants(text):
    assert consonants(text) == ""


def test_any_hangul_syllable_gives_known_consonants():
    draw = random.Random(4)
    words = ["".join(chr(draw.randint(0xAC00, 0xD7A3)) for _ in range(3)) for _ in range(50)] + ["가", "힣"]
    assert all(set(consonants(word)) <= set("kmnprst") for word in words)


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [("krmp", "krmp", 4 / 5), ("srp", "srsp", 3 / 5), ("k", "k", 1 / 2), ("mk", "st", 0), ("", "", 0), ("mk", None, 0)],
)
def test_short_rows_of_consonants_count_for_less(first, second, expected):
    assert likeness(first, second) == pytest.approx(expected)


def test_rivals_are_those_of_the_same_source_that_hold_a_target_lie_in_it_or_begin_alike():
    shortlist = [
        (1, 1, "Nord", 0.5),
        (1, 2, "Corée du Nord", 0.25),
        (1, 3, "nordique", 0.125),
        (1, 4, "coréen", 0.0625),
        (2, 1, "Nord", 1.0),
        (3, 5, "표", 0.75),
        (3, 6, "테이블", 0.25),
    ]

    rivals = models.built(
        "pivot_rivals", {"pivot_shortlist": models.table("source_id target_id target share", shortlist)}
    )

    assert models.rows(rivals, "source_id target_id longer_share shorter_share kin_share fuller_share") == [
        (1, 1, 0.25, 0, 0.125, 0),
        (1, 2, 0, 0.5, 0.0625, 0),
        (1, 3, 0, 0, 0.5, 0),
        (1, 4, 0, 0, 0.25, 0),
        (2, 1, 0, 0, 0, 0),
        (3, 5, 0, 0, 0, 0.25),
        (3, 6, 0, 0, 0, 0),
    ]
