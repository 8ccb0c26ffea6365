"""Reading the files that translators have: corpora, termbases and term lists."""

from termhouse.formats.readers.discovery import discover
from termhouse.formats.readers.entries import read_entries, read_lines, read_terms
from termhouse.formats.readers.model import NoPairsError, Pair, ReadOptions, Report, Source, TermEntry
from termhouse.formats.readers.pairs import read_pairs
from termhouse.formats.readers.registry import FORMATS

__all__ = [
    "FORMATS",
    "NoPairsError",
    "Pair",
    "ReadOptions",
    "Report",
    "Source",
    "TermEntry",
    "discover",
    "read_entries",
    "read_lines",
    "read_pairs",
    "read_terms",
]
