"""The cells of one worksheet, and how they are addressed."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from defx_hooks.core.files import MEGABYTE
from defx_hooks.core.text import NOT_IN_XML

SIZE_LIMIT = 500 * MEGABYTE  # of a workbook, unpacked
CELL_LIMIT = 32_767  # characters
LAST_ROW = 1_048_576

Area = tuple[int, int, int, int]  # top, left, bottom and right, counted from 1


class Sheet(NamedTuple):
    name: str
    rows: dict[int, dict[int, str]]  # the text of each cell that has any, by row and column
    formulas: dict[tuple[int, int], str]  # in `rows` stands the result saved with each
    arrays: tuple[Area, ...] = ()  # areas that one formula fills
    merges: tuple[Area, ...] = ()
    tables: tuple[tuple[Area, int], ...] = ()  # each with its number of totals rows
    uncalculated: frozenset[tuple[int, int]] = frozenset()  # formulas saved with no result, as openpyxl saves them


class TabEdit(NamedTuple):
    """What is to change in one sheet. Row numbers are those before any row is removed."""

    header_row: int
    last_row: int  # the last that is not blank; cells below it make new rows
    last_column: int
    cells: dict[int, dict[int, str]]  # new texts, by row and column; an empty text empties the cell
    removed: tuple[int, ...] = ()  # in order; `cells` empties these too, for those that cannot be taken out

    def applied(self, sheet: Sheet) -> Sheet:
        rows = dict(sheet.rows)
        for number, texts in self.cells.items():
            rows[number] = {column: text for column, text in {**rows.get(number, {}), **texts}.items() if text}
        return sheet._replace(rows={number: rows[number] for number in sorted(rows) if rows[number]})


def escaped(text: str) -> str:
    """Text as a cell stores it: what XML cannot hold as _x0001_, and anything that looks like that with _x005F_."""
    return re.sub(rf"{NOT_IN_XML}|\r|_(?=x[0-9A-Fa-f]{{4}}_)", lambda found: f"_x{ord(found[0]):04X}_", text)


@cache
def column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters!r} is no column")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def column_of(cell: str) -> int:
    return column_number(cell.rstrip("0123456789"))


def area_of(reference: str) -> Area:
    """The area of "B2" or "$A$1:$H$9"."""
    corners = [(int(row), column_number(column)) for column, row in re.findall(r"([A-Za-z]+)\$?(\d+)", reference)]
    return (*corners[0], *corners[-1])
