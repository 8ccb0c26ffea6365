"""`mt`: the lexicon's way into machine translation."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from termhouse.base.wording import counted
from termhouse.cli.common import Command, method_option, pair_option, print_table, tell
from termhouse.folder.outputs import checked_output
from termhouse.warehouse import Warehouse

if TYPE_CHECKING:
    from termhouse.mt.lexicon import MtLexicon

_output_option = click.option(
    "-o", "--output", required=True, metavar="FILE", help="File to write; *.gz is compressed."
)
_normalise_option = click.option("--normalise", is_flag=True, help="Turn scores into probabilities that add up to 1.")


def _entry_options(command: Command) -> Command:
    command = click.option(
        "--min-words", type=click.IntRange(1), default=2, show_default=True, help="The fewest words in a source."
    )(command)
    command = click.option("--min-score", type=float, default=0.0, help="The lowest score to take.")(command)
    command = click.option("--all", is_flag=True, help="Every ranked candidate, not only the glossary.")(command)
    return pair_option(method_option(command))


def _form_options(command: Command) -> Command:
    command = click.option("--lowercase", is_flag=True, help="The system's files are in small letters.")(command)
    return click.option("--lemmas", is_flag=True, help="The system's files hold lemmas, from `mt prepare`.")(command)


def _lexicon(warehouse: Warehouse, options: dict[str, Any]) -> MtLexicon:
    lexicon = warehouse.mt(**options)
    if not lexicon.entries:
        tell("Warning: no entry was chosen; --all and --min-words 1 take more.")
    return lexicon


@click.group()
def mt() -> None:
    """Give the lexicon to Moses, and compare MT systems.

    \b
    Example:
      termhouse mt table phrase-table.gz -o extended.gz --pair en-fr
      termhouse mt compare test.en test.fr baseline.fr extended.fr --pair en-fr
    """


@mt.command()
@click.argument("source")
@click.argument("target")
@click.option("-o", "--output", required=True, nargs=2, metavar="FILE FILE", help="The two files to write.")
@click.option("--repeats", type=click.IntRange(1, 1000), default=1, help="Times to append each pair.  [default: 1]")
@_entry_options
@_form_options
@click.pass_obj
def train(
    warehouse: Warehouse, /, source: str, target: str, output: tuple[str, str], repeats: int, **options: Any
) -> None:
    """TRAIN: append the entries to a training corpus.

    \b
    Example:
      termhouse mt train corpus.en corpus.fr -o more.en more.fr --pair en-fr --lowercase
    """
    added = _lexicon(warehouse, options).train(source, target, *output, repeats=repeats)
    tell(f"Wrote {output[0]} and {output[1]}, with {counted(added, 'line')} added to each.")


def _table_command(name: str, feature: bool, summary: str) -> None:
    example = f"termhouse mt {name} phrase-table.gz -o extended.gz --pair en-fr --method jaccard"

    @mt.command(name, help=f"{summary}\n\n\b\nExample:\n  {example}")
    @click.argument("table")
    @_output_option
    @_normalise_option
    @_entry_options
    @_form_options
    @click.pass_obj
    def extend(warehouse: Warehouse, /, table: str, output: str, normalise: bool, **options: Any) -> None:
        counts = _lexicon(warehouse, options).table(table, output, feature=feature, normalise=normalise)
        tell(
            f"Wrote {output}: {counted(counts.rows_read, 'row')} copied and {counts.added:,} added;"
            f" the table already had {counts.already_there:,} of the entries."
        )
        if feature:
            tell("In moses.ini, raise the table's num-features by one and add a weight; then tune.")


_table_command("table", False, "TABLE: add the entries to a Moses phrase table.")
_table_command("feat", True, "FEAT: the same, with one more score that marks them.")


@mt.command()
@click.argument("text")
@_output_option
@_normalise_option
@_entry_options
@_form_options
@click.pass_obj
def forced(warehouse: Warehouse, /, text: str, output: str, normalise: bool, **options: Any) -> None:
    """FORCED: mark up a text for `moses -xml-input exclusive`.

    \b
    Example:
      termhouse mt forced test.en -o test.xml.en --pair en-fr --lowercase
    """
    marked = _lexicon(warehouse, options).forced(text, output, normalise=normalise)
    tell(f"Wrote {output}, with {counted(marked, 'term')} marked.")


@mt.command()
@click.argument("text")
@_output_option
@click.option("--lang", required=True, help="The text's language.")
@_form_options
@click.pass_obj
def prepare(warehouse: Warehouse, text: str, output: str, lang: str, lemmas: bool, lowercase: bool) -> None:
    """Tokenise or lemmatise raw text as the entries will be.

    \b
    Example:
      termhouse mt prepare corpus.fr -o lemmas.fr --lang fr --lemmas
    """
    from termhouse.languages import load_language
    from termhouse.mt.moses import prepare_text
    from termhouse.mt.phrases import Form

    language = load_language(lang, warehouse.path)
    lines = prepare_text(
        Path(text), checked_output(warehouse.path, output), language, Form((language, language), lemmas, lowercase)
    )
    tell(f"Wrote {counted(lines, 'line')} to {output}.")


@mt.command()
@click.argument("source")
@click.argument("reference")
@click.argument("outputs", nargs=-1, required=True)
@click.option("--name", help="The test set's name in `metrics`.  [default: the reference's file name]")
@click.option("--samples", type=click.IntRange(1, 10**6), default=1000, show_default=True, help="Bootstrap samples.")
@_entry_options
@click.pass_obj
def compare(
    warehouse: Warehouse,
    /,
    source: str,
    reference: str,
    outputs: list[str],
    name: str | None,
    samples: int,
    **options: Any,
) -> None:
    """Score MT outputs by BLEU and TER, against the first.

    They are scored on all sentences, on those that hold a term, and on the terms alone. The figures go into `metrics`.

    \b
    Example:
      termhouse mt compare test.en test.fr baseline.fr extended.fr --pair en-fr
    """
    names = [Path(path).name for path in outputs]
    systems = dict(zip(names if len(set(names)) == len(names) else outputs, outputs, strict=True))
    figures = _lexicon(warehouse, options).compare(source, reference, systems, name=name, samples=samples)
    print_table(
        ["subset", "sentences", "system", "BLEU", "p", "TER", "p"],
        (
            [
                bleu.subset,
                bleu.sentences,
                bleu.system,
                round(bleu.value, 2),
                bleu.p_value,
                round(ter.value, 2),
                ter.p_value,
            ]
            for bleu, ter in zip(figures[::2], figures[1::2], strict=True)
        ),
    )
