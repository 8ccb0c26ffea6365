import gzip

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from termhouse.errors import TermhouseError
from termhouse.outside.alignments import read_alignments, token_offsets

HEADER = "# Sentence pair (7) source length 3 target length 4 alignment score : 1e-05"


def test_a_gzipped_a3_file_gives_links_from_zero_without_null(tmp_path):
    path = tmp_path / "en-fr.A3.final.gz"
    text = f"{HEADER}\nla barre d' outils \nNULL ({{ 3 }}) the ({{ 1 }}) ({{ ({{ }}) toolbar ({{ 2 4 }}) \n"
    path.write_bytes(gzip.compress(text.encode()))
    [sentence] = read_alignments(path)
    assert sentence == (7, [(0, 0), (2, 1), (2, 3)], ["the", "({", "toolbar"], ["la", "barre", "d'", "outils"])
    assert sentence.flipped() == (7, [(0, 0), (1, 2), (3, 2)], sentence.target_tokens, sentence.source_tokens)


def test_an_empty_pharaoh_line_shifts_nothing(text_file):
    assert list(read_alignments(text_file("links", "1-0 0-1 2?2", "", "a b ||| x ||| 1-0"))) == [
        (1, [(0, 1), (1, 0)], None, None),
        (2, [], None, None),
        (3, [(1, 0)], ["a", "b"], ["x"]),
    ]


@pytest.mark.parametrize(
    ("lines", "complaint"),
    [
        (["0-0", "0-x"], "line 2: '0-x' is not a link"),
        (["a ||| x ||| 1-0"], "line 1: a link points outside"),
        ([HEADER, "x"], "line 1: expected '# Sentence pair'"),
        ([HEADER, "x", "NULL ({ }) a ({ 1"], "line 3: expected words"),
        ([HEADER, "x", "NULL ({ }) a ({ 2 })"], "line 3: a link points outside"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(text_file, lines, complaint):
    with pytest.raises(TermhouseError, match=complaint):
        list(read_alignments(text_file("links", *lines)))


@pytest.mark.parametrize(
    ("tokens", "text", "expected"),
    [
        ("l&apos; état @-@ membre", "L’État-membre", ["L’", "État", "-", "membre"]),
        ("&quot; café &quot; tool@@ bar", "« cafe\u0301 » toolbar", ["«", "cafe\u0301", "»", "tool", "bar"]),
        ("strasse <num> 한국어 를", "Straße 12 😀 한국어를", ["Straße", None, "한국어", "를"]),
        ("fin de le jour de le an", "fin du jour de l'an", ["fin", None, None, "jour", "de", None, "an"]),
    ],
)
def test_tokens_are_found_in_the_text_as_written(tokens, text, expected):
    assert [span and text[slice(*span)] for span in token_offsets(tokens.split(), text)] == expected


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.text("abÉß한中.", min_size=1, max_size=4), max_size=8), st.sampled_from(["", " ", "\u00a0 "]))
def test_any_cutting_of_a_text_is_found_again(pieces, space):
    text = space.join(pieces)
    assert [text[slice(*span)] for span in token_offsets([piece.lower() for piece in pieces], text)] == pieces
