"""What a check costs beside a refresh, how that grows, and what `terms_in` costs beside a look-up.

    python tests/benchmarks/checking.py CORPUS.tsv[.gz] en-fr [--methods combined]

The corpus needs 20,000 pairs. The terms are the best 5,000 translations of its own lexicon. Times are CPU seconds.
"""

import argparse
import csv
import gzip
import os
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

from termhouse import Warehouse

SEGMENTS, TERMS = 20_000, 5_000


def cpu_seconds(folder, *arguments):
    before = os.times()
    command = [sys.executable, "-m", "termhouse", "--warehouse", "warehouse", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode not in ((0, 1) if arguments[0] == "check" else (0,)):
        sys.exit(done.stderr)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def median_call(call, texts):
    call(texts[0])
    times = []
    for text in texts:
        started = time.process_time()
        call(text)
        times.append(time.process_time() - started)
    return statistics.median(times)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("pair")
    parser.add_argument("--methods", help="refresh by these methods only, which makes the comparison harder")
    given = parser.parse_args()
    with (gzip.open if given.corpus.suffix == ".gz" else open)(given.corpus, "rt", encoding="utf-8") as file:
        lines = list(islice(file, SEGMENTS))
    if len(lines) < SEGMENTS:
        sys.exit(f"{given.corpus} has only {len(lines):,} pairs.")
    with tempfile.TemporaryDirectory() as scratch:
        folder, pair = Path(scratch), given.pair
        (folder / "all.tsv").write_text("".join(lines), "utf-8")
        (folder / "tenth.tsv").write_text("".join(lines[::10]), "utf-8")
        cpu_seconds(folder, "add", "all.tsv", "--pair", pair)
        refresh = cpu_seconds(folder, "refresh", *(["--methods", given.methods] if given.methods else []))
        warehouse = Warehouse(folder / "warehouse")
        terms = warehouse.sql(
            f"select source, target from lexicon where source_lang = '{pair.split('-')[0]}' and rank = 1"
            f" order by score desc, source limit {TERMS}"
        ).rows
        for name, rows in (("terms.tsv", terms), ("few.tsv", terms[::10])):
            with (folder / name).open("w", encoding="utf-8", newline="") as file:
                csv.writer(file, delimiter="\t").writerows([pair.split("-"), *rows])
        whole, fewer_segments, fewer_terms = (
            cpu_seconds(folder, "check", job, "--pair", pair, "--termbase", termbase, "-o", "found.tsv")
            for job, termbase in (("all.tsv", "terms.tsv"), ("tenth.tsv", "terms.tsv"), ("all.tsv", "few.tsv"))
        )
        print(
            f"{len(lines):,} segments, {len(terms):,} terms: refresh {refresh:.1f} s, check {whole:.1f} s", flush=True
        )
        sentences = [line.split("\t")[0] for line in lines[::200]]
        needed = median_call(lambda text: warehouse.terms_in(text, pair, proposed=True), sentences)
        lookup = median_call(lambda text: warehouse.lookup(text, pair), [source for source, _ in terms[:10]])
    ratios = [
        ("check / refresh", whole / refresh, 1 / 3),
        ("ten times the segments", whole / fewer_segments, 12),
        ("ten times the terms", whole / fewer_terms, 12),
        ("terms_in / lookup", needed / lookup, 1),
    ]
    for name, ratio, most in ratios:
        print(f"{name}: {ratio:.3f} (at most {most:.3g})")
    sys.exit(any(ratio > most for _, ratio, most in ratios))


if __name__ == "__main__":
    main()
