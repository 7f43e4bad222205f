"""Mark the formulas whose saved results a change may have outdated. Nothing here calculates a formula.

The marks are the file format's own: `ca` on a formula and `fullCalcOnLoad` on the workbook. Excel calculates the
workbook when it opens it, and drops the second mark when it saves it.
"""

from __future__ import annotations

import re
from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator, Mapping

from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import BRACKETS, cell_formulas, references
from defx_hooks.workbook.xlsx.sheet import LAST_COLUMN, LAST_ROW, Area, Position, area_of
from defx_hooks.workbook.xlsx.xml_editing import XmlPart

_BEFORE_CALCULATION = ("sheets", "functionGroups", "externalReferences", "definedNames")
_WORD = re.compile(rf'"[^"]*"|([^\W\d][\w.]*)({BRACKETS})?')
_ANY_CELL = re.compile(r"\b(?:INDIRECT|OFFSET)\(", re.I)  # these read cells that the formula does not name

Input = tuple[str, Area]  # a sheet's name in lower case, and cells of it


def mark_outdated(package: PackageEditor, changed: Mapping[str, Iterable[Position]]) -> dict[str, list[Position]]:
    """Mark each formula that reads a changed cell, directly or through other formulas. Returns them by sheet."""
    sheets = package.sheets_with_formulas()
    if not sheets:
        return {}
    inputs, cells = _Inputs(package), _ChangedCells()
    for name, positions in changed.items():
        for position in positions:
            cells.add(name, (*position, *position))
    waiting = []
    for name in sheets:
        with package.editing(package.sheets[name]) as xml:
            for node, at, text in cell_formulas(xml):
                filled = area_of(node.attributes["ref"]) if node.attributes.get("t") == "array" else (*at, *at)
                waiting.append((name, filled, [(name.lower(), filled), *inputs.of(text, name, at[0])]))
    found = _reached(waiting, cells)
    for name, positions in found.items():
        with package.editing(package.sheets[name]) as xml:
            for node in xml.named("f"):
                if node.cell in positions:
                    xml.set(node, "ca", "1")
    with package.editing(package.main) as book:
        _recalculate_on_opening(book)
    return {name: sorted(positions) for name, positions in found.items()}


def _reached(waiting: list[tuple[str, Area, list[Input]]], cells: _ChangedCells) -> dict[str, set[Position]]:
    found: dict[str, set[Position]] = {}
    while True:
        rest = []
        for name, filled, inputs in waiting:
            if any(cells.touch(*one) for one in inputs):
                found.setdefault(name, set()).add(filled[:2])
                cells.add(name, filled)
            else:
                rest.append((name, filled, inputs))
        if len(rest) == len(waiting):
            return found
        waiting = rest[::-1]  # so that a chain of formulas that runs upwards also takes one pass


class _ChangedCells:
    def __init__(self) -> None:
        self._rows: dict[str, dict[int, list[int]]] = {}  # in order, by sheet and column

    def add(self, sheet: str, area: Area) -> None:
        top, left, bottom, right = area
        for column in range(left, right + 1):
            for row in range(top, bottom + 1):
                insort(self._rows.setdefault(sheet.lower(), {}).setdefault(column, []), row)

    def touch(self, sheet: str, area: Area) -> bool:
        top, left, bottom, right = area
        columns = (rows for column, rows in self._rows.get(sheet, {}).items() if left <= column <= right)
        return any(bisect_left(rows, top) < bisect_left(rows, bottom + 1) for rows in columns)


class _Inputs:
    """Finds the cells that a formula reads, also through defined names and tables."""

    def __init__(self, package: PackageEditor) -> None:
        self._everything = [(name.lower(), (1, 1, LAST_ROW, LAST_COLUMN)) for name in package.sheets]
        self._names: dict[str, list[str]] = {}
        for name in package.elements(package.main, "definedName"):
            self._names.setdefault(name.get("name", "").lower(), []).append(name.text or "")
        self._tables = {
            table.get("displayName", "").lower(): (
                sheet.lower(),
                area_of(table.attrib["ref"]),
                [column.get("name", "").lower() for column in table.findall("{*}tableColumns/*")],
            )
            for sheet in package.sheets
            for part in package.tables(sheet)
            for table in package.elements(part, "table")
        }

    def of(self, formula: str, sheet: str, row: int, seen: tuple[str, ...] = ()) -> Iterator[Input]:
        if _ANY_CELL.search(formula):
            yield from self._everything
        yield from (((to.sheet or sheet).lower(), to.cells.area) for to in references(formula))
        for word, brackets in _WORD.findall(formula.lower()):
            if word in self._tables:
                yield self._in_table(word, brackets, row)
            for text in self._names.get(word, ()) if word not in seen else ():
                yield from self.of(text, sheet, row, (*seen, word))

    def _in_table(self, table: str, brackets: str, row: int) -> Input:
        sheet, (top, left, bottom, right), columns = self._tables[table]
        named = [left + at for at, name in enumerate(columns) if f"[{name}]" in brackets] or [left, right]
        rows = (row, row) if "#this row" in brackets else (top, bottom)
        return sheet, (rows[0], min(named), rows[1], max(named))


def _recalculate_on_opening(book: XmlPart) -> None:
    if settings := book.root.all("calcPr"):
        book.set(settings[0], "fullCalcOnLoad", "1")
    else:
        before = [node for node in book.root.children if node.name in _BEFORE_CALCULATION][-1]
        book.insert(before.end, f'<{book.root.prefix}calcPr fullCalcOnLoad="1"/>'.encode())
