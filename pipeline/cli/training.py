"""`train-tagger` and `fit-weights`."""

from __future__ import annotations

from pathlib import Path

import click

from termhouse.cli.common import tell
from termhouse.languages import load_language
from termhouse.warehouse import Warehouse

_path = click.Path(path_type=Path)


@click.command("train-tagger")
@click.argument("treebanks", nargs=-1, required=True, type=_path, metavar="CONLLU...")
@click.option("--lang", required=True, help="The treebanks' language, such as de.")
@click.option("-o", "--output", required=True, type=_path, help="The weights file to write (.npz).")
@click.option("--test", type=_path, help="A further treebank to measure span F1 on.")
@click.pass_obj
def train_tagger(warehouse: Warehouse, treebanks: tuple[Path, ...], lang: str, output: Path, test: Path | None) -> None:
    """Train a part-of-speech tagger from CoNLL-U treebanks.

    \b
    Example:
      termhouse train-tagger de_gsd-ud-train.conllu --lang de -o warehouse/de.npz
    """
    from termhouse.annotate import get_annotator, training

    language = load_language(lang, warehouse.path)
    training.train_tagger(list(treebanks), language, output)
    tell(f'Wrote {output}. To use it, put {lang} = "tagger:{output.resolve()}" under [annotation] in termhouse.toml.')
    if test:
        click.echo(f"Span F1 on {test.name}: {training.span_f1(get_annotator(language, f'tagger:{output}'), test):.1f}")


@click.command("fit-weights")
@click.option(
    "--set",
    "gold_sets",
    type=(_path, str, _path),
    multiple=True,
    required=True,
    metavar="WAREHOUSE PAIR GOLD",
    help="A refreshed warehouse, and a gold list for one of its pairs. Repeat it for more.",
)
@click.option("--format", type=click.Choice(["toml", "tsv"]), default="toml", help="tsv is the form that ships.")
def fit_weights(gold_sets: tuple[tuple[Path, str, Path], ...], format: str) -> None:
    """Fit the weights of `combined` to gold lists.

    Prints a [weights] section for termhouse.toml. Measure the result on lists that it was not fitted on.

    \b
    Example:
      termhouse fit-weights --set warehouse en-fr gold.tsv
    """
    from termhouse.evaluation.fitting import fit
    from termhouse.evaluation.fitting.labelled import GoldSet
    from termhouse.models.weight_table import as_text

    click.echo(as_text(fit.fit_weights([GoldSet(*found) for found in gold_sets]), format == "tsv"), nl=False)
