"""Find what one side changed besides cells and marks, such as macros, pictures or the order of rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.workbook.merge.matching import BASE, OURS, SIDES, THEIRS, Match
from defx_hooks.workbook.merge.versions import AlignedTab, Alignment
from defx_hooks.workbook.spec import grouped
from defx_hooks.workbook.xlsx import features
from defx_hooks.workbook.xlsx.features import Feature
from defx_hooks.workbook.xlsx.formulas import COLUMNS, ROWS, CellRange, Reference, outline, references

_ORDERS = ("the order of the rows", "the order of the columns", "the order of the tabs")
_BLANKS = ("new blank rows", "new blank columns")
_LAYOUT = (
    *_ORDERS,
    *_BLANKS,
    features.FILTER,
    features.FROZEN,
    features.PAGE_SETUP,
    features.TAB_COLOUR,
    features.HIDDEN_TAB,
)


class NotCarried(NamedTuple):
    tab: str  # empty for the workbook as a whole
    what: str
    places: Sequence[str] = ()  # in the merged workbook
    is_dropped: bool = False  # by the program that saved their version, so that nobody meant it

    @property
    def is_layout(self) -> bool:
        return self.what in _LAYOUT


def not_carried(alignment: Alignment) -> Iterator[NotCarried]:
    """Their changes that our version lacks. Our version is the merged one."""
    readers = (version.reader for version in alignment.versions)
    found = [features.workbook_features(reader) if reader else [] for reader in readers]
    yield from _FeatureComparison(alignment, None, THEIRS).changes(found)
    yield from _new_order(alignment, "", _ORDERS[-1], [tab.match for tab in alignment.tabs])
    for tab in alignment.tabs:
        if tab.match.ours and tab.match.theirs:
            yield from changed_features(alignment, tab, THEIRS)
            for axis in (ROWS, COLUMNS) if tab.has_their_edits else ():
                yield from _new_order(alignment, tab.main.name, _ORDERS[axis], tab.lines(axis))
                if _has_new_blanks(tab, axis):
                    yield NotCarried(tab.main.name, _BLANKS[axis])


def changed_features(alignment: Alignment, tab: AlignedTab, side: int) -> Iterator[NotCarried]:
    """What OURS or THEIRS changed in a tab, and the other side does not have."""
    return _FeatureComparison(alignment, tab, side).changes([version.features for version in tab.sides])


class _FeatureComparison:
    def __init__(self, alignment: Alignment, tab: AlignedTab | None, side: int) -> None:
        self.alignment, self.tab, self.side = alignment, tab, side
        self.other = OURS if side == THEIRS else THEIRS
        self.name = tab.main.name if tab else ""
        self.has_other = not tab or bool(tab.match[self.other])

    def changes(self, versions: Sequence[Sequence[Feature]]) -> Iterator[NotCarried]:
        by_name = [grouped(own, lambda feature: feature.what) for own in versions]
        for what in {**by_name[self.side], **by_name[BASE], **by_name[self.other]}:
            own = [version.get(what, []) for version in by_name]
            if self.alignment.doubts.holds(self.name, what):
                if not self._agree(own, self.other):
                    yield NotCarried(self.name, what)
            elif own[self.side] != own[BASE] and not self._agree(own, BASE) and not self._has_it(own):
                yield NotCarried(self.name, what, is_dropped=self._is_dropped(what, own))

    def _agree(self, own: Sequence[Sequence[Feature]], other: int) -> bool:
        is_exact = self._is_exact(other)
        return self._items(own, self.side, is_exact) == self._items(own, other, is_exact)

    def _has_it(self, own: Sequence[Sequence[Feature]]) -> bool:
        """Whether the other side has all that this side added, and nothing that it removed."""
        if not self.has_other:
            return False
        if self._agree(own, self.other):
            return True
        is_exact = self._is_exact(BASE)
        base, new, other = (self._items(own, side, is_exact) for side in (BASE, self.side, self.other))
        if base == new or new.total() < base.total():
            return False
        return all(other[item] == new[item] for item in base | new if new[item] != base[item])

    def _is_dropped(self, what: str, own: Sequence[Sequence[Feature]]) -> bool:
        """Whether only things are missing that the program which saved this side does not know."""
        version = self.alignment.versions[self.side]
        is_known = version.is_by_excel or (what == features.PICTURES and version.is_by_libreoffice)
        if self._is_exact(BASE) or (is_known and not what.startswith(features.UNKNOWN_PART)):
            return False
        sturdy = [[feature for feature in one if not feature.is_fragile] for one in own]
        base, new = (self._items(own, side, False) for side in (BASE, self.side))
        return self._items(sturdy, BASE, False) <= new <= base

    def _is_exact(self, other: int) -> bool:
        """Whether one program saved both versions. LibreOffice changes details each time that it saves."""
        version = self.alignment.versions[self.side]
        return version.program == self.alignment.versions[other].program and not version.is_by_libreoffice

    def _items(self, own: Sequence[Sequence[Feature]], side: int, is_exact: bool) -> Counter[Hashable]:
        """One version's features in terms of rows and columns that all versions share."""
        items: Counter[Hashable] = Counter()
        cells: set[Hashable] = set()  # programs split and join the areas of a rule
        for feature in own[side]:
            if (feature.rough is None and not is_exact) or (feature.is_position and self._has_moved_lines()):
                continue
            formulas = tuple(self._formula(side, text) for text in feature.formulas)
            value = feature.rough, feature.exact if is_exact else None, formulas
            if feature.what == features.MERGED_CELLS:
                cells.update(self._joined_cells(side, feature.areas[0]))
            elif feature.areas:
                cells.update((value, *cell) for area in feature.areas for cell in self._cells(side, area))
            else:
                items[value] += 1
        return items + Counter(cells)

    def _has_moved_lines(self) -> bool:
        lines = (line for axis in (ROWS, COLUMNS) for line in (self.tab.lines(axis) if self.tab else ()))
        return any(line.base != line[self.side] for line in lines if line[self.side])

    def _cells(self, side: int, area: CellRange) -> Iterator[tuple[Hashable, Hashable]]:
        """Each column by itself, and its cells in the rows that were there before."""
        assert self.tab
        columns: Sequence[Hashable] = self._shared(self.tab, side, COLUMNS, area)
        if not self.tab.within(side, COLUMNS, area.span(COLUMNS)):
            columns = ["blank"]
        rows = self._shared(self.tab, side, ROWS, area)
        if rows or not self.tab.within(side, ROWS, area.span(ROWS)):  # or else it came or went with its rows
            yield from ((row, column) for column in columns for row in (None, *rows) if not row or row.base)

    def _joined_cells(self, side: int, area: CellRange) -> Iterator[Hashable]:
        assert self.tab
        rows, columns = (self._shared(self.tab, side, axis, area) for axis in (ROWS, COLUMNS))
        left, right = area.span(COLUMNS)
        if left < right and columns:
            yield from ((row, columns[0], sum(bool(column.base) for column in columns)) for row in rows)
        yield from ((pair, *columns[:1]) for pair in pairwise(row for row in rows if row.base))

    def _formula(self, side: int, text: str) -> Hashable:
        return outline(text), tuple(self._reference(side, to) for to in references(text))

    def _reference(self, side: int, to: Reference) -> Hashable:
        """Rows with no dollar sign count from the first cell of a rule, so they are left out."""
        target = self.alignment.target(side, self.tab, to)
        if not target:
            return to
        is_fixed = all(corner.fixed[ROWS] for corner in to.cells.corners)
        rows = self._shared(target, side, ROWS, to.cells) if is_fixed else ()
        return target, frozenset(rows), frozenset(self._shared(target, side, COLUMNS, to.cells))

    def _shared(self, tab: AlignedTab, side: int, axis: int, cells: CellRange) -> list[Match]:
        """The filled rows or columns in a range that both sides have, if both have the tab."""
        sides = [one for one in SIDES[1:] if tab.match[one]]
        return [line for line in tab.within(side, axis, cells.span(axis)) if all(line[one] for one in sides)]


def _new_order(alignment: Alignment, tab: str, what: str, matches: Sequence[Match]) -> Iterator[NotCarried]:
    """If they changed the order, and to another one than ours."""
    ours = [match for match in matches if all(match)]
    theirs = sorted(ours, key=lambda match: match.theirs)
    if theirs != ours and (theirs != sorted(ours) or alignment.doubts.holds(tab, what)):
        yield NotCarried(tab, what)


def _has_new_blanks(tab: AlignedTab, axis: int) -> bool:
    """Whether they put blank rows or columns between two neighbours, and we did not. An emptied one is not new."""
    if not all(tab.match):
        return False
    for before, after in pairwise([Match(0, 0, 0), *tab.in_order(THEIRS, axis)[1]]):
        base, ours, theirs = (after[side] - before[side] for side in SIDES)
        if all(after) and (all(before) or not any(before)) and 0 < base < theirs and ours < theirs:
            return True
    return False
