"""An Excel workbook of one sheet, in which text is always text."""

from __future__ import annotations

import re
import shutil
import tempfile
import zipfile
from decimal import Decimal
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from termhouse.errors import TermhouseError
from termhouse.formats.writers.formulas import guard
from termhouse.formats.writers.table import Table
from termhouse.formats.writers.xmltext import legal

MOST_ROWS = 1_048_575
_WIDTHS = {"source": 36, "target": 36, "note": 36, "source_example": 70, "target_example": 70}


def write_xlsx(stream: IO[bytes], table: Table) -> int:
    """A frozen header with filters, then the rows."""
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "Termhouse"
    sheet = workbook.create_sheet("-".join(table.pair)[:31])
    sheet.freeze_panes = "A2"
    for place, column in enumerate(table.columns, 1):
        sheet.column_dimensions[get_column_letter(place)].width = _WIDTHS.get(column, 12)
    header = [text_cell(sheet, column) for column in table.columns]
    for cell in header:
        cell.font = Font(bold=True)
    sheet.append(header)
    written = 0
    try:
        for written, row in enumerate(table.rows, 1):
            if written > MOST_ROWS:
                raise TermhouseError(f"A sheet holds at most {MOST_ROWS:,} rows; export fewer, or as CSV or Parquet.")
            sheet.append([text_cell(sheet, value) for value in row])
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{written + 1}"
    finally:
        sheet.close()
    save_undated(workbook, stream)
    return written


def save_undated(workbook: Any, stream: IO[bytes]) -> None:
    with tempfile.TemporaryFile() as saved:
        workbook.save(saved)
        _copy_undated(saved, stream)


def text_cell(sheet: Any, value: object) -> Any:
    if value is None or isinstance(value, int | float | Decimal):
        return value
    # Excel would read `_x0041_` as an escaped A.
    text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", legal(str(value)))
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    if guard(text) != text:
        cell.quotePrefix = True  # It stays text when someone edits it, too.
    return cell


def _copy_undated(saved: IO[bytes], stream: IO[bytes]) -> None:
    """Drop the times that openpyxl stamps, so that the same rows give the same bytes."""
    with zipfile.ZipFile(saved) as dated, zipfile.ZipFile(stream, "w") as undated:
        for member in dated.infolist():
            info = zipfile.ZipInfo(member.filename)
            info.compress_type, info.file_size = zipfile.ZIP_DEFLATED, member.file_size
            if member.filename == "docProps/core.xml":
                undated.writestr(info, re.sub(rb"<dcterms:(\w+)[^>]*>[^<]*</dcterms:\1>", b"", dated.read(member)))
            else:
                with dated.open(member) as source, undated.open(info, "w") as target:
                    shutil.copyfileobj(source, target)
