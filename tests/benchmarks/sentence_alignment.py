"""How well, and how fast, documents are aligned sentence by sentence.

    python tests/benchmarks/sentence_alignment.py DATA [--skip N]

DATA/corpora holds aligned corpora named NAME.xx-yy.tsv.gz. Documents are made from their lines that are one sentence
on both sides, five to a paragraph. Then a tenth of one side's sentences are removed, or merged with the next by
dropping the stop between them. An aligned pair is right only if both texts are exactly those of a true pair.
No word links are given, so this measures the first pass. Exits with 1 if a target is missed.
"""

import argparse
import random
import sys
import time
import tracemalloc
from collections import Counter
from itertools import islice
from pathlib import Path

from termhouse.formats.readers import read_lines
from termhouse.ingest.sentence_alignment import align_document, split_sentences

PRECISION, RECALL = 0.97, 0.90
# Eight times the words may cost this many times as much for each word.
GROWTH = 2.0
STOPS = ".!?。！？"


def sentence_pairs(path, pair, skip):
    for line in islice(read_lines(path), skip, None):
        sides = tuple(side.strip() for side in line.split("\t"))
        if len(sides) == 2 and all(split_sentences(s, lang) == [s] for s, lang in zip(sides, pair, strict=True)):
            yield sides


def paragraphs(sentences, lang):
    """Running text, broken every five sentences and wherever the splitter could not find the break again."""
    groups = []
    for sentence in sentences:
        if groups and len(groups[-1]) < 5:
            two = [groups[-1][-1], sentence]
            if split_sentences(" ".join(two), lang) == two:
                groups[-1].append(sentence)
                continue
        groups.append([sentence])
    return [" ".join(group) for group in groups]


def damaged(pairs, side, chance):
    """The sentences of two documents, one of them damaged, and the pairs that remain true."""
    documents, truth = ([], []), []
    remaining = iter(pairs)
    for texts in remaining:
        roll, texts = chance.random(), list(texts)
        documents[1 - side].append(texts[1 - side])
        if roll < 0.05:
            continue
        if roll < 0.10 and (following := next(remaining, None)):
            documents[1 - side].append(following[1 - side])
            texts[side] = texts[side].rstrip(STOPS) + ","
            texts = [f"{text} {more}" for text, more in zip(texts, following, strict=True)]
        documents[side].append(texts[side])
        truth.append(tuple(texts))
    return documents, truth


def realign(documents, pair):
    aligned = align_document(paragraphs(documents[0], pair[0]), paragraphs(documents[1], pair[1]), pair)
    return [(row.source_text, row.target_text) for row in aligned]


def accuracy(cases, pair):
    right = found = true = 0
    for documents, truth in cases:
        aligned = realign(documents, pair)
        right += (Counter(aligned) & Counter(truth)).total()
        found, true = found + len(aligned), true + len(truth)
    return right / max(found, 1), right / true


def measure_quality(name, pairs, pair):
    chance, met = random.Random(0), True
    for size in (30, 300, 3000):
        starts = range(0, len(pairs) - size + 1, size)
        cases = [damaged(pairs[start : start + size], start // size % 2, chance) for start in starts]
        if cases:
            precision, recall = accuracy(cases, pair)
            met &= size < 300 or (precision >= PRECISION and recall >= RECALL)
            # Each source against the target that lies half the corpus away.
            others = cases[len(cases) // 2 :] + cases[: len(cases) // 2]
            strangers = [(a[0][0], b[0][1]) for a, b in zip(cases, others, strict=True) if a is not b]
            fooled = sum(bool(realign(documents, pair)) for documents in strangers)
            print(f"{name}\t{size} sentences\t{precision:.1%}\t{recall:.1%}\t{fooled} of {len(strangers)}")
    documents, truth = damaged(pairs, 1, chance)
    third = len(truth) // 3
    del documents[1][third : 2 * third], truth[third : 2 * third]
    precision, recall = accuracy([(documents, truth)], pair)
    print(f"{name}\t{len(pairs)}, a third cut out\t{precision:.1%}\t{recall:.1%}")
    return met and precision >= PRECISION and recall >= RECALL


def measure_scaling(path, pair, skip):
    print("\nwords\tCPU seconds\tpeak MB")
    costs = []
    for wanted in (62_500, 125_000, 250_000, 500_000):
        pairs, words = [], 0
        for sides in sentence_pairs(path, pair, skip):
            pairs.append(sides)
            if (words := words + len(sides[0].split())) >= wanted:
                break
        documents, _ = damaged(pairs, 1, random.Random(0))
        tracemalloc.start()
        realign(documents, pair)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        started = time.process_time()
        realign(documents, pair)
        seconds = time.process_time() - started
        print(f"{words}\t{seconds:.1f}\t{peak / 1e6:.0f}")
        costs.append((seconds / words, peak / words))
    growth = [last / first for first, last in zip(costs[0], costs[-1], strict=True)]
    print(f"For each word, the longest takes {growth[0]:.2f} times the time and {growth[1]:.2f} times the memory.")
    return max(growth) <= GROWTH


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--skip", type=int, default=0, help="lines to skip in each corpus")
    parser.add_argument("--corpora", nargs="+", default=["europarl.en-fr", "office.en-ko", "office.en-zh"])
    arguments = parser.parse_args()
    corpora = [
        (name, arguments.data / "corpora" / f"{name}.tsv.gz", tuple(name.rpartition(".")[2].split("-")))
        for name in arguments.corpora
    ]
    print("corpus\tdocuments of\tprecision\trecall\tunrelated pairs given segments")
    met = [
        measure_quality(name, list(islice(sentence_pairs(path, pair, arguments.skip), 6000)), pair)
        for name, path, pair in corpora
    ]
    met.append(measure_scaling(*corpora[0][1:], arguments.skip))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
