"""How a refresh's time, memory and disk grow with the corpus.

    python tests/benchmarks/scale.py DATA [--sizes 45000,450000,4500000] [--methods combined] [--memory-limit 8GB]

DATA holds corpora/europarl.en-fr.tsv.gz. Beyond its size it is copied, with a part of each copy's vocabulary renamed.
After a cold refresh and an idle one, a file with 1% more pairs is added and the warehouse is refreshed again.
"""

import argparse
import gzip
import itertools
import re
import sys
import tempfile
import zlib
from functools import cache
from pathlib import Path

from measuring import disk_use, measure

from termhouse import Warehouse

RENAMED_SHARE = 0.2
# Shorter words are mostly function words, which the taggers need to know.
_WORD = re.compile(r"[^\W\d_]{5,}")


def renamer(copy):
    """A function that renames some of a line's words, the same ones throughout a copy."""
    mark = "q" + "".join(chr(ord("a") + int(digit)) for digit in str(copy))

    @cache
    def renamed(word):
        # Words with the same opening go together, so that inflections and cognates stay related.
        is_drawn = zlib.crc32(word[:5].lower().encode(), copy) % 1000 < 1000 * RENAMED_SHARE
        return word[0] + mark + word[1:] if is_drawn else word

    def rename(line):
        changed = _WORD.sub(lambda match: renamed(match[0]), line)
        # A pair with no renamed word would be skipped as a repeat.
        return changed if changed != line else "\t".join(f"{side} {mark}" for side in line.split("\t"))

    return rename


def lines_of(source):
    for copy in itertools.count():
        with gzip.open(source, "rt", encoding="utf-8", newline="\n") as file:
            lines = (line.rstrip("\r\n") for line in file)
            yield from map(renamer(copy), lines) if copy else lines


def run(source, size, folder, options):
    corpus, addition, warehouse = folder / "corpus.tsv", folder / "addition.tsv", folder / "warehouse"
    lines = lines_of(source)
    for path, pairs in ((corpus, size), (addition, size // 100)):
        with path.open("w", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in itertools.islice(lines, pairs))
    termhouse = [sys.executable, "-m", "termhouse", "--warehouse", warehouse]
    refresh = [*termhouse, "refresh", *(["--methods", options.methods] if options.methods else [])]
    added = measure([*termhouse, "add", corpus, "--pair", "en-fr"])
    settings = warehouse / "termhouse.toml"
    limits = f'\n[run]\nthreads = {options.threads}\nmemory_limit = "{options.memory_limit}"\n'
    settings.write_text(settings.read_text("utf-8").replace("\n[run]\n", limits), "utf-8")
    cold, idle = measure(refresh, warehouse), measure(refresh)
    runs = Warehouse(warehouse).sql("select outcome from refreshes order by refresh_id").rows
    if runs != [("published",), ("unchanged",)]:
        raise SystemExit(f"The second refresh found something to do: {runs}")
    slowest = Warehouse(warehouse).sql("select step, seconds from refresh_steps order by seconds desc limit 8")
    print(f"{size:,}: " + ", ".join(f"{step} {seconds:.0f} s" for step, seconds in slowest), file=sys.stderr)
    seconds = added.seconds + cold.seconds
    cells = [
        f"{Warehouse(warehouse).sql('select pairs_kept from corpora').rows[0][0]:,}",
        f"{max(added.memory, cold.memory) / 1e9:.2f} GB",
        f"{(warehouse / 'lexicon.duckdb').stat().st_size / 1e9:.2f} GB",
        f"{disk_use(warehouse / 'cache') / 1e9:.2f} GB",
        f"{cold.disk / 1e9:.2f} GB",
        f"{idle.seconds:.1f} s ({idle.seconds / seconds:.1%})",
    ]
    if size > options.grow_up_to:
        return seconds, [*cells, ""]
    grown = measure([*termhouse, "add", addition, "--pair", "en-fr"]).seconds + measure(refresh).seconds
    return seconds, [*cells, f"{grown:.0f} s ({grown / seconds:.0%})"]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--sizes", default="45000,450000,4500000", help="numbers of pairs")
    parser.add_argument("--methods", help="by default, all that suit")
    parser.add_argument("--memory-limit", default="", help="by default, Termhouse's own")
    parser.add_argument("--grow-up-to", type=int, default=450000, help="the largest size to which 1%% is added")
    parser.add_argument("--threads", type=int, default=0)
    parser.add_argument("--scratch", type=Path, help="where to build; by default the temporary folder")
    options = parser.parse_args()
    sizes = "Kept | Peak memory | File | Cache | Peak disk"
    print(f"| Pairs | Add and refresh | × the row above | {sizes} | Idle refresh | Adding 1% |")
    print("|--:" * 10 + "|")
    before = None
    for size in map(int, options.sizes.split(",")):
        with tempfile.TemporaryDirectory(dir=options.scratch) as folder:
            seconds, cells = run(options.data / "corpora" / "europarl.en-fr.tsv.gz", size, Path(folder), options)
        growth = f"{seconds / before:.1f}" if before else ""
        print(f"| {size:,} | {seconds:.0f} s | {growth} | {' | '.join(cells)} |", flush=True)
        before = seconds


if __name__ == "__main__":
    main()
