"""What `cta` gains over `pcam` on multiword sources, with the default vectors and with vectors nearer the paper's.

python tests/benchmarks/cta_gain.py DATA WORK [--text general]
"""

import argparse
import json
import re
from pathlib import Path

from termhouse import Warehouse
from termhouse.evaluation import gold
from termhouse.evaluation.bench import Bench
from termhouse.languages.codes import pair_name

TEXTS = {
    "office": (
        ["office.en-ko.tsv.gz", "office-rest.en-fr.tsv.gz", "office-rest.en-es.tsv.gz"],
        ["ko-fr", "fr-ko", "ko-es", "es-ko"],
    ),
    "general": (["general.en-ko.tsv.gz", "europarl.en-fr.tsv.gz"], ["ko-fr"]),
}
PMI = 'measure = "pmi"\n'
# Every segment is read, every word is kept, and every source meets every target.
WHOLE = "sample = 1_000_000_000\nmin_together = 1\nmax_words = 1_000_000_000\n[seo]\nterms_per_word = 0\n"
VECTORS = {"default": "", "pmi": PMI, "whole": WHOLE, "whole-pmi": PMI + WHOLE}
# Counts of multiword sources. One is `in_reach` when it and a right translation are among the methods' terms.
COUNTS = """
with terms as (select phrase_id from vectors.seo_terms where pair = $pair),
hits as (select source_id, method, min(rank) as rank from judged where right_id is not null group by all),
sources as (
    select
        source_id,
        if(max(target_frequency) < 10, 'rare', 'common') as translation,
        bool_or(source_id in (from terms) and target_id in (from terms)) as in_reach
    from gold_pairs
    group by source_id
    having bool_or(is_multiword)
)
select
    coalesce(translation, 'any') as translation,
    count(*) as sources,
    count(*) filter (in_reach or pcam.rank is not null or cta.rank is not null) as in_reach,
    count(*) filter (pcam.rank = 1) as pcam_at_1,
    count(*) filter (cta.rank = 1) as cta_at_1,
    count(pcam.rank) as pcam_at_20,
    count(cta.rank) as cta_at_20,
    count(cta.rank) filter (pcam.rank is null) as cta_alone,
    count(pcam.rank) filter (cta.rank is null) as pcam_alone
from sources
left join (from hits where method = 'pcam') as pcam using (source_id)
left join (from hits where method = 'cta') as cta using (source_id)
group by rollup (translation)
order by 1
"""


def counts(warehouse, path, pair):
    with warehouse._file() as file:
        Bench(file, gold.read(file, path, file.route(pair), None, {})).make("rankings", "judged")
        return file.connection.sql(COUNTS, params={"pair": pair_name(*pair.split("-"))}).to_arrow_table().to_pylist()


def write_settings(folder, data, text, vectors):
    corpora, pairs = TEXTS[text]
    lines = ["[run]\nthreads = 1", f"[pivot]\npairs = {json.dumps(pairs[::2])}", f"[vectors]\n{VECTORS[vectors]}"]
    for name in corpora:
        paths, pair = json.dumps([str(data.resolve() / "corpora" / name)]), re.search(r"\.(\w\w-\w\w)\.", name)[1]
        lines.append(f'[[corpus]]\nname = "{name.split(".")[0]}-{pair}"\npaths = {paths}\npair = "{pair}"')
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "termhouse.toml").write_text("\n".join(lines) + "\n", encoding="utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="a folder with corpora/ and gold/")
    parser.add_argument("work", type=Path, help="a folder for the warehouse, which is kept for its cache")
    parser.add_argument("--text", choices=TEXTS, default="office")
    parser.add_argument("--vectors", choices=VECTORS, nargs="+", default=list(VECTORS))
    arguments = parser.parse_args()
    for vectors in arguments.vectors:
        folder = arguments.work / arguments.text
        write_settings(folder, arguments.data, arguments.text, vectors)
        warehouse = Warehouse(folder)
        warehouse.refresh("pcam,cta")
        for pair in TEXTS[arguments.text][1]:
            path = arguments.data / "gold" / f"{arguments.text}-pivot.{pair}.tsv"
            for row in counts(warehouse, path, pair):
                print(vectors, pair, *(f"{name}={value}" for name, value in row.items()), flush=True)


if __name__ == "__main__":
    main()
