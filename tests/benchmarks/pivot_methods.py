"""How long `pcam`, `cta` and `extended` take, as a share of the rest of one cold refresh.

python tests/benchmarks/pivot_methods.py DATA general.en-ko.tsv.gz europarl.en-fr.tsv.gz
"""

import argparse
import re
import tempfile
from pathlib import Path

from termhouse import Warehouse
from termhouse.engine.catalogue import Catalogue

# `combined` uses some of the vectors too, so this errs against the three methods.
STAGES = {"vectors", "pcam", "cta", "extended"}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="a folder with the corpora in corpora/")
    parser.add_argument("corpora", nargs="+", help="files with their language pair in their names")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        warehouse = Warehouse(folder)
        for name in arguments.corpora:
            warehouse.add(arguments.data / "corpora" / name, pair=re.search(r"\.(\w\w-\w\w)\.", name)[1])
        whole = warehouse.refresh("combined,pcam,cta,extended").seconds
        steps = warehouse.sql("select step, seconds from refresh_steps")
    own = {name for name, model in Catalogue().models.items() if model.schema in STAGES}
    spent = {step: seconds for step, seconds in steps if step.rpartition(".")[2] in own}
    rest = whole - sum(spent.values())
    for step, seconds in [*spent.items(), ("together", whole - rest)]:
        print(f"{step:40}{seconds / rest:6.2f} of the rest")


if __name__ == "__main__":
    main()
