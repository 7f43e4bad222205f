"""Rules on whether the workbook holds, or can be given, what the tags say."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Problem
from defx_hooks.core.text import quoted, shorten_pair
from defx_hooks.rules.rule import Note, rule
from defx_hooks.study.model import Study
from defx_hooks.sync import up_to_date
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

    Run `defx sync`. The rule is off at an ordinary commit, because many teams sync in one place only. A cell that is
    newer than its tag is reported as workbook-edited instead.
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


_AMENDED = """
    --- adsl.sas (as committed)
    /* DEFX | ADSL.AGE | Predecessor | DM.AGE */
    --- Variables tab (as committed)
    Dataset | Variable | Origin | Predecessor
    ADSL | AGE | Predecessor | DM.AGE
    --- adsl.sas
    /* DEFX | ADSL.AGE | Predecessor | {} */
    --- Variables tab
    Dataset | Variable | Origin | Predecessor
    ADSL | AGE | Predecessor | DM.AGEI
    """


@rule(
    "warning", submission="error", bad=_AMENDED.format("DM.AGE"), good=_AMENDED.format("DM.AGEI"), needs_workbook=True
)
def workbook_edited(study: Study) -> Iterator[Problem | Note]:
    """A cell was edited in the workbook after it last agreed with its tag.

    Sync leaves such a cell as it is. `defx adopt --update` copies its words into the tag; then make the code do what
    they say. `defx sync --force NAME` puts the tag's words back. If the tag has changed too, or if this clone lacks
    the history that would tell, a person must choose.
    """
    if not study.tags or up_to_date.is_known(study):
        return
    from defx_hooks.sync.cell_edits import cell_edits

    try:
        edits = cell_edits(study)
    except DefxError as error:
        yield Note(f"workbook-edited was not checked, because sync cannot run: {error}")
        return
    if edits:
        from defx_hooks.sync.edit_messages import problem
        from defx_hooks.sync.skipped import skipped

        yield from (problem(study.spec, edit) for edit in edits if edit.tagged.tag.name not in skipped(study))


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
