"""Describe a sync plan for the terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from defx_hooks.core.findings import column_letters
from defx_hooks.core.text import count, listed, quoted, shorten
from defx_hooks.sync.model import Change, Plan, cells_to_clear
from defx_hooks.sync.new_rows import AddedRow
from defx_hooks.workbook.spec import Row

_LONG_TEXT = 50  # characters; in a shorter text the change is easy to see


def skipped_tags(plan: Plan, skipped: Mapping[str, str]) -> Iterator[str]:
    """A line for each tag that is not written, with the reason."""
    yield from (f"{name}: skipped ({rule})" for name, rule in sorted(skipped.items()) if name)
    for change in plan.blocked:
        if change.tag and change.tag in plan.edited:
            yield f"{change.tag.name}: skipped, so that the workbook keeps its text (workbook-edited in `defx check`)"
        elif change.tag:
            reason = change.obstacle or f"has {quoted(shorten(change.old))} and --no-overwrite is set"
            yield f"{change.tag.name}: skipped, as {change.place} {reason}"


def changes(plan: Plan, removed: Mapping[str, Sequence[int]], dry_run: bool) -> Iterator[str]:
    """A line for each row that changes, and the whole old and new text of each filled cell that is overwritten."""
    by_row: dict[tuple[str, Row], list[Change]] = {}
    for change in plan.changes:
        by_row.setdefault((change.tag.name if change.tag else change.row.name, change.row), []).append(change)
    for (name, row), own in by_row.items():
        yield from _changed_row(name, row, own) if row.cells else [_new_row(name, row, own)]
    deleted = {(tab, number) for tab, numbers in removed.items() for number in numbers}
    for row in plan.removed:
        result = "removed" if (row.tab.name, row.number) in deleted else "emptied (other rows may not move up)"
        yield f"{row.name}: {row.tab.name} row {row.number} {'to be removed' if dry_run else result}"
        for column, text in cells_to_clear(row).items():
            if text.strip() not in ("", row.name):
                yield _labelled(f"{row.tab.headers.get(column) or column_letters(column)} was: ", text.strip())


def changed_rows(plan: Plan, added: Sequence[AddedRow] = ()) -> str:
    """For example "3 Variables rows and 1 Methods row"."""
    rows = [(row.tab.name, row.number) for row in added]
    rows += ((tab, number) for tab, edit in plan.edits.items() for number in edit.cells)
    by_tab = Counter(tab for tab, _ in dict.fromkeys(rows))
    return listed(count(number, f"{tab} row") for tab, number in by_tab.items())


def _new_row(name: str, row: Row, changes: Sequence[Change]) -> str:
    texts = {change.column: change.new for change in changes}
    other_id = "" if texts["ID"] == name else f" with the ID {texts['ID']}"
    return f"{name}: new {row.tab.name} row{other_id}: {shorten(texts['Description'], 40)}"


def _changed_row(name: str, row: Row, changes: Sequence[Change]) -> Iterator[str]:
    filled = [f"{change.column} = {shorten(change.new, 40)}" for change in changes if not change.old]
    other_name = "" if row.name == name else f" ({row.name})"
    yield f"{name}: {row.tab.name} row {row.number}{other_name}{': ' if filled else ''}{', '.join(filled)}"
    for change in (change for change in changes if change.old):
        yield _labelled(f"{change.column} was: ", change.old)
        yield _labelled(f"{change.column} now: ", change.new or "(empty)")
        if change.new and max(len(change.old), len(change.new)) > _LONG_TEXT:
            from defx_hooks.core.word_diff import marked_changes

            if marked := marked_changes(change.old, change.new):
                yield _labelled("Changed words: ", marked)


def _labelled(label: str, text: str) -> str:
    return "    " + label + text.replace("\n", "\n" + " " * (4 + len(label)))
