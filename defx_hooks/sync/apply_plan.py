"""Save a plan in the workbook, or in a new file."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from defx_hooks.core import files
from defx_hooks.study.model import Study
from defx_hooks.sync import journal
from defx_hooks.sync.cell_edits import edited_tags
from defx_hooks.sync.model import Plan

if TYPE_CHECKING:
    from defx_hooks.workbook.saving import Saved


def save(study: Study, plan: Plan, target: Path, before: bytes | None = None) -> Saved | None:
    """None if there was nothing to write. A backup is made if anything that the target holds would be lost.

    `before` is what the workbook's file holds, if the study has rows that it lacks.
    """
    workbook = study.workbook
    in_place = files.same(target, workbook.file)
    if in_place and not plan.edits and before in (None, workbook.data):
        files.remove_leftovers(target)
        return None
    from defx_hooks.workbook.saving import save_edits

    overwrites = not in_place or bool(plan.removed) or any(change.old for change in plan.changes)
    saved = save_edits(workbook, plan.edits, target, backup=overwrites, stored=before)
    if in_place:
        written = {change.tag for change in plan.changes if change.tag}
        journal.record_sync(study, written, edited_tags(study), before or workbook.data, files.read(target))
    return saved
