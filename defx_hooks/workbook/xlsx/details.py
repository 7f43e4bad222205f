"""What a sheet's grid stores besides the text of its cells: values, styles, and the settings of rows and columns."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.reader import Reader, cells_of, grid
from defx_hooks.workbook.xlsx.sheet import Position, is_true

_COLUMNS_READ = 200  # of a setting for all 16,384 columns


class StoredCell(NamedTuple):
    style: str
    kind: str  # "s" for any text
    value: str
    runs: Sequence[Element]
    array: str  # the cells that its array formula fills

    @property
    def is_number(self) -> bool:
        return self.kind in ("n", "d") and bool(self.value)


class SheetDetails(NamedTuple):
    cells: dict[Position, StoredCell]  # also those that have only a style
    rows: dict[int, dict[str, str]]  # the attributes of each
    columns: dict[int, dict[str, str]]

    def height(self, row: int) -> str | None:
        """Only if it was set by hand."""
        own = self.rows.get(row, {})
        return own.get("ht") if is_true(own.get("customHeight")) else None

    def width(self, column: int) -> str | None:
        return self.columns.get(column, {}).get("width")

    def style(self, row: int, column: int) -> str:
        """A cell that the file does not list has the style of its row, or else of its column."""
        if cell := self.cells.get((row, column)):
            return cell.style
        if is_true(self.rows.get(row, {}).get("customFormat")):
            return self.rows[row].get("s", "0")
        return self.columns.get(column, {}).get("style", "0")


@lru_cache(maxsize=4)
def details(reader: Reader | None, name: str) -> SheetDetails:
    found = SheetDetails({}, {}, {})
    if not reader:
        return found
    with reader.package.reading(f"the {name} tab"):
        for row, element in grid(reader.package, name, "col"):
            if row:
                found.rows[row] = dict(element.attrib)
                found.cells.update(((row, column), _stored(reader, cell)) for column, cell in cells_of(element))
            else:
                first, last = int(element.get("min", 1)), min(int(element.get("max", 0)), _COLUMNS_READ)
                found.columns.update((column, dict(element.attrib)) for column in range(first, last + 1))
    return found


def _stored(reader: Reader, cell: Element) -> StoredCell:
    kind, value, array = cell.get("t", "n"), "", ""
    for child in cell:
        if child.tag.endswith("}v"):
            value = child.text or ""
        elif child.get("t") == "array":
            array = child.get("ref", "")
    return StoredCell(
        cell.get("s", "0"), "s" if kind in ("str", "inlineStr") else kind, value, reader.runs(cell), array
    )
