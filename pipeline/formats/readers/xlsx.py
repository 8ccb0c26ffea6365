"""Excel workbooks."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from termhouse.errors import TermhouseError
from termhouse.formats.readers.decoding import without_surrogates
from termhouse.formats.readers.headers import HEADER_ROWS, filled, find_header
from termhouse.formats.readers.inputs import Input, open_zip
from termhouse.formats.readers.model import ReadOptions, Unit
from termhouse.formats.readers.quoting import Row
from termhouse.formats.readers.tables import table_units


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """A unit for each row of the sheet."""
    return table_units(file, read_rows(file, options), options, typed=True)


def read_rows(file: Input, options: ReadOptions) -> Iterator[Row]:
    """The cells of each row as text. A formula gives its last value."""
    import openpyxl

    if file.head().startswith(b"\xd0\xcf\x11\xe0"):
        raise file.error("this workbook is in the old XLS format or has a password; save it as plain XLSX")
    with open_zip(file) as archive:
        try:
            with warnings.catch_warnings(action="ignore"):
                workbook = openpyxl.load_workbook(archive.fp, read_only=True, data_only=True, keep_links=False)
            with closing(workbook):
                yield from _rows(_choose_sheet(file, workbook, options))
        except TermhouseError:
            raise
        # openpyxl lets through whatever its parsers raise.
        except Exception as error:
            raise file.error("this is not a readable XLSX workbook; open it and save it again") from error


def _rows(sheet: Any) -> Iterator[Row]:
    # Some programs record a wrong size, which would cut the sheet short.
    sheet.reset_dimensions()
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells = ["" if value is None else _unescaped(str(value)) for value in values]
        if filled(cells):
            yield number, cells


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    return without_surrogates(re.sub("_x([0-9A-Fa-f]{4})_", lambda escape: chr(int(escape[1], 16)), text))


def _choose_sheet(file: Input, workbook: Any, options: ReadOptions) -> Any:
    sheets = workbook.worksheets
    if options.sheet:
        named = [sheet for sheet in sheets if sheet.title.lower() == options.sheet.lower()]
        named += [sheet for number, sheet in enumerate(sheets, 1) if str(number) == options.sheet]
        if not named:
            raise file.error(f"there is no sheet {options.sheet!r}; --sheet can be {_titles(sheets)}")
        return named[0]
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    tops = {sheet: [cells for _, cells in islice(_rows(sheet), HEADER_ROWS)] for sheet in visible}
    used = [sheet for sheet in visible if tops[sheet]]
    wide = [sheet for sheet in used if max(map(filled, tops[sheet])) > 1]
    headed = [sheet for sheet in wide if find_header(tops[sheet], options.pair) is not None]
    candidates = headed or wide or used or sheets[:1]
    if len(candidates) > 1:
        raise file.error(f"several sheets hold a table ({_titles(candidates)}); choose one with --sheet")
    return candidates[0]


def _titles(sheets: list[Any]) -> str:
    return ", ".join(repr(sheet.title) for sheet in sheets)
