"""Save a plan in the workbook, or in a new file."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from defx_hooks.core import files
from defx_hooks.sync.model import Plan
from defx_hooks.workbook.opening import Workbook

if TYPE_CHECKING:
    from defx_hooks.workbook.saving import Saved


def save(workbook: Workbook, plan: Plan, target: Path) -> Saved | None:
    """None if there was nothing to write. A backup is made if anything that the target holds would be lost."""
    in_place = files.same(target, workbook.file)
    if in_place and not plan.edits:
        files.remove_leftovers(target)
        return None
    from defx_hooks.workbook.saving import save_edits

    overwrites = not in_place or bool(plan.removed) or any(change.old for change in plan.changes)
    return save_edits(workbook, plan.edits, target, backup=overwrites)
