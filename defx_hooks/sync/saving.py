"""Carry out a plan, so that nothing anybody typed can be lost."""

from __future__ import annotations

from pathlib import Path

from defx_hooks.core import files
from defx_hooks.sync.model import Plan
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.saving import save_edits


def save(workbook: Workbook, plan: Plan, target: Path) -> tuple[dict[str, list[int]], Path | None]:
    """Returns the rows that were taken out of each tab, and where the target's old content was copied to, if it was."""
    in_place = files.same(target, workbook.file)
    overwrites = not in_place or plan.removed or any(change.old for change in plan.changes)
    return save_edits(workbook, plan.edits, target, backup=bool(overwrites))[:2]
