"""Accuracy of `combined` on gold lists, beside eflomal phrase extraction; and the weights that ship.

    python tests/benchmarks/accuracy.py DATA WORK [SET...] [--held-out corpora|domain] [--peer]
    python tests/benchmarks/accuracy.py DATA WORK [SET...] --fit > weights.tsv

DATA holds sets.toml (each set's corpora, and the peer's percent right if it is known), corpora/ and gold/.
The warehouses stay in WORK for the next run.
--held-out measures each set with weights fitted only on the sets of other corpora, or of other domains.
--fit fits them on all. Pivot weights rest on the direct ones: ship those, then fit again.
"""

import argparse
import fnmatch
import tarfile
import tomllib
from contextlib import ExitStack
from functools import cache
from pathlib import Path

import judging
import peer
import tomlkit

from termhouse import Warehouse
from termhouse.evaluation.fitting.fit import fit_labelled
from termhouse.evaluation.fitting.labelled import GoldSet, Labelled
from termhouse.models.weight_table import as_text
from termhouse.query.lexicon_file import LexiconFile

JUDGED = Path(__file__).with_name("judged")
_aligned = cache(peer.Aligned)


class Set:
    def __init__(self, name, described, data, work):
        self.name, self.pair = name, name.split(".")[1]
        corpora, self.recorded_peer = described["corpora"], described.get("peer")
        self.domain = name.split(".")[0].removesuffix("-pivot")
        self.corpora = [data / "corpora" / file for file in corpora]
        self.is_pivot, self.is_documents = len(corpora) > 1, self.corpora[0].suffix == ".xz"
        self.gold = data / "gold" / f"{name}.tsv"
        self.warehouse = Warehouse(work / name / "warehouse")

    def build(self, weights=()):
        """With the given weights in place of the shipped ones."""
        path = self.warehouse.path / "termhouse.toml"
        for corpus in () if path.exists() else self.corpora:
            name, pair = corpus.name.split(".")[:2]
            sides = [corpus]
            if self.is_documents:
                with tarfile.open(corpus) as archive:
                    archive.extraction_filter = getattr(tarfile, "data_filter", None)
                    archive.extractall(self.warehouse.path)
                sides = [self.warehouse.path / name / lang for lang in pair.split("-")]
            self.warehouse.add(*sides, pair=pair, documents=self.is_documents)
        settings = tomlkit.parse(path.read_text("utf-8"))
        settings["weights"] = tomllib.loads(as_text(weights, shipped_form=False))["weights"]
        path.write_text(tomlkit.dumps(settings), "utf-8")
        self.warehouse.refresh("combined")

    def labelled(self, files):
        """Its gold list and its judged pairs, if it has any, set against its evidence."""
        lists = [path for path in (self.gold, JUDGED / f"{self.name}.tsv") if path.exists()]
        return [
            Labelled(
                files.enter_context(LexiconFile(self.warehouse.path)), GoldSet(self.warehouse.path, self.pair, path)
            )
            for path in lists
        ]

    def report(self, with_peer):
        gold = judging.read_gold(self.gold)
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
        if with_peer and not self.is_documents:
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
        if self.recorded_peer:
            theirs = sum(1 - self.recorded_peer[kind] / 100 for kind, _ in gold)
            print(f"  asked     {judging.errors(asked) / theirs:.2f} x the errors of the recorded peer")
        recurring = [mark for (kind, _), mark in glossary.items() if kind != "rare"]
        answered = [mark[0] for mark in recurring if mark]
        right, share = 100 * sum(answered) / len(answered), 100 * len(answered) / len(recurring)
        print(f"  glossary  right {right:.1f}  answered {share:.1f}")
        for low, high in [(0, 0.5), (0.5, 0.8), (0.8, 0.95), (0.95, 1.01)]:
            if band := [mark for mark in asked.values() if mark and low <= mark[1] < high]:
                right, score = (sum(values) / len(band) for values in zip(*band, strict=True))
                print(f"  score from {low}: {len(band)} answers, mean {score:.2f}, right {right:.2f}", flush=True)


def fitted(sets, held_out):
    """The weights fitted on all sets; or for each, on those of its kind that differ from it in `held_out`."""
    with ExitStack() as files:
        # Documents are kept as a test of every weight.
        labelled = {found: found.labelled(files) for found in sets if not found.is_documents}

        @cache
        def fit(*chosen):
            return fit_labelled([sample for found in chosen for sample in labelled[found]])

        if not held_out:
            return fit(*labelled)
        weights = {}
        for found in sets:
            others = [o for o in labelled if o.is_pivot == found.is_pivot]
            others = [o for o in others if getattr(o, held_out) != getattr(found, held_out)]
            if not others:
                raise SystemExit(f"No set is left to fit the weights of {found.name} on.")
            weights[found] = () if found.is_documents else fit(*others)
        return weights


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("patterns", nargs="*", default=["*"], metavar="SET")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--held-out", choices=["corpora", "domain"])
    choice.add_argument("--fit", action="store_true")
    parser.add_argument("--peer", action="store_true")
    options = parser.parse_args()
    described = tomllib.loads((options.data / "sets.toml").read_text())
    sets = [
        Set(name, spec, options.data.resolve(), options.work)
        for name, spec in described.items()
        if any(fnmatch.fnmatch(name, pattern) for pattern in options.patterns)
    ]
    for found in sets:
        found.build()
    if options.fit:
        return print(as_text(fitted(sets, None), shipped_form=True), end="")
    weights = fitted(sets, options.held_out) if options.held_out else {}
    for found in sets:
        if weights.get(found):
            found.build(weights[found])
        found.report(options.peer)


if __name__ == "__main__":
    main()
