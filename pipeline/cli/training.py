"""`train-tagger` and `fit-weights`."""

from __future__ import annotations

from pathlib import Path

import click

from termhouse.cli.common import tell
from termhouse.languages import load_language
from termhouse.warehouse import Warehouse

_path = click.Path(path_type=Path)
_Sets = tuple[tuple[Path, str, Path], ...]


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
    metavar="WAREHOUSE PAIR GOLD",
    help="A refreshed warehouse, and a gold list for one of its pairs. Repeat it for more.",
)
@click.option(
    "--text",
    "texts",
    type=(_path, str, _path),
    multiple=True,
    metavar="FILE LANG TERMS",
    help="For term_chance: a text, and a list that marks its terms. Repeat it for more.",
)
@click.option(
    "--terms",
    "term_sets",
    type=(_path, str, _path),
    multiple=True,
    metavar="WAREHOUSE PAIR TERMS",
    help="For what translations add to term_chance: a warehouse, and a list that marks a pair's source terms.",
)
@click.option("--format", type=click.Choice(["toml", "tsv"]), default="toml", help="tsv is the form that ships.")
def fit_weights(gold_sets: _Sets, texts: _Sets, term_sets: _Sets, format: str) -> None:
    """Fit the weights of `combined` to gold lists, or those of `term_chance` to marked terms.

    Prints a [weights] section for termhouse.toml. Measure the result on lists that it was not fitted on.

    \b
    Example:
      termhouse fit-weights --set warehouse en-fr gold.tsv
      termhouse fit-weights --text manual.docx en terms.txt
    """
    from termhouse.evaluation.fitting.fit import fit_weights as fit_ranking
    from termhouse.evaluation.fitting.labelled import GoldSet
    from termhouse.evaluation.fitting.term_chances import MarkedText, fit_term_weights
    from termhouse.models.weight_table import as_text

    if bool(gold_sets) == bool(texts or term_sets):
        raise click.UsageError("Give either --set, or --text and --terms.")
    if gold_sets:
        weights = fit_ranking([GoldSet(*found) for found in gold_sets])
    else:
        weights = fit_term_weights([MarkedText(*found) for found in texts], [GoldSet(*found) for found in term_sets])
    click.echo(as_text(weights, format == "tsv"), nl=False)
