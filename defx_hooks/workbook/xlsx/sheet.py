"""The cells of one worksheet, and how they are addressed."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from defx_hooks.core.files import MEGABYTE
from defx_hooks.core.findings import column_letters
from defx_hooks.core.text import NOT_IN_XML

SIZE_LIMIT = 500 * MEGABYTE  # of a workbook, unpacked
CELL_LIMIT = 32_767  # characters
LAST_ROW = 1_048_576
LAST_COLUMN = 16_384

Position = tuple[int, int]  # a row and a column, counted from 1
Area = tuple[int, int, int, int]  # top, left, bottom and right, counted from 1


class Formatted(NamedTuple):
    """A cell whose number format makes it look different from what is stored."""

    stored: str  # as the General format shows it
    code: str  # the number format
    kind: str  # "date", "scientific", "rounded", "hidden", "unknown", "text", or "exact" if nothing is lost


class Sheet(NamedTuple):
    name: str
    rows: dict[int, dict[int, str]]  # the text that each filled cell shows, by row and column
    formulas: dict[Position, str]  # the saved result of each is in `rows`
    arrays: tuple[Area, ...] = ()  # areas that one formula fills
    merges: tuple[Area, ...] = ()
    tables: tuple[tuple[Area, int], ...] = ()  # each with its number of totals rows
    uncalculated: frozenset[Position] = frozenset()  # formulas saved with no result, as openpyxl saves them
    outdated: frozenset[Position] = frozenset()  # formulas whose saved result Excel will replace when it opens the file
    formatted: Mapping[Position, Formatted] = {}
    struck: Mapping[Position, str] = {}  # the part of each cell's text that is struck through
    numbers: Mapping[int, Sequence[int]] = {}  # by column, the rows that hold a number and not a text, in order
    maybe_struck: tuple[str, ...] = ()  # ranges such as A2:H99, which a conditional format may strike through

    def text(self, row: int, column: int) -> str:
        return self.rows.get(row, {}).get(column, "")

    def is_number(self, row: int, column: int) -> bool:
        rows = self.numbers.get(column, ())
        at = bisect_left(rows, row)
        return at < len(rows) and rows[at] == row


class TabEdit(NamedTuple):
    """The changes to one sheet. Row numbers are those before any row is removed."""

    header_row: int
    last_row: int  # the last row that is not blank; cells below it make new rows
    cells: dict[int, dict[int, str]]  # new texts, by row and column; an empty text empties the cell
    removed: tuple[int, ...] = ()  # in order; `cells` empties these rows too, in case they cannot be deleted

    def applied(self, sheet: Sheet) -> Sheet:
        """The sheet with the new texts. No row moves."""
        rows = dict(sheet.rows)
        for number, texts in self.cells.items():
            rows[number] = {column: text for column, text in {**rows.get(number, {}), **texts}.items() if text}
        written = {(number, column): text for number, texts in self.cells.items() for column, text in texts.items()}
        still_struck = {at: text for at, text in written.items() if text and sheet.struck.get(at) == sheet.text(*at)}
        return sheet._replace(
            rows={number: rows[number] for number in sorted(rows) if rows[number]},
            formatted={at: value for at, value in sheet.formatted.items() if at not in written},
            struck={at: text for at, text in sheet.struck.items() if at not in written} | still_struck,
            numbers={at: [row for row in own if (row, at) not in written] for at, own in sheet.numbers.items()},
        )


class WholeNumber(str):
    """Digits that a cell is to store as a number."""


def escaped(text: str) -> str:
    """Text as a cell stores it: characters that XML cannot hold as _x0001_, and a literal "_x0001_" with _x005F_."""
    return re.sub(rf"{NOT_IN_XML}|\r|_(?=x[0-9A-Fa-f]{{4}}_)", lambda found: f"_x{ord(found[0]):04X}_", text)


def is_true(attribute: str | None) -> bool:
    return attribute in ("1", "true")


@cache
def column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters!r} is not a column")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def column_of(cell: str) -> int:
    return column_number(cell.rstrip("0123456789"))


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def area_of(reference: str) -> Area:
    """The area of "B2" or "$A$1:$H$9"."""
    corners = [(int(row), column_number(column)) for column, row in re.findall(r"([A-Za-z]+)\$?(\d+)", reference)]
    return (*corners[0], *corners[-1])


def overlap(one: Area, other: Area) -> bool:
    return one[0] <= other[2] and other[0] <= one[2] and one[1] <= other[3] and other[1] <= one[3]
