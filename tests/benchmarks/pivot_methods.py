"""How much `pcam`, `cta` and `extended` add to a cold refresh by `combined` alone.

python tests/benchmarks/pivot_methods.py DATA general.en-ko.tsv.gz europarl.en-fr.tsv.gz
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

from measuring import measure

from termhouse import Warehouse


def cold_refresh(corpora, methods):
    with tempfile.TemporaryDirectory() as folder:
        for corpus in corpora:
            Warehouse(folder).add(corpus, pair=re.search(r"\.(\w\w-\w\w)\.", corpus.name)[1])
        cost = measure([sys.executable, "-m", "termhouse", "--warehouse", folder, "refresh", "--methods", methods])
    print(f"{methods}: {cost.seconds:.0f} s, {cost.memory / 1e9:.1f} GB", flush=True)
    return cost.seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="a folder with the corpora in corpora/")
    parser.add_argument("corpora", nargs="+", help="files with their language pair in their names")
    arguments = parser.parse_args()
    corpora = [arguments.data / "corpora" / name for name in arguments.corpora]
    # Steps overlap, so their own times would not tell what they add.
    alone, together = (cold_refresh(corpora, methods) for methods in ("combined", "combined,pcam,cta,extended"))
    print(f"The three methods add {together / alone - 1:.0%}.")


if __name__ == "__main__":
    main()
