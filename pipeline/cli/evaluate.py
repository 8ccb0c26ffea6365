"""`evaluate`, `gold` and `tune`."""

from __future__ import annotations

from typing import Any

import click

from termhouse.base.wording import counted
from termhouse.cli.common import pair_option, print_table, reading_options, tell
from termhouse.cli.sql import print_rows
from termhouse.query.results import Evaluation
from termhouse.warehouse import Warehouse

name_option = click.option("--name", help="The list's name in `metrics`.  [default: the file's]")
_SUBSETS = ("all", "words", "multiwords", "frequent", "middling", "rare", "listed")
_COLUMNS = {
    "at 5": ("accuracy", 5),
    "at 20": ("accuracy", 20),
    "mrr": ("mrr", 20),
    "rated recall": ("rated_recall", 20),
    "precision": ("precision", 1),
    "recall": ("recall", 1),
    "f": ("f1", 1),
}
_ERRORS = {"I": "accepted by a reviewer", "II": "same topic", "III": "part of the right answer", "other": "other"}


@click.command()
@click.argument("gold")
@pair_option
@name_option
@click.option("--remember/--no-remember", default=True, help="Store the figures, and score it again at each refresh.")
@click.option("--errors", is_flag=True, help="List the sources that are not right first time, instead of the figures.")
@click.option(
    "--print", "style", type=click.Choice(["table", "csv", "tsv", "json"]), help="Print in full, in this format."
)
@reading_options
@click.pass_obj
def evaluate(
    warehouse: Warehouse,
    /,
    gold: str,
    pair: str,
    name: str | None,
    remember: bool,
    errors: bool,
    style: str | None,
    **reading: Any,
) -> None:
    """Score every built method against a list of right translations.

    GOLD is a table with a source and a target column, a right translation a row, or a termbase.

    \b
    Example:
      termhouse evaluate gold.tsv --pair ko-fr
      termhouse evaluate gold.tsv --pair ko-fr --errors --print tsv > errors.tsv
    """
    result = warehouse.evaluate(gold, pair, name=name, remember=remember, **_given(reading))
    if errors or style:
        print_rows(result.errors if errors else result.metrics, style or "table")
    else:
        _print_summary(result)
    if remember:
        tell(f'The figures are in `metrics` under "{result.name}", and each refresh will add new ones.')


@click.command("gold")
@click.option("--forget", metavar="NAME", help="Stop scoring this list; its past figures stay. Needs --pair.")
@click.option("--pair", metavar="en-fr", help="The language pair of the list to forget.")
@click.pass_obj
def gold_lists(warehouse: Warehouse, forget: str | None, pair: str | None) -> None:
    """Show the gold lists that each refresh scores, or forget one.

    \b
    Example:
      termhouse gold
      termhouse gold --forget labels --pair ko-fr
    """
    if (forget is None) != (pair is None):
        raise click.UsageError("--forget and --pair go together.")
    if forget is not None and pair is not None:
        warehouse.forget_gold(forget, pair)
        tell(f'Forgot "{forget}".')
    elif lists := warehouse.gold_lists():
        print_rows(lists, "table")
    else:
        tell("No gold list is remembered: add one with `termhouse evaluate`.")


@click.command()
@click.argument("gold")
@pair_option
@name_option
@reading_options
@click.pass_obj
def tune(warehouse: Warehouse, /, gold: str, pair: str, name: str | None, **reading: Any) -> None:
    """Find the weights of `cta` on half of a gold list, and test them on the other half.

    \b
    Example:
      termhouse tune gold.tsv --pair ko-fr
    """
    result = warehouse.tune(gold, pair, name=name, **_given(reading))
    values = {(row["alpha"], row["metric"], row["k"]): row["value"] for row in result.trials.records()}
    shown = [("fitted_mrr", 20), ("mrr", 20), ("accuracy", 1), ("accuracy", 20)]
    print_table(
        ["alpha", "beta", "mrr, fitted half", "mrr, other half", "at 1, other half", "at 20, other half"],
        (
            [alpha, 1 - alpha, *(_percent(values[alpha, *column]) for column in shown)]
            for alpha in sorted({alpha for alpha, _, _ in values})
        ),
    )
    if result.alpha == result.current_alpha:
        tell("The present weights are the best on the fitted half.")
    else:
        tell(
            f"Best on the fitted half: alpha = {result.alpha}, beta = {result.beta}. To use them in place of"
            f" alpha = {result.current_alpha}, set both under [cta] in termhouse.toml, then refresh."
        )


def _given(reading: dict[str, Any]) -> dict[str, Any]:
    return {option: value for option, value in reading.items() if value is not None}


def _percent(share: float | None) -> float | None:
    return None if share is None else round(100 * share, 1)


def _print_summary(result: Evaluation) -> None:
    figures = {(row["method"], row["subset"], row["metric"], row["k"]): row for row in result.metrics.records()}
    methods = list(dict.fromkeys(method for method, *_ in figures))
    if not methods:
        tell("No method has translations for this pair: run `termhouse refresh`.")
        return

    def percent(*key: Any) -> float | None:
        return _percent(figures.get(key, {}).get("value"))

    print_table(
        ["subset", "method", "sources", "at 1", "95% interval", *_COLUMNS],
        (
            [
                subset,
                method,
                first["n"],
                _percent(first["value"]),
                f"{_percent(first['low'])}-{_percent(first['high'])}",
            ]
            + [percent(method, subset, *column) for column in _COLUMNS.values()]
            for subset in _SUBSETS
            for method in methods
            if (first := figures.get((method, subset, "accuracy", 1)))
        ),
    )
    click.echo()
    print_table(
        ["method", "answered", "wrong first answers", *_ERRORS.values()],
        (
            [
                method,
                percent(method, "all", "answered", None),
                figures.get((method, "all", "error_i", 1), {}).get("n", 0),
            ]
            + [percent(method, "all", f"error_{kind.lower()}", 1) for kind in _ERRORS]
            for method in methods
        ),
    )
    if steps := sorted({subset for _, subset, *_ in figures if ", step " in subset}):
        click.echo()
        print_table(
            ["hybrid, after each step", "precision", "recall", "f"],
            ([step, *(percent("hybrid", step, name, 1) for name in ("precision", "recall", "f1"))] for step in steps),
        )
    sources, pairs = (figures[methods[0], "all", f"{kind}_coverage", None] for kind in ("source", "pair"))
    tell(
        f"\nFigures are percentages. Of {counted(sources['n'], 'gold source')}, the corpora list"
        f" {_percent(sources['value'])}%, and {_percent(pairs['value'])}% together with a right translation."
    )
