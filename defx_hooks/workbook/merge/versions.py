"""The three versions of a workbook, with their tabs, rows and columns lined up."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from defx_hooks.core.findings import column_letters
from defx_hooks.core.text import shorten
from defx_hooks.workbook.layout import TABS, fold
from defx_hooks.workbook.merge.doubts import Doubts
from defx_hooks.workbook.merge.matching import BASE, OURS, SIDES, THEIRS, Candidate, Match, Matcher, counted
from defx_hooks.workbook.spec import Key, Row, Spec, Tab
from defx_hooks.workbook.xlsx.features import Feature, saved_by, sheet_features
from defx_hooks.workbook.xlsx.formulas import COLUMNS, ROWS, Reference, Span, cell_formulas, outline, references
from defx_hooks.workbook.xlsx.marks import Marks
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.sheet import Position, Sheet
from defx_hooks.workbook.xlsx.xml_editing import XmlPart, serialized

_HEADER = ("\0",)  # the key of a header row
_VIEW = re.compile(rb'<selection [^>]*>| (?:tabSelected|topLeftCell|activePane)="\w*"')


class Version(NamedTuple):
    spec: Spec
    reader: Reader | None  # None for the empty base of a workbook that both sides added
    doubts: Doubts = Doubts()
    # Of a base: what we deleted and the merge brought back, which is then as new. Each is the number of a tab,
    # alone or with an axis and an index.
    restored: frozenset[tuple[int, ...]] = frozenset()

    @property
    def program(self) -> str:
        return saved_by(self.reader) if self.reader else ""

    @property
    def is_by_excel(self) -> bool:
        return self.program.endswith(" xl")

    @property
    def is_by_libreoffice(self) -> bool:
        return "Office" in self.program and not self.is_by_excel

    @property
    def is_by_library(self) -> bool:
        return not (self.is_by_excel or self.is_by_libreoffice)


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
        if self.formula:
            return f"={self.formula}"
        return f"{self.text} ({self.stored})" if self.stored else self.text


class Spot(NamedTuple):
    """A row or a column in all versions. A blank one is known by its distance from a filled one that they share."""

    line: Match | None
    distance: int = 0

    @property
    def filled(self) -> Match | None:
        return None if self.distance else self.line

    def at(self, side: int) -> int:
        return (self.line[side] if self.line else 0) + self.distance


class TabVersion:
    """One version of a tab. If that version does not have the tab, it is empty."""

    def __init__(self, side: int, version: Version, index: int) -> None:
        self.side, self.reader = side, version.reader
        self._restored = {own[1:] for own in version.restored if own[0] == index}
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

    @cached_property
    def marks(self) -> Marks | None:
        return Marks(self.reader, self.tab.name) if self.reader and self.tab.exists else None

    @cached_property
    def features(self) -> list[Feature]:
        return sheet_features(self.reader, self.tab.name) if self.reader and self.tab.exists else []

    @cached_property
    def source(self) -> list[object]:
        """All that its cells and marks are read from."""
        if not (self.reader and self.tab.exists):
            return []
        package, name = self.reader.package, self.tab.name
        parts = [*package.attached(name), *filter(None, [package.styles_part])]
        runs = {at: [serialized(run, "") for run in own] for at, own in self.reader.strings.runs.items()}
        sheet = _VIEW.sub(b"", package.read(package.sheets[name]))
        return [self.sheet.rows, sheet, runs, package.outside_links(package.sheets[name]), *map(package.read, parts)]

    def fills(self, axis: int, index: int) -> bool:
        return index in (self.cells if axis == ROWS else self._filled_columns)

    @cached_property
    def _filled_columns(self) -> set[int]:
        return {column for cells in self.cells.values() for column in cells}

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
        return [item for item in items if (COLUMNS, item.number) not in self._restored]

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
        return [item for item in items if (ROWS, item.number) not in self._restored]


class AlignedTab:
    """The three versions of a tab."""

    def __init__(self, match: Match, versions: Sequence[Version]) -> None:
        self.match, self.versions, self.doubts = match, versions, versions[BASE].doubts
        self.sides = [TabVersion(side, versions[side], match[side]) for side in SIDES]
        self.main = self.sides[OURS if match.ours else THEIRS].tab  # the version that messages go by

    @cached_property
    def has_their_edits(self) -> bool:
        """False if all three versions have the tab, and theirs is exactly that of the base."""
        return not (all(self.match) and self.is_untouched(THEIRS)) or bool(self.doubts)

    def is_untouched(self, side: int) -> bool:
        return self.sides[side].source == self.sides[BASE].source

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

    def spot(self, side: int, axis: int, index: int) -> Spot | None:
        """None for the index 0, and for a row or column of the base that both sides deleted."""
        line, distance = self.locate(side, axis, index)
        if line and not distance:
            return Spot(line)
        if not index or self.sides[side].fills(axis, index):
            return None
        before = reversed(self.within(side, axis, (1, index)))
        anchor = next((line for line in before if all(line[one] for one in SIDES if self.match[one])), None)
        return Spot(anchor, index - (anchor[side] if anchor else 0))

    def within(self, side: int, axis: int, span: Span) -> list[Match]:
        """The filled rows or columns in a range of one version."""
        indexes, lines = self.in_order(side, axis)
        return lines[bisect_left(indexes, span[0]) : bisect_right(indexes, span[1])]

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
        self.versions, self.doubts = (base, ours, theirs), base.doubts
        matches = Matcher(0.8, by_position=False).align(*map(_tab_items, self.versions))
        self.tabs = [AlignedTab(match, self.versions) for match in matches]
        self._by_name = {
            (side, tab.sides[side].tab.name.lower()): tab for tab in self.tabs for side in SIDES if tab.match[side]
        }

    def target(self, side: int, own: AlignedTab | None, to: Reference) -> AlignedTab | None:
        """The tab that a reference in one of a tab's formulas is to."""
        return self._by_name.get((side, to.sheet.lower())) if to.sheet else own

    def same(self, tab: AlignedTab, one: Content, other: Content) -> bool:
        """Whether two cells hold the same. A formula that only followed cells that moved is still the same."""
        if not (one.formula or other.formula):
            return one.stored == other.stored and one.text.replace("\r\n", "\n") == other.text.replace("\r\n", "\n")
        if not (one.formula and other.formula):  # LibreOffice saves TRUE as =TRUE()
            formula, text = (one.formula, other.text) if one.formula else (other.formula, one.text)
            return text in ("TRUE", "FALSE") and formula == f"{text}()"
        if outline(one.formula) != outline(other.formula):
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


def _tab(spec: Spec, name: str) -> Tab:
    tab = spec.tab(name)
    return tab if tab.name == name else Tab(spec.path, name, spec.sheet(name))


def _tab_items(version: Version) -> list[Candidate]:
    spec, items = version.spec, []
    for index, name in enumerate(spec.names, 1):
        tab = _tab(spec, name)
        content = frozenset(tuple(cells.values()) for cells in tab.sheet.rows.values())
        items.append(Candidate(index, tab.role if tab.role in TABS else name.lower(), content, loose=True))
    return [item for item in items if (item.number,) not in version.restored]


def _holds_numbers(side: TabVersion, column: int) -> bool:
    """Such a column is usually a running number, which changes when rows are inserted."""
    return all(row.cells.get(column, "0").isdigit() for row in side.tab)
