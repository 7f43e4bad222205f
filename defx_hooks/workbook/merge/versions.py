"""The three versions of a workbook, with their tabs, rows and columns lined up."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from defx_hooks.core.findings import column_letters
from defx_hooks.core.text import shorten
from defx_hooks.workbook.layout import TABS, fold
from defx_hooks.workbook.merge.matching import BASE, OURS, SIDES, THEIRS, Candidate, Match, Matcher, counted
from defx_hooks.workbook.spec import Key, Row, Spec, Tab
from defx_hooks.workbook.xlsx.formulas import COLUMNS, ROWS, Reference, cell_formulas, references, without_references
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.sheet import Position, Sheet
from defx_hooks.workbook.xlsx.xml_editing import XmlPart

_HEADER = ("\0",)  # the key of a header row


class Version(NamedTuple):
    spec: Spec
    reader: Reader | None  # None for the empty base of a workbook that both sides added


NO_WORKBOOK = Version(Spec("", (), lambda name: Sheet(name, {}, {})), None)


class Content(NamedTuple):
    """What a cell of one version holds."""

    side: int
    text: str = ""
    at: Position = (0, 0)  # where it is stored: for a merged cell, that is the first cell
    formula: str = ""
    stored: str = ""  # the value, if the text does not tell it

    def __bool__(self) -> bool:
        return bool(self.text or self.formula)

    def __str__(self) -> str:
        return f"={self.formula}" if self.formula else f"{self.text} ({self.stored})" if self.stored else self.text


class TabVersion:
    """One version of a tab. If that version does not have the tab, it is empty."""

    def __init__(self, side: int, version: Version, index: int) -> None:
        self.side, self.reader = side, version.reader
        self.tab = _tab(version.spec, version.spec.names[index - 1]) if index else Tab("", "", None)
        self.sheet = self.tab.sheet
        self.rows = {row.number: row for row in self.tab}

    @cached_property
    def formulas(self) -> dict[Position, str]:
        """In full, also where cells share a formula."""
        if not self.reader or all(self.sheet.formulas.values()):
            return self.sheet.formulas
        package = self.reader.package
        with package.reading(f"the {self.tab.name} tab"):
            return {at: text for _, at, text in cell_formulas(XmlPart(package.read(package.sheets[self.tab.name])))}

    @cached_property
    def cells(self) -> dict[int, dict[int, Content]]:
        """All that are filled, by row and column. A cell that is merged down counts in each of its filled rows."""
        found: dict[int, dict[int, Content]] = {}
        filled = {(row, column) for row, texts in self.sheet.rows.items() for column in texts}
        for at in sorted(filled | self.formulas.keys()):
            formatted = self.sheet.formatted.get(at)
            stored = formatted.stored if formatted and formatted.kind not in ("exact", "text") else ""
            content = Content(self.side, self.sheet.text(*at), at, self.formulas.get(at, ""), stored)
            found.setdefault(at[0], {})[at[1]] = content
        for top, left, bottom, _ in self.sheet.merges:
            if first := found.get(top, {}).get(left):
                for row in found.keys() & range(top + 1, bottom + 1) if bottom > top else ():
                    found[row][left] = first
        return found

    def content(self, row: int, column: int) -> Content:
        return self.cells.get(row, {}).get(column) or Content(self.side)

    def column_items(self) -> list[Candidate]:
        """A column with no header is known by its distance from the last header on its left."""
        tab = self.tab
        values: dict[int, list[str]] = {}
        for row, cells in self.cells.items():
            for column, content in cells.items():
                values.setdefault(column, []).extend([content.text] if row != tab.header_row else [])
        items, header, start = [], "", 0
        for column in sorted(values):
            if column in tab.headers:
                name = tab.known_columns.get(column) or tab.headers[column]
                header, start = fold(name) or name, column
            items.append(Candidate(column, (header, column - start), counted(values[column]), loose=True))
        return items

    def row_items(self, columns: dict[int, int], keys: dict[int, Key], by_key_only: bool) -> list[Candidate]:
        """`columns` gives each column a number that is the same in all versions."""
        items = []
        key_columns = {at for at, name in self.tab.known_columns.items() if name in self.tab.layout.key}
        computed = {row for row, at in self.formulas if at in key_columns}  # another program may drop their results
        for number, cells in self.cells.items():
            key = keys.get(number, ())
            content = frozenset((columns[at], "=" if cell.formula else cell.text) for at, cell in cells.items())
            loose = not (key and by_key_only) or number in computed
            items.append(Candidate(number, key, content, loose, key[0] if len(key) > 1 else ""))
        return items


class AlignedTab:
    """The three versions of a tab."""

    def __init__(self, match: Match, versions: Sequence[Version]) -> None:
        self.match = match
        self.sides = [TabVersion(side, versions[side], match[side]) for side in SIDES]
        self.main = self.sides[OURS if match.ours else THEIRS].tab  # the version that messages go by

    @cached_property
    def has_their_edits(self) -> bool:
        """False if all three versions have the tab, and their cells are exactly those of the base."""
        base, theirs = (
            (sheet.rows, sheet.formulas, sheet.formatted, sheet.merges)
            for sheet in (self.sides[BASE].sheet, self.sides[THEIRS].sheet)
        )
        return not all(self.match) or base != theirs

    @cached_property
    def columns(self) -> list[Match]:
        return Matcher(0.8, by_position=not self.main.layout.key).align(*(side.column_items() for side in self.sides))

    @cached_property
    def rows(self) -> list[Match]:
        tabs = [side.tab for side in self.sides if side.tab.exists]
        key_columns = {frozenset(tab.layout.key) & frozenset(tab.known_columns.values()) for tab in tabs}
        has_key = len(key_columns) == 1 and any(key_columns)
        own_key = [] if has_key else self._unique_columns()
        items = []
        for side in self.sides:
            if has_key:
                keys = {number: row.key for number, row in side.rows.items()} | {side.tab.header_row: _HEADER}
            else:
                keys = {row: tuple(side.content(row, at[side.side]).text for at in own_key) for row in side.cells}
            shared = {match[side.side]: at for at, match in enumerate(self.columns)}
            numbers = {column: shared.get(column, -column) for cells in side.cells.values() for column in cells}
            items.append(side.row_items(numbers, {row: key for row, key in keys.items() if any(key)}, has_key))
        return Matcher(0.6, by_position=True).align(*items)

    def lines(self, axis: int) -> list[Match]:
        return self.rows if axis == ROWS else self.columns

    def content(self, side: int, row: Match, column: Match) -> Content:
        return self.sides[side].content(row[side], column[side])

    def row_of(self, row: Match) -> Row | None:
        return self.sides[OURS].rows.get(row.ours) or self.sides[THEIRS].rows.get(row.theirs)

    def row_name(self, row: Match) -> str:
        """ "ADSL.AGE", or "SEX / F" for a term. A row with no key goes by its first cell."""
        side = OURS if row.ours else THEIRS
        found = self.row_of(row)
        if found and found.key:
            return shorten(found.key_text)
        if row[side] == self.sides[side].tab.header_row and self.main.layout.key:
            return "header"
        return shorten(str(next(iter(self.sides[side].cells[row[side]].values()))), 30)

    def column_name(self, column: Match) -> str:
        side = OURS if column.ours else THEIRS
        tab = self.sides[side].tab
        return (
            tab.known_columns.get(column[side])
            or shorten(tab.headers.get(column[side], ""), 30)
            or f"column {column_letters(column[side])}"
        )

    def locate(self, side: int, axis: int, index: int) -> tuple[Match | None, int]:
        """The nearest filled row or column at or before an index of one version, and the distance from it."""
        indexes, matches = self.in_order(side, axis)
        at = bisect_right(indexes, index) - 1
        return (matches[at], index - indexes[at]) if at >= 0 else (None, index)

    def in_order(self, side: int, axis: int) -> tuple[list[int], list[Match]]:
        """The filled rows or columns of one version in its own order: their indexes, and their matches."""
        return self._in_order[side, axis]

    @cached_property
    def _in_order(self) -> dict[tuple[int, int], tuple[list[int], list[Match]]]:
        found = {}
        for side in SIDES:
            for axis in (ROWS, COLUMNS):
                own = sorted((match[side], match) for match in self.lines(axis) if match[side])
                found[side, axis] = [index for index, _ in own], [match for _, match in own]
        return found

    def _unique_columns(self) -> list[Match]:
        """A key for a team's own tab: the first one to three columns of text that tell all its rows apart."""
        sides = [side for side in self.sides if side.tab.exists]
        shared = (column for column in self.columns if all(column[side.side] for side in sides))
        texts = [column for column in shared if not all(_holds_numbers(side, column[side.side]) for side in sides)]
        for size in (1, 2, 3):
            keys = [[tuple(row.cells.get(at[side.side]) for at in texts[:size]) for row in side.tab] for side in sides]
            if all(len(set(filled := list(filter(any, own)))) == len(filled) for own in keys):
                return texts[:size]
        return []


