"""Marking answers against a gold list, in the same way for every system and with none of Termhouse's own code."""

import csv
import re
import unicodedata
from collections import defaultdict
from functools import cache

import Stemmer

_ARTICLES = {"en": "the a an s", "fr": "le la les l un une", "es": "el la los las un una"}
_CONTRACTED = {"fr": {"d": "de", "du": "de", "des": "de", "au": "à", "aux": "à"}, "es": {"del": "de", "al": "a"}}


def words(text):
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold())


@cache
def key(text, lang):
    """Equal for two texts that differ only in case, accents, hyphens, articles, inflection or East Asian spacing."""
    if lang in ("ko", "zh", "ja"):
        return re.sub("(?<=.)[하되]다$", "", "".join(words(text)))
    kept = [_CONTRACTED.get(lang, {}).get(w, w) for w in words(text) if w not in _ARTICLES.get(lang, "").split()]
    stems = unicodedata.normalize("NFD", " ".join(_stemmer(lang).stemWords(kept)))
    return "".join(character for character in stems if not unicodedata.combining(character))


@cache
def _stemmer(lang):
    return Stemmer.Stemmer(lang)


def read_gold(path):
    """The accepted targets of each (kind, source)."""
    gold = defaultdict(list)
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            gold[row["kind"], row["source"]].append(row["target"])
    return gold


def marks(rows, gold, pair):
    """For each gold (kind, source): (right, score) of its best (source, target, score) row, or None."""
    source_lang, target_lang = pair.split("-")
    best = {}
    for source, target, score in rows:
        for name in (("spelled", *words(source)), ("stemmed", key(source, source_lang))):
            if name not in best or score > best[name][1]:
                best[name] = (target, score)
    found = {}
    for (kind, source), targets in gold.items():
        answer = best.get(("spelled", *words(source))) or best.get(("stemmed", key(source, source_lang)))
        right = {key(target, target_lang) for target in targets}
        found[kind, source] = answer and (key(answer[0], target_lang) in right, answer[1])
    return found


def percent_right(marked, kind):
    own = [mark for (own_kind, _), mark in marked.items() if own_kind == kind]
    return 100 * sum(bool(mark and mark[0]) for mark in own) / len(own)


def errors(marked):
    return sum(not (mark and mark[0]) for mark in marked.values())
