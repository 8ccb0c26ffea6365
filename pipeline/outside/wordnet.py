"""Jiang-Conrath similarity between English nouns, over Princeton WordNet.

The similarity of two senses is 1 / (IC(a) + IC(b) - 2 IC(c)), where c is their most informative common ancestor and
IC is minus the natural log of a concept's share of WordNet's own sense counts, each plus one. Two words are as close
as their closest senses. A shared sense would divide by zero, and scores SAME_SENSE.

Two of WordNet's files are read, data.noun and index.sense, from Debian's wordnet-base and wordnet-sense-index or
from NLTK's data, zipped or not. NLTK itself is not needed: it compares one pair of senses at a time.
"""

from __future__ import annotations

import math
import os
import re
import sys
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from termhouse.errors import TermhouseError

SAME_SENSE = 1e6
_FILES = ("data.noun", "index.sense")
_PARENT = re.compile(r" @i? (\d+)")


class Closest(NamedTuple):
    """The seed nearest to a word."""

    seed: str
    similarity: float


def find_wordnet() -> Path | None:
    """WordNet's folder or zip file: under $WNSEARCHDIR, $NLTK_DATA, or where Debian and NLTK put it."""
    nltk_folders = [Path(folder) for folder in os.environ.get("NLTK_DATA", "").split(os.pathsep) if folder]
    places = [Path(folder) for folder in [os.environ.get("WNSEARCHDIR")] if folder]
    for folder in (*nltk_folders, Path.home() / "nltk_data", Path(sys.prefix) / "nltk_data"):
        places += [folder / "corpora/wordnet", folder / "corpora/wordnet.zip"]
    for shared in (Path("/usr/local/share"), Path("/usr/share")):
        places += [shared / "wordnet", shared / "nltk_data/corpora/wordnet", shared / "nltk_data/corpora/wordnet.zip"]
    for place in places:
        if os.access(place, os.R_OK) and (zipfile.is_zipfile(place) or all((place / name).exists() for name in _FILES)):
            return place
    return None


class WordNet:
    """The nouns of the WordNet at `path`. Words are given as lemmas, in any case."""

    def __init__(self, path: Path) -> None:
        self._parents: dict[str, list[str]] = {}
        self._lineages: dict[str, tuple[str, ...]] = {}
        self._senses: dict[str, list[str]] = defaultdict(list)
        try:
            self._read_hierarchy(_read(path, "data.noun"))
            # Every sense once, and again for each time that it was tagged.
            uses = [*self._parents, *self._read_senses(_read(path, "index.sense"))]
            counts = self._with_descendants(Counter(uses))
        except (OSError, ValueError, LookupError, zipfile.BadZipFile) as error:
            raise TermhouseError(f"{path} holds no readable WordNet: it needs {' and '.join(_FILES)}.") from error
        self._information = {concept: math.log(len(uses) / count) for concept, count in counts.items()}

    def similarity(self, first: str, second: str) -> float:
        """Jiang-Conrath similarity, or 0 when either word is no noun in WordNet."""
        closest = self.closest([first], [second]).get(first)
        return closest.similarity if closest else 0.0

    def closest(self, words: Iterable[str], seeds: Iterable[str]) -> dict[str, Closest]:
        """Each word's most similar seed; a word that is a seed is its own, and other unknown words are left out.

        The distance through an ancestor is a sum of two independent parts, so each concept need only remember its
        nearest seed: the time grows with words plus seeds, not with their product. Ties go to the first in A-Z order.
        """
        seeds = set(seeds)
        nearest: dict[str, tuple[float, str]] = {}
        for seed in seeds:
            for concept, distance in self._climb(seed):
                nearest[concept] = min(nearest.get(concept, (math.inf, "")), (distance, seed))
        found = {}
        for word in words:
            routes = [(up + nearest[top][0], nearest[top][1]) for top, up in self._climb(word) if top in nearest]
            if word in seeds:
                found[word] = Closest(word, SAME_SENSE)
            elif routes:
                distance, seed = min(routes)
                found[word] = Closest(seed, 1 / distance if distance else SAME_SENSE)
        return found

    def _climb(self, word: str) -> list[tuple[str, float]]:
        """Each concept above any sense of the word, with the information lost on the way up."""
        return [
            (concept, self._information[sense] - self._information[concept])
            for sense in self._senses.get(word.lower().replace(" ", "_"), ())
            for concept in self._lineage(sense)
        ]

    def _with_descendants(self, uses: Counter[str]) -> Counter[str]:
        """Each concept's uses, and those of all the concepts below it."""
        counts: Counter[str] = Counter()
        inner = set(chain.from_iterable(self._parents.values()))
        # Most senses are leaves with one parent, which can climb for them.
        for sense in [sense for sense in uses if sense not in inner and len(self._parents[sense]) == 1]:
            counts[sense] = uses.pop(sense)
            uses[self._parents[sense][0]] += counts[sense]
        for sense, count in uses.items():
            for concept in self._lineage(sense):
                counts[concept] += count
        return counts

    def _lineage(self, sense: str) -> tuple[str, ...]:
        if sense not in self._lineages:
            # Set first, since some releases have a cycle.
            self._lineages[sense] = (sense,)
            self._lineages[sense] = tuple({sense}.union(*map(self._lineage, self._parents[sense])))
        return self._lineages[sense]

    def _read_hierarchy(self, lines: list[str]) -> None:
        for line in lines:
            if not line.startswith(" "):
                self._parents[line.partition(" ")[0]] = _PARENT.findall(line.partition("|")[0])

    def _read_senses(self, lines: list[str]) -> list[str]:
        tagged = []
        for line in lines:
            if "%1:" in line:
                key, sense, _, count = line.split()
                self._senses[key.partition("%")[0]].append(sense)
                tagged += [sense] * int(count)
        return tagged


def _read(path: Path, name: str) -> list[str]:
    if path.is_dir():
        return (path / name).read_text("utf-8").splitlines()
    with zipfile.ZipFile(path) as archive:
        return archive.read(f"{path.stem}/{name}").decode().splitlines()
