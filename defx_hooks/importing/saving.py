"""Write an update into the workbook, with the protections of sync."""

from __future__ import annotations

from pathlib import Path

from defx_hooks.importing.update import Update
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.saving import replace_workbook
from defx_hooks.workbook.terms import IMPORT_RECORD
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.patch import patch
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.sheets import add_sheet


def save(workbook: Workbook, update: Update) -> tuple[Path | None, list[str]]:
    """Returns the backup, if a text was replaced, and the tabs with formulas that read a changed cell."""
    if not update.edits:
        return None, []
    patched = patch(_with_tabs(workbook, list(update.edits)), update.edits)
    overwrites = any(change.row[change.column] for change in update.changed)
    backup = replace_workbook(workbook.file, patched.data, workbook.data, backup=overwrites)
    return backup, [tab for tab, cells in patched.outdated.items() if cells]


def _with_tabs(workbook: Workbook, names: list[str]) -> Reader:
    package = PackageEditor(workbook.reader.package)
    for name in (name for name in names if name not in workbook.spec.names):
        add_sheet(package, name, "<sheetData/>", after=list(package.sheets)[-1])
        if name == IMPORT_RECORD:
            with package.editing(package.main) as book:
                book.set(book.root.all("sheets")[0].children[-1], "state", "hidden")
    return Reader(workbook.path, package.to_bytes())
