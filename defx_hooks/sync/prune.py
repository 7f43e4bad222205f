"""Add to a plan the removal of the methods and comments that no tag yields."""

from __future__ import annotations

from collections.abc import Iterator, Set
from dataclasses import replace

from defx_hooks.study.model import Study
from defx_hooks.sync.model import Change, Plan
from defx_hooks.workbook.pointers import WRITTEN_BY_TAGS, require_readable, users
from defx_hooks.workbook.spec import Row, Spec, fold


def pruned(study: Study, plan: Plan, skipped: Set[str]) -> Plan:
    """What belongs to a tag that was left out stays, as does a row that is used where tags cannot write."""
    spec = study.spec
    strays = (
        slip.name for reading in study.tag_scans.values() for slip in reading.errors
    )  # as after an unclosed quote
    left_out = {*skipped, *strays, *(change.tag.name for change in plan.blocked if change.tag)}
    their_rows = {row for name in left_out if name for row in study.resolver.resolve(name).rows}
    repointed = {(change.row, change.column) for change in plan.changes}
    removed, emptied = [], []
    for role, writable in WRITTEN_BY_TAGS.items():
        require_readable(spec, role)
        tab, used = spec.tab(role), users(spec, role)
        elsewhere = {row for identifier in _named_in_other_tabs(spec, role) for row in tab.find(identifier)}
        for row in tab:
            if (
                row in plan.tagged_rows
                or row in elsewhere
                or row["ID"].upper() in left_out
                or not _is_entry(row, row in used)
            ):
                continue
            cells = [Change(None, *cell, "") for cell in used.get(row, ()) if cell not in repointed]
            if all(
                (c.row.tab.role, c.column) in writable and c.row not in their_rows and not c.obstacle for c in cells
            ):
                removed.append(row)
                emptied += cells
    return replace(plan, changes=(*plan.changes, *dict.fromkeys(emptied)), removed=tuple(removed))


def _is_entry(row: Row, is_used: bool) -> bool:
    """Not a remark or a footer, not a row of another table, and not made of formulas or merged cells."""
    tab, at = row.tab, row.place("ID").column
    others = (area for area, _ in tab.sheet.tables if area[0] != tab.header_row and area[1] <= at <= area[3])
    if (
        not row["ID"]
        or (len(row.cells) == 1 and not is_used)
        or any(area[0] <= row.number <= area[2] for area in others)
    ):
        return False
    return not any(tab.obstacle(row.number, column) for column in (at, row.place("Description").column))


def _named_in_other_tabs(spec: Spec, role: str) -> Iterator[str]:
    """The IDs under a Method or Comment header in any tab that tags do not write, a team's own tabs included."""
    word = fold(role.removesuffix("s"))
    written = {spec.tab(name).name for name in (role, *(name for name, _ in WRITTEN_BY_TAGS[role]))}
    for name in spec.names:
        if name not in written:
            tab = spec.tab(name)
            for column in (column for column, header in tab.headers.items() if word in fold(header)):
                yield from (row.cells.get(column, "").strip() for row in tab)
