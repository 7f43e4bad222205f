"""Add to a plan the removal of the methods and comments that have no tag."""

from __future__ import annotations

from collections.abc import Iterator, Set
from dataclasses import replace

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study
from defx_hooks.study.scope import has_tags
from defx_hooks.sync.model import Change, Plan
from defx_hooks.tags import reading
from defx_hooks.workbook.layout import fold
from defx_hooks.workbook.pointers import WRITTEN_BY_TAGS, require_readable, users
from defx_hooks.workbook.spec import Row, Spec


def pruned(study: Study, plan: Plan, skipped: Set[str]) -> Plan:
    """The rows of a skipped tag are kept, and so is a row that is used in a cell which tags cannot write."""
    _require_all_tags(study)
    protected_names = _names_not_written(study, plan, skipped)
    protected_rows = {row for name in protected_names if name for row in study.resolver.resolve(name).rows}
    already_changed = {(change.row, change.column) for change in plan.changes}
    removed, emptied = [], []
    for role, writable in WRITTEN_BY_TAGS.items():
        for row, cells in _untagged_rows(study.spec, role, plan):
            changes = [Change(None, *cell, "") for cell in cells if cell not in already_changed]
            can_be_emptied = (
                (change.row.tab.role, change.column) in writable
                and change.row not in protected_rows
                and not change.obstacle
                for change in changes
            )
            if row["ID"].upper() not in protected_names and all(can_be_emptied):
                removed.append(row)
                emptied += changes
    _refuse_if_tagged_elsewhere(study, removed, emptied)
    return replace(plan, changes=(*plan.changes, *dict.fromkeys(emptied)), removed=tuple(removed))


def _require_all_tags(study: Study) -> None:
    """A tag that we did not see must not be taken for one that was deleted."""
    study.require_all_programs("--prune")
    if not study.tags:
        raise DefxError(
            f"{study.workbook.path}: there are no tags, so --prune would delete every method and comment; "
            "check `programs` and `exclude`, or run `defx adopt` first"
        )


def _refuse_if_tagged_elsewhere(study: Study, removed: list[Row], emptied: list[Change]) -> None:
    """A program that git ignores, or does not track yet, is not read. Its tags have not been deleted, though."""
    if not removed or study.given_programs is not None:
        return
    identifiers, rows = {row["ID"].upper() for row in removed}, {change.row for change in emptied}
    for file in sorted(set(study.finder.programs_on_disk(study.config)) - set(study.program_files)):
        if not has_tags(file):
            continue
        names = {line.name for line in reading.read(Program.read(file, study.config.encoding)).lines}
        for name in sorted(names - study.targets.keys()):
            if name in identifiers or not rows.isdisjoint(study.resolver.resolve(name).rows):
                raise DefxError(
                    f"--prune would delete the text of {name}, whose tag is in {shown(file)}. That program is not "
                    "read, because git does not track it or its folder is a link; `git add` it, or list its folder "
                    f"under `programs` or `exclude` in {study.config.path}"
                )


def _names_not_written(study: Study, plan: Plan, skipped: Set[str]) -> set[str]:
    """This includes the names of stray tags: an unclosed quote turns the tags below it into those."""
    unreadable = (error.name for scan in study.tag_scans.values() for error in scan.errors)
    return {*skipped, *unreadable, *(change.tag.name for change in plan.blocked if change.tag)}


def _untagged_rows(spec: Spec, role: str, plan: Plan) -> Iterator[tuple[Row, list[tuple[Row, str]]]]:
    """The rows of Methods or Comments that hold no tag's text, each with the cells that refer to it."""
    require_readable(spec, role)
    tab, used_by = spec.tab(role), users(spec, role)
    used_elsewhere = {row for identifier in _ids_in_other_tabs(spec, role) for row in tab.find(identifier)}
    for row in tab:
        if row not in plan.tagged_rows and row not in used_elsewhere and _is_plain_entry(row, row in used_by):
            yield row, used_by.get(row, [])


def _is_plain_entry(row: Row, is_used: bool) -> bool:
    """False for a remark, a footer, a row of another table, and a row made of formulas or merged cells."""
    tab, id_column = row.tab, row.place("ID").column
    if not row["ID"] or (len(row.cells) == 1 and not is_used):
        return False
    for (top, left, bottom, right), _ in tab.sheet.tables:
        if top != tab.header_row and left <= id_column <= right and top <= row.number <= bottom:
            return False
    return not any(tab.obstacle(row.number, column) for column in (id_column, row.place("Description").column))


def _ids_in_other_tabs(spec: Spec, role: str) -> Iterator[str]:
    """The IDs in a Method or Comment column of any tab that tags do not write, including a team's own tabs."""
    word = fold(role.removesuffix("s"))
    written = {spec.tab(name).name for name in (role, *(name for name, _ in WRITTEN_BY_TAGS[role]))}
    for name in spec.names:
        if name not in written:
            tab = spec.tab(name)
            for column in (column for column, header in tab.headers.items() if word in fold(header)):
                yield from (row.cells.get(column, "").strip() for row in tab)
