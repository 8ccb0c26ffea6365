"""Tables in text: TSV, CSV and `source ||| target` lines."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from termhouse.errors import TermhouseError
from termhouse.formats.readers.columns import holds_text
from termhouse.formats.readers.decoding import lines, preview
from termhouse.formats.readers.glossaries import OMEGAT_COLUMNS, omegat_rows
from termhouse.formats.readers.headers import HEADER_ROWS, filled, find_header, holds_languages, language_of
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import NoPairsError, ReadOptions, Unit
from termhouse.formats.readers.names import pair_in_name, text_language
from termhouse.formats.readers.quoting import Row, split_maybe_quoted, split_quoted
from termhouse.formats.readers.registry import format_of
from termhouse.formats.readers.tables import header_place, keyed_units, table_units

_DELIMITERS = ("\t", "|||", ";", ",", "|")
_SPELLED = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";"}
_SAMPLE = 200


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit a row."""
    rows = read_rows(file, options)
    if not options.is_corpus and (options.delimiter or "\t") in ("\t", "tab", "\\t") and "\t" in preview(file):
        sample = list(islice(rows, _SAMPLE))
        rows = chain(sample, rows)
        if _is_omegat([cells for _, cells in sample if filled(cells)], format_of(file, options), options):
            return keyed_units(file, OMEGAT_COLUMNS, omegat_rows(rows), options)
    return table_units(file, rows, options)


def _is_omegat(rows: list[list[str]], kind: str, options: ReadOptions) -> bool:
    """Its glossaries have no header, and a comment after some of their pairs."""
    widths = {filled(row) for row in rows}
    if max(widths, default=0) != 3 or not (kind == "text" or 2 in widths) or header_place(rows, options) is not None:
        return False
    return all(holds_text(rows, column) and not holds_languages(rows, column) for column in (0, 1))


def read_rows(file: Input, options: ReadOptions, one_column: bool = False) -> Iterator[Row]:
    """The cells of each row. A file with no delimiter is refused, unless `one_column` will do."""
    text = lines(file, options.encoding, options.languages(options.pair or _languages_shown(file)))
    sample = list(islice(text, _SAMPLE))
    kind, start = format_of(file, options), 1
    delimiter = _SPELLED.get(options.delimiter or "", options.delimiter)
    if sample and (hint := re.fullmatch(r'"?sep=(.)"?[,;\s]*', sample[0], re.IGNORECASE)):
        delimiter, sample, start = delimiter or hint[1], sample[1:], 2
    if not delimiter and any(map(str.strip, sample)):
        delimiter = _find_delimiter(file, sample, kind, options)
        if not delimiter and not one_column:
            raise _one_column(file)
    return _split(chain(sample, text), delimiter or "\t", kind, start)


def _split(text: Iterator[str], delimiter: str, kind: str, start: int = 1) -> Iterator[Row]:
    if delimiter == "|||":
        return ((number, line.split(delimiter)) for number, line in enumerate(text, start))
    if delimiter in ",;" or kind == "csv":
        return split_quoted(text, delimiter, start)
    return split_maybe_quoted(text, delimiter, start)


def _find_delimiter(file: Input, sample: list[str], kind: str, options: ReadOptions) -> str | None:
    """The delimiter that reveals a header, or else the one that gives most rows the same number of cells."""
    regular = {}
    for delimiter in _DELIMITERS:
        rows = [cells for _, cells in _split(iter(sample), delimiter, kind) if "".join(cells).strip()]
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        if not widths:
            continue
        if find_header(rows, options.pair) is not None:
            return delimiter
        # Running text is full of commas, but holds no tabs.
        regular[delimiter] = (widths.total() if delimiter in ("\t", "|||") else max(widths.values())) / len(rows)
    if rare := [delimiter for delimiter in ("|||", "\t") if regular.get(delimiter, 0) >= 0.5]:
        return max(rare, key=lambda delimiter: (regular[delimiter], (delimiter == "\t") == (kind == "tsv")))
    if kind == "tsv" and "\t" in regular:
        return "\t"
    best = max(regular.values(), default=0)
    if kind == "text" or best < (0.5 if kind == "csv" else 0.9):
        return None
    leaders = [delimiter for delimiter, share in regular.items() if share == best]
    if len(leaders) > 1:
        raise file.error(f"both {leaders[0]!r} and {leaders[1]!r} could part the columns; choose with --delimiter")
    return leaders[0]


def _languages_shown(file: Input) -> list[str]:
    """The languages in the header or the name, which tell the code page before the table can be read."""
    found: list[str] = []
    for line in preview(file).splitlines()[:HEADER_ROWS]:
        # A table with a term a row has a language on each line.
        found += [code for cell in re.split(r'[\t,;|"]', line)[:500] if (code := language_of(cell)) and code != "id"]
        if len(set(found)) > 1:
            return found
    return list(pair_in_name(file.name.name) or ())


def _one_column(file: Input) -> TermhouseError:
    message = (
        f"{file.label} has one column, not two: add it together with its aligned translation, "
        "or name what parts its columns with --delimiter."
    )
    # In a folder, a read-me can be passed over; half of an aligned corpus cannot.
    return TermhouseError(message) if text_language(file.name)[1] else NoPairsError(message)
