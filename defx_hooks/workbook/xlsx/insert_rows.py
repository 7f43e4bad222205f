"""Put new rows between those of a list. All that refers to the rows below them follows, as it does in Excel."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from defx_hooks.workbook.xlsx.append_rows import rows_to_write
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import ROWS
from defx_hooks.workbook.xlsx.outdated import mark_outdated
from defx_hooks.workbook.xlsx.patch import not_as_planned
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.sheet import Sheet, TabEdit
from defx_hooks.workbook.xlsx.shift import Shift, shift_sheet
from defx_hooks.workbook.xlsx.write_cells import NewRow, StringTable, write_rows


class Insertion(NamedTuple):
    header_row: int
    rows: Sequence[tuple[int, dict[int, str]]]  # in order: the row that each one follows, and its texts by column

    @property
    def shift(self) -> Shift:
        return Shift(ROWS, inserted=[after for after, _ in self.rows], header=self.header_row)

    @property
    def numbered(self) -> dict[int, dict[int, str]]:
        """The new rows, by the numbers that they get."""
        return {after + count: texts for count, (after, texts) in enumerate(self.rows, 1)}


def with_rows(reader: Reader, insertions: Mapping[str, Insertion]) -> bytes:
    """Each new row looks like the one above it. The result is read back, and compared with the plan."""
    package = PackageEditor(reader.package)
    for name, insertion in insertions.items():
        shift_sheet(package, name, insertion.shift)
    shifted = Reader(package.path, package.to_bytes())
    package, strings = PackageEditor(shifted.package), StringTable(shifted.package, len(shifted.strings.texts))
    for name, insertion in insertions.items():
        with package.editing(package.sheets[name]) as xml:
            rows: dict[int, NewRow] = {}
            for number, texts in insertion.numbered.items():
                edit = TabEdit(insertion.header_row, number - 1, {number: texts})
                rows |= rows_to_write(xml, shifted.sheet(name), edit)
            write_rows(xml, rows, strings)
    cells = {name: [(row, at) for row, own in each.numbered.items() for at in own] for name, each in insertions.items()}
    mark_outdated(package, cells)
    strings.save(package)
    data = package.to_bytes()
    written = Reader(package.path, data)
    if not all(_is_as_planned(reader.sheet(name), written.sheet(name), each) for name, each in insertions.items()):
        raise not_as_planned(package.path)
    return data


def _is_as_planned(before: Sheet, after: Sheet, insertion: Insertion) -> bool:
    found = {number: dict(texts) for number, texts in after.rows.items()}
    shift, new = insertion.shift, insertion.numbered
    for (row, column), number in after.formatted.items():  # 8 may show as 8.00
        if row in new:
            found[row][column] = number.stored
    is_same = found == {shift.position(number): texts for number, texts in before.rows.items()} | new
    return is_same and len(after.formulas) == len(before.formulas)
