"""Decide what the merged workbook holds, and find the conflicts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from defx_hooks.workbook.merge.doubts import key_of
from defx_hooks.workbook.merge.mark_changes import deliberate_changes, has_font_change_in_text
from defx_hooks.workbook.merge.matching import BASE, OURS, SIDES, THEIRS, Match
from defx_hooks.workbook.merge.unmerged import changed_features
from defx_hooks.workbook.merge.versions import AlignedTab, Alignment, Content
from defx_hooks.workbook.xlsx.formulas import COLUMNS, ROWS

Cell = tuple[Match, Match]  # a row and a column


class Difference(NamedTuple):
    """Something that they changed, and that we did not change in the same way."""

    tab: AlignedTab
    kind: Literal["tab", "tab name", "row", "column", "cell", "mark"]
    row: Match | None = None
    column: Match | None = None
    texts: Sequence[str] = ()  # of a cell or a tab's name, in the base, ours and theirs
    edits: Sequence[Difference] = ()  # the cells that one side changed in something that the other side deleted
    aspect: str = ""  # of a mark, such as "fill"
    place: str = ""  # of a mark in our version, such as "D3" or "row 3"

    @property
    def match(self) -> Match:
        """Of the tab, row or column that was added or deleted."""
        return self.row or self.column or self.tab.match

    @property
    def subject(self) -> str:
        """Its name in a message: "Variables, ADSL.AGE, Label", or "Variables, the row ADSL.AGE"."""
        tab, kind, row, column = self[:4]
        names = [*([tab.row_name(row)] if row else ()), *([tab.column_name(column)] if column else ())]
        if kind in ("row", "column"):
            return f"{tab.main.name}, the {kind} {names[0].removeprefix('column ')}"
        if kind == "mark":
            return ", ".join([tab.main.name, *(names if row and column else filter(None, [self.place])), self.aspect])
        return ", ".join([tab.main.name, *names]) if names else f"the tab {tab.main.name}"

    @property
    def key(self) -> str:
        """What it is known by in a later merge."""
        return key_of(*self._words(self.tab.main.name))

    @property
    def is_in_doubt(self) -> bool:
        """Whether it was a conflict in the merge that made the base."""
        tab = self.tab
        return bool(tab.doubts) and any(tab.doubts.holds(*self._words(side.tab.name)) for side in tab.sides)

    def _words(self, tab_name: str) -> list[str]:
        """A row with no key has no lasting name, so it stands for all such rows."""
        row = self.tab.row_of(self.row) if self.row else None
        is_named = bool(row and row.key) or not self.row
        column = self.tab.column_name(self.column) if self.column and is_named else ""
        return [tab_name, self.kind, *(row.key if row else ()), column, self.aspect]


class Conflict(NamedTuple):
    difference: Difference
    winner: int | None  # None if it is not settled; the workbook then keeps ours


Settle = Callable[[Difference], int | None]  # gives OURS, THEIRS, or None


@dataclass(eq=False)
class MergedTab:
    """A tab that they did not edit has no cells and no dropped lines, so its rows need not even be matched."""

    aligned: AlignedTab
    name: str
    dropped: set[tuple[int, Match]] = field(default_factory=set)  # rows and columns, each with its axis
    cells: dict[Cell, Content] = field(default_factory=dict)  # those that any version fills

    def lines(self, axis: int) -> list[Match]:
        """The rows or the columns that stay, in order."""
        lines = (line for line in self.aligned.lines(axis) if (axis, line) not in self.dropped)
        return [line for line in lines if line.ours or self.aligned.has_their_edits]


class MergePlan:
    """Everything is worked out when the plan is made."""

    def __init__(self, alignment: Alignment, settle: Settle = lambda _: None) -> None:
        self.alignment = alignment
        self.taken: list[Difference] = []  # their changes that conflict with none of ours
        self.conflicts: list[Conflict] = []
        self._settle = settle
        self.tabs = [self._merge_tab(tab) for tab in alignment.tabs if self._keeps(Difference(tab, "tab"))]

    @property
    def changes(self) -> list[Difference]:
        """All that is to change in our workbook."""
        return [*self.taken, *(conflict.difference for conflict in self.conflicts if conflict.winner == THEIRS)]

    @property
    def changed_tabs(self) -> list[MergedTab]:
        changed = {difference.tab for difference in self.changes}
        return [tab for tab in self.tabs if tab.aligned in changed]

    @property
    def restored(self) -> frozenset[tuple[int, ...]]:
        """The tabs, rows and columns of the base that we deleted, and that stay after all."""
        found: set[tuple[int, ...]] = set()
        for difference, winner in self.conflicts:
            if winner == THEIRS and not difference.match.ours:
                line = (ROWS if difference.row else COLUMNS, difference.match.base) if difference.kind != "tab" else ()
                found.add((difference.tab.match.base, *line))
        return frozenset(found)

    def _merge_tab(self, tab: AlignedTab) -> MergedTab:
        if not (tab.match.ours and tab.match.theirs):
            side, merged = OURS if tab.match.ours else THEIRS, MergedTab(tab, tab.main.name)
            merged.cells = {cell: tab.content(side, *cell) for cell in _filled(merged)}
            return merged
        merged = MergedTab(tab, self._merge_name(tab))
        if tab.has_their_edits or merged.name != tab.main.name:
            merged.dropped |= {
                (COLUMNS, line) for line in tab.columns if not self._keeps(Difference(tab, "column", column=line))
            }
            merged.dropped |= {(ROWS, line) for line in tab.rows if not self._keeps(Difference(tab, "row", line))}
            merged.cells = {cell: self._merge_cell(tab, *cell) for cell in _filled(merged)}
        return merged

    def _keeps(self, difference: Difference) -> bool:
        """Whether a tab, row or column stays. Deleting one conflicts with filling, changing or marking a cell in it."""
        base, ours, theirs = difference.match
        if ours and theirs:
            return True
        edits = list(self._edits(difference, OURS if ours else THEIRS)) if base else []
        if edits or difference.is_in_doubt:
            winner = self._conflict(difference._replace(edits=edits))
            return bool(difference.match[winner])
        if ours and not base:
            return True
        if ours or not base:
            self.taken.append(difference)
        return not base

    def _edits(self, difference: Difference, side: int) -> Iterator[Difference]:
        tab = difference.tab
        for row in [difference.row] if difference.row else tab.rows:
            for column in [difference.column] if difference.column else tab.columns:
                new, old = tab.content(side, row, column), tab.content(BASE, row, column)
                edit = Difference(tab, "cell", row, column)
                if new and (not self.alignment.same(tab, old, new) or edit.is_in_doubt):
                    yield edit._replace(texts=[str(tab.content(one, row, column)) for one in SIDES])
        for change in deliberate_changes(tab, side, difference.row, difference.column):
            texts = [change.shown(tab, one) for one in SIDES]
            yield Difference(tab, "mark", *change.cell, texts, aspect=change.aspect)
        if difference.kind == "tab":
            features = (found for found in changed_features(self.alignment, tab, side) if not found.is_dropped)
            yield from (Difference(tab, "mark", aspect=found.what) for found in features if not found.is_layout)

    def _merge_name(self, tab: AlignedTab) -> str:
        names = [side.tab.name for side in tab.sides]
        difference = Difference(tab, "tab name", texts=names)
        if names[OURS] != names[THEIRS] and difference.is_in_doubt:
            return names[self._conflict(difference)]
        if not tab.match.base or names[THEIRS] in (names[BASE], names[OURS]):
            return names[OURS]
        if names[OURS] != names[BASE]:
            return names[self._conflict(difference)]
        self.taken.append(difference)
        return names[THEIRS]

    def _merge_cell(self, tab: AlignedTab, row: Match, column: Match) -> Content:
        """A side that deleted the row or the column, which stays after all, has not changed the cell."""
        base = tab.content(BASE, row, column)
        ours, theirs = (
            tab.content(side, row, column) if row[side] and column[side] else base for side in (OURS, THEIRS)
        )
        if not (row.ours and column.ours):
            return theirs
        same = self.alignment.same
        if same(tab, ours, theirs):
            return ours
        difference = Difference(tab, "cell", row, column, [str(base), str(ours), str(theirs)])
        unchanged = next((side for side, own in ((OURS, ours), (THEIRS, theirs)) if same(tab, base, own)), None)
        if unchanged and has_font_change_in_text(tab, unchanged, row, column):
            texts = list(difference.texts)
            texts[unchanged] += " (with a new strike-through or font)"
            difference = difference._replace(texts=texts)
        elif unchanged and not difference.is_in_doubt:
            self.taken += [difference] if unchanged == OURS else []
            return theirs if unchanged == OURS else ours
        return theirs if self._conflict(difference) == THEIRS else ours

    def _conflict(self, difference: Difference) -> int:
        """Record a conflict, and return the side that the workbook gets."""
        self.conflicts.append(Conflict(difference, self._settle(difference)))
        return self.conflicts[-1].winner or OURS


def _filled(tab: MergedTab) -> Iterable[Cell]:
    rows, columns = tab.lines(ROWS), tab.lines(COLUMNS)
    by_index = [{column[side]: at for at, column in enumerate(columns)} for side in SIDES]
    for row in rows:
        used = {by_index[side].get(at, -1) for side in SIDES for at in tab.aligned.sides[side].cells.get(row[side], ())}
        yield from ((row, columns[at]) for at in sorted(used) if at >= 0)
