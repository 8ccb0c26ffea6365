"""Compounds and endings that a vocabulary shows, and the links of a compound's parts."""

from random import Random

import numpy as np

from termhouse.align.parts import Splitter, learnt_bases
from termhouse.align.rounds import _between_tokens
from termhouse.align.words import Side, Words

FREQUENCIES = {
    "arbeit": 40,
    "zeit": 90,
    "konto": 10,
    "arbeitszeit": 8,
    "arbeitszeitkonto": 2,
    "hoch": 3,
    "hochzeit": 70,
}


def test_a_compound_is_cut_where_its_parts_are_commoner():
    splitter = Splitter(FREQUENCIES, {"konten": "konto"}, ["s"], 3)
    assert splitter.parts("arbeitszeitkonto") == ["arbeit", "zeit", "konto"]
    assert splitter.parts("konten-zeit") == splitter.parts("kontenzeit") == ["konto", "zeit"]
    assert splitter.parts("hochzeit") == ["hochzeit"]
    assert splitter.parts("xml-konto") == ["xml-konto"]


def test_the_parts_of_any_word_spell_it():
    chance = Random(0)
    frequencies = {"".join(chance.choices("ab", k=chance.randint(3, 12))): chance.randint(1, 99) for _ in range(400)}
    splitter = Splitter(frequencies, {}, ["-"], 3)
    found = {word: splitter.parts(word) for word in frequencies}
    assert all("".join(parts) == word and set(parts) <= set(frequencies) for word, parts in found.items())
    assert any(len(parts) > 2 for parts in found.values())


def test_an_ending_is_learnt_only_if_many_words_take_it():
    bases = [f"{letter}olo" for letter in "bcdfghjklm"]
    words = [*bases, *(f"{base}ka" for base in bases), "bolokaka", "bolotu"]
    assert learnt_bases(dict.fromkeys(words, 1)) == {f"{base}ka": base for base in bases} | {"bolokaka": "bolo"}


def test_a_compound_picks_what_its_parts_pick():
    def side(positions):
        return Side(np.zeros(2, int), np.zeros(2, int), np.array(positions), np.array([0, 2]))

    # Two parts of one token, across from two words.
    links = np.array([[0, 0, 90, 80, 70], [0, 1, 10, 6, 5], [1, 1, 100, 90, 60]], np.int32)
    joined = _between_tokens(links, Words(np.array([1]), side([4, 4]), side([0, 1])))
    assert joined.tolist() == [[0, 0, 45, 80, 70], [0, 1, 55, 96, 60]]
