"""Write a table as a new workbook."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.styles import Alignment, Color, Font, PatternFill
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

from defx_hooks.core.findings import column_letters
from defx_hooks.workbook.xlsx.sheet import CELL_LIMIT, escaped

_EPOCH = datetime(2000, 1, 1)


class MarkedText(NamedTuple):
    """A cell's text in pieces. Those that are marked are bold and red."""

    pieces: Sequence[tuple[str, bool]]

    def __str__(self) -> str:
        return "".join(text for text, _ in self.pieces)


def export(title: str, headers: Sequence[str], rows: Sequence[Sequence[str | int | MarkedText]]) -> bytes:
    """One tab with a frozen header and a filter. Text stays text, and the same table gives the same bytes."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = title, "A2"
    wrapped = Alignment(vertical="top", wrap_text=True)
    for number, row in enumerate([headers, *rows], 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, _cell_value(value))
            cell.alignment = wrapped
            if isinstance(cell.value, str):
                cell.data_type = "s"  # or =AVAL-BASE would be a formula
            if number == 1:
                cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE5F0")
    for column, values in enumerate(zip(headers, *rows, strict=True), 1):
        widest = max(len(line) for value in values for line in str(value).split("\n"))
        sheet.column_dimensions[column_letters(column)].width = min(widest + 4, 70)
    sheet.auto_filter.ref = sheet.dimensions
    return to_bytes(book)


def to_bytes(book: Workbook) -> bytes:
    """Save a new workbook with fixed dates, so that the same content gives the same bytes."""
    book.properties.creator, book.properties.created, book.properties.modified = "defx-hooks", _EPOCH, _EPOCH
    timed = io.BytesIO()
    _InMemoryWriter(book, zipfile.ZipFile(timed, "w")).save()
    return _without_times(timed)


class _InMemoryWriter(ExcelWriter):
    """openpyxl's own writer puts each sheet in a temporary file, and does not report a full disk as an OSError."""

    def write_worksheet(self, ws: Any) -> None:
        writer: Any = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        ws._drawing, ws._rels = SpreadsheetDrawing(), writer._rels
        self._archive.writestr(ws.path[1:], writer.read())  # type: ignore[attr-defined]
        self.manifest.append(ws)


def _cell_value(value: str | int | MarkedText) -> str | int | CellRichText | None:
    if isinstance(value, int):
        return value
    text = _storable(str(value))
    if isinstance(value, str) or text != str(value) or not any(is_marked for _, is_marked in value.pieces):
        return text or None
    font = InlineFont(rFont="Calibri", sz=11, b=True, color=Color("FFC00000"))
    return CellRichText([TextBlock(font, piece) if is_marked else piece for piece, is_marked in value.pieces])


def _storable(text: str) -> str:
    text = escaped(text)
    return text if len(text) <= CELL_LIMIT else text[: CELL_LIMIT - 6] + " [cut]"


def _without_times(timed: io.BytesIO) -> bytes:
    result = io.BytesIO()
    with zipfile.ZipFile(timed) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            member = zipfile.ZipInfo(name)
            member.create_system, member.compress_type = 0, zipfile.ZIP_DEFLATED
            new.writestr(member, old.read(name))
    return result.getvalue()
