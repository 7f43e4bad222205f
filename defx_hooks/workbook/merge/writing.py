"""Patch our workbook so that it holds what a merge plan says."""

from __future__ import annotations

from collections.abc import Iterator, Set
from functools import partial

from defx_hooks.workbook.merge.matching import OURS, THEIRS, Match
from defx_hooks.workbook.merge.placement import Placements
from defx_hooks.workbook.merge.plan import MergedTab, MergePlan
from defx_hooks.workbook.merge.versions import AlignedTab, Content
from defx_hooks.workbook.spec import grouped
from defx_hooks.workbook.xlsx import sheets
from defx_hooks.workbook.xlsx.areas import remove_element
from defx_hooks.workbook.xlsx.copy_styles import StyleCopier
from defx_hooks.workbook.xlsx.details import SheetDetails, details
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import COLUMNS, ROWS, cell_formulas, set_formula
from defx_hooks.workbook.xlsx.looks import NUMBER_FORMAT
from defx_hooks.workbook.xlsx.notes import read_notes, write_notes
from defx_hooks.workbook.xlsx.outdated import mark_outdated
from defx_hooks.workbook.xlsx.patch import not_as_planned
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.sheet import Area, Position, area_of
from defx_hooks.workbook.xlsx.shift import shift_sheet
from defx_hooks.workbook.xlsx.tables import name_table_columns
from defx_hooks.workbook.xlsx.write_cells import NewCell, NewRow, StringTable, write_rows
from defx_hooks.workbook.xlsx.xml_editing import XmlPart


def write_merge(plan: MergePlan, placements: Placements, ours: Reader) -> Reader:
    """Return the merged workbook, after reading it back and comparing it with the plan."""
    package = PackageEditor(ours.package)
    styles, strings = StyleCopier(ours), StringTable(ours.package, len(ours.strings.texts))
    writers = [_TabWriter(tab, placements, package, styles) for tab in plan.changed_tabs]
    _change_structure(plan, placements, package, styles)
    changed = {writer.tab.name: writer.write(strings) for writer in writers}
    if any(changed.values()):
        mark_outdated(package, changed)
    for writer in writers:
        writer.fix_table_headers(strings)
    strings.save(package)
    styles.save(package)
    result = Reader(package.path, package.to_bytes())
    if {*result.package.sheets} != {tab.name for tab in plan.tabs} or not all(
        writer.is_as_planned(result) for writer in writers
    ):
        raise not_as_planned(package.path)
    return result


def _change_structure(plan: MergePlan, placements: Placements, package: PackageEditor, styles: StyleCopier) -> None:
    """Delete, rename and add tabs, and delete and insert rows and columns."""
    gone = [change.tab for change in plan.changes if change.kind == "tab" and change.tab.match.ours]
    changed = [merged for merged in plan.changed_tabs if merged.aligned.match.ours]
    deleted = {tab.main.name: list(_our_cells(tab)) for tab in gone}
    deleted |= {merged.aligned.main.name: _deleted_cells(merged.aligned, placements) for merged in changed}
    if any(deleted.values()):
        mark_outdated(package, deleted)
    for tab in gone:
        sheets.remove_sheet(package, tab.main.name)
    for merged in changed:
        _rename_and_shift(merged, placements, package)
    _add_tabs(plan, placements, package, styles)
    sheets.keep_a_sheet_in_view(package)


def _rename_and_shift(tab: MergedTab, placements: Placements, package: PackageEditor) -> None:
    if tab.name != tab.aligned.main.name:
        sheets.rename_sheet(package, tab.aligned.main.name, tab.name)
    rows, columns = (set(placement.shift.removed) for placement in placements.of(tab.aligned))
    notes = read_notes(package, tab.name) if rows or columns else {}
    write_notes(package, tab.name, {at: None for at in notes if at[ROWS] in rows or at[COLUMNS] in columns})
    for placement in placements.of(tab.aligned):
        if placement.shift.removed or placement.shift.inserted:
            shift_sheet(package, tab.name, placement.shift)


