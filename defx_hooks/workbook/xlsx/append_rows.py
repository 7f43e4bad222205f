"""Add rows at the end of a list: format them like the row above, and extend filters, tables and dropdowns over them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from defx_hooks.workbook.xlsx.areas import areas, change_areas
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import FORMULA_ELEMENTS, ROWS, CellRange, Reference, rewritten, rule_of
from defx_hooks.workbook.xlsx.sheet import Area, Sheet, TabEdit, WholeNumber, overlap
from defx_hooks.workbook.xlsx.write_cells import NewCell, NewRow, numbered_cells, numbered_rows
from defx_hooks.workbook.xlsx.xml_editing import XmlPart


def rows_to_write(xml: XmlPart, sheet: Sheet, edit: TabEdit) -> dict[int, NewRow]:
    """The edit's texts, with the formatting for those that make new rows."""
    rows, model = numbered_rows(xml), _model_row(sheet, edit)
    source = XmlPart(xml.source(rows[model])) if model and max(edit.cells) > edit.last_row else None
    styles = {at: cell.attributes.get("s", "") for at, cell in numbered_cells(source).items()} if source else {}
    look = (
        {name: value for name, value in source.root.attributes.items() if name in ("s", "customFormat")}
        if source
        else {}
    )
    result = {}
    for number, texts in edit.cells.items():
        if number <= edit.last_row:
            result[number] = NewRow({at: _cell(text) for at, text in texts.items()})
            continue
        existing = numbered_cells(XmlPart(xml.source(rows[number]))) if number in rows else {}
        blank = (at for at in styles if at not in existing or not existing[at].children)
        cells = {at: _cell(text, styles.get(at)) for at, text in {**dict.fromkeys(blank, ""), **texts}.items()}
        result[number] = NewRow(cells, {"hidden": None, **({} if number in rows else look)})
    return result


def _cell(text: str, style: str | None = None) -> NewCell:
    return NewCell(text, "n" if isinstance(text, WholeNumber) else "s", style)


def _model_row(sheet: Sheet, edit: TabEdit) -> int | None:
    """The last row whose formatting suits a new row: not one that is struck through, and not a merged footnote."""
    unsuitable = {row for row, _ in sheet.struck} | {top for top, left, _, right in sheet.merges if left < right}
    rows = (row for row in reversed(sheet.rows) if edit.header_row < row <= edit.last_row)
    return next((row for row in rows if row not in unsuitable), None)


def extend_ranges(package: PackageEditor, sheet: Sheet, edit: TabEdit) -> None:
    if max(edit.cells) <= edit.last_row:
        return
    own = package.sheets[sheet.name]
    with package.editing(own) as xml:
        filters = _extend_in_sheet(xml, sheet, edit)
    for part in package.mentioning(sheet.name):
        with package.editing(part) as xml:
            for node in xml.named(*FORMULA_ELEMENTS):
                if not node.children and rule_of(node):
                    is_filter = node.attributes.get("name") == "_xlnm._FilterDatabase"
                    extend = partial(_extend_reference, sheet, edit, part == own, is_filter)
                    xml.set_text(node, rewritten(xml.text(node), extend))
    for part, (area, totals) in zip(package.tables(sheet.name), sheet.tables, strict=True):
        if not totals and any(area[1] <= at <= area[3] for at in edit.cells[max(edit.cells)]):
            others = [*(other for other, _ in sheet.tables), *sheet.merges, *sheet.arrays, *filters]
            with package.editing(part) as table:
                for node in table.named("table", "autoFilter"):
                    change_areas(table, node, partial(_extend_list, edit, others))


def _extend_in_sheet(xml: XmlPart, sheet: Sheet, edit: TabEdit) -> list[Area]:
    """Returns the areas of the sheet's filters. A cell may have only one dropdown, but many conditional formats."""
    dropdowns = [area.area for node in xml.named("dataValidation") for area in areas(xml, node)]
    for node in xml.named("autoFilter"):
        change_areas(xml, node, partial(_extend_list, edit, [area for area, _ in sheet.tables]))
    for node in xml.named("dataValidation"):
        change_areas(xml, node, partial(_extend_column, edit, [*dropdowns, *sheet.merges]))
    for node in xml.named("conditionalFormatting"):
        change_areas(xml, node, partial(_extend_column, edit, ()))
    return [area.area for node in xml.root.all("autoFilter") for area in areas(xml, node)]


def _extend_reference(sheet: Sheet, edit: TabEdit, own: bool, is_filter: bool, to: Reference) -> Reference:
    """In a formula, only ends with a dollar sign move, and one cell stays one cell."""
    top, bottom = to.cells.span(ROWS)
    if not (to.is_to(sheet.name, own) and to.cells.corners[-1].fixed[ROWS]):
        return to
    if is_filter:
        return to._replace(cells=_extend_list(edit, [area for area, _ in sheet.tables], to.cells))
    return to._replace(cells=_extend_column(edit, (), to.cells)) if top < bottom else to


def _extend_list(edit: TabEdit, obstacles: Iterable[Area], cells: CellRange) -> CellRange:
    """A filter or table that starts at the header takes in all rows, even if it had stopped short, or else none."""
    top, bottom = cells.span(ROWS)
    end = max(edit.cells)
    fits = top == edit.header_row and bottom < end == _last_free_row(cells, end, obstacles)
    return cells.with_span(ROWS, (top, end)) if fits else cells


def _extend_column(edit: TabEdit, obstacles: Iterable[Area], cells: CellRange) -> CellRange:
    """Another range grows if it reached the last row, unless it was made for that one row among several."""
    top, bottom = cells.span(ROWS)
    end = max(edit.cells)
    is_for_the_list = top < edit.last_row or top == edit.last_row == edit.header_row + 1
    if is_for_the_list and edit.header_row < edit.last_row <= bottom < end:
        return cells.with_span(ROWS, (top, _last_free_row(cells, end, obstacles)))
    return cells


def _last_free_row(cells: CellRange, end: int, obstacles: Iterable[Area]) -> int:
    """How far down a range can grow before it meets an obstacle, up to the row `end`."""
    _, left, bottom, right = cells.area
    below = (bottom + 1, left, end, right)
    return min([end, *(max(area[0] - 1, bottom) for area in obstacles if overlap(area, below))])
