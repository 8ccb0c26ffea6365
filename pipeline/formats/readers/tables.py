"""From the rows of any table to units."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, islice
from operator import itemgetter
from unicodedata import normalize

from termhouse.formats.readers import limits
from termhouse.formats.readers.columns import Layout, find_layout
from termhouse.formats.readers.concept_rows import RowReader
from termhouse.formats.readers.decoding import clean
from termhouse.formats.readers.headers import HEADER_ROWS, filled, find_header, language_in_cell
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import MALFORMED, NoPairsError, ReadOptions, Unit
from termhouse.formats.readers.quoting import Row
from termhouse.formats.writers.formulas import unguard

_SAMPLE = 200


def table_units(file: Input, rows: Iterable[Row], options: ReadOptions, typed: bool = False) -> Iterator[Unit]:
    """A unit for each row that is not blank. In a `typed` table, no text is guarded and no cell can spill over."""
    rows = iter(rows)
    sample = list(islice((row for row in rows if filled(row[1])), _SAMPLE))
    if not sample:
        return iter(())
    cells = [row for _, row in sample]
    _check_width(file, cells)
    place = header_place(cells, options)
    header, start = ([], 0) if place is None else (cells[place], place + 1)
    if start == len(cells):
        raise NoPairsError(f"{file.label} holds no pairs: it has a header and no rows.")
    # Full rows straight above a header are no title: `English`, `Français` can stand among the pairs of a list.
    unbroken = bool(header) and not options.header and sample[start - 1][0] - sample[0][0] == start - 1
    above = sample[: start - 1] if unbroken and all(filled(row) == len(header) for row in cells[:start]) else []
    return _units(file, header, cells[start:], chain(above, sample[start:], rows), options, typed)


def keyed_units(file: Input, keys: list[str], rows: Iterable[Row], options: ReadOptions) -> Iterator[Unit]:
    """The same for a format that names its columns apart from its rows."""
    rows = iter(rows)
    if sample := list(islice(rows, _SAMPLE)):
        _check_width(file, [keys])
        yield from _units(file, keys, [row for _, row in sample], chain(sample, rows), options, typed=True)


def header_place(rows: list[list[str]], options: ReadOptions) -> int | None:
    """The place of the header among these first rows, if there is one."""
    if options.header is False:
        return None
    if names := {clean(name).lower() for name in options.columns or () if not str(name).isdecimal()}:
        for place, row in enumerate(rows[:HEADER_ROWS]):
            if names <= {clean(cell).lower() for cell in row}:
                return place
    found = find_header(rows, options.pair)
    if found is None and (options.header or names):
        return next((place for place, row in enumerate(rows) if filled(row) > 1), 0)
    return found


def _check_width(file: Input, rows: list[list[str]]) -> None:
    if filled(rows[0]) > limits.MOST_TEXTS:
        raise file.error(f"the table has more than {limits.MOST_TEXTS:,} columns")


def _units(
    file: Input, header: list[str], sample: list[list[str]], rows: Iterable[Row], options: ReadOptions, typed: bool
) -> Iterator[Unit]:
    _check_width(file, [header])
    layout = find_layout(file, header, sample, options)
    reader = RowReader(file, layout, header, sample, options)
    whole = _whole_rows(rows, header, layout.width, typed)
    if reader.is_plain and layout.languages:
        pick, languages = itemgetter(*layout.columns), layout.languages
        return (Unit(number, languages, pick(row), reason) for number, row, reason in whole)
    if not header and layout.language_columns:
        # What stands above the first row with its languages is a title.
        whole = dropwhile(lambda row: not any(language_in_cell(row[1][at]) for at in layout.language_columns), whole)
    if not layout.has_a_term_a_row:
        units = (reader.unit(n, row, _languages(file, layout, row, n, reason), reason) for n, row, reason in whole)
        return reader.with_further_rows(reader.without_false_bans(units))
    terms = [(number, row, reason) for number, row, reason in whole if row[layout.columns[0]].strip()]
    ids = [field.column for field in layout.fields if field.key == "id"]
    # Of `ID` and `Concept ID`, it is the concept's that repeats.
    key = min(ids, key=lambda column: len({row[column] for _, row, _ in terms}), default=None)
    return reader.concepts(
        (reader.unit(n, row, _languages(file, layout, row, n, reason), reason) for n, row, reason in terms),
        ("" if key is None else normalize("NFKC", row[key]).strip() for _, row, _ in terms),
    )


def _whole_rows(
    rows: Iterable[Row], header: list[str], width: int, typed: bool
) -> Iterator[tuple[int, list[str], str]]:
    """Each row that holds something, at full width, with the reason to skip it."""
    guarded = bool(header) and not typed
    for number, row in rows:
        reason = ""
        if len(row) != width:
            if not filled(row):
                continue
            # A delimiter inside a text, or none at all, leaves no way to tell where the translation starts.
            if not typed and (filled(row[width:]) or len(row) == 1):
                reason = MALFORMED
            row = row + [""] * (width - len(row))
        elif not row[0].strip() and not filled(row):
            continue
        if row != header:
            yield number, [unguard(cell) for cell in row] if guarded else row, reason


def _languages(file: Input, layout: Layout, row: list[str], number: int, reason: str) -> tuple[str, ...]:
    if layout.languages:
        return layout.languages
    languages = []
    for column in layout.language_columns:
        if not (code := language_in_cell(row[column])):
            advice = (
                "put quotation marks around the row's texts" if reason else "correct it, or give --pair and --columns"
            )
            raise file.error(f"{row[column][:40]!r} is not a language; {advice}", number)
        languages.append(code)
    return tuple(languages)
