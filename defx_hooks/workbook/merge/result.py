"""Merge three workbooks into the bytes of a new one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import listed, shorten
from defx_hooks.workbook.cell_problems import submitted_columns
from defx_hooks.workbook.merge.doubts import Doubts, key_of, with_doubts
from defx_hooks.workbook.merge.mark_plan import MarkPlan
from defx_hooks.workbook.merge.matching import OURS, THEIRS, Match
from defx_hooks.workbook.merge.placement import Placements
from defx_hooks.workbook.merge.plan import Conflict, Difference, MergePlan, Settle
from defx_hooks.workbook.merge.table_references import repair_table_references
from defx_hooks.workbook.merge.unmerged import NotCarried, not_carried
from defx_hooks.workbook.merge.versions import NO_WORKBOOK, Alignment, Version
from defx_hooks.workbook.merge.writing import write_merge
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.pointers import pointers
from defx_hooks.workbook.spec import Spec
from defx_hooks.workbook.terms import IMPORT_RECORD
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.sheet import address


class MergeResult(NamedTuple):
    plan: MergePlan
    placements: Placements
    data: bytes
    taken: list[Difference]  # their changes of cells and marks that conflict with none of ours
    conflicts: list[Conflict]
    not_carried: list[NotCarried]  # their other changes, which a patch of our file cannot have
    dropped: list[NotCarried]  # what only their program removed; it stays
    broken: list[str]  # the formulas that now read something that is gone
    warnings: list[str]  # about edits that merged, but do not fit together
    side: int | None = None  # that the user chose for all conflicts
    is_their_file: bool = False  # whether `data` is their file with our changes
    our_losses: list[NotCarried] | None = None  # what their file with our changes lacks, if that was tried

    @property
    def unsettled(self) -> list[str]:
        """The key of each conflict that is left."""
        keys = [conflict.difference.key for conflict in self.conflicts if conflict.winner is None]
        if self.side is None:
            keys += [key_of(found.tab, found.what) for found in self.not_carried if not self.is_their_file]
            keys += map(key_of, self.broken)
        return keys


def merge(
    base: Workbook | None,
    ours: Workbook,
    theirs: Workbook,
    settle: Settle,
    side: int | None = None,
    doubts: Doubts | None = None,
) -> MergeResult:
    """`base` is None if both sides added the workbook. `side` wins the conflicts that `settle` leaves.

    Our file is patched. Their file is patched instead if `side` asks for what only it has, or if that keeps their
    layout, such as sorted rows, and loses nothing.
    """
    old = version_of(base)._replace(doubts=doubts or Doubts())
    result = _patch(old, version_of(ours), version_of(theirs), lambda found: settle(found) or side)._replace(side=side)
    if not result.not_carried:
        return result
    winners = {_identity(found, is_swapped=False): winner for found, winner in result.conflicts}

    def settle_swapped(found: Difference) -> int:
        return OURS if winners.get(_identity(found, is_swapped=True), side) == THEIRS else THEIRS

    try:
        swapped = _patch(old, version_of(theirs), version_of(ours), settle_swapped)
    except DefxError:
        if side == THEIRS:
            raise
        return result
    result = result._replace(our_losses=swapped.not_carried + result.dropped)
    if side == THEIRS or (not result.our_losses and all(found.is_layout for found in result.not_carried)):
        return result._replace(data=swapped.data, broken=swapped.broken, dropped=[], is_their_file=True)
    return result


def _patch(base: Version, ours: Version, theirs: Version, settle: Settle) -> MergeResult:
    """First merge the cells, then the marks, and then see what else of theirs is missing."""
    assert ours.reader
    settle = _keeping_our_record(settle)
    plan = MergePlan(Alignment(base, ours, theirs), settle)
    placements, alignment, reader, broken = Placements(plan), plan.alignment, ours.reader, []
    if plan.changes:
        reader = write_merge(plan, placements, reader)
        broken = _lost_references(base, ours, theirs, _version(reader))
        reader, unknown_tables = repair_table_references(plan, placements, reader)
        broken += unknown_tables
        alignment = Alignment(base._replace(restored=plan.restored), _version(reader), theirs)
    marks = MarkPlan(alignment, settle)
    others = [*marks.not_carried, *not_carried(alignment)]
    reader = marks.write(reader)
    return MergeResult(
        plan,
        placements,
        with_doubts(reader.package.data, ()),
        [found for found in (*plan.taken, *marks.taken) if not _is_record(found)],
        [conflict for conflict in (*plan.conflicts, *marks.conflicts) if not _is_record(conflict.difference)],
        [found for found in others if not found.is_dropped],
        [found for found in others if found.is_dropped],
        broken,
        [*_warnings(_version(reader).spec, ours.spec, theirs.spec), *marks.warnings],
    )


def _is_record(difference: Difference) -> bool:
    """Whether it is in the hidden tab of `defx import`. That is merged too, but nobody can read it or choose in it."""
    return difference.tab.main.name == IMPORT_RECORD


def _keeping_our_record(settle: Settle) -> Settle:
    return lambda found: OURS if _is_record(found) else settle(found)


def _identity(difference: Difference, is_swapped: bool) -> Hashable:
    """The same for a conflict in a merge and in the merge with swapped sides."""
    if difference.kind == "mark":  # its rows are those of the half-merged workbook
        return difference.subject
    lines = [line for line in (difference.tab.match, difference.row, difference.column) if line]
    return difference.kind, *(Match(line.base, line.theirs, line.ours) if is_swapped else line for line in lines)


def differences(alignment: Alignment, settle: Settle = lambda _: None) -> list[Difference]:
    """Their changes of cells and marks that our version lacks, without the conflicts that `settle` settles."""
    plans = MergePlan(alignment, settle), MarkPlan(alignment, settle)
    conflicts = (conflict for plan in plans for conflict in plan.conflicts)
    lacking = [*plans[0].taken, *plans[1].taken, *(found for found, winner in conflicts if winner is None)]
    return [found for found in lacking if not _is_record(found)]


def edits_of_copy(copy: Workbook, sides: Sequence[Workbook], merged: Workbook) -> list[Difference]:
    """The changes in a copy that come from neither side, and that the merged workbook does not have."""
    found = [
        {
            difference.subject: difference
            for difference in differences(Alignment(*map(version_of, (side, merged, copy))))
        }
        for side in sides
    ]
    return [difference for subject, difference in found[0].items() if all(subject in others for others in found)]


def version_of(workbook: Workbook | None) -> Version:
    return Version(workbook.spec, workbook.reader) if workbook else NO_WORKBOOK


def _version(reader: Reader) -> Version:
    return Version(Spec(reader.package.path, list(reader.package.sheets), reader.sheet), reader)


def _lost_references(*versions: Version) -> list[str]:
    """The merged version's formulas with #REF!, if it has more of them than the base, ours and theirs account for."""
    base, ours, theirs, merged = (
        [
            f"{name}, cell {address(*at)}: ={formula}"
            for name in version.spec.names
            for at, formula in version.spec.sheet(name).formulas.items()
            if "#REF!" in formula
        ]
        for version in versions
    )
    expected = max(len(ours), len(theirs), len(ours) + len(theirs) - len(base))
    return [line for line in merged if line not in (*ours, *theirs)] if len(merged) > expected else []


def _warnings(merged: Spec, ours: Spec, theirs: Spec) -> list[str]:
    known = {*_misfits(ours), *_misfits(theirs)}
    warnings = [warning for warning in _misfits(merged) if warning not in known]
    tabs = map(merged.tab, merged.names)
    if outdated := [tab.name for tab in tabs if any(at in submitted_columns(tab) for _, at in tab.sheet.outdated)]:
        warnings.append(
            f"formulas in {listed(outdated)} read cells that changed; open the workbook in Excel and save it"
        )
    return warnings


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
