"""Span F1 of the built-in annotators on the PUD treebanks, and their speed against splitting at spaces.

    python tests/benchmarks/tagging.py DATA

DATA holds treebanks/<lang>_pud-ud-test.conllu.gz and corpora/<name>.en-<lang>.tsv.gz.
"""

import argparse
import gzip
import time
from collections import Counter
from itertools import islice
from pathlib import Path

from termhouse.annotate import get_annotator
from termhouse.annotate.training import span_f1

BATCH = 20_000
CORPORA = [
    ("europarl.en-fr", "en"),
    ("europarl.en-fr", "fr"),
    *((f"office.en-{lang}", lang) for lang in ("es", "ko", "zh", "de", "it", "pt", "nl", "ru", "pl", "ja", "tr")),
]


def speed(path, lang):
    """Tokens, and CPU seconds to load the annotator, to annotate, and to count the words between spaces."""
    started = time.process_time()
    annotator = get_annotator(lang)
    annotator.annotate(["a"])
    loading = time.process_time() - started
    tokens = annotating = counting = 0
    with gzip.open(path, "rt", encoding="utf-8", newline="\n") as file:
        while texts := [line.rstrip("\n").split("\t")[lang != "en"] for line in islice(file, BATCH)]:
            started = time.process_time()
            tokens += len(annotator.annotate(texts).form)
            annotated = time.process_time()
            Counter(" ".join(texts).split())
            annotating += annotated - started
            counting += time.process_time() - annotated
    return tokens, loading, annotating, counting


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data = parser.parse_args().data
    print("lang\tcorpus\ttokens\tloading s\ttokens/s\ttimes a word count")
    for name, lang in CORPORA:
        tokens, loading, annotating, counting = speed(data / "corpora" / f"{name}.tsv.gz", lang)
        print(f"{lang}\t{name}\t{tokens}\t{loading:.1f}\t{tokens / annotating:.0f}\t{annotating / counting:.1f}")
    print("\nlang\tspan F1")
    for lang in ("en", "fr", "es", "de", "it", "pt", "ru", "pl", "tr"):
        print(f"{lang}\t{span_f1(get_annotator(lang), data / 'treebanks' / f'{lang}_pud-ud-test.conllu.gz'):.1f}")


if __name__ == "__main__":
    main()
