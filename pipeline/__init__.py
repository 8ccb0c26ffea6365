"""Bilingual lexicons mined from translated text. These names are the public API; all else is internal."""

from termhouse.checking.results import Check, Finding, NeededTerm, NoTermsError, NoTranslationsError
from termhouse.errors import TermhouseError
from termhouse.extracting.verbs import extract
from termhouse.folder.concepts import Concept, Field, Term
from termhouse.progress import Progress
from termhouse.query.results import (
    Contents,
    Evaluation,
    Example,
    Extraction,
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
    "Check",
    "Concept",
    "Contents",
    "Evaluation",
    "Example",
    "Extraction",
    "Field",
    "Finding",
    "Limits",
    "Lookup",
    "NeededTerm",
    "NoTermsError",
    "NoTranslationsError",
    "PivotLink",
    "Progress",
    "Rows",
    "Selection",
    "Sense",
    "Term",
    "TermhouseError",
    "Translation",
    "Tuning",
    "Warehouse",
    "extract",
]
