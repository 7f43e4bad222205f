"""Insert and delete rows or columns as Excel does: everything that refers to a cell follows that cell."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from defx_hooks.workbook.xlsx.areas import areas, change_areas, remove_element
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import (
    COLUMNS,
    FORMULA_ELEMENTS,
    LIMITS,
    ROWS,
    CellRange,
    Reference,
    Span,
    cell_formulas,
    rewritten,
    rule_of,
    set_formula,
)
from defx_hooks.workbook.xlsx.sheet import address, is_true
from defx_hooks.workbook.xlsx.tables import shift_table_columns
from defx_hooks.workbook.xlsx.write_cells import numbered_cells, numbered_rows
from defx_hooks.workbook.xlsx.xml_editing import XmlElement, XmlPart, start_tag

_LISTS = ("table", "autoFilter")
_RULES = ("dataValidation", "conditionalFormatting")
_WITH_AREAS = (
    *_LISTS, *_RULES, "dimension", "sortState", "sortCondition", "hyperlink", "ignoredError", "protectedRange",
    "mergeCell", "comment", "threadedComment", "location",
)  # fmt: skip
_CELL_ROW = re.compile(rb"""(<(?:\w+:)?c\b[^>]*?\sr=["'][A-Za-z]+)\d+""")
_ANCHORS = (re.compile(rb"(<(?:\w+:)?[Rr]ow>\s*)(\d+)"), re.compile(rb"(<(?:\w+:)?(?:col|Column)>\s*)(\d+)"))
_NOTE_BOX = re.compile(rb"(<(?:\w+:)?Anchor>)([\s\d,]+)")


class Shift(NamedTuple):
    """Rows or columns to delete and to insert. All numbers are those before the change."""

    axis: int
    removed: Sequence[int] = ()  # in order
    inserted: Sequence[int] = ()  # for each new one, the one that it follows, in order
    header: int = -1  # a row that is inserted below this one takes after the next row, not after this one

    def position(self, index: int) -> int:
        """Where a row or column ends up. For a deleted one, that is where the next one ends up."""
        return index - bisect_left(self.removed, index) + bisect_left(self.inserted, index)

    def keeps(self, index: int) -> bool:
        return bisect_left(self.removed, index) == bisect_right(self.removed, index)

    def span(self, span: Span, stretch: bool = False) -> Span | None:
        """None if all of it is deleted. With `stretch`, it takes in what is inserted at its edge."""
        first, last = span
        before = first - 1 if stretch and first - 1 == self.header else first
        after = last + 1 if stretch and last != self.header else last
        start = first - bisect_left(self.removed, first) + bisect_left(self.inserted, before)
        end = last - bisect_right(self.removed, last) + bisect_left(self.inserted, after)
        end = last if last == LIMITS[self.axis] else min(end, LIMITS[self.axis])
        return (start, end) if start <= end else None

    def cells(self, cells: CellRange, stretch: bool = False) -> CellRange | None:
        if not cells.has(self.axis):
            return cells
        span = self.span(cells.span(self.axis), stretch)
        return span and cells.with_span(self.axis, span)


def shift_sheet(package: PackageEditor, name: str, shift: Shift) -> None:
    own_parts, formulas_moved = package.own_parts(name), False
    for part in package.mentioning(name):
        with package.editing(part) as xml:
            formulas_moved |= _shift_cell_formulas(xml, name, part in own_parts, shift)
            _shift_other_formulas(xml, name, part in own_parts, shift)
    with package.editing(package.sheets[name]) as sheet:
        _shift_cells(sheet, shift)
        _shift_page_breaks(sheet, shift)
        if shift.axis == COLUMNS:
            _shift_column_widths(sheet, shift)
        _shift_areas(sheet, shift)
    for part in package.attached(name, "table", "comments", "threadedComment", "pivotTable"):
        with package.editing(part) as xml:
            _shift_areas(xml, shift)
    for part in package.attached(name, "drawing", "vmlDrawing"):
        if (moved := _shift_anchors(package.read(part), shift)) != package.read(part):
            package.changed[part] = moved
    if formulas_moved:
        package.remove_calculation_chain()


def first_index(part: XmlPart, rule: XmlElement, shift: Shift) -> int:
    """The first row or column of a rule after the shift. References with no dollar sign count from there."""
    moved = (shift.cells(area, stretch=shift.axis == ROWS) for area in areas(part, rule))
    return min((area.span(shift.axis)[0] for area in moved if area), default=0)


def _follow(name: str, own: bool, shift: Shift, to: Reference) -> Reference | None:
    if not to.is_to(name, own):
        return to
    cells = shift.cells(to.cells)
    return cells and to._replace(cells=cells)


def _shift_cell_formulas(sheet: XmlPart, name: str, own: bool, shift: Shift) -> bool:
    """Returns whether a cell with a formula moves. If any formula is affected, none stays shared."""
    old = list(cell_formulas(sheet))
    new = [rewritten(text, partial(_follow, name, own, shift)) for _, _, text in old]
    indexes = (position[shift.axis] for _, position, _ in old)
    moves = own and any(shift.position(index) != index or not shift.keeps(index) for index in indexes)
    if moves or new != [text for _, _, text in old]:
        for (node, _, _), text in zip(old, new, strict=True):
            if own and node.attributes.get("t") != "shared" and "ref" in node.attributes:
                change_areas(sheet, node, lambda area: shift.cells(area) or area)
            set_formula(sheet, node, text)
    return moves


def _shift_other_formulas(part: XmlPart, name: str, own: bool, shift: Shift) -> None:
    """Those of rules, names, tables, charts, links and pivot tables."""
    follow = partial(_follow, name, own, shift)
    for node in part.nodes:
        if node.name in FORMULA_ELEMENTS and not (node.children or node.cell):
            rule = rule_of(node)
            distance = first_index(part, rule, shift) - first_index(part, rule, Shift(shift.axis)) if rule else 0
            change = partial(_follow_in_rule, name, own, shift, distance) if rule else follow
            part.set_text(node, rewritten(part.text(node), change))
        elif node.name == "hyperlink" and "location" in node.attributes:
            part.set(node, "location", rewritten(node.attributes["location"], follow))
        elif node.name == "worksheetSource" and node.attributes.get("sheet", "").lower() == name.lower():
            change_areas(part, node, lambda area: shift.cells(area) or area)


def _follow_in_rule(name: str, own: bool, shift: Shift, distance: int, to: Reference) -> Reference | None:
    """A row with no dollar sign keeps its distance from the rule's first row. A list of choices takes in new rows."""
    if shift.axis == COLUMNS or not to.is_to(name, own) or not to.cells.has(ROWS):
        return _follow(name, own, shift, to)
    top, bottom = to.cells.span(ROWS)
    moved = shift.cells(to.cells, stretch=top < bottom)
    if all(corner.fixed[ROWS] for corner in to.cells.corners):
        return moved and to._replace(cells=moved)
    pairs = zip((moved or to.cells).corners, to.cells.dragged(ROWS, distance).corners, strict=True)
    return to._replace(cells=CellRange(tuple(fixed if fixed.fixed[ROWS] else dragged for fixed, dragged in pairs)))


def _shift_cells(sheet: XmlPart, shift: Shift) -> None:
    for number, node in numbered_rows(sheet).items():
        if shift.axis == COLUMNS:
            sheet.replace(node, _with_shifted_columns(XmlPart(sheet.source(node)), number, shift))
        elif not shift.keeps(number):
            sheet.replace(node, b"")
        elif (new := shift.position(number)) != number:
            row = XmlPart(_CELL_ROW.sub(rb"\g<1>%d" % new, sheet.source(node)))
            row.set(row.root, "r", str(new))
            sheet.replace(node, row.result() if new <= LIMITS[ROWS] else b"")
        elif "r" not in node.attributes and shift.inserted:
            sheet.set(node, "r", str(number))


def _with_shifted_columns(row: XmlPart, number: int, shift: Shift) -> bytes:
    row.set(row.root, "spans", None)
    for column, cell in numbered_cells(row).items():
        if shift.keeps(column) and shift.position(column) <= LIMITS[COLUMNS]:
            row.set(cell, "r", address(number, shift.position(column)))
        else:
            row.replace(cell, b"")
    return row.result()


def _shift_areas(part: XmlPart, shift: Shift) -> None:
    has_totals = part.root.attributes.get("totalsRowCount", "0") != "0"
    for node in part.named(*_WITH_AREAS):
        before = areas(part, node)
        if node.name == "mergeCell":
            change_areas(part, node, lambda area: _several_cells(shift.cells(area)))
        elif node.name in _LISTS and before:
            stretch = shift.axis == COLUMNS or not has_totals
            change_areas(part, node, partial(shift._replace(header=-1).cells, stretch=stretch))
            if shift.axis == COLUMNS and (after := areas(part, node)):
                old = range(before[0].span(COLUMNS)[0], before[0].span(COLUMNS)[1] + 1)
                left, right = after[0].span(COLUMNS)
                offsets = [shift.position(column) - left if shift.keeps(column) else None for column in old]
                shift_table_columns(part, node, offsets, right - left + 1)
        else:
            change_areas(part, node, partial(shift.cells, stretch=node.name in _RULES and shift.axis == ROWS))


def _several_cells(area: CellRange | None) -> CellRange | None:
    return area if area and area.corners[0] != area.corners[-1] else None


def _shift_column_widths(sheet: XmlPart, shift: Shift) -> None:
    for node in list(sheet.named("col")):
        if span := shift.span((int(node.attributes["min"]), int(node.attributes["max"]))):
            sheet.replace(
                node, start_tag(node.tag, {**node.attributes, "min": str(span[0]), "max": str(span[1])}, True)
            )
        else:
            remove_element(sheet, node)


def _shift_page_breaks(sheet: XmlPart, shift: Shift) -> None:
    for breaks in sheet.named(("rowBreaks", "colBreaks")[shift.axis]):
        seen = set()
        for node in list(breaks.children):
            before = shift.span((1, int(node.attributes.get("id", "0"))))
            if before and before not in seen:
                seen.add(before)
                sheet.set(node, "id", str(before[1]))
            else:
                remove_element(sheet, node)
        if breaks.children and "manualBreakCount" in breaks.attributes:
            manual = sum(is_true(node.attributes.get("man")) for node in breaks.children)
            sheet.set(breaks, "manualBreakCount", str(manual))


def _shift_anchors(drawing: bytes, shift: Shift) -> bytes:
    """Move pictures and the boxes of notes, which count from 0. The part for notes is often not well-formed XML."""

    def moved(number: bytes) -> bytes:
        return number.replace(number.strip(), b"%d" % (shift.position(int(number) + 1) - 1))

    def box(found: re.Match[bytes]) -> bytes:
        numbers = enumerate(found[2].split(b","))  # for each of two corners: column, offset, row, offset
        wanted = 2 if shift.axis == ROWS else 0
        return found[1] + b",".join(moved(text) if at % 4 == wanted and text.strip() else text for at, text in numbers)

    return _NOTE_BOX.sub(box, _ANCHORS[shift.axis].sub(lambda found: found[1] + moved(found[2]), drawing))