def _add_tabs(plan: MergePlan, placements: Placements, package: PackageEditor, styles: StyleCopier) -> None:
    """Add their new tabs, still without cells."""
    for at, merged in enumerate(plan.tabs):
        if not merged.aligned.match.ours and (theirs := merged.aligned.sides[THEIRS].reader):
            translate = partial(placements.translate, merged.aligned, THEIRS)
            content = sheets.empty_copy(theirs.package, merged.name, partial(styles.copy, theirs), translate)
            sheets.add_sheet(package, merged.name, content, after=plan.tabs[at - 1].name if at else None)


def _deleted_cells(tab: AlignedTab, placements: Placements) -> list[Position]:
    rows, columns = ({line.ours for line in one.deleted} for one in placements.of(tab))
    return [(row, column) for row, column in _our_cells(tab) if row in rows or column in columns]


def _our_cells(tab: AlignedTab) -> Iterator[Position]:
    return ((row, column) for row, cells in tab.sides[OURS].cells.items() for column in cells)


class _TabWriter:
    def __init__(self, tab: MergedTab, placements: Placements, package: PackageEditor, styles: StyleCopier) -> None:
        self.tab, self.aligned = tab, tab.aligned
        self.placements, self.package, self.styles = placements, package, styles
        self.rows, self.columns = placements.of(tab.aligned)
        self.planned = {placements.position(tab.aligned, *cell): (cell, content) for cell, content in tab.cells.items()}
        self.expected: dict[Position, str | None] = {}  # None for a formula
        self._details: dict[int, SheetDetails] = {}

    def write(self, strings: StringTable) -> list[Position]:
        """Write the cells that differ from ours, and return them."""
        covered: set[Position] = set()
        if self.aligned.main.sheet.merges:
            with self.package.editing(self.package.sheets[self.tab.name]) as xml:
                covered = self._unmerge_where_needed(xml)
        self.expected = {
            at: None if content.formula else content.text
            for at, (_, content) in self.planned.items()
            if content and at not in covered
        }
        cells = {at: NewCell("") for at in self._emptied_cells()}
        for at, ((row, column), content) in self.planned.items():
            is_there = at in covered or (content.side, content.at) == (OURS, (row.ours, column.ours))
            if not is_there and (content or self.aligned.content(OURS, row, column)):
                cells[at] = self._new_cell(row, column, content)
        self._write_cells(self._blank_new_cells() | cells, strings)
        return list(cells)

    def fix_table_headers(self, strings: StringTable) -> None:
        if self.package.tables(self.tab.name):
            texts = {at: text or self.planned[at][1].text for at, text in self.expected.items()}
            numbers = {
                at
                for at, (_, content) in self.planned.items()
                if self.aligned.sides[content.side].sheet.is_number(*content.at)
            }
            needed = name_table_columns(self.package, self.tab.name, texts, numbers)
            self.expected |= needed
            self._write_cells({at: NewCell(text) for at, text in needed.items()}, strings)

    def is_as_planned(self, result: Reader) -> bool:
        """A text under a merged cell cannot be seen, and is not compared."""
        sheet = result.sheet(self.tab.name)
        found: dict[Position, str | None] = {
            (row, at): text for row, texts in sheet.rows.items() for at, text in texts.items()
        }
        found |= {at: None for at, formula in sheet.formulas.items() if formula or self.expected.get(at, "") is None}
        different = {at for at, _ in found.items() ^ self.expected.items()}
        return all(any(_covers(merge, at) for merge in sheet.merges) for at in different)

    def _write_cells(self, cells: dict[Position, NewCell], strings: StringTable) -> None:
        part = self.package.sheets[self.tab.name]
        if not cells:
            return
        if self.aligned.sides[OURS].sheet.formulas:
            self._unshare_formulas(part, cells.keys())
        rows: dict[int, dict[int, NewCell]] = {}
        for (row, column), cell in cells.items():
            rows.setdefault(row, {})[column] = cell
        new_rows, new_columns = (
            {at: line.theirs for line, at in one.index.items() if not line.ours} for one in (self.rows, self.columns)
        )
        theirs = self._details_of(THEIRS)
        heights = {at: {"ht": ht, "customHeight": "1"} for at, own in new_rows.items() if (ht := theirs.height(own))}
        widths = {
            at: {"width": width, "customWidth": "1"} for at, own in new_columns.items() if (width := theirs.width(own))
        }
        with self.package.editing(part) as xml:
            write_rows(xml, {row: NewRow(own, heights.get(row, {})) for row, own in rows.items()}, strings)
            if self.aligned.match.ours:
                sheets.set_columns(xml, widths)

    def _unshare_formulas(self, part: str, overwritten: Set[Position]) -> None:
        """A formula that is overwritten may be one that other cells share."""
        with self.package.editing(part) as xml:
            formulas = list(cell_formulas(xml))
            if any(at in overwritten for _, at, _ in formulas):
                for node, _, text in formulas:
                    set_formula(xml, node, text)
                self.package.remove_calculation_chain()

    def _unmerge_where_needed(self, xml: XmlPart) -> set[Position]:
        """Split each merged cell that would hide a planned value. Returns the planned cells that merges still cover."""
        covered: set[Position] = set()
        by_row = grouped(self.planned, lambda at: at[0])
        for node in list(xml.named("mergeCell")):
            merge = top, left, bottom, _ = area_of(node.attributes["ref"])
            first = self.planned[top, left][1].text if (top, left) in self.planned else ""
            inside = [at for row in by_row.keys() & range(top, bottom + 1) for at in by_row[row] if _covers(merge, at)]
            if any(self._would_be_hidden(at, first if at[1] == left else "") for at in inside):
                remove_element(xml, node)
            else:
                covered.update(inside)
        return covered

    def _would_be_hidden(self, at: Position, shown: str) -> bool:
        (row, column), content = self.planned[at]
        is_from_this_sheet = content.side == OURS or not self.aligned.match.ours
        was_hidden = is_from_this_sheet and content.at == (row[content.side], column[content.side])
        return content.text != shown and not was_hidden

    def _emptied_cells(self) -> Iterator[Position]:
        rows, columns = ({line.ours for line in one.emptied} for one in (self.rows, self.columns))
        for row, column in _our_cells(self.aligned) if rows or columns else ():
            stays = self.rows.shift.keeps(row) and self.columns.shift.keeps(column)
            if stays and (row in rows or column in columns):
                yield self.rows.shift.position(row), self.columns.shift.position(column)

    def _blank_new_cells(self) -> dict[Position, NewCell]:
        """The empty cells of their new rows and columns, for the sake of their borders and colours."""
        theirs, reader = self._details_of(THEIRS), self.aligned.sides[THEIRS].reader
        return {
            (row_at, column_at): NewCell("", style=self.styles.copy(reader, stored.style))
            for row, row_at in self.rows.index.items()
            for column, column_at in self.columns.index.items()
            if reader and not (row.ours and column.ours) and (stored := theirs.cells.get((row.theirs, column.theirs)))
        }

    def _new_cell(self, row: Match, column: Match, content: Content) -> NewCell:
        """A cell that we have keeps its style, apart from the format of a number. A new one brings its own style."""
        reader = self.aligned.sides[content.side].reader
        if not (content and reader):
            return NewCell("")
        stored = self._details_of(content.side).cells[content.at]
        old = self._details_of(OURS).cells.get((row.ours, column.ours)) if stored.is_number else None
        style = None
        if not (row.ours and column.ours) or (stored.is_number and not old):
            style = self.styles.copy(reader, stored.style)
        elif old:
            style = self.styles.with_aspects(old.style, reader, stored.style, [NUMBER_FORMAT])
        translate = partial(self.placements.translate, self.aligned, content.side)
        is_text = stored.kind == "s" or (stored.is_number and not self.styles.shows_alike(reader, stored.style))
        value, kind = (content.text, "s") if is_text else (stored.value, stored.kind)
        return NewCell(value, kind, style, translate(content.formula), stored.runs, translate(stored.array))

    def _details_of(self, side: int) -> SheetDetails:
        if side not in self._details:
            version = self.aligned.sides[side]
            self._details[side] = details(version.reader if version.tab.exists else None, version.tab.name)
        return self._details[side]


def _covers(merge: Area, at: Position) -> bool:
    top, left, bottom, right = merge
    return top <= at[ROWS] <= bottom and left <= at[COLUMNS] <= right and at != (top, left)
