"""From the rows of any table to units: which row is the header, and which columns hold which language."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from operator import itemgetter

from termhouse.formats.readers.decoding import clean
from termhouse.formats.readers.headers import HEADER_ROWS, filled, find_header, language_of, role_of
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import MALFORMED, NoPairsError, ReadOptions, Unit
from termhouse.formats.readers.names import untagged_languages
from termhouse.formats.readers.quoting import Row
from termhouse.formats.writers.formulas import unguard
from termhouse.languages.codes import fold, parse_label, parse_tag

_SAMPLE = 200
# Numbers, dates, keys such as `menu.open` or `S-12`, and addresses.
_NOT_TEXT = re.compile(r"[\W\d_]*|[!-~]*[\d_][!-~]*|\w+(\.\w+)+|\w+://\S+|true|false", re.IGNORECASE | re.ASCII)


@dataclass(frozen=True)
class _Layout:
    columns: Sequence[int]
    languages: tuple[str, ...]
    width: int
    # Columns that give each row's languages, and the other named columns.
    language_columns: Sequence[int] = ()
    details: dict[str, int] = field(default_factory=dict)


def table_units(file: Input, rows: Iterable[Row], options: ReadOptions, typed: bool = False) -> Iterator[Unit]:
    """A unit for each row that is not blank. In a `typed` table, no text is guarded and no cell can spill over."""
    rows = iter(rows)
    sample = list(islice((row for row in rows if filled(row[1])), _SAMPLE))
    if not sample:
        return
    cells = [row for _, row in sample]
    place = _header_place(cells, options)
    header, start = ([], 0) if place is None else (cells[place], place + 1)
    if start == len(cells):
        raise NoPairsError(f"{file.label} holds no pairs: it has a header and no rows.")
    layout = _layout(file, header, cells[start:], options)
    # Full rows straight above a header are no title: `English`, `Français` can stand among the pairs of a list.
    unbroken = bool(header) and not options.header and sample[start - 1][0] - sample[0][0] == start - 1
    above = sample[: start - 1] if unbroken and all(filled(row) == len(header) for row in cells[:start]) else []
    yield from _units(file, chain(above, sample[start:], rows), header, layout, typed)


def keyed_units(file: Input, keys: list[str], rows: Iterable[Row], options: ReadOptions) -> Iterator[Unit]:
    """The same for a format that names its columns apart from its rows."""
    rows = iter(rows)
    if sample := list(islice(rows, _SAMPLE)):
        layout = _layout(file, keys, [row for _, row in sample], options)
        yield from _units(file, chain(sample, rows), keys, layout, typed=True)


def _units(file: Input, rows: Iterable[Row], header: list[str], layout: _Layout, typed: bool) -> Iterator[Unit]:
    pick, languages, width = itemgetter(*layout.columns), layout.languages, layout.width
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
        if not header:
            yield Unit(number, languages, pick(row), reason)
        elif row != header:
            if guarded:
                row = [unguard(cell) for cell in row]
            if layout.language_columns:
                languages = tuple(_row_language(file, row[column], number) for column in layout.language_columns)
            details = {name: row[column] for name, column in layout.details.items()}
            yield Unit(number, languages, pick(row), reason, [details] * len(languages))


def _row_language(file: Input, cell: str, number: int) -> str:
    if code := parse_tag(cell) or parse_label(cell):
        return code
    raise file.error(f"{cell[:40]!r} is not a language; correct it, or give --pair and --columns", number)


def _header_place(rows: list[list[str]], options: ReadOptions) -> int | None:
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


def _layout(file: Input, header: list[str], rows: list[list[str]], options: ReadOptions) -> _Layout:
    widths = Counter(len(row) for row in rows if len(row) > 1)
    width = len(header) or min(widths, key=lambda cells: (-widths[cells], cells), default=1)
    if header and widths.total() > 1 and min(widths) == max(widths) > width:
        width = max(widths)
    roles = {role: column for column, heading in reversed(list(enumerate(header))) if (role := role_of(heading))}
    tagged = _language_columns(header, rows, options)
    language_columns: list[int] = []
    if options.columns:
        columns = [named_column(file, str(name), header, max(width, *map(len, rows))) for name in options.columns]
        if columns[0] == columns[1]:
            raise file.error("--columns names the same column twice")
    elif len(set(tagged.values())) > 1:
        columns = list(tagged)
    elif "source" in roles and "target" in roles:
        columns = [roles["source"], roles["target"]]
        if "source_lang" in roles and "target_lang" in roles:
            language_columns = [roles["source_lang"], roles["target_lang"]]
    else:
        columns = _text_columns(file, rows, width)
    if language_columns:
        languages: tuple[str, ...] = ()
    elif all(column in tagged for column in columns) and not (options.columns and _overrides(options, columns, tagged)):
        languages = _with_variants([tagged[column] for column in columns], options)
    else:
        languages = untagged_languages(file, options)
        if tagged.get(columns[0]) == languages[1] or tagged.get(columns[1]) == languages[0]:
            languages = languages[::-1]
    details = {
        role if (role := role_of(heading)) in ("status", "note") and role else clean(heading).lower(): column
        for column, heading in enumerate(header)
        if heading.strip() and column not in (*columns, *language_columns)
    }
    return _Layout(columns, languages, max(width, max(columns) + 1), language_columns, details)


def _overrides(options: ReadOptions, columns: list[int], tagged: dict[int, str]) -> bool:
    """With both --columns and --pair, the user's languages replace different ones in the header."""
    return bool(options.pair) and set(map(fold, options.pair or ())) != {fold(tagged[column]) for column in columns}


