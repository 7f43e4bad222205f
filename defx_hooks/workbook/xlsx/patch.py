"""Change texts in a user's workbook, and leave everything else in it byte for byte."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from defx_hooks.core.errors import DefxError
from defx_hooks.workbook.xlsx.append_rows import extend_ranges, rows_to_write
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import ROWS
from defx_hooks.workbook.xlsx.outdated import mark_outdated
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.remove_rows import remove_rows
from defx_hooks.workbook.xlsx.sheet import Position, Sheet, TabEdit, WholeNumber
from defx_hooks.workbook.xlsx.shift import Shift
from defx_hooks.workbook.xlsx.write_cells import StringTable, write_rows


class Patched(NamedTuple):
    data: bytes
    removed: dict[str, list[int]]  # the deleted rows, by sheet; other rows that were to be deleted are only emptied
    outdated: dict[str, list[Position]]  # the formulas that read a changed cell, by sheet


def patch(reader: Reader, edits: Mapping[str, TabEdit]) -> Patched:
    """Make the changed workbook, then read it back and compare each changed sheet with what it should hold."""
    package, known = PackageEditor(reader.package), reader.strings.texts
    strings = StringTable(reader.package, len(known))
    for name, edit in edits.items():
        with package.editing(package.sheets[name]) as xml:
            write_rows(xml, rows_to_write(xml, reader.sheet(name), edit), strings)
        extend_ranges(package, reader.sheet(name), edit)
    changed = {name: [(row, at) for row, texts in edit.cells.items() for at in texts] for name, edit in edits.items()}
    outdated = mark_outdated(package, changed)
    removed = {
        name: remove_rows(package, reader.sheet(name), edit) if edit.removed else [] for name, edit in edits.items()
    }
    strings.save(package)
    data = package.to_bytes()
    written = Reader(package.path, data)
    if written.strings.texts[: len(known)] != known or not all(
        _is_as_planned(written.sheet(name), edit.applied(reader.sheet(name)), Shift(ROWS, removed[name]))
        for name, edit in edits.items()
    ):
        raise not_as_planned(package.path)
    return Patched(data, removed, outdated)


def not_as_planned(path: str) -> DefxError:
    return DefxError(
        f"{path}: the new workbook did not read back as planned, so the old one stays; open and save it in Excel and "
        "run again, and if that does not help, report this"
    )


def _is_as_planned(found: Sheet, planned: Sheet, shift: Shift) -> bool:
    rows = {shift.position(number): texts for number, texts in planned.rows.items() if shift.keeps(number)}
    for (row, column), number in found.formatted.items():  # 8 may show as 8.00
        if (text := rows.get(row, {}).get(column)) == number.stored and isinstance(text, WholeNumber):
            rows[row] = {**rows[row], column: found.text(row, column)}
    return (found.rows, found.formulas, found.merges) == (rows, planned.formulas, planned.merges)
