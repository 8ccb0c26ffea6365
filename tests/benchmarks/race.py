"""A cold add and refresh against the time that eflomal needs to tokenise and align, and the time of a look-up.

python tests/benchmarks/race.py DATA [--corpus europarl.en-fr.tsv.gz] [--methods combined] [--term "human rights"]
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import peer
from measuring import measure


def median_seconds(command):
    def once():
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - started

    return statistics.median(once() for _ in range(11))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--corpus", default="europarl.en-fr.tsv.gz")
    parser.add_argument("--methods", default="combined", help='"" for all')
    parser.add_argument("--term", default="human rights")
    options = parser.parse_args()
    corpus, pair = options.data / "corpora" / options.corpus, options.corpus.split(".")[1]
    with tempfile.TemporaryDirectory() as folder:
        termhouse = [Path(sys.executable).with_name("termhouse"), "--warehouse", folder]
        runs = [
            measure([*termhouse, "add", corpus, "--pair", pair]),
            measure([*termhouse, "refresh", "--methods", options.methods]),
        ]
        lookup = median_seconds([*termhouse, "lookup", options.term, "--pair", pair])
    bare = median_seconds([sys.executable, "-c", "import duckdb"])
    print(f"lookup {lookup:.3f} s: {lookup / bare:.2f} x importing duckdb", flush=True)
    ours, theirs = sum(run.seconds for run in runs), peer.Aligned(corpus, pair.split("-")[0]).seconds
    print(f"add and refresh {ours:.0f} s, eflomal {theirs:.0f} s: {ours / theirs:.2f} x")
    print(f"peak memory {max(run.memory for run in runs) / 1e9:.2f} GB")


if __name__ == "__main__":
    main()