def _with_variants(languages: list[str], options: ReadOptions) -> tuple[str, ...]:
    """A column headed `French` is Canadian French if the user says so and no other column is."""
    folded = list(map(fold, languages))
    variants = {fold(code): code for code in options.pair or () if folded.count(fold(code)) == 1}
    return tuple(variants.get(code, code) for code in languages)


def _language_columns(header: list[str], rows: list[list[str]], options: ReadOptions) -> dict[int, str]:
    tagged = {column: code for column, heading in enumerate(header) if (code := language_of(heading))}
    # `ID` and `No` head a column of keys far more often than one of Indonesian or Norwegian.
    return {
        column: code
        for column, code in tagged.items()
        if code not in ("id", "no") or code in (options.pair or ()) or (not options.pair and _holds_text(rows, column))
    }


def named_column(file: Input, name: str, header: list[str], width: int) -> int:
    """The place of the column that --columns gives by heading or by number."""
    headings = [clean(heading).lower() for heading in header]
    if name.isdecimal() and 1 <= int(name) <= width:
        return int(name) - 1
    if clean(name).lower() in headings:
        return headings.index(clean(name).lower())
    columns = ", ".join(heading[:40] for heading in header) or f"1 to {width}"
    raise file.error(f"--columns names {name!r}, but the columns are {columns}")


def _text_columns(file: Input, rows: list[list[str]], width: int) -> list[int]:
    if width < 2:
        raise NoPairsError(f"{file.label} holds no pairs: it has one column, not two.")
    columns = list(range(width))
    for keep in (_holds_text, _varies):
        if len(columns) > 2:
            columns = [column for column in columns if keep(rows, column)]
    if len(columns) != 2:
        raise file.error(
            f"no header says which two of its {width} columns hold the texts; name them, as in --columns 1,2"
        )
    return columns


def _values(rows: list[list[str]], column: int) -> list[str]:
    return [row[column].strip() for row in rows if column < len(row) and row[column].strip()]


def _holds_text(rows: list[list[str]], column: int) -> bool:
    values = _values(rows, column)
    keys = sum(bool(_NOT_TEXT.fullmatch(value[:100])) and not re.search(r"[^\W\d\0-\x7f]", value) for value in values)
    return 2 * keys < len(values)


def _varies(rows: list[list[str]], column: int) -> bool:
    """A column of labels, such as a domain, repeats a few values."""
    values = _values(rows, column)
    return len(values) < 3 or 3 * len(set(values)) > len(values)
