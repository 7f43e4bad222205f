"""Write a changed workbook so that nothing that anybody typed can be lost."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from defx_hooks.core import backups, files
from defx_hooks.core.errors import DefxError
from defx_hooks.workbook.cell_problems import submitted_columns
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.xlsx.patch import patch
from defx_hooks.workbook.xlsx.sheet import TabEdit, address


class Saved(NamedTuple):
    removed: dict[str, list[int]]  # the deleted rows, by tab; other rows that were to be deleted are only emptied
    backup: Path | None  # where the old file was copied to, if it was
    outdated: list[str]  # cells for define.xml, such as "Methods!D3", whose formulas read a changed cell


def save_edits(
    workbook: Workbook, edits: Mapping[str, TabEdit], target: Path, *, backup: bool, stored: bytes | None = None
) -> Saved:
    """Write the workbook with these edits to `target`. With `backup`, first copy what git could not give back.

    `stored` is what the workbook's file holds, if the workbook was changed in memory since it was read.
    """
    refuse_if_open(target)
    data, removed, outdated = patch(workbook.reader, edits) if edits else (workbook.data, {}, {})
    before: bytes | None = stored or workbook.data
    if not files.same(target, workbook.file):
        before = files.read(target) if target.exists() else None
    cells = [
        f"{name}!{address(row, column)}"
        for name, positions in outdated.items()
        for row, column in positions
        if column in submitted_columns(workbook.spec.tab(name))
    ]
    return Saved(removed, replace_workbook(target, data, before, backup=backup), cells)


def replace_workbook(target: Path, data: bytes, before: bytes | None, *, backup: bool) -> Path | None:
    """Replace a file that must still hold `before`, completely or not at all. Returns the backup, if one was made."""
    refuse_if_open(target)
    copy = None

    def before_replacing(written: bytes) -> None:
        nonlocal copy
        if written != data:
            raise DefxError(f"{files.shown(target)}: the disk did not store the new workbook correctly; run again")
        if before and backup:
            copy = backups.keep(target, before)
        refuse_if_open(target)

    files.write(target, data, replacing=before, verify=before_replacing)
    return copy


def refuse_if_open(workbook: Path) -> None:
    """Raise if a spreadsheet program has the workbook open, because its next save would undo our change."""
    for file in {workbook, files.real(workbook)}:
        for program, lock in (("Excel", f"~${file.name}"), ("LibreOffice", f".~lock.{file.name}#")):
            if file.with_name(lock).exists():
                raise DefxError(
                    f"{files.shown(workbook)}: is open in {program}; close it and run again (if nobody has it open, "
                    f"delete {files.shown(file.with_name(lock))})"
                )
