"""The readers under damaged and under large input.

    python tests/benchmarks/reading.py fuzz [--seconds 240] [--seed 0]
    python tests/benchmarks/reading.py growth [--units 2000]

`fuzz` damages a sample of every format at random, and prints each distinct failure that is not a clear error.
`growth` reads each format, and texts built to slow the cleaning step, at one size and at ten times that size.
"""

import argparse
import random
import sys
import tempfile
import time
import traceback
import tracemalloc
from collections import Counter
from functools import partial
from itertools import cycle
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from readers.fuzzing import PIECES, SEEDS, as_bytes, damaged, survives
from readers.samples import corpora, documents

from termhouse.formats.readers import ReadOptions, Report, discover, read_pairs
from termhouse.formats.readers.cleaning import plain_pair, plain_term
from termhouse.formats.readers.documents import read_paragraphs


def fuzz(seconds, seed):
    chance, outcomes, end = random.Random(seed), Counter(), time.process_time() + seconds
    with tempfile.TemporaryDirectory() as folder:
        for kind in cycle(SEEDS):
            if time.process_time() > end:
                break
            files = damaged(SEEDS[kind], chance)
            try:
                outcomes[survives(Path(folder), files)] += 1
            except Exception as error:
                place = traceback.extract_tb(error.__traceback__)[-1]
                outcomes[fault := f"{type(error).__name__} at {Path(place.filename).name}:{place.lineno}"] += 1
                if outcomes[fault] == 1:
                    print(kind, fault, str(error)[:200], str(files)[:600], sep="\n  ")
    print(dict(outcomes))
    return bool(outcomes.keys() - {"read", "refused"})


def seconds_for(work):
    started = time.process_time()
    work()
    return time.process_time() - started


def peak_of(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def read_all(folder, files, count):
    if next(iter(files)) in documents():
        found = len(read_paragraphs(folder / next(iter(files)), language="en"))
    else:
        sources = discover(list(files), folder, ReadOptions())
        found = sum(1 for source in sources for _ in read_pairs(source, ReadOptions(), Counter()))
    assert found > 0.8 * count, found


def clean(text):
    plain_pair(text, text, ("en", "fr"), Report())
    plain_term(text, Report())


def growth(units):
    sizes = units, 10 * units
    samples = [corpora(count) | {name: {name: data} for name, data in documents(count).items()} for count in sizes]
    print("Format, then the ratios of CPU time and of Python's peak memory at ten times the size")
    for kind in samples[0]:
        costs = []
        for count, sample in zip(sizes, samples, strict=True):
            with tempfile.TemporaryDirectory() as folder:
                for name, content in sample[kind].items():
                    Path(folder, name).parent.mkdir(exist_ok=True)
                    Path(folder, name).write_bytes(as_bytes(content))
                work = partial(read_all, Path(folder), sample[kind], count)
                costs.append((min(seconds_for(work), seconds_for(work)), peak_of(work)))
        print(f"{kind:12} {costs[1][0] / costs[0][0]:5.1f} {costs[1][1] / costs[0][1]:5.1f}")
    awkward = [*PIECES[:-2], "<a b=", "<a b='", "[b]", "[b][/", "a\\'", "{a,select,", "{a,date,", "&a", "a_"]
    ratios = {}
    for piece in awkward:
        small, large = (min(seconds_for(partial(clean, f"<{piece * count}")) for _ in range(2)) for count in sizes)
        ratios[piece] = large / max(small, 0.001)
    print("Cleaning, at worst:", {piece: round(ratios[piece], 1) for piece in sorted(ratios, key=ratios.get)[-4:]})


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=["fuzz", "growth"])
    parser.add_argument("--seconds", type=float, default=240)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--units", type=int, default=2000)
    given = parser.parse_args()
    sys.exit(fuzz(given.seconds, given.seed) if given.task == "fuzz" else growth(given.units))
