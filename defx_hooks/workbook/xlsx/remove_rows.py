"""Take rows out of a sheet, unless something that cannot follow depends on their place."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.workbook.xlsx.parts import Parts
from defx_hooks.workbook.xlsx.ranges import (
    FORMULAS,
    Move,
    areas,
    closing_up,
    move_areas,
    moved,
    references,
    remove,
    rows_of,
    rule_of,
)
from defx_hooks.workbook.xlsx.sheet import LAST_ROW, Sheet, TabEdit
from defx_hooks.workbook.xlsx.write_cells import numbered_rows
from defx_hooks.workbook.xlsx.xml_editing import Markup, XmlElement

_WITH_AREAS = (
    "dimension", "table", "autoFilter", "sortState", "sortCondition", "dataValidation", "conditionalFormatting",
    "hyperlink", "ignoredError", "protectedRange",
)  # fmt: skip
_BY_POSITION = re.compile(r"\b(?:INDIRECT|OFFSET|INDEX)\(", re.I)
_ANCHOR = re.compile(rb"""\sref=["'][A-Z]+(\d+)|<(?:\w+:)?[Rr]ow>\s*(\d+)""")
_CELL_ROW = re.compile(rb"""(<(?:\w+:)?c\b[^>]*?\sr=["'][A-Za-z]+)\d+""")


def remove_rows(parts: Parts, sheet: Sheet, edit: TabEdit) -> list[int]:
    """Remove those of the emptied rows that can go, and return their numbers."""
    name, rows = sheet.name, edit.removed
    own = parts.package.sheets[name]
    concerned = parts.mentioning(name)
    floor = max([0, *_anchors(parts, own), *_table_pins(sheet, edit.header_row, closing_up(rows))])
    for part in concerned:
        with parts.editing(part) as markup:
            floor = max([floor, *_pins(markup, name.lower(), part == own, closing_up(rows))])
    gone = [row for row in rows if row > floor]
    if not gone:
        return []
    move = closing_up(gone)
    for part in concerned:
        with parts.editing(part) as markup:
            _move_formulas(markup, name.lower(), part == own, move)
            if part == own:
                _move_rows(markup, move)
    for part in parts.package.tables(name):
        with parts.editing(part) as table:
            for node in table.named(*_WITH_AREAS):
                move_areas(table, node, move)
    return gone


def _table_pins(sheet: Sheet, header_row: int, move: Move) -> Iterator[int]:
    """A table keeps a row between its header and its totals. One that stands beside the list keeps them all."""
    starting = [area for area, _ in sheet.tables if area[0] == header_row]
    for (top, _, bottom, _), totals in sheet.tables:
        if len(starting) > 1 or top != header_row:
            yield bottom
        elif not move((top + 1, bottom - totals)):
            yield top + 1


def _anchors(parts: Parts, sheet: str) -> Iterator[int]:
    """The rows that notes, pictures and pivot tables are fastened to."""
    kinds = ("comments", "threadedComment", "drawing", "vmlDrawing", "pivotTable")
    for part in parts.package.related(sheet, *kinds).values():
        if part in parts.package.parts:
            for counted_from_1, counted_from_0 in _ANCHOR.findall(parts.read(part)):
                yield int(counted_from_1) if counted_from_1 else int(counted_from_0) + 1


def _pins(part: Markup, name: str, own: bool, move: Move) -> Iterator[int]:
    """Rows that must stay where they are, with all above them, for the sake of what this part holds."""
    sheets = {name, ""} if own else {name}
    if own:
        yield from (number for number, row in numbered_rows(part).items() if row.children)  # formulas
        yield from (rows_of(node.attributes.get("ref", ""))[1] for node in part.named("mergeCell"))
    for node in part.nodes:
        if node.name == "worksheetSource" and node.attributes.get("sheet", "").lower() == name:
            yield rows_of(node.attributes.get("ref", ""))[1]
        elif node.name == "hyperlink":
            yield from (to.rows[1] for to in references(node.attributes.get("location", "")) if to.sheet in sheets)
        elif node.name in FORMULAS and not node.children:
            yield from _formula_pins(part, node, sheets, move)


def _formula_pins(part: Markup, node: XmlElement, sheets: set[str], move: Move) -> Iterator[int]:
    formula, rule = part.text(node), rule_of(node)
    if rule is None and _BY_POSITION.search(formula) and any(sheet in formula.lower() for sheet in sheets):
        yield LAST_ROW
    for found in references(formula):
        if rule is None:
            if found.sheet in sheets:  # a shared or array formula reaches further from its later cells
                top, bottom = rows_of(node.attributes.get("ref", "A1"))
                yield max(found.rows) + bottom - top
        elif all(found.anchored):
            if found.sheet in sheets and not move(found.rows):
                yield found.rows[1]
        elif found.sheet in sheets or "" in sheets:
            # Of references that shift from cell to cell, only one to the cell's own row stays true as rows close up.
            shifting = {found.rows[end] for end in (0, -1) if not found.anchored[end]}
            if "" not in sheets or found.sheet not in sheets or shifting != {_top(part, rule, lambda rows: rows)}:
                yield LAST_ROW


def _top(part: Markup, rule: XmlElement, move: Move) -> int:
    return min((rows[0] for area in areas(part, rule) if (rows := move(rows_of(area)))), default=0)


def _move_formulas(part: Markup, name: str, own: bool, move: Move) -> None:
    for node in part.named(*FORMULAS):
        if not node.children and (rule := rule_of(node)):
            shift = _top(part, rule, move) - _top(part, rule, lambda rows: rows) if own else 0
            part.set_text(node, moved(part.text(node), {name, ""} if own else {name}, move, shift))


def _move_rows(sheet: Markup, move: Move) -> None:
    for number, node in numbered_rows(sheet).items():
        rows = move((number, number))
        if not rows:
            sheet.replace(node, b"")
        elif rows[0] != number:
            row = Markup(_CELL_ROW.sub(rb"\g<1>%d" % rows[0], sheet.source(node)))
            row.set(row.root, "r", str(rows[0]))
            sheet.replace(node, row.result())
    for node in sheet.named(*_WITH_AREAS):
        move_areas(sheet, node, move)
    for breaks in sheet.named("rowBreaks"):
        _move_page_breaks(sheet, breaks, move)


def _move_page_breaks(sheet: Markup, breaks: XmlElement, move: Move) -> None:
    seen = set()
    for node in list(breaks.children):
        above = move((1, int(node.attributes.get("id", "0"))))
        if above and above not in seen:
            seen.add(above)
            sheet.set(node, "id", str(above[1]))
        else:
            remove(sheet, node)
    if breaks.children and "manualBreakCount" in breaks.attributes:
        manual = sum(node.attributes.get("man") in ("1", "true") for node in breaks.children)
        sheet.set(breaks, "manualBreakCount", str(manual))
