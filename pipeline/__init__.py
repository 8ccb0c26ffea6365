"""Bilingual lexicons mined from translated text. These names are the public API; all else is internal."""

from termhouse.errors import TermhouseError
from termhouse.progress import Progress
from termhouse.query.results import Example, Lookup, PivotLink, Rows, Selection, Translation
from termhouse.warehouse import Warehouse

__all__ = [
    "Example",
    "Lookup",
    "PivotLink",
    "Progress",
    "Rows",
    "Selection",
    "TermhouseError",
    "Translation",
    "Warehouse",
]
