"""Bilingual lexicons mined from translated text. These names are the public API; all else is internal."""

from termhouse.errors import TermhouseError
from termhouse.progress import Progress
from termhouse.query.results import (
    Contents,
    Evaluation,
    Example,
    Limits,
    Lookup,
    PivotLink,
    Rows,
    Selection,
    Sense,
    Translation,
    Tuning,
)
from termhouse.warehouse import Warehouse

__all__ = [
    "Contents",
    "Evaluation",
    "Example",
    "Limits",
    "Lookup",
    "PivotLink",
    "Progress",
    "Rows",
    "Selection",
    "Sense",
    "TermhouseError",
    "Translation",
    "Tuning",
    "Warehouse",
]
