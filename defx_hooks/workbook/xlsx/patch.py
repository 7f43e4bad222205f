"""Change cells of a user's workbook, and leave everything else in it byte for byte."""

from __future__ import annotations

import re
from collections.abc import Mapping

from defx_hooks.core.errors import DefxError
from defx_hooks.workbook.xlsx import write_cells
from defx_hooks.workbook.xlsx.append_rows import cover, grow
from defx_hooks.workbook.xlsx.parts import Parts
from defx_hooks.workbook.xlsx.ranges import closing_up
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.remove_rows import remove_rows
from defx_hooks.workbook.xlsx.sheet import TabEdit
from defx_hooks.workbook.xlsx.xml_editing import Markup

_FORMULA = re.compile(rb"</(?:x:)?f>")
_BEFORE_CALCULATION = ("sheets", "functionGroups", "externalReferences", "definedNames")


def patch(reader: Reader, edits: Mapping[str, TabEdit]) -> tuple[bytes, dict[str, list[int]]]:
    """Return the changed workbook, and the rows that were deleted from each sheet. Other removed rows are emptied."""
    package, sheets = reader.package, {name: reader.sheet(name) for name in edits}
    if any(part.startswith("_xmlsignatures/") for part in package.parts):
        raise DefxError(f"{package.path}: is digitally signed, and a change would void that; remove the signature")
    parts, strings = Parts(package), write_cells.Strings(reader.strings if package.strings_part else None)
    for name, edit in edits.items():
        with parts.editing(package.sheets[name]) as sheet:
            write_cells.write(sheet, edit, strings)
            cover(sheet, edit)
        grow(parts, sheets[name], edit)
    removed = {name: remove_rows(parts, sheets[name], edit) if edit.removed else [] for name, edit in edits.items()}
    if package.strings_part:
        changed = [part for part in package.sheets.values() if part in parts.changed]
        before, after = (sum(_string_uses(read(part)) for part in changed) for read in (package.read, parts.read))
        with parts.editing(package.strings_part) as table:
            strings.update(table, after - before)
    if any(_FORMULA.search(parts.read(part)) for part in package.sheets.values()):  # saved results may be out of date
        with parts.editing(package.main) as book:
            _recalculate_on_opening(book)
    data = package.rewritten(parts.changed)
    written = Reader(package.path, data)
    correct = written.strings[: len(reader.strings)] == reader.strings
    for name, edit in edits.items():
        move, planned = closing_up(removed[name]), edit.applied(sheets[name])
        rows = {to[0]: texts for number, texts in planned.rows.items() if (to := move((number, number)))}
        found = written.sheet(name)
        correct = correct and (found.rows, found.formulas, found.merges) == (rows, planned.formulas, planned.merges)
    if not correct:
        raise DefxError(
            f"{package.path}: the new workbook did not read back as planned, so the old one stays; open and save it "
            "in Excel and run again, and if that does not help, report this"
        )
    return data, removed


def _string_uses(sheet: bytes) -> int:
    return len(re.findall(rb"""\st=["']s["']""", sheet.replace(b"\0", b"")))  # the part may be in UTF-16


def _recalculate_on_opening(book: Markup) -> None:
    if settings := book.root.all("calcPr"):
        book.set(settings[0], "fullCalcOnLoad", "1")
    else:
        before = [node for node in book.root.children if node.name in _BEFORE_CALCULATION][-1]
        book.insert(before.end, f'<{book.root.prefix}calcPr fullCalcOnLoad="1"/>'.encode())
