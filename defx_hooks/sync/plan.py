"""Work out which cells the tags change."""

from __future__ import annotations

from collections.abc import Set
from dataclasses import replace

from defx_hooks.study.model import Study
from defx_hooks.sync.cell_edits import edited_tags
from defx_hooks.sync.descriptions import DescriptionPlanner
from defx_hooks.sync.model import Change, Plan, changes_to
from defx_hooks.tags.model import ASSIGNED, COMMENTS, PREDECESSOR, Tag
from defx_hooks.workbook.spec import Row


def plan(study: Study, skipped: Set[str], overwrite: bool = True, forced: Set[Tag] = frozenset()) -> Plan:
    """The plan for all tags but those with a skipped name. A tag is written completely or not at all.

    Unless it is forced, a tag is blocked if one of its cells has been edited since the two last agreed.
    """
    tags = [tag for tag in study.tags if tag.name not in skipped]
    edited = edited_tags(study) - forced
    first_blocked: dict[Tag | None, Change] = {}
    while True:
        draft = _plan(study, [tag for tag in tags if tag not in first_blocked])
        blocked = [
            change
            for change in draft.changes
            if change.obstacle or change.tag in edited or (change.old and not overwrite)
        ]
        if not blocked:
            return replace(draft, blocked=tuple(first_blocked.values()), edited=edited)
        for change in sorted(blocked, key=lambda change: (not change.obstacle, not change.old)):
            first_blocked.setdefault(change.tag, change)


def _plan(study: Study, tags: list[Tag]) -> Plan:
    described = {tag: rows for tag in tags if (rows := study.rows(tag)) or study.targets[tag.name].level == "value"}
    changes = [
        change
        for tag, rows in described.items()
        if tag.origin
        for row in rows
        for change in changes_to(tag, row, _origin_cells(tag, row))
    ]
    losing_method = {change.row for change in changes if change.column == "Method"}
    methods = DescriptionPlanner(study.spec, "Methods", losing_method, study.targets.keys())
    methods.add_tags({tag: rows for tag, rows in described.items() if tag.origin == "Derived"})
    comments = DescriptionPlanner(study.spec, "Comments", set(), study.targets.keys())
    comments.add_tags({tag: rows for tag, rows in described.items() if tag.kind == COMMENTS})
    order: dict[Tag | None, int] = {tag: number for number, tag in enumerate(tags)}
    changes = sorted(changes + methods.changes + comments.changes, key=lambda change: order[change.tag])
    return Plan(study.spec, tuple(changes), frozenset([*methods.tag_of_row, *comments.tag_of_row]))


def _origin_cells(tag: Tag, row: Row) -> dict[str, str]:
    """The cells that a tag sets in a Variables or ValueLevel row, apart from the ID of its method."""
    texts = {}
    if row["Origin"].lower() != tag.origin.lower():
        texts["Origin"] = tag.origin
        if tag.kind == PREDECESSOR:
            texts["Source"] = ""
        elif row.tab.column("Source") and not row["Source"]:
            texts["Source"] = "Sponsor"
    if tag.kind == PREDECESSOR:
        texts |= {"Method": "", "Predecessor": tag.text}
    elif tag.kind != ASSIGNED:
        texts["Predecessor"] = ""
    elif "Origin" in texts:
        texts |= {"Method": "", "Predecessor": ""}
    return texts
