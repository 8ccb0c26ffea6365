"""The weights of `combined` and of `term_chance`: the fitted ones that ship, and the user's changes to them."""

from __future__ import annotations

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path

from termhouse.errors import TermhouseError, suggestion

SHIPPED = Path(__file__).with_name("weights.tsv")
SHIPPED_FOR_TERMS = Path(__file__).with_name("term_weights.tsv")

# Settings may still call a feature by an earlier name.
_FORMER_NAMES = Path(__file__).with_name("former_features.tsv")
Weight = tuple[str, str, float]


def shipped_weights(path: Path = SHIPPED) -> list[Weight]:
    return [(row["model"], row["feature"], float(row["weight"])) for row in _rows(path)]


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader((line for line in file if not line.startswith("#")), delimiter="\t"))


def setting_name(model: str, feature: str) -> str:
    """A weight's key under [weights]."""
    return feature if model == "ranking" else f"{model}_{feature}"


def weights_in_force(changes: Mapping[str, float]) -> list[Weight]:
    every = [*shipped_weights(), *shipped_weights(SHIPPED_FOR_TERMS)]
    shipped = {setting_name(model, feature): (model, feature, weight) for model, feature, weight in every}
    former = {
        setting_name(model, row["former"]): name
        for row in _rows(_FORMER_NAMES)
        for name, (model, feature, _) in shipped.items()
        if feature == row["feature"]
    }
    # Where both names are given, today's counts.
    changes = {former[name]: value for name, value in changes.items() if name in former} | {
        name: value for name, value in changes.items() if name not in former
    }
    for name in sorted(changes.keys() - shipped.keys()):
        raise TermhouseError(f"In termhouse.toml, `{name}` is not a weight.{suggestion(name, shipped)}")
    return [(model, feature, float(changes.get(name, weight))) for name, (model, feature, weight) in shipped.items()]


def weights_of(changes: Mapping[str, float], pivot: bool) -> list[Weight]:
    """Those of a pivot pair, or those of a pair with a corpus."""
    ranking = [weight for weight in weights_in_force(changes) if not weight[0].startswith("term_")]
    return [weight for weight in ranking if weight[0].startswith("pivot") == pivot]


def weights_of_terms(changes: Mapping[str, float]) -> list[Weight]:
    return [weight for weight in weights_in_force(changes) if weight[0].startswith("term_")]


def as_text(weights: Sequence[Weight], shipped_form: bool) -> str:
    """A [weights] section for termhouse.toml, or the table that ships with Termhouse."""
    if shipped_form:
        return "model\tfeature\tweight\n" + "".join(
            f"{model}\t{feature}\t{value}\n" for model, feature, value in weights
        )
    return "[weights]\n" + "".join(f"{setting_name(model, feature)} = {value}\n" for model, feature, value in weights)
