"""Read the text of a specification's sheets, and report the cells whose text cannot be trusted."""

from __future__ import annotations

import csv
import io
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

from defx_hooks.core import encodings, files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import column_letters
from defx_hooks.importing.company.draft import DraftWorkbook
from defx_hooks.importing.model import Remark
from defx_hooks.workbook.spec import Spec, fill_merged_cells
from defx_hooks.workbook.terms import IMPORT_RECORD
from defx_hooks.workbook.xlsx.sheet import Position, Sheet

SheetRows = dict[int, dict[int, str]]

_LARGEST_CSV = 20 * files.MEGABYTE
_START_OF_CSV = 64_000  # bytes
_END = "end"  # an added last row


def of_spec(spec: Spec) -> list[Sheet]:
    return [spec.sheet(name) for name in spec.names if name != IMPORT_RECORD]


def start_of_csv(file: Path, encoding: str | None) -> Sheet:
    """Enough rows to tell a specification from a dataset, which may be huge."""
    start = next(iter(files.pieces_of(file)), b"")[:_START_OF_CSV]
    if len(start) == _START_OF_CSV and b"\0" not in start:
        start = start.rpartition(b"\n")[0]  # so that no character is cut in two
    return _csv_sheet(file, encodings.decode(files.shown(file), start, encoding).text)


def of_csv(file: Path, encoding: str | None) -> tuple[Sheet, list[Remark]]:
    """One sheet, named after the file, and what there is to say about its encoding."""
    source = encodings.decode(files.shown(file), files.read(file, _LARGEST_CSV), encoding)
    if source.garbled:
        raise DefxError(f"{source.path}: its text looks garbled; name its code page with --encoding, such as cp932")
    message = f"the file is not UTF-8, and was read as {source.encoding}; if that is wrong, use --encoding"
    sheet = _csv_sheet(file, f"{source.text}\n{_END}")
    if sheet.rows.pop(last := len(sheet.rows)) != {1: _END}:  # an open quote has taken in all the rows below it
        raise DefxError(f"{source.path}: is not valid CSV (a quote in row {last} is never closed); check its quotes")
    return sheet, [Remark(message, source.path)] if source.assumed else []


def _csv_sheet(file: Path, text: str) -> Sheet:
    stated = re.match(r"sep=(.)\n", text)  # Excel's own hint
    lines = text.splitlines()[:30]
    delimiter = stated[1] if stated else max(",;\t|", key=lambda mark: sum(mark in line for line in lines))
    rows = csv.reader(io.StringIO(text[stated.end() if stated else 0 :].replace("\0", "")), delimiter=delimiter)
    try:
        return Sheet(file.stem, {number: dict(enumerate(row, 1)) for number, row in enumerate(rows, 1)}, {})
    except csv.Error as error:
        raise DefxError(f"{files.shown(file)}:{rows.line_num}: is not valid CSV ({error}); check its quotes") from None


def text_rows(sheet: Sheet) -> SheetRows:
    """The rows that hold text, trimmed, without what is struck through. A merged cell's text is in each of its rows."""
    rows: SheetRows = {}
    for number, cells in sheet.rows.items():
        for at, text in cells.items():
            lines = re.sub(r"\r\n?", "\n", _without_struck(text, sheet.struck.get((number, at), "")))
            if kept := textwrap.dedent(lines).strip():  # lines of code stay in line with the first
                rows.setdefault(number, {})[at] = kept
    return fill_merged_cells(rows, sheet)


def report_cells(draft: DraftWorkbook, sheet: Sheet, columns: set[int]) -> None:
    """`columns` are those that were read."""

    def places(cells: list[Position]) -> Iterator[str]:
        return (f"{sheet.name}!{column_letters(at)}{row}" for row, at in sorted(cells) if at in columns)

    removed = [cell for cell, text in sheet.struck.items() if sheet.text(*cell).count(text) == 1]
    changed = [cell for cell, formatted in sheet.formatted.items() if formatted.kind not in ("exact", "text")]
    save = "open the source in Excel, save it, and import again"
    for message, cells, report in (
        ("text that is struck through", removed, draft.leave_out),
        ("some words are struck through in the source; delete them", sheet.struck.keys() - removed, draft.check),
        (f"a formula with no saved result; {save}", sheet.uncalculated, draft.leave_out),
        (f"a formula's saved result may be out of date; {save}", sheet.outdated, draft.check),
        ("Excel shows this number or date in a way that may not be what was typed", changed, draft.check),
    ):
        for place in places(list(cells)):
            report(message, place)


def _without_struck(text: str, struck: str) -> str:
    """Struck words stay if it is not certain which of the cell's words they are."""
    if not struck or text.count(struck) != 1:
        return text
    before, _, after = text.partition(struck)
    return before + (after.lstrip(" ") if before.endswith(" ") else after)