class Alignment:
    def __init__(self, base: Version, ours: Version, theirs: Version) -> None:
        self.versions = base, ours, theirs
        matches = Matcher(0.8, by_position=False).align(*(_tab_items(version.spec) for version in self.versions))
        self.tabs = [AlignedTab(match, self.versions) for match in matches]
        self._by_name = {
            (side, tab.sides[side].tab.name.lower()): tab for tab in self.tabs for side in SIDES if tab.match[side]
        }

    def target(self, side: int, own: AlignedTab, to: Reference) -> AlignedTab | None:
        """The tab that a reference in one of a tab's formulas is to."""
        return self._by_name.get((side, to.sheet.lower())) if to.sheet else own

    def same(self, tab: AlignedTab, one: Content, other: Content) -> bool:
        """Whether two cells hold the same. A formula that only followed cells that moved is still the same."""
        if not (one.formula or other.formula):
            return one.stored == other.stored and one.text.replace("\r\n", "\n") == other.text.replace("\r\n", "\n")
        if _outline(one.formula) != _outline(other.formula):
            return False
        pairs = zip(references(one.formula), references(other.formula), strict=False)
        return all(self._same_reference(tab, (one, other), pair) for pair in pairs)

    def _same_reference(self, tab: AlignedTab, cells: Sequence[Content], pair: Sequence[Reference]) -> bool:
        targets = [self.target(cell.side, tab, to) for cell, to in zip(cells, pair, strict=True)]
        if pair[0] == pair[1]:
            return True
        if not (target := targets[0]) or target is not targets[1]:
            return False
        for end in (0, -1):
            for axis in (ROWS, COLUMNS):
                first, second = (to.cells.corners[end].position[axis] for to in pair)
                fixed = {to.cells.corners[end].fixed[axis] for to in pair}
                was_dragged = fixed == {False} and first - cells[0].at[axis] == second - cells[1].at[axis]
                has_followed = target.locate(cells[0].side, axis, first) == target.locate(cells[1].side, axis, second)
                if len(fixed) > 1 or not (first == second or was_dragged or has_followed):
                    return False
        return True


def _outline(formula: str) -> list[str]:
    """A formula without its references. Outside quotes, case and spaces mean nothing, and programs change them."""
    pieces = enumerate(without_references(formula).split('"'))
    return [piece if at % 2 else piece.upper().replace(" ", "") for at, piece in pieces]


def _tab(spec: Spec, name: str) -> Tab:
    tab = spec.tab(name)
    return tab if tab.name == name else Tab(spec.path, name, spec.sheet(name))


def _tab_items(spec: Spec) -> list[Candidate]:
    items = []
    for index, name in enumerate(spec.names, 1):
        tab = _tab(spec, name)
        content = frozenset(tuple(cells.values()) for cells in tab.sheet.rows.values())
        items.append(Candidate(index, tab.role if tab.role in TABS else name.lower(), content, loose=True))
    return items


def _holds_numbers(side: TabVersion, column: int) -> bool:
    """Such a column is usually a running number, which changes when rows are inserted."""
    return all(row.cells.get(column, "0").isdigit() for row in side.tab)
