"""Stretch a sheet's filter and table, and the dropdowns, formats and names that cover it, over rows that were added."""

from __future__ import annotations

from defx_hooks.core.findings import column_letters
from defx_hooks.workbook.xlsx.parts import Parts
from defx_hooks.workbook.xlsx.ranges import FORMULAS, Rows, move_areas, moved, rule_of
from defx_hooks.workbook.xlsx.sheet import Area, Sheet, TabEdit, area_of
from defx_hooks.workbook.xlsx.xml_editing import Markup


def grow(parts: Parts, sheet: Sheet, edit: TabEdit) -> None:
    end, own, name = max(edit.cells), parts.package.sheets[sheet.name], sheet.name.lower()

    def list_of_rows(rows: Rows) -> Rows:
        """A filter or table that starts at the header covers them all, even if it had fallen behind."""
        return (rows[0], max(rows[1], end)) if rows[0] == edit.header_row else rows

    def down_the_column(rows: Rows) -> Rows:
        """Another range goes on if it reached the last row, unless it was made for that one row among several."""
        reached = rows[0] < edit.last_row or rows[0] == edit.last_row == edit.header_row + 1
        return (rows[0], end) if reached and edit.header_row < edit.last_row <= rows[1] < end else rows

    def as_a_source(rows: Rows) -> Rows:
        """In a formula, one cell stays one cell."""
        return down_the_column(rows) if rows[0] < rows[1] else rows

    if end <= edit.last_row:
        return
    for part in parts.mentioning(sheet.name):
        with parts.editing(part) as markup:
            for node in markup.named(*FORMULAS):
                if not node.children and rule_of(node):
                    move = list_of_rows if node.attributes.get("name") == "_xlnm._FilterDatabase" else as_a_source
                    markup.set_text(node, moved(markup.text(node), {name, ""} if part == own else {name}, move))
            for node in markup.named("autoFilter", "dataValidation", "conditionalFormatting") if part == own else ():
                move_areas(markup, node, list_of_rows if node.name == "autoFilter" else down_the_column)
    for part, (area, totals) in zip(parts.package.tables(sheet.name), sheet.tables, strict=True):
        others = [other for other, _ in sheet.tables if other != area]
        if not totals and _has_room(area, end, others) and any(area[1] <= at <= area[3] for at in edit.cells[end]):
            with parts.editing(part) as table:
                for node in table.named("table", "autoFilter"):
                    move_areas(table, node, list_of_rows)


def cover(sheet: Markup, edit: TabEdit) -> None:
    """Some readers stop where the sheet's dimension says that it ends."""
    for node in sheet.named("dimension"):
        if any(map(str.isdigit, node.attributes.get("ref", ""))):
            top, left, bottom, right = area_of(node.attributes["ref"])
            rows, columns = max(*edit.cells, edit.last_row), max(max(texts) for texts in edit.cells.values())
            if rows > bottom or columns > right:
                widest = max(columns, right, edit.last_column)
                sheet.set(node, "ref", f"{column_letters(left)}{top}:{column_letters(widest)}{max(rows, bottom)}")


def _has_room(table: Area, end: int, others: list[Area]) -> bool:
    """Excel calls a workbook corrupt when two tables overlap."""
    return not any(table[2] < top <= end and left <= table[3] and table[1] <= right for top, left, _, right in others)
