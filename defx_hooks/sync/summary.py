"""A plan in words."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from defx_hooks.core.findings import column_letters
from defx_hooks.core.text import count, listed, quoted, shorten
from defx_hooks.sync.model import Change, Plan, cleared
from defx_hooks.workbook.spec import Row


def left_out(plan: Plan, skipped: Mapping[str, str]) -> Iterator[str]:
    yield from (f"{name}: skipped ({rule})" for name, rule in sorted(skipped.items()) if name)
    for change in plan.blocked:
        if change.tag:
            why = change.obstacle or f"has {quoted(shorten(change.old))} and --no-overwrite is set"
            yield f"{change.tag.name}: skipped, as {change.place} {why}"


def changes(plan: Plan, removed: Mapping[str, Sequence[int]], dry_run: bool) -> Iterator[str]:
    """A line for each row that changes, and the whole old and new text of each filled cell that is overwritten."""
    by_row: dict[tuple[str, Row], list[Change]] = {}
    for change in plan.changes:
        by_row.setdefault((change.tag.name if change.tag else change.row.name, change.row), []).append(change)
    for (name, row), own in by_row.items():
        if not row.cells:
            texts = {change.column: change.new for change in own}
            alias = "" if texts["ID"] == name else f" with the ID {texts['ID']}"
            yield f"{name}: new {row.tab.name} row{alias}: {shorten(texts['Description'], 40)}"
            continue
        filled = [f"{change.column} = {shorten(change.new, 40)}" for change in own if not change.old]
        whose = "" if row.name == name else f" ({row.name})"
        yield f"{name}: {row.tab.name} row {row.number}{whose}{': ' if filled else ''}{', '.join(filled)}"
        for change in (change for change in own if change.old):
            yield _indented(f"{change.column} was: ", change.old)
            yield _indented(f"{change.column} now: ", change.new or "(empty)")
    gone = {(tab, number) for tab, numbers in removed.items() for number in numbers}
    for row in plan.removed:
        how = "removed" if (row.tab.name, row.number) in gone else "emptied (something else needs its place)"
        yield f"{row.name}: {row.tab.name} row {row.number} {'to be removed' if dry_run else how}"
        for column, text in cleared(row).items():
            if text.strip() not in ("", row.name):
                yield _indented(f"{row.tab.headers.get(column) or column_letters(column)} was: ", text.strip())


def extent(plan: Plan) -> str:
    """ "3 Variables rows and 1 Methods row"."""
    return listed(count(len(edit.cells), f"{tab} row") for tab, edit in plan.edits.items())


def _indented(label: str, text: str) -> str:
    return "    " + label + text.replace("\n", "\n" + " " * (4 + len(label)))
