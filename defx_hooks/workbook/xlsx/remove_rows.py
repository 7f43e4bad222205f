"""Delete the rows that prune has emptied, but only where no formula, merge, note or picture would have to change."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.workbook.xlsx.areas import areas
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import FORMULA_ELEMENTS, ROWS, Reference, references, rule_of
from defx_hooks.workbook.xlsx.sheet import LAST_ROW, Sheet, TabEdit
from defx_hooks.workbook.xlsx.shift import Shift, first_index, shift_sheet
from defx_hooks.workbook.xlsx.xml_editing import XmlElement, XmlPart

_BY_POSITION = re.compile(r"\b(?:INDIRECT|OFFSET|INDEX)\(", re.I)
_ANCHOR = re.compile(rb"""\sref=["'][A-Z]+(\d+)|<(?:\w+:)?[Rr]ow>\s*(\d+)""")


def remove_rows(package: PackageEditor, sheet: Sheet, edit: TabEdit) -> list[int]:
    """Delete the emptied rows that are below every row that must not move, and return their numbers."""
    name, shift = sheet.name, Shift(ROWS, edit.removed)
    fixed = [0, *_anchored_rows(package, name), *_fixed_by_tables(sheet, edit.header_row, shift)]
    for part in package.mentioning(name):
        with package.editing(part) as xml:
            fixed += _fixed_by_part(xml, name, part == package.sheets[name], shift)
    last_fixed = max(fixed)
    removed = [row for row in edit.removed if row > last_fixed]
    if removed:
        shift_sheet(package, name, Shift(ROWS, removed))
    return removed


def _fixed_by_tables(sheet: Sheet, header_row: int, shift: Shift) -> Iterator[int]:
    """A table keeps one row between its header and its totals. A table beside the list keeps all its rows."""
    starting = [area for area, _ in sheet.tables if area[0] == header_row]
    for (top, _, bottom, _), totals in sheet.tables:
        if len(starting) > 1 or top != header_row:
            yield bottom
        elif not shift.span((top + 1, bottom - totals)):
            yield top + 1


def _anchored_rows(package: PackageEditor, name: str) -> Iterator[int]:
    """The rows that notes, pictures and pivot tables are attached to."""
    for part in package.attached(name, "comments", "threadedComment", "drawing", "vmlDrawing", "pivotTable"):
        for counted_from_1, counted_from_0 in _ANCHOR.findall(package.read(part)):
            yield int(counted_from_1) if counted_from_1 else int(counted_from_0) + 1


def _fixed_by_part(part: XmlPart, name: str, own: bool, shift: Shift) -> Iterator[int]:
    """The rows that must not move because of something in this part."""
    for node in part.nodes:
        is_pivot_source = node.name == "worksheetSource" and node.attributes.get("sheet", "").lower() == name.lower()
        if is_pivot_source or (own and node.name == "mergeCell"):
            yield max((area.span(ROWS)[1] for area in areas(part, node)), default=LAST_ROW)
        elif node.name == "hyperlink":
            targets = _row_references(node.attributes.get("location", ""))
            yield from (to.cells.span(ROWS)[1] for to in targets if to.is_to(name, own))
        elif node.name in FORMULA_ELEMENTS and not node.children:
            if rule := rule_of(node):
                yield from _fixed_by_rule(part, rule, part.text(node), name, own, shift)
            else:
                yield from _fixed_by_formula(part, node, name, own)


def _fixed_by_formula(part: XmlPart, node: XmlElement, name: str, own: bool) -> Iterator[int]:
    formula = part.text(node)
    if own and node.cell:
        yield node.cell[ROWS]
    if _BY_POSITION.search(formula) and (own or name.lower() in formula.lower()):
        yield LAST_ROW
    # A shared or array formula reaches further down from its later cells.
    height = max((area.span(ROWS)[1] - area.span(ROWS)[0] for area in areas(part, node)), default=0)
    yield from (to.cells.span(ROWS)[1] + height for to in _row_references(formula) if to.is_to(name, own))


def _fixed_by_rule(part: XmlPart, rule: XmlElement, formula: str, name: str, own: bool, shift: Shift) -> Iterator[int]:
    for to in _row_references(formula):
        relative = {corner.position[ROWS] for corner in to.cells.corners if not corner.fixed[ROWS]}
        if not relative:
            if to.is_to(name, own) and not shift.cells(to.cells):
                yield to.cells.span(ROWS)[1]
            continue
        # A reference that differs from cell to cell stays right only if it is to the cell's own row.
        is_to_own_row = own and to.is_to(name, own) and relative == {first_index(part, rule, Shift(ROWS))}
        if (own or to.is_to(name, own)) and not is_to_own_row:
            yield LAST_ROW


def _row_references(formula: str) -> list[Reference]:
    """Without whole columns, such as A:D, which do not depend on any row's position."""
    return [to for to in references(formula) if to.cells.has(ROWS)]
