"""Find the notes, fonts, fills and other marks that one side changed."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from defx_hooks.workbook.merge.matching import BASE, SIDES, Match
from defx_hooks.workbook.merge.versions import AlignedTab, Spot
from defx_hooks.workbook.xlsx.formulas import COLUMNS, ROWS
from defx_hooks.workbook.xlsx.looks import FILL, FONT, NUMBER_FORMAT, WRAPPING, Look, alike
from defx_hooks.workbook.xlsx.marks import AS_TEXT, HIDDEN, LINK, NOTE, SIZE, Marks, Mixed
from defx_hooks.workbook.xlsx.sheet import Position

_USUAL_WIDTH = 9.0
_WIDTH_ERROR = 0.25  # the share by which programs differ when they measure a column


class MarkChange(NamedTuple):
    row: Spot | None  # None for a whole column
    column: Spot | None  # None for a whole row
    aspect: str
    values: Sequence[Hashable]  # in the base, ours and theirs
    positions: Sequence[Position | None]  # None where that version lacks the row or the column

    @property
    def cell(self) -> tuple[Match | None, Match | None]:
        """Its row and its column, each if it is a filled one."""
        return self.row.filled if self.row else None, self.column.filled if self.column else None

    def text(self, tab: AlignedTab, side: int) -> str:
        """Of its cell, with one character for each line break."""
        at = self.positions[side]
        return tab.sides[side].sheet.text(*at).replace("\r\n", "\n") if at else ""

    def shown(self, tab: AlignedTab, side: int) -> str:
        return _shown(self.values[side], self.text(tab, side))


@lru_cache(maxsize=8)
def mark_changes(tab: AlignedTab, side: int) -> list[MarkChange]:
    """Those of OURS or THEIRS, in the order of that side's rows."""
    own = tab.sides[side].marks
    if not own or tab.is_untouched(side):
        return []
    spot = cache(tab.spot)
    places: dict[tuple[Spot | None, Spot | None], None] = {}
    for version in (tab.sides[side], tab.sides[BASE]):
        for row, column in sorted(version.marks.positions if version.marks else ()):
            spots = spot(version.side, ROWS, row), spot(version.side, COLUMNS, column)
            if bool(row) == bool(spots[ROWS]) and bool(column) == bool(spots[COLUMNS]):  # or both sides deleted it
                places[spots] = None
    comparison = _MarkComparison(tab, side, own)
    return [change for row, column in places for change in comparison.changes(row, column)]


@lru_cache(maxsize=8)
def changes_by_cell(tab: AlignedTab, side: int) -> dict[tuple[Match | None, Match | None], list[MarkChange]]:
    found: dict[tuple[Match | None, Match | None], list[MarkChange]] = {}
    for change in mark_changes(tab, side):
        found.setdefault(change.cell, []).append(change)
    return found


def deliberate_changes(tab: AlignedTab, side: int, row: Match | None, column: Match | None) -> Iterator[MarkChange]:
    """Those that were meant for a row, a column or, with neither, the tab: not a format given to all rows alike."""
    for cell, changes in changes_by_cell(tab, side).items():
        if row in (None, cell[ROWS]) and column in (None, cell[COLUMNS]):
            for change in changes:
                is_format = all(cell) and change.aspect in (FILL, *FONT)
                if change.aspect in (NOTE, LINK) or (is_format and not _is_everywhere(tab, side, change, row, column)):
                    yield change


def _is_everywhere(tab: AlignedTab, side: int, change: MarkChange, row: Match | None, column: Match | None) -> bool:
    """Whether the same change was made in most of the other rows, or columns."""
    others: list[tuple[Match | None, Match | None]]
    if row:
        others = [(line, change.cell[COLUMNS]) for line in tab.rows if all(line)]
    else:
        others = [(change.cell[ROWS], line) for line in tab.columns if all(line) and column]
    by_cell = changes_by_cell(tab, side)
    same = [
        other
        for cell in others
        for other in by_cell.get(cell, ())
        if (other.aspect, other.values[side]) == (change.aspect, change.values[side])
    ]
    return len(same) > max(1, len(others) / 2)


