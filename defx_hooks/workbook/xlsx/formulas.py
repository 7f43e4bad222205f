"""Read and rewrite the references to cells in formulas."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from defx_hooks.core.findings import column_letters
from defx_hooks.workbook.xlsx.sheet import LAST_COLUMN, LAST_ROW, Area, Position, column_number
from defx_hooks.workbook.xlsx.xml_editing import XmlElement, XmlPart

ROWS, COLUMNS = 0, 1  # the two axes
LIMITS = (LAST_ROW, LAST_COLUMN)
FORMULA_ELEMENTS = (
    "f",
    "formula",
    "formula1",
    "formula2",
    "definedName",
    "calculatedColumnFormula",
    "totalsRowFormula",
)

Span = tuple[int, int]  # the first and the last row or column

BRACKETS = r"\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]"  # as in Table1[[#This Row],[ID]]
_CELL, _ROW, _COLUMN = r"\$?[A-Z]{1,3}\$?\d+", r"\$?\d+", r"\$?[A-Z]{1,3}"
_CONSTANT_CALL = re.compile(r"\b(TRUE|FALSE)\(\)")
_REFERENCE = re.compile(
    rf""""[^"]*"|(?<![\w.$])(?:(?:'(?P<quoted>(?:[^']|'')+)'|(?P<sheet>(?:\[\d+\])?[\w.]+))!)?
    (?P<cells>{_CELL}(?::{_CELL})?|{_ROW}:{_ROW}|{_COLUMN}:{_COLUMN})(?![\w(!.\[])|{BRACKETS}""",
    re.X,
)


class Corner(NamedTuple):
    position: Position  # 0 for the row of a whole column, and for the column of a whole row
    fixed: tuple[bool, bool]  # whether its row and its column have a dollar sign

    def __str__(self) -> str:
        row, column = self.position
        return f"{'$' * self.fixed[COLUMNS]}{column_letters(column)}{'$' * self.fixed[ROWS]}{row or ''}"

    def at(self, axis: int, index: int) -> Corner:
        row, column = self.position
        return self._replace(position=(index, column) if axis == ROWS else (row, index))


class CellRange(NamedTuple):
    """A cell or a range, as written: B2, $A$1:$H$9, A:D or 1:1."""

    corners: tuple[Corner, ...]

    def __str__(self) -> str:
        return ":".join(map(str, self.corners))

    def has(self, axis: int) -> bool:
        """Whether it names rows, or columns. A:D names no rows."""
        return self.corners[0].position[axis] > 0

    def span(self, axis: int) -> Span:
        ends = [corner.position[axis] for corner in self.corners]
        return (min(ends), max(ends)) if self.has(axis) else (1, LIMITS[axis])

    @property
    def area(self) -> Area:
        (top, bottom), (left, right) = self.span(ROWS), self.span(COLUMNS)
        return top, left, bottom, right

    def with_span(self, axis: int, span: Span) -> CellRange:
        if span == self.span(axis) or not self.has(axis):
            return self
        first, last = self.corners[0].at(axis, span[0]), self.corners[-1].at(axis, span[1])
        return CellRange((first,) if len(self.corners) == 1 and first == last else (first, last))

    def dragged(self, axis: int, distance: int) -> CellRange:
        """The range as it reads when its formula is copied that far. A part with a dollar sign stays."""
        return CellRange(
            tuple(
                corner.at(axis, (corner.position[axis] + distance - 1) % LIMITS[axis] + 1)
                if self.has(axis) and not corner.fixed[axis]
                else corner
                for corner in self.corners
            )
        )


@cache
def cell_range(text: str) -> CellRange:
    corners = []
    for corner in text.split(":"):
        found = re.fullmatch(r"(?:(\$?)([A-Za-z]+))?(?:(\$?)(\d+))?", corner)
        if not found:
            raise ValueError(f"{text!r} is not a range of cells")
        position = int(found[4] or 0), column_number(found[2]) if found[2] else 0
        corners.append(Corner(position, (bool(found[3]), bool(found[1]))))
    return CellRange(tuple(corners))


class Reference(NamedTuple):
    sheet: str  # empty for the formula's own sheet
    cells: CellRange

    def is_to(self, sheet: str, from_it: bool) -> bool:
        """Whether it refers to this sheet. `from_it` says whether the formula is on that sheet."""
        return self.sheet.lower() == sheet.lower() if self.sheet else from_it


def references(formula: str) -> list[Reference]:
    return [_reference(found) for found in _REFERENCE.finditer(formula) if found["cells"]]


def without_references(formula: str) -> str:
    """The formula with "@" in place of each reference."""
    return _REFERENCE.sub(lambda found: "@" if found["cells"] else found[0], formula)


def outline(formula: str) -> tuple[str, ...]:
    """A formula without its references. Outside quotes, case and spaces mean nothing, and programs change them."""
    pieces = enumerate(without_references(formula).split('"'))
    return tuple(piece if at % 2 else _CONSTANT_CALL.sub(r"\1", piece.upper().replace(" ", "")) for at, piece in pieces)


def rewritten(formula: str, change: Callable[[Reference], Reference | None]) -> str:
    """The formula with each reference changed. None stands for cells that were deleted."""

    def text(found: re.Match[str]) -> str:
        if not found["cells"] or (new := change(old := _reference(found))) == old:
            return found[0]
        prefix = found[0].removesuffix(found["cells"])
        if new and new.sheet != old.sheet:
            prefix = "'" + new.sheet.replace("'", "''") + "'!"
        return prefix + (str(new.cells) if new else "#REF!")

    return _REFERENCE.sub(text, formula)


def cell_formulas(sheet: XmlPart) -> Iterator[tuple[XmlElement, Position, str]]:
    """Each formula in a sheet's cells, with its position and its full text.

    Excel stores a dragged formula once, in its first cell. The other cells only say that they share it.
    """
    shared: dict[str, tuple[Position, str]] = {}
    for node in sheet.named("f"):
        if node.cell:
            text = sheet.text(node)
            if node.attributes.get("t") == "shared":
                first, first_text = shared.setdefault(node.attributes.get("si", ""), (node.cell, text))
                text = text or _dragged(first_text, node.cell[0] - first[0], node.cell[1] - first[1])
            yield node, node.cell, text


def set_formula(sheet: XmlPart, node: XmlElement, text: str) -> None:
    """Give a cell's formula a text of its own. Do this for all the cells that share a formula, or for none."""
    if node.attributes.get("t") == "shared":
        for name in ("t", "si", "ref"):
            sheet.set(node, name, None)
    sheet.set_text(node, text)


def rule_of(formula: XmlElement) -> XmlElement | None:
    """The dropdown, conditional format or defined name that a formula belongs to."""
    node: XmlElement | None = formula
    while node and node.name not in ("dataValidation", "conditionalFormatting", "definedName"):
        node = node.parent
    return node


def _dragged(formula: str, rows: int, columns: int) -> str:
    return rewritten(formula, lambda to: to._replace(cells=to.cells.dragged(ROWS, rows).dragged(COLUMNS, columns)))


def _reference(found: re.Match[str]) -> Reference:
    return Reference(found["sheet"] or (found["quoted"] or "").replace("''", "'"), cell_range(found["cells"]))
