"""How much longer a search takes on a big warehouse than on a small one, as the Look up page does it.

    python tests/benchmarks/search.py SMALL_WAREHOUSE BIG_WAREHOUSE [--pair en-fr]

Each warehouse is asked for its own listed terms, drawn by a hash; for phrases of its text that are not listed, which
are translated on demand; and for texts that it lacks. The two take turns, so that a busy machine slows both alike.
"""

import argparse
import re
import statistics
import time

from termhouse import Warehouse
from termhouse.base.quoting import literal
from termhouse.dashboard.views.lookup import search


def questions(warehouse, pair, count):
    source_lang, target_lang = map(literal, pair.split("-"))
    own = f"source_lang = {source_lang} and target_lang = {target_lang}"
    listed = warehouse.sql(f"select source from lexicon where {own} and rank = 1 order by hash(source) limit {count}")
    texts = warehouse.sql(f"select source_text from segments where {own} order by segment_id limit {50 * count}")
    phrases = [found[0] for (text,) in texts if (found := re.search(r"\b\w{6,} \w{6,}\b", text))]
    keys = f"select term_key from extraction.term_keys where term_key in {literal([p.lower() for p in phrases])}"
    known = {key for (key,) in warehouse.sql(keys)}
    few = max(count // 4, 1)
    return {
        "listed terms": [term for (term,) in listed],
        "unlisted phrases": [phrase for phrase in phrases if phrase.lower() not in known][:few],
        "misses": [f"{term}qz" for (term,) in listed][:few],
    }


def seconds(warehouse, text, pair):
    started = time.perf_counter()
    warehouse.contents()
    search(warehouse, text, pair)
    return time.perf_counter() - started


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("small", type=Warehouse)
    parser.add_argument("big", type=Warehouse)
    parser.add_argument("--pair", default="en-fr", help="in the direction of both corpora")
    parser.add_argument("--count", type=int, default=40, help="listed terms to ask each warehouse for")
    given = parser.parse_args()
    both = given.small, given.big
    asked = [questions(warehouse, given.pair, given.count) for warehouse in both]
    print(f"{'median of':<22}{'small ms':>10}{'big ms':>10}{'ratio':>8}")
    for kind in asked[0]:
        turns = list(zip(asked[0][kind], asked[1][kind], strict=False))
        # The first turn is taken twice, and counted once: a running dashboard has its libraries loaded.
        times = [[seconds(*each, given.pair) for each in zip(both, turn, strict=True)] for turn in turns[:1] + turns][
            1:
        ]
        if times:
            small, big = (statistics.median(column) for column in zip(*times, strict=True))
            print(f"{f'{len(times)} {kind}':<22}{1000 * small:>10.0f}{1000 * big:>10.0f}{big / small:>8.2f}")


if __name__ == "__main__":
    main()
