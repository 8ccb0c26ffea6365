"""Accuracy of `combined` on gold lists, beside eflomal phrase extraction.

    python tests/benchmarks/accuracy.py DATA WORK [SET...] [--held-out] [--peer]

DATA holds sets.toml (each set's corpora), corpora/ and gold/. Warehouses already in WORK are used as they are.
--held-out also ranks each set's evidence with weights fitted only on the sets of other corpora.
"""

import argparse
import fnmatch
import tarfile
import tomllib
from collections import defaultdict
from functools import cache
from pathlib import Path

import judging
import peer

from termhouse import Warehouse
from termhouse.fitting.fit import fit_weights
from termhouse.fitting.labelled import GoldSet, Labelled
from termhouse.query.lexicon_file import LexiconFile

_aligned = cache(peer.Aligned)


class Set:
    def __init__(self, name, corpora, data, work):
        self.name, self.pair = name, name.split(".")[1]
        self.family = name.split(".")[0].removesuffix("-pivot")
        self.is_pivot = len(corpora) > 1
        self.corpora = [data / "corpora" / file for file in corpora]
        self.warehouse = Warehouse(work / name / "warehouse")
        self.gold_set = GoldSet(self.warehouse.path, self.pair, data / "gold" / f"{name}.tsv")

    def build(self):
        settings = self.warehouse.path / "termhouse.toml"
        for corpus in () if settings.exists() else self.corpora:
            name, pair = corpus.name.split(".")[:2]
            if corpus.suffix == ".xz":
                with tarfile.open(corpus) as archive:
                    archive.extractall(self.warehouse.path, filter="data")
                self.warehouse.add(
                    *(self.warehouse.path / name / lang for lang in pair.split("-")), pair=pair, documents=True
                )
            else:
                self.warehouse.add(corpus, pair=pair)
        if not (self.warehouse.path / "lexicon.duckdb").exists():
            self.warehouse.refresh("combined")

    def reranked(self, terms, weights):
        """The (term, target, strength) that `translate` would give under other weights."""
        with LexiconFile(self.warehouse.path) as file:
            labelled = Labelled(file, self.gold_set)
            names, sample = labelled.sample("ranking")
            rows = file.rows("select source_id, target from labelled order by source_id, target_id").rows
        own = {feature: weight for model, feature, weight in weights if model == f"{labelled.prefix}ranking"}
        by_source = defaultdict(list)
        for (source_id, target), strength in zip(rows, sample.features @ [own[name] for name in names], strict=True):
            by_source[source_id].append((target, strength))
        return [(a.text, *row) for a in self.warehouse.translate(terms, self.pair) for row in by_source[a.source_id]]

    def report(self, with_peer, held_out_weights):
        gold = judging.read_gold(self.gold_set.gold)
        terms = sorted({source for _, source in gold})
        found = self.warehouse.translate(terms, self.pair)
        asked = judging.marks([(a.text, t.target, t.score) for a in found for t in a.translations], gold, self.pair)
        listed, glossary = (
            judging.marks(
                [row[:3] for row in self.warehouse.entries(self.pair, limit=10**9, all=everything)], gold, self.pair
            )
            for everything in (True, False)
        )
        systems = {"asked": asked, "listed": listed}
        if held_out_weights:
            systems["held out"] = judging.marks(self.reranked(terms, held_out_weights), gold, self.pair)
        if with_peer and self.corpora[0].suffix == ".gz":
            source_lang = self.pair.split("-")[0]
            corpora = sorted(self.corpora, key=lambda corpus: source_lang not in corpus.name.split(".")[1])
            legs = [_aligned(corpus, lang) for corpus, lang in zip(corpora, (source_lang, "en"), strict=False)]
            systems["peer"] = judging.marks(peer.answers(legs, terms), gold, self.pair)
        print(self.name)
        for system, marked in systems.items():
            figures = "  ".join(
                f"{kind} {judging.percent_right(marked, kind):.1f}" for kind in sorted({k for k, _ in gold})
            )
            print(f"  {system:8}  {figures}  errors {judging.errors(marked)} of {len(marked)}")
        recurring = [mark for (kind, _), mark in glossary.items() if kind != "rare"]
        answered = [mark[0] for mark in recurring if mark]
        right, share = 100 * sum(answered) / len(answered), 100 * len(answered) / len(recurring)
        print(f"  glossary  right {right:.1f}  answered {share:.1f}")
        for low, high in [(0, 0.5), (0.5, 0.8), (0.8, 0.95), (0.95, 1.01)]:
            if band := [mark for mark in asked.values() if mark and low <= mark[1] < high]:
                right, score = (sum(values) / len(band) for values in zip(*band, strict=True))
                print(f"  score from {low}: {len(band)} answers, mean {score:.2f}, right {right:.2f}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("patterns", nargs="*", default=["*"], metavar="SET")
    parser.add_argument("--held-out", action="store_true")
    parser.add_argument("--peer", action="store_true")
    options = parser.parse_args()
    described = tomllib.loads((options.data / "sets.toml").read_text())
    sets = [
        Set(name, spec["corpora"], options.data.resolve(), options.work)
        for name, spec in described.items()
        if any(fnmatch.fnmatch(name, pattern) for pattern in options.patterns)
    ]
    for found in sets:
        found.build()
    weights = {}
    for found in sets:
        group = (found.family, found.is_pivot)
        if options.held_out and group not in weights:
            others = [other for other in sets if other.is_pivot == found.is_pivot and other.family != found.family]
            weights[group] = others and fit_weights([other.gold_set for other in others])
        found.report(options.peer, weights.get(group))


if __name__ == "__main__":
    main()
