"""Carry out a plan, so that nothing anybody typed can be lost."""

from __future__ import annotations

from pathlib import Path

from defx_hooks.core import backups, files
from defx_hooks.core.errors import DefxError
from defx_hooks.sync.model import Plan
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.xlsx.patch import Patched, patch


def save(workbook: Workbook, plan: Plan, target: Path) -> tuple[dict[str, list[int]], Path | None]:
    """Returns the rows that were taken out of each tab, and where the target's old content was copied to, if it was."""
    _refuse_if_open(target)
    patched = patch(workbook, plan.edits) if plan.edits else Patched(workbook, {}, workbook.data, {})
    in_place = files.same(target, workbook.file)
    before = workbook.data if in_place else files.read(target) if target.exists() else None
    overwrites = not in_place or plan.removed or any(change.old for change in plan.changes)
    copy = None

    def before_the_swap(written: bytes) -> None:
        nonlocal copy
        patched.verify(written)
        if before and overwrites:
            copy = backups.keep(target, before)
        _refuse_if_open(target)

    files.write(target, patched.data, replacing=before, verify=before_the_swap)
    return patched.removed, copy


def _refuse_if_open(workbook: Path) -> None:
    """A change made while a spreadsheet program has the workbook open would be lost at its next save."""
    for file in {workbook, files.real(workbook)}:
        for program, lock in (("Excel", f"~${file.name}"), ("LibreOffice", f".~lock.{file.name}#")):
            if file.with_name(lock).exists():
                raise DefxError(
                    f"{files.shown(workbook)}: is open in {program}; close it and run again (if nobody has it open, "
                    f"delete {files.shown(file.with_name(lock))})"
                )
