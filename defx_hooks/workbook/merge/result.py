"""Merge three workbooks into the bytes of a new one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from defx_hooks.core.text import listed, shorten
from defx_hooks.workbook.cell_problems import submitted_columns
from defx_hooks.workbook.merge.formatting import NotCarried, not_carried
from defx_hooks.workbook.merge.placement import Placements
from defx_hooks.workbook.merge.plan import Difference, MergePlan, Settle
from defx_hooks.workbook.merge.versions import NO_WORKBOOK, Alignment, Version
from defx_hooks.workbook.merge.writing import write_merge
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.pointers import pointers
from defx_hooks.workbook.spec import Spec


class MergeResult(NamedTuple):
    plan: MergePlan
    placements: Placements
    data: bytes
    not_carried: list[NotCarried]
    warnings: list[str]  # about edits that merged, but do not fit together


def merge(base: Workbook | None, ours: Workbook, theirs: Workbook, settle: Settle) -> MergeResult:
    """`base` is None if both sides added the workbook."""
    plan = MergePlan(Alignment(*map(version_of, (base, ours, theirs))), settle)
    placements = Placements(plan, ours.reader.package)
    reader = write_merge(plan, placements, ours.reader) if plan.changes else ours.reader
    spec = Spec(ours.path, list(reader.package.sheets), reader.sheet)
    known = {*_misfits(ours.spec), *_misfits(theirs.spec)}
    warnings = [warning for warning in _misfits(spec) if warning not in known]
    if outdated := [
        tab.name
        for tab in map(spec.tab, spec.names)
        if any(at in submitted_columns(tab) for _, at in tab.sheet.outdated)
    ]:
        warnings.append(
            f"formulas in {listed(outdated)} read cells that changed; open the workbook in Excel and save it"
        )
    return MergeResult(plan, placements, reader.package.data, not_carried(plan, placements, reader), warnings)


def edits_of_copy(copy: Workbook, sides: Sequence[Workbook], merged: Workbook) -> list[Difference]:
    """The changes in a copy that come from neither side, and that the merged workbook does not have."""
    found = []
    for side in sides:
        plan = MergePlan(Alignment(*map(version_of, (side, merged, copy))))
        differences = [*plan.taken, *(conflict.difference for conflict in plan.conflicts)]
        found.append({difference.subject: difference for difference in differences})
    return [difference for subject, difference in found[0].items() if all(subject in others for others in found)]


def version_of(workbook: Workbook | None) -> Version:
    return Version(workbook.spec, workbook.reader) if workbook else NO_WORKBOOK


def _misfits(spec: Spec) -> Iterator[str]:
    """Mistakes that two correct edits can make together."""
    for role, owner in (("Variables", "Dataset"), ("Codelists", "ID")):
        orders = Counter((row[owner], row["Order"]) for row in spec.tab(role) if row["Order"])
        for (name, order), rows in orders.items():
            if rows > 1:
                yield f"{name} has more than one {role} row with the Order {order}; renumber them"
    for role in ("Methods", "Comments"):
        for row, column in pointers(spec, role):
            if not spec.tab(role).find(row[column]):
                problem = f'{row.name} uses "{shorten(row[column])}", which the {role} tab no longer has'
                yield f"{problem}; add it again, or change the cell"
