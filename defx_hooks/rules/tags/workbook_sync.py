"""Rules on whether the workbook holds, or can be given, what the tags say."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Problem
from defx_hooks.core.text import quoted, shorten_pair
from defx_hooks.rules.rule import Note, rule
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag

# At most commits no rule here needs sync's plan, so its modules are imported where they are used.
if TYPE_CHECKING:
    from defx_hooks.sync.model import Change

_WRITTEN = ("Datasets", "Variables", "ValueLevel", "Methods", "Comments")
_EXAMPLE = """
    /* DEFX | ADSL.AGE | Predecessor | DM.AGE */
    --- Variables tab
    Dataset | Variable | Origin | Predecessor
    ADSL | AGE | Predecessor | {}
    """


@rule("error", bad=_EXAMPLE.format('="DM."&C2'), good=_EXAMPLE.format(""), needs_workbook=True)
def formula_cell(study: Study) -> Iterator[Problem | Note]:
    """A tag would overwrite a cell that holds a formula, or is merged with others.

    Sync never destroys a formula, and never writes what other rows would show too. It skips the whole tag.
    """
    sheets = [study.spec.tab(name).sheet for name in _WRITTEN] if study.tags else []
    if any(sheet.formulas or sheet.merges for sheet in sheets):
        from defx_hooks.sync.skipped import planned

        try:
            blocked = planned(study).blocked
        except DefxError as error:  # a tab or column that only sync needs is missing
            yield Note(f"formula-cell was not checked, because sync cannot run: {error}")
            return
        yield from blocked_tags(blocked)


@rule("off", submission="error", bad=_EXAMPLE.format("DM.AGEU"), good=_EXAMPLE.format("DM.AGE"), needs_workbook=True)
def out_of_sync(study: Study) -> Iterator[Problem]:
    """The workbook disagrees with a tag.

    Run `defx sync`; or, if the workbook's wording is the better one, copy it into the tag. The rule is off at an
    ordinary commit, because many teams sync in one place only.
    """
    from defx_hooks.sync.model import cell_matches
    from defx_hooks.sync.skipped import planned

    by_tag: dict[Tag, list[Change]] = {}
    for change in planned(study).changes:
        if change.tag:
            by_tag.setdefault(change.tag, []).append(change)
    for tag, changes in by_tag.items():
        change = min(changes, key=_clearest_first)
        place, old, new = change.place, change.old, change.new
        if change.column in ("Method", "Comment") and new:  # show the texts of the IDs
            old, new = "", tag.text
            for used in study.spec.tab(f"{change.column}s").find(change.old)[:1]:
                place, old = used.place("Description"), used.text("Description")
                if cell_matches(old, new) and tag.origin:
                    place, old, new = used.place("Type"), used["Type"], tag.kind
        cell, text = map(quoted, shorten_pair(old, new))
        has, wants = f"has {cell}" if old else "has no text", f"says {text}" if new else f"makes it {tag.origin}"
        message = f"{tag.name}: the tag {wants}, but {place} {has}; run `defx sync`"
        yield Problem(tag.place, message, (place,), (tag.name,))


def blocked_tags(blocked: Iterable[Change]) -> Iterator[Problem]:
    for change in blocked:
        if change.tag and change.obstacle:
            message = f"{change.tag.name} is not synced, because {change.place} {change.obstacle}; make it a plain cell"
            yield Problem(change.tag.place, message, (change.place,), (change.tag.name,))


def _clearest_first(change: Change) -> tuple[bool, bool, bool]:
    """Sorts a tag's changes. The clearest is to a cell that exists, so that the message can show both texts."""
    return (
        not change.row.cells,
        not change.new,
        change.column not in ("Description", "Predecessor", "Method", "Comment"),
    )
