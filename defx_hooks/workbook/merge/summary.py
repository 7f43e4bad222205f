"""Describe a merge for the terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from defx_hooks.core.text import count, listed, quoted, shorten_pair
from defx_hooks.workbook.merge.matching import OURS, THEIRS
from defx_hooks.workbook.merge.plan import Difference
from defx_hooks.workbook.merge.result import MergeResult
from defx_hooks.workbook.merge.unmerged import NotCarried
from defx_hooks.workbook.spec import grouped
from defx_hooks.workbook.xlsx.marks import NOTE
from defx_hooks.workbook.xlsx.sheet import address

_MOST_LINES = 20
_LABELS = ("base:  ", "ours:  ", "theirs:")


def change_lines(differences: Sequence[Difference]) -> Iterator[str]:
    """A line for each of their changes. Of a long list, the first lines and a count of the rest."""
    formats = [found for found in differences if found.kind == "mark" and found.aspect != NOTE]
    yield from _single_lines([found for found in differences if found.kind != "mark" or found.aspect == NOTE])
    for (tab, aspect), own in grouped(formats, lambda found: (found.tab.main.name, found.aspect)).items():
        yield f"  {tab}: {aspect} ({listed([found.place for found in own], most=6)})"


def _single_lines(differences: Sequence[Difference]) -> Iterator[str]:
    shown = differences if len(differences) <= _MOST_LINES + 1 else differences[:_MOST_LINES]
    for difference in shown:
        if difference.texts:
            old, new = shorten_pair(difference.texts[OURS], difference.texts[THEIRS], 70)
            yield f"  {difference.subject}: {quoted(new) if new else 'emptied'}" + (
                f" (was {quoted(old)})" if old else ""
            )
        elif not difference.match.theirs:
            yield f"  {difference.subject}: deleted"
        else:
            yield f"  {difference.subject}: {'changed' if difference.match.base else 'added'}"
    if rest := Counter(difference.tab.main.name for difference in differences[len(shown) :]):
        yield f"  and {count(rest.total(), 'more change')}, in {listed(rest)}"


def conflict_lines(result: MergeResult, difference: Difference) -> Iterator[str]:
    """The conflict's place, and the full texts of all three versions."""
    tab, _, row, column, texts, edits = difference[:6]
    if texts:
        cell = ""
        if row and column and not result.is_their_file:
            cell = f" (cell {difference.place or address(*result.placements.position(tab, row, column))})"
        yield f"  {difference.subject}{cell}"
        yield from _three_texts(texts)
        return
    how = "deleted or renamed"
    sides = f"they {how} it, and we changed it" if difference.match.ours else f"we {how} it, and they changed it"
    yield f"  {difference.subject}: {sides}"
    for edit in edits[:_MOST_LINES]:
        yield f"    {edit.subject}"
        texts = [text if difference.match[side] else "(deleted)" for side, text in enumerate(edit.texts)]
        yield from (f"  {line}" for line in (_three_texts(texts) if texts else ()))
    if len(edits) > _MOST_LINES:
        yield f"    and {count(len(edits) - _MOST_LINES, 'more cell')}"


def unmerged_lines(result: MergeResult) -> Iterator[str]:
    """The changes that only one of the two files can keep, and the formulas that no longer work."""
    if result.is_their_file:
        yield from _listing(
            "The result is their file with our cells, notes and formats, so it has:", result.not_carried
        )
        yield from _listing("It lacks these of ours; repeat them in Excel if you need them:", result.our_losses or [])
    elif result.side:
        yield from _listing(
            "These changes of theirs were left out; repeat them in Excel if you need them:", result.not_carried
        )
    elif result.not_carried:
        yield from _listing("They changed these, which cannot be copied into our file:", result.not_carried)
        if result.our_losses is not None:
            yield "--theirs keeps them: it puts our cells, notes and formats into their file. --ours leaves them out."
            yield from _listing("With --theirs, these of ours are lost:", result.our_losses)
    if result.broken:
        yield "These formulas read cells or tables that the result lacks, and now show #REF!; correct them in Excel:"
        yield from (f"  {line}" for line in result.broken[:_MOST_LINES])


def _listing(heading: str, found: Sequence[NotCarried]) -> Iterator[str]:
    if found:
        yield heading
    for name, what, places, _ in found:
        yield f"  {name or 'Workbook'}: {what}" + (f" ({listed(places, most=6)})" if places else "")


def remark_lines(result: MergeResult) -> Iterator[str]:
    """What the user may still have to do by hand."""
    if dropped := list(dict.fromkeys(found.what for found in result.dropped)):
        yield f"Their program did not save these, so ours are kept: {listed(dropped, most=6)}."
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
