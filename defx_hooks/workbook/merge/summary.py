"""Describe a merge for the terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from defx_hooks.core.text import count, listed, quoted, shorten_pair
from defx_hooks.workbook.merge.matching import OURS, THEIRS
from defx_hooks.workbook.merge.plan import Difference
from defx_hooks.workbook.merge.result import MergeResult
from defx_hooks.workbook.xlsx.sheet import address

_MOST_LINES = 20
_LABELS = ("base:  ", "ours:  ", "theirs:")


def change_lines(differences: Sequence[Difference]) -> Iterator[str]:
    """A line for each of their changes. Of a long list, the first lines and a count of the rest."""
    shown = differences if len(differences) <= _MOST_LINES + 1 else differences[:_MOST_LINES]
    for difference in shown:
        if difference.texts:
            old, new = shorten_pair(difference.texts[OURS], difference.texts[THEIRS], 70)
            yield f"  {difference.subject}: {quoted(new) if new else 'emptied'}" + (
                f" (was {quoted(old)})" if old else ""
            )
        else:
            verb = "deleted" if not difference.match.theirs else "changed" if difference.match.base else "added"
            yield f"  {difference.subject}: {verb}"
    if rest := Counter(difference.tab.main.name for difference in differences[len(shown) :]):
        yield f"  and {count(rest.total(), 'more change')}, in {listed(rest)}"


def conflict_lines(result: MergeResult, difference: Difference) -> Iterator[str]:
    """The conflict's place, and the full texts of all three versions."""
    tab, _, row, column, texts, edits = difference
    if texts:
        cell = f" (cell {address(*result.placements.position(tab, row, column))})" if row and column else ""
        yield f"  {difference.subject}{cell}"
        yield from _three_texts(texts)
        return
    how = "deleted or renamed"
    sides = f"they {how} it, and we changed it" if difference.match.ours else f"we {how} it, and they changed it"
    yield f"  {difference.subject}: {sides}"
    for edit in edits[:_MOST_LINES]:
        yield f"    {edit.subject}"
        yield from (
            f"  {line}"
            for line in _three_texts(
                [text if difference.match[side] else "(deleted)" for side, text in enumerate(edit.texts)]
            )
        )
    if len(edits) > _MOST_LINES:
        yield f"    and {count(len(edits) - _MOST_LINES, 'more cell')}"


def remark_lines(result: MergeResult) -> Iterator[str]:
    """What the user may still have to do by hand."""
    if result.not_carried:
        yield "Formatting that they changed was not carried over; repeat it in Excel if you need it:"
    for name, what, places in result.not_carried:
        yield f"  {name or 'Workbook'}: {what}" + (f" ({listed(places, most=6)})" if places else "")
    for tab in (merged.aligned for merged in result.plan.changed_tabs):
        rows, columns = result.placements.of(tab)
        names = [*map(tab.row_name, rows.emptied), *map(tab.column_name, columns.emptied)]
        if names:
            yield f"{tab.main.name}: {listed(names)} could only be emptied, because a note or a table needs the cells."
    yield from (f"Warning: {warning}." for warning in result.warnings[:_MOST_LINES])
    if len(result.warnings) > _MOST_LINES:
        yield f"There are {len(result.warnings) - _MOST_LINES:,} more warnings like these."


def _three_texts(texts: Sequence[str]) -> Iterator[str]:
    """Quotes are added where the texts differ only in spaces, which would not be seen otherwise."""
    in_spaces = len({" ".join(text.split()) for text in texts}) < len(set(texts))
    for label, text in zip(_LABELS, texts, strict=True):
        first, *others = (f'"{text}"' if in_spaces else text or "(empty)").replace("\r\n", "\n").split("\n")
        yield f"    {label} {first}"
        yield from (f"    {' ' * len(label)} {line}" for line in others)
