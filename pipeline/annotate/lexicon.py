"""Facts about many more words than a treebank holds, distilled into a tagger's file when it is trained."""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from math import log10
from pathlib import Path

import wordfreq

from termhouse.annotate.features import NO_FACTS, Facts, key_of
from termhouse.annotate.forms import Conventions
from termhouse.annotate.treebank import read_lines

_RAREST = 1e-7
_RATIO_STEPS = (-1.0, -0.4, 0.1, 0.6, 1.2)  # powers of ten


def distil(conventions: Conventions, tag_list: Path | None) -> dict[int, Facts]:
    """By each word's key: its usual tag, then how much commoner it is than its infinitive, masculine and plural.

    `date` is far commoner than `dater`, so it is seldom the verb. A 0 means that the fact is unknown.
    """
    usual = _usual_tags(tag_list) if tag_list else {}
    facts = {word: (tag, *NO_FACTS[1:]) for word, tag in usual.items()}
    language, lemmatiser = conventions.language, conventions.lemmatiser
    if language.probes and language.base in wordfreq.available_languages():
        frequencies = wordfreq.get_frequency_dict(language.base)
        for word, frequency in frequencies.items():
            if frequency < _RAREST or not lemmatiser.listed(word):
                continue
            singular = lemmatiser.singular(word)
            plural = next(iter(language.probes[0].apply(singular)), None)
            pairs = [(word, lemmatiser.verb(word)), (singular, lemmatiser.lemma(word, "ADJ")), (singular, plural)]
            ratios = [
                1 + bisect(_RATIO_STEPS, log10(frequencies.get(one, _RAREST) / frequencies.get(other, _RAREST / 10)))
                if other and other != one
                else 0
                for one, other in pairs
            ]
            facts[word] = (usual.get(word, 0), *ratios)
    return dict(sorted((key_of(word), row) for word, row in facts.items()))


def _usual_tags(path: Path) -> dict[str, int]:
    rows = [line.split() for _, line in read_lines(path) if not line.startswith(";;;")]
    usual = {row[0]: row[1] for row in rows if len(row) > 1}
    numbers = {tag: number for number, (tag, _) in enumerate(Counter(usual.values()).most_common(255), 1)}
    return {word: numbers[tag] for word, tag in usual.items() if tag in numbers}
