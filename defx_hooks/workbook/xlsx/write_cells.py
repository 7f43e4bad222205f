"""Write values into a sheet's cells."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import COLUMNS, ROWS, cell_range
from defx_hooks.workbook.xlsx.package import Package
from defx_hooks.workbook.xlsx.sheet import address, column_of, escaped, is_true
from defx_hooks.workbook.xlsx.xml_editing import XmlElement, XmlPart, serialized, start_tag


class NewCell(NamedTuple):
    value: str  # as it is stored; empty to empty the cell
    kind: str = "s"  # "s" for a text, or the `t` attribute of another kind of value
    style: str | None = None  # None keeps the cell's style, and "" gives it the default style
    formula: str = ""
    runs: Sequence[Element] = ()  # the pieces of a text that has formatting of its own
    array: str = ""  # the cells that the formula fills, if it is an array formula
    keeps_value: bool = False  # whether only its style changes


class NewRow(NamedTuple):
    cells: Mapping[int, NewCell]
    attributes: Mapping[str, str | None] = {}  # to set on the row; None removes one


class StringTable:
    """The shared strings, which are only ever added to. A workbook that has none stores each text in its cell."""

    def __init__(self, package: Package, known: int) -> None:
        self._original = package
        self._known = known
        self._added: dict[str, int] = {}  # by their XML, with "\0" in place of the namespace prefix

    def stored(self, cell: NewCell, prefix: str) -> tuple[str, str]:
        """The `t` attribute and the content for a cell that holds a text."""
        item = (
            "".join(serialized(run, "\0") for run in cell.runs)
            or f'<\0t xml:space="preserve">{_text(cell.value)}</\0t>'
        )
        if not self._original.strings_part:
            return "inlineStr", f"<\0is>{item}</\0is>".replace("\0", prefix)
        return "s", f"<{prefix}v>{self._added.setdefault(item, self._known + len(self._added))}</{prefix}v>"

    def save(self, package: PackageEditor) -> None:
        if not package.strings_part:
            return
        changed = [
            part for part in {*self._original.sheets.values(), *package.sheets.values()} if part in package.changed
        ]
        before, after = (
            sum(_string_uses(one.read(part)) for part in changed if one.has(part)) for one in (self._original, package)
        )
        with package.editing(package.strings_part) as table:
            root = table.root
            if root.attributes.get("count", "").isdigit():
                table.set(root, "count", str(max(0, int(root.attributes["count"]) + after - before)))
            if "uniqueCount" in root.attributes:
                table.set(root, "uniqueCount", str(self._known + len(self._added)))
            table.append(
                root, "".join(f"<\0si>{item}</\0si>" for item in self._added).replace("\0", root.prefix).encode()
            )


def numbered_rows(sheet: XmlPart) -> dict[int, XmlElement]:
    rows, number = {}, 0
    for node in sheet.root.all("sheetData")[0].children:
        number = int(node.attributes.get("r") or number + 1)
        rows[number] = node
    return rows


def numbered_cells(row: XmlPart) -> dict[int, XmlElement]:
    cells, column = {}, 0
    for node in row.root.all("c"):
        column = column_of(node.attributes["r"]) if node.attributes.get("r") else column + 1
        cells[column] = node
    return cells


def write_rows(sheet: XmlPart, new_rows: Mapping[int, NewRow], strings: StringTable) -> None:
    grid, rows = sheet.root.all("sheetData")[0], numbered_rows(sheet)
    numbers, last = sorted(rows), []
    columns = [node.attributes for node in sheet.named("col") if "style" in node.attributes]
    for number, new in sorted(new_rows.items()):
        row = XmlPart(
            sheet.source(rows[number]) if number in rows else start_tag(f"{grid.prefix}row", {"r": str(number)}, True)
        )
        for name, value in new.attributes.items():
            row.set(row.root, name, value)
        _write_cells(row, number, new.cells, columns, strings)
        if number in rows:
            sheet.replace(rows[number], row.result())
        elif (following := bisect_left(numbers, number)) < len(numbers):
            sheet.insert(rows[numbers[following]].start, row.result())
        else:
            last.append(row.result())
    if last:
        sheet.append(grid, b"".join(last))
    _extend_dimension(sheet, new_rows)


def _write_cells(
    row: XmlPart, number: int, new_cells: Mapping[int, NewCell], columns: list[dict[str, str]], strings: StringTable
) -> None:
    cells, last = numbered_cells(row), []
    for column, cell in sorted(new_cells.items()):
        old = cells.get(column)
        style = cell.style
        if style is None:
            style = old.attributes.get("s") if old else _inherited_style(row.root, column, columns)
        attributes = {"r": address(number, column), **({"s": style} if style else {})}
        new = _cell_xml(row.root.prefix, attributes, cell, strings)
        if old and cell.keeps_value:
            row.set(old, "s", style or None)
            continue
        if old:
            row.replace(old, new)
            continue
        row.set(row.root, "spans", None)  # only a hint, which may no longer be true
        if following := next((node for at, node in cells.items() if at > column), None):
            row.insert(following.start, new)
        else:
            last.append(new)
    if last:
        row.append(row.root, b"".join(last))


def _cell_xml(prefix: str, attributes: dict[str, str], cell: NewCell, strings: StringTable) -> bytes:
    if not (cell.value or cell.formula):
        return start_tag(f"{prefix}c", attributes, empty=True)
    if cell.kind == "s" and not cell.formula:
        kind, content = strings.stored(cell, prefix)
    else:
        kind = "str" if cell.kind == "s" else cell.kind
        start = start_tag(f"{prefix}f", {"t": "array", "ref": cell.array} if cell.array else {}).decode()
        formula = f"{start}{escape(cell.formula, quote=False)}</{prefix}f>" if cell.formula else ""
        content = f"{formula}<{prefix}v>{_text(cell.value)}</{prefix}v>"
    return start_tag(f"{prefix}c", {**attributes, "t": kind}) + f"{content}</{prefix}c>".encode()


def _inherited_style(row: XmlElement, column: int, columns: list[dict[str, str]]) -> str | None:
    """The style of a cell that the file does not list: its row's, or else its column's."""
    if is_true(row.attributes.get("customFormat")):
        return row.attributes.get("s")
    return next((col["style"] for col in columns if int(col["min"]) <= column <= int(col["max"])), None)


def _extend_dimension(sheet: XmlPart, new_rows: Mapping[int, NewRow]) -> None:
    """Some readers stop where the sheet's dimension says that it ends."""
    last = max(new_rows, default=1), max((at for row in new_rows.values() for at in row.cells), default=1)
    for node in sheet.named("dimension"):
        if re.fullmatch(r"[A-Z]+\d+(:[A-Z]+\d+)?", node.attributes.get("ref", "")):
            cells = cell_range(node.attributes["ref"])
            for axis in (ROWS, COLUMNS):
                cells = cells.with_span(axis, (cells.span(axis)[0], max(cells.span(axis)[1], last[axis])))
            sheet.set(node, "ref", str(cells))


def _string_uses(sheet: bytes) -> int:
    return len(re.findall(rb"""\st=["']s["']""", sheet.replace(b"\0", b"")))  # the part may be in UTF-16


def _text(text: str) -> str:
    return escape(escaped(text), quote=False)
