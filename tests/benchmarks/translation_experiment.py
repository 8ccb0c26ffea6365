"""Does the lexicon help a phrase-based MT system? Thot with and without it, on held-out sentences.

    pip install 'sil-machine[thot]==1.9.2' sacrebleu
    python tests/benchmarks/translation_experiment.py DATA

The lexicon is mined from the training pairs alone. Every strategy starts from what `termhouse mt` writes for Moses,
recast in Thot's notation. Thot's phrase table holds counts and has no room for a feature, so FEAT cannot run.
"""

import argparse
import gzip
import random
import re
import shutil
import tempfile
import time
from pathlib import Path

from machine.corpora import DictionaryTextCorpus, MemoryText, TextRow
from machine.translation.thot import ThotSmtModel, ThotSmtModelTrainer, ThotSmtParameters

from termhouse import Warehouse
from termhouse.mt.phrases import Form

WORDS = range(4, 21)
TUNING_SENTENCES = 80
MARKUP = re.compile(r'<mwe translation="([^"|]*)[^>]*>(.*?)</mwe>')
THOT_MARKUP = r"<phr_pair_annot><src_segm>\2</src_segm><trg_segm>\1</trg_segm></phr_pair_annot>"


class Tuner:
    """Tuning is most of Thot's time: do it once, on few sentences, and give every system the same weights."""

    def __init__(self):
        self.weights = None

    def serve(self, trainer):
        self.thot_tuner, trainer._model_weight_tuner = trainer._model_weight_tuner, self

    def tune(self, parameters, sources, targets, *rest):
        if self.weights is None:
            few = slice(TUNING_SENTENCES)
            self.weights = self.thot_tuner.tune(parameters, sources[few], targets[few], *rest).model_weights
        parameters.model_weights = self.weights
        return parameters


def read(path):
    return path.read_text(encoding="utf-8").split("\n")[:-1]


def write(path, lines):
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path


def draw(corpus, form, count):
    """Pairs of moderate length in random order, no two with the same source once tokenised."""
    with gzip.open(corpus, "rt", encoding="utf-8", newline="\n") as file:
        pairs = [line.rstrip("\n").split("\t") for line in file]
    pairs = [pair for pair in pairs if all(len(text.split()) in WORDS for text in pair)]
    pairs = list(dict(zip(form.spell([source for source, _ in pairs], form.pair[0]), pairs, strict=True)).values())
    return random.Random(1).sample(pairs, count)


def write_sides(folder, name, pairs, form):
    sides = zip(form.pair, zip(*pairs, strict=True), strict=True)
    return [write(folder / f"{name}.{lang}", form.spell(list(texts), lang)) for lang, texts in sides]


def parameters_of(folder, weights=()):
    return ThotSmtParameters(
        translation_model_filename_prefix=str(folder / "tm/src_trg"),
        language_model_filename_prefix=str(folder / "lm/trg.lm"),
        model_weights=list(weights),
    )


def train(folder, files, tuner):
    source, target = (
        DictionaryTextCorpus(MemoryText("text", [TextRow("text", n, [line]) for n, line in enumerate(read(path))]))
        for path in files
    )
    folder.mkdir()
    with ThotSmtModelTrainer("hmm", source.align_rows(target), parameters_of(folder)) as trainer:
        tuner.serve(trainer)
        trainer.train()
        trainer.save()
    return folder


def with_table(folder, baseline, lexicon):
    """A copy of the baseline that has seen, once, each entry that its phrase table lacked."""
    table = shutil.copytree(baseline, folder) / "tm/src_trg.ttable"
    rows = [row.split(" ||| ") for row in read(table)]
    known = {(source, target) for target, source, _ in rows}
    counts = {target: float(numbers.split()[0]) for target, _, numbers in rows}
    lexicon.table(write(folder / "empty", []), folder / "moses")
    new = [pair for row in read(folder / "moses") if (pair := tuple(row.split(" ||| ")[:2])) not in known]
    write(table, read(table) + [f"{target} ||| {source} ||| {counts.get(target, 0) + 1} 1" for source, target in new])
    print(f"{len(new)} of {len(lexicon.entries)} entries were new to the phrase table")
    return folder


def translate(folder, weights, lines):
    with ThotSmtModel("hmm", parameters_of(folder, weights)) as model:
        return [model.translate(line).translation for line in lines]


def run(options, folder):
    form = Form(tuple(options.pair.split("-")), lowercase=True)
    pairs = draw(options.data / f"corpora/office.{options.pair}.tsv.gz", form, options.test + options.train)
    test = write_sides(folder, "test", pairs[: options.test], form)
    corpus = write_sides(folder, "train", pairs[options.test :], form)

    warehouse = Warehouse(folder / "warehouse")
    warehouse.add(write(folder / "train.tsv", map("\t".join, pairs[options.test :])), pair=options.pair)
    warehouse.refresh(options.method)
    lexicon = warehouse.mt(options.pair, method=options.method, lowercase=True)
    extended = [folder / f"extended.{lang}" for lang in form.pair]
    lexicon.train(*corpus, *extended)
    print(f"{lexicon.forced(test[0], folder / 'marked')} terms in {options.test} test sentences")

    tuner, sentences = Tuner(), read(test[0])
    baseline = train(folder / "baseline", corpus, tuner)
    systems = {
        "baseline": (baseline, sentences),
        "TRAIN": (train(folder / "train", extended, tuner), sentences),
        "TABLE": (with_table(folder / "table", baseline, lexicon), sentences),
        "FORCED": (baseline, [MARKUP.sub(THOT_MARKUP, line) for line in read(folder / "marked")]),
    }
    outputs = {
        name: write(folder / f"{name}.out", translate(model, tuner.weights, lines))
        for name, (model, lines) in systems.items()
    }
    for figure in lexicon.compare(*test, outputs):
        print(*figure, sep="\t")
    print(f"{time.process_time():.0f} CPU seconds")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="a folder with corpora/office.<pair>.tsv.gz")
    parser.add_argument("--pair", default="en-fr")
    parser.add_argument("--method", default="jaccard")
    parser.add_argument("--train", type=int, default=6000, help="training pairs")
    parser.add_argument("--test", type=int, default=500, help="held-out pairs")
    parser.add_argument("--keep", type=Path, help="a new folder to leave the systems and their outputs in")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.keep:
            arguments.keep.mkdir(parents=True)
        run(arguments, arguments.keep or Path(scratch))
