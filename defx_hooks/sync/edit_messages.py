"""Say how an edited cell differs from its tag, and what the user can do."""

from __future__ import annotations

from defx_hooks.core.findings import Place, Problem
from defx_hooks.core.text import quoted, shorten_pair
from defx_hooks.core.word_diff import marked_changes
from defx_hooks.sync.row_history import CellEdit
from defx_hooks.sync.wording import Wording
from defx_hooks.workbook.spec import Spec

_WIDTH = 400  # characters of each text


def problem(spec: Spec, edit: CellEdit) -> Problem:
    tag, place = edit.tagged.tag, _place(spec, edit)
    sides = [side for side in (edit.tag, edit.cells, edit.agreed) if side]
    with_kind = len({(side.origin or tag.origin, side.type or edit.tag.type) for side in sides}) > 1
    in_tag, in_cells, *agreed = (_as_text(side, with_kind) for side in sides)
    short_tag, short_cells = map(quoted, shorten_pair(in_tag, in_cells, _WIDTH))
    both = f"the tag says {short_tag}, and the workbook says {short_cells}"
    if edit.is_cell_only:
        what = f"{place} was edited, and the tag was not: {marked_changes(in_tag, in_cells) or both}"
    elif agreed:
        earlier = quoted(shorten_pair(agreed[0], in_cells, _WIDTH)[0])
        what = f"both the tag and {place} were edited: they said {earlier}; now {both}"
    else:
        what = f"the tag and {place} differ, and git cannot tell which is newer ({edit.doubt}): {both}"
    update, force = f"`defx adopt --update {tag.name}`", f"`defx sync --force {tag.name}`"
    ways = f"run {update} to keep the workbook's words, or {force} to keep the tag's"
    return Problem(tag.place, f"{tag.name}: {what}; {ways}", (place,), (tag.name,))


def _as_text(wording: Wording, with_kind: bool) -> str:
    """As in a tag: "Imputation | The first of the month"."""
    kind = wording.type if wording.origin in ("", "Derived") and wording.type else wording.origin
    return " | ".join(filter(None, [kind if with_kind else "", wording.text, wording.predecessor]))


def _place(spec: Spec, edit: CellEdit) -> Place:
    """The cell that differs. If several do, the one that has words."""
    row, description = edit.tagged.row, edit.tagged.description(spec)
    tag, cells = edit.tag, edit.cells
    candidates = [
        (description, "Description", cells.text, tag.text),
        (row, edit.tagged.column, cells.text, tag.text),
        (row, "Predecessor", cells.predecessor, tag.predecessor),
        (row, "Origin", cells.origin, tag.origin),
        (description, "Type", cells.type, tag.type),
    ]
    return next(found.place(column) for found, column, old, new in candidates if found and old and old != new)
