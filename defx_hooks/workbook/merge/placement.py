"""Where each row and column of a merged tab ends up, and how their references read there."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence, Set
from functools import partial

from defx_hooks.workbook.merge.matching import BASE, THEIRS, Match
from defx_hooks.workbook.merge.plan import MergedTab, MergePlan
from defx_hooks.workbook.merge.versions import AlignedTab
from defx_hooks.workbook.xlsx.formulas import COLUMNS, LIMITS, ROWS, Reference, Span, rewritten
from defx_hooks.workbook.xlsx.sheet import Position
from defx_hooks.workbook.xlsx.shift import Shift


class Placement:
    """The rows, or the columns, of one merged tab."""

    def __init__(self, tab: MergedTab, axis: int) -> None:
        aligned, ours = tab.aligned, tab.aligned.main
        self._aligned, self._axis, self._spans = aligned, axis, dict[tuple[int, Span], Span | None]()
        kept = set(tab.lines(axis))
        self.deleted = [line for line in aligned.lines(axis) if line.ours and line not in kept]
        self.emptied: list[Match] = []  # deleted, but something in our workbook is attached to them
        self.shift = Shift(axis)
        if not aligned.match.ours:
            self.index = {line: line.theirs for line in kept}
            return
        fixed = _attached(aligned, axis, self.deleted) if self.deleted else set()
        self.emptied = [line for line in self.deleted if line.ours in fixed]
        removed = [line.ours for line in self.deleted if line.ours not in fixed]
        anchors = self._anchors(kept)
        inserted = [after for after, number in anchors.values() if number]
        self.shift = Shift(axis, removed, inserted, ours.header_row if axis == ROWS else -1)
        self.index = {
            line: self.shift.position(after) + number - (not self.shift.keeps(after))
            for line, (after, number) in anchors.items()
        }

    def span(self, side: int, span: Span) -> Span | None:
        """Where a range of one version ends up: around all of its rows or columns that stay."""
        if (side, span) not in self._spans:
            self._spans[side, span] = self._span(side, span)
        return self._spans[side, span]

    def _span(self, side: int, span: Span) -> Span | None:
        indexes, lines = self._aligned.in_order(side, self._axis)
        start, end = bisect_left(indexes, span[0]), bisect_right(indexes, span[1])
        if start == end:  # only blank ones, which keep their distance from the last filled one that stays
            moved = (self.index[line] - line[side] for line in reversed(lines[:start]) if line in self.index)
            distance = next(moved, 0)
            return span[0] + distance, min(span[1] + distance, LIMITS[self._axis])
        if not (found := [self.index[line] for line in lines[start:end] if line in self.index]):
            return None
        header = self._aligned.sides[side].tab.header_row
        if self._axis == ROWS and start + 1 < end == len(lines) and start <= bisect_right(indexes, header):
            # It covers the whole list, which now has the other side's rows too.
            new_header, _ = self._span(side, (header, header)) or (0, 0)
            found += [index for index in self.index.values() if index > new_header]
        blank_before, blank_after = indexes[start] - span[0], span[1] - indexes[end - 1]
        return max(1, min(found) - blank_before), min(max(found) + blank_after, LIMITS[self._axis])

    def _anchors(self, kept: Set[Match]) -> dict[Match, tuple[int, int]]:
        """For each line, an index in our version, and how many places after it the line is inserted, or 0.

        A line that they typed some way after the previous one goes into a blank line of ours, if there is one.
        """
        lines = self._aligned.lines(self._axis)
        ours = sorted(line.ours for line in lines if line.ours)
        theirs = [0, *sorted(line.theirs for line in lines if line.theirs)]
        anchors, after, number = {}, 0, 0
        for line in lines:
            if line.ours:
                after, number = line.ours, 0
            elif line in kept:
                gap = line.theirs - theirs[bisect_left(theirs, line.theirs) - 1]
                is_free = bisect_right(ours, after) == bisect_right(ours, after + gap)
                is_apart = gap > 1 or (not number and self._is_note(line))
                after, number = (after + gap, 0) if is_free and is_apart else (after, number + 1)
            if line in kept:
                anchors[line] = after, number
        return anchors

    def _is_note(self, line: Match) -> bool:
        """Whether it is a column with no header, which is not part of the list."""
        return self._axis == COLUMNS and line.theirs not in self._aligned.sides[-1].tab.headers


class Placements:
    """The positions in the whole merged workbook."""

    def __init__(self, plan: MergePlan) -> None:
        self._plan = plan
        self._tabs = {tab.aligned: tab for tab in plan.tabs}
        self._placed: dict[AlignedTab, tuple[Placement, Placement]] = {}

    def of(self, tab: AlignedTab) -> tuple[Placement, Placement]:
        """Those of a tab's rows and of its columns."""
        if tab not in self._placed:
            rows, columns = (Placement(self._tabs[tab], axis) for axis in (ROWS, COLUMNS))
            self._placed[tab] = rows, columns
        return self._placed[tab]

    def position(self, tab: AlignedTab, row: Match, column: Match) -> Position:
        return self.of(tab)[ROWS].index[row], self.of(tab)[COLUMNS].index[column]

    def translate(self, tab: AlignedTab, side: int, formula: str) -> str:
        """A formula or a range of one version, as it reads in the merged workbook."""
        return rewritten(formula, partial(self._translate, tab, side))

    def _translate(self, own: AlignedTab, side: int, to: Reference) -> Reference | None:
        target = self._plan.alignment.target(side, own, to)
        if not target or target not in self._tabs:
            return None if target else to
        cells = to.cells
        for axis in filter(to.cells.has, (ROWS, COLUMNS)):
            if not (span := self.of(target)[axis].span(side, cells.span(axis))):
                return None
            cells = cells.with_span(axis, span)
        return Reference(to.sheet and self._tabs[target].name, cells)


def _attached(tab: AlignedTab, axis: int, lines: Sequence[Match]) -> set[int]:
    """Our rows or columns that cannot be deleted: they only emptied them and left a note, or a table needs them."""
    theirs, deleted = tab.sides[THEIRS], {line.ours for line in lines}
    spots = (tab.spot(THEIRS, axis, at[axis]) for at in (theirs.marks.notes if theirs.marks else ()))
    noted = {spot.at(BASE) for spot in spots if spot and not spot.filled}
    fixed = {line.ours for line in lines if line.base in noted}
    for (top, left, bottom, right), totals in tab.main.sheet.tables:
        body = range(top + 1, bottom - totals + 1) if axis == ROWS else range(left, right + 1)
        fixed |= {top, *range(body.stop, bottom + 1)} if axis == ROWS else set()
        fixed |= {body.start} if deleted >= set(body) else set()
    return fixed
