"""Work out which cells the tags change."""

from __future__ import annotations

from collections.abc import Set
from dataclasses import replace

from defx_hooks.study.model import Study
from defx_hooks.sync.descriptions import Texts
from defx_hooks.sync.model import Change, Plan, setting
from defx_hooks.tags.model import ASSIGNED, COMMENTS, PREDECESSOR, Tag
from defx_hooks.workbook.spec import Row


def plan(study: Study, skipped: Set[str], overwrite: bool = True) -> Plan:
    """The plan for all tags but those with a skipped name. A tag is written whole or not at all."""
    tags = [tag for tag in study.tags if tag.name not in skipped]
    declined: dict[Tag | None, Change] = {}
    while True:
        draft = _plan(study, [tag for tag in tags if tag not in declined])
        blocked = [change for change in draft.changes if change.obstacle or (change.old and not overwrite)]
        if not blocked:
            return replace(draft, blocked=tuple(declined.values()))
        for change in sorted(blocked, key=lambda change: not change.obstacle):
            declined.setdefault(change.tag, change)


def _plan(study: Study, tags: list[Tag]) -> Plan:
    described = {tag: rows for tag in tags if (rows := study.rows(tag)) or study.targets[tag.name].level == "value"}
    changes = [
        change
        for tag, rows in described.items()
        if tag.origin
        for row in rows
        for change in setting(tag, row, _origin(tag, row))
    ]
    leaving = {change.row for change in changes if change.column == "Method"}
    methods = Texts(study.spec, "Methods", leaving, study.targets.keys())
    methods.place({tag: rows for tag, rows in described.items() if tag.origin == "Derived"})
    comments = Texts(study.spec, "Comments", set(), study.targets.keys())
    comments.place({tag: rows for tag, rows in described.items() if tag.kind == COMMENTS})
    order: dict[Tag | None, int] = {tag: number for number, tag in enumerate(tags)}
    changes = sorted(changes + methods.changes + comments.changes, key=lambda change: order[change.tag])
    return Plan(study.spec, tuple(changes), frozenset([*methods.holders, *comments.holders]))


def _origin(tag: Tag, row: Row) -> dict[str, str]:
    """What a tag means for a Variables or ValueLevel row, apart from which method it points at."""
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