class _MarkComparison:
    def __init__(self, tab: AlignedTab, side: int, own: Marks) -> None:
        self.tab, self.side, self.own = tab, side, own
        self.marks = [version.marks for version in tab.sides]
        self.version = tab.versions[side]
        self.is_same_program = self.version.program == tab.versions[BASE].program
        self.plain = (self.marks[BASE] or own).looks.of("0")

    def changes(self, row: Spot | None, column: Spot | None) -> Iterator[MarkChange]:
        positions = [_position(side, row, column) for side in SIDES]
        at = positions[self.side]
        if not at or at in self.own.covered:
            return
        old, new = self._look(BASE, positions), self._look(self.side, positions)
        if old == new:
            return
        looks = [self._look(side, positions) for side in SIDES]
        for aspect in self._comparable({**old, **new}, row, column, positions):
            if not alike(old.get(aspect), new.get(aspect)) and not self._is_by_program(aspect, at, old, new):
                yield MarkChange(row, column, aspect, [look.get(aspect) for look in looks], positions)

    def _look(self, side: int, positions: Sequence[Position | None]) -> Look:
        marks, at = self.marks[side], positions[side]
        if not (marks and at):
            own = positions[self.side]
            return self.plain if own and all(own) else {}
        look = marks.at(*at)
        if side == BASE and marks.has_runs(at) and self._drops_runs:
            return look | {aspect: marks.looks.of(marks.details.style(*at)).get(aspect) for aspect in FONT}
        base, base_at = self.marks[BASE], positions[BASE]
        if base and base_at in base.notes and at in marks.notes and not marks.notes[at].thread:
            old = base.notes[base_at]
            if old.text.split() == marks.notes[at].text.split() and old.thread:  # its program knows no threads
                return look | {NOTE: str(old)}
        return look

    @property
    def _drops_runs(self) -> bool:
        """A library may drop the formatting inside of all cells."""
        return self.version.is_by_library and not self.is_same_program and not self.own.has_any_runs

    def _comparable(
        self, aspects: Look, row: Spot | None, column: Spot | None, positions: Sequence[Position | None]
    ) -> list[str]:
        """A blank row or column is known only by its place, where another version may have a filled one."""
        for axis, spot in ((ROWS, row), (COLUMNS, column)):
            if spot and not spot.filled:
                taken = [side for side in SIDES if self.tab.sides[side].fills(axis, spot.at(side))]
                if taken:
                    return [] if self.side in taken else [aspect for aspect in aspects if aspect in (NOTE, LINK)]
        texts = {
            marks.sheet.text(*at) if marks and at else None for marks, at in zip(self.marks, positions, strict=True)
        }
        skipped = {AS_TEXT} if len(texts - {None}) > 1 else set()
        base, at = self.marks[BASE], positions[BASE]
        if base and at and self.version.is_by_libreoffice and base.lacks_font_name(at):
            skipped.add("font")  # LibreOffice chooses one
        return [aspect for aspect in aspects if aspect not in skipped]

    def _is_by_program(self, aspect: str, at: Position, old: Look, new: Look) -> bool:
        """Whether a program may have changed this by itself."""
        if aspect == HIDDEN and not at[COLUMNS]:  # a filter is only a way to look at a tab
            return any(marks.is_filtered for marks in self.marks if marks)
        if self.is_same_program:
            return False
        before, after = old.get(aspect), new.get(aspect)
        if aspect == SIZE:
            if at[ROWS]:
                return not before and self.version.is_by_library  # which fixes each height that it finds
            widths = [float(str(width or _USUAL_WIDTH)) for width in (before, after)]
            return max(widths) - min(widths) < _WIDTH_ERROR * max(widths)
        text = self.own.sheet.text(*at)
        if all(at) and not text and aspect not in (FILL, NOTE, LINK):
            return True
        defaults = self.plain.get(aspect), self.own.looks.of("0").get(aspect)
        is_own_default = (before, after) == defaults
        return {
            "font": is_own_default,
            "font size": is_own_default,
            "font colour": LINK in old,
            "underline": LINK in old,
            FILL: type(before) is tuple and self.version.is_by_libreoffice,  # it has no patterns or gradients
            # One that shows another text is merged with the cell.
            NUMBER_FORMAT: bool(before and after) or text in ("TRUE", "FALSE"),
            WRAPPING: "\n" in text,
        }.get(aspect, False)


def _position(side: int, row: Spot | None, column: Spot | None) -> Position | None:
    if any(spot and not spot.at(side) for spot in (row, column)):
        return None
    return row.at(side) if row else 0, column.at(side) if column else 0


def has_font_change_in_text(tab: AlignedTab, side: int, row: Match, column: Match) -> bool:
    """Whether a side changed a cell's font, where fonts belong to its words. Another text cannot be given those."""
    versions = (tab.sides[one] for one in SIDES)
    if not any(one.marks and one.marks.has_runs((row[one.side], column[one.side])) for one in versions):
        return False
    return any(change.aspect in FONT for change in changes_by_cell(tab, side).get((row, column), ()))


def _shown(value: Hashable, text: str) -> str:
    """A mark in words: `#FF0000`, or `yes in "years"` if only a part of the text has it."""
    if isinstance(value, Mixed):
        groups = groupby(zip(value, text, strict=False), lambda pair: pair[0])
        return ", ".join(f'{own} in "{"".join(pair[1] for pair in pairs)}"' for own, pairs in groups if own)
    if type(value) is tuple:
        return " ".join(_shown(item, text) for item in value)
    return str(value or "")
