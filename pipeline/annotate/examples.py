"""Training examples made from a treebank's sentences.

Treebanks hold few instructions, headings and labels, which are the stuff of technical text, so some are made here.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random

from termhouse.annotate.forms import Conventions
from termhouse.annotate.tagger import REACH
from termhouse.annotate.treebank import Sentence, Word

_NOMINAL = ("NOUN", "PROPN", "ADJ")


def paragraphs(sentences: Sequence[Sentence]) -> Iterator[Sentence]:
    """Sentences two by two, so that the tagger sees them start after a full stop as well as at an edge."""
    for index in range(0, len(sentences), 2):
        text = ""
        words: list[Word] = []
        for sentence in sentences[index : index + 2]:
            words += [word._replace(start=word.start + len(text)) for word in sentence.words]
            text += sentence.text + (" " if sentence.text.endswith((".", "!", "?")) else "\n")
        yield Sentence(text.rstrip(), words)


def fragments(sentences: Sequence[Sentence], conventions: Conventions) -> Iterator[Sentence]:
    chance = Random(0)
    nouns = [word for _, words in sentences for word in words if word.tag == "NOUN"]
    for _, words in sentences:
        tags = [*(word.tag for word in words), ""]
        for index, word in enumerate(words):
            if word.tag == "VERB" and tags[index + 1] in ("DET", "ADP", *_NOMINAL):
                yield from _instructions(words[index : index + 5], conventions, chance)
            if word.tag in _NOMINAL and tags[index - 1] not in _NOMINAL:
                end = next(place for place in range(index, len(tags)) if tags[place] not in _NOMINAL)
                if "NOUN" in tags[index:end]:
                    yield from _labels(words, index, end, chance)
            if index >= REACH and tags[index - 1 : index + 1] == ["DET", "NOUN"] and chance.random() < 0.1:
                # A noun and its name: `la liste Type`.
                named = [*words[index - REACH : index + 1], chance.choice(nouns), *words[index + 1 : index + 3]]
                yield _excerpt(named, [REACH + 1], range(REACH, REACH + 2))


def _instructions(words: Sequence[Word], conventions: Conventions, chance: Random) -> Iterator[Sentence]:
    """A clause without its subject, as it stands or with the verb in the imperative."""
    if chance.random() < 0.5:
        yield _excerpt(words, [0], range(3))
    verb = words[0]
    for spelling in conventions.language.endings("imperative").apply(verb.lemma):
        if conventions.lemmatiser.verb(spelling) == verb.lemma and chance.random() < 0.4:
            order = [verb._replace(spelling=spelling), *words[1:]]
            yield chance.choice([_excerpt(order, [0], [0]), _excerpt([Word(",", "", "PUNCT"), *order], [], [1])])
            return


def _labels(words: Sequence[Word], first: int, end: int, chance: Random) -> Iterator[Sentence]:
    """A noun phrase with capitals, on its own and in its sentence."""
    size = end - first
    if chance.random() < (0.5 if size > 1 else 0.08):
        yield _excerpt(words[first:end], chance.choice([[], [0], range(size)]), range(size))
        if first >= REACH and chance.random() < 0.4:
            inner = range(REACH, REACH + size)
            yield _excerpt(words[first - REACH : end + REACH], chance.choice([[REACH], inner]), inner)


def _excerpt(words: Sequence[Word], capitals: Sequence[int], labelled: Sequence[int]) -> Sentence:
    """Some words as a text of their own. Those not `labelled` are only context."""
    text = ""
    placed = []
    for index, word in enumerate(words):
        if index and (words[index - 1].end != word.start or (text[-1].isalpha() and word.spelling.isalpha())):
            text += " "
        if index in labelled:
            placed.append(word._replace(start=len(text)))
        text += word.spelling[0].upper() + word.spelling[1:] if index in capitals else word.spelling
    return Sentence(text, placed)
