import zipfile
from math import log

import pytest

from termhouse.errors import TermhouseError
from termhouse.outside.wordnet import SAME_SENSE, WordNet, find_wordnet

# With one added to each count: cat 4, dog 2, animal 1 + 6, stone 2, thing 1 + 9.
NOUNS = "  1 licence\n1 03 n 01 thing 0 000 | @ gloss\n" + "".join(
    f"{sense} 03 n 01 word 0 001 @ {parent} n 0000 | gloss\n" for sense, parent in ((2, 1), (3, 2), (4, 2), (5, 1))
)
SENSES = "cat%1:05:00:: 3 1 3\ncat%2:05:00:: 9 1 7\ndog%1:05:00:: 4 1 1\nhound%1:05:00:: 4 1 0\nstone%1:05:00:: 5 1 1\n"


@pytest.fixture(scope="module")
def installed(require):
    return WordNet(require(find_wordnet(), "WordNet"))


def test_a_zipped_wordnet_gives_the_values_worked_by_hand(tmp_path, monkeypatch):
    (tmp_path / "corpora").mkdir()
    with zipfile.ZipFile(tmp_path / "corpora/wordnet.zip", "w") as archive:
        archive.writestr("wordnet/data.noun", NOUNS)
        archive.writestr("wordnet/index.sense", SENSES)
    monkeypatch.delenv("WNSEARCHDIR", raising=False)
    monkeypatch.setenv("NLTK_DATA", str(tmp_path))
    wordnet = WordNet(find_wordnet())
    assert wordnet.closest(["Cat", "hound", "xyz", "abc"], ["stone", "dog", "xyz"]) == {
        "Cat": ("dog", pytest.approx(1 / (log(7 / 4) + log(7 / 2)))),
        "hound": ("dog", SAME_SENSE),
        "xyz": ("xyz", SAME_SENSE),
    }
    assert wordnet.similarity("cat", "stone") == pytest.approx(1 / (log(10 / 4) + log(10 / 2)))
    assert wordnet.similarity("cat", "abc") == 0


def test_a_folder_without_wordnet_is_refused(tmp_path):
    with pytest.raises(TermhouseError, match=r"index\.sense"):
        WordNet(tmp_path)


def test_similarities_agree_with_nltk_and_keep_the_order_of_zhu_and_yu(installed):
    found = [installed.similarity("system", word) for word in ("program", "theory", "society")]
    assert found == pytest.approx([1.60, 0.128, 0.112], rel=0.005)


def test_the_batch_finds_what_trying_every_pair_finds(installed):
    words, seeds = ["car", "river", "law", "teacher", "idea", "paris"], ["truck", "lake", "rule", "pupil", "city"]
    best = {word: max((installed.similarity(word, seed), seed) for seed in seeds)[::-1] for word in words}
    assert installed.closest(words, seeds) == best
