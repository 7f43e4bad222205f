"""A Pinnacle 21 workbook as tabs of rows with named columns, in either layout.

Ask for tabs and columns by the current layout's names. Case, spaces and punctuation in the workbook do not matter.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import islice

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Place, column_letters
from defx_hooks.core.text import Speller, listed, squeeze
from defx_hooks.workbook.xlsx.sheet import Sheet

# Some of each known tab's headers: enough to tell its header row from a title above it.
_HEADERS = {
    "Define": ("Attribute", "Value"),
    "Datasets": ("Dataset", "Label", "Description", "Class", "Structure", "Key Variables", "Comment"),
    "Variables": ("Order", "Dataset", "Variable", "Label", "Data Type", "Origin", "Method"),
    "ValueLevel": ("Order", "Dataset", "Variable", "Where Clause", "Data Type", "Origin", "Method"),
    "WhereClauses": ("ID", "Dataset", "Variable", "Comparator", "Value"),
    "Codelists": ("ID", "Name", "Data Type", "Term", "Decoded Value"),
    "Dictionaries": ("ID", "Name", "Data Type", "Dictionary", "Version"),
    "Methods": ("ID", "Name", "Type", "Description"),
    "Comments": ("ID", "Description", "Document", "Pages"),
    "Documents": ("ID", "Title", "Href"),
    "Analysis Displays": ("ID", "Title", "Document", "Pages"),
    "Analysis Results": ("Display", "ID", "Description", "Reason", "Purpose"),
    "Analysis Criteria": ("Display", "Result", "Dataset", "Variables", "Where Clause"),
}
_LEGACY_TABS = {"Define": "Study"}
_LEGACY_COLUMNS = {
    ("Datasets", "Label"): "Description",
    ("ValueLevel", "Label"): "Description",
    ("ValueLevel", "Comment"): "Value Level Comment",
}
UNCALCULATED = "holds a formula with no saved result; open the workbook in Excel and save it, or type the value"
_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])  # as text pasted from a page may hold


@cache
def fold(name: str) -> str:
    """A tab's or a column's name, reduced to what tells it from others."""
    return re.sub(r"[\W_]+", "", name).casefold()


@dataclass(frozen=True, eq=False)
class Row:
    tab: Tab = field(repr=False)
    number: int
    cells: dict[int, str]

    def __getitem__(self, column: str) -> str:
        """The cell's text, with white space squeezed and no invisible marks. Empty when the tab has no such column."""
        text = self.cells.get(self.tab.column(column) or 0, "")  # not by calls: this is a hot spot
        return " ".join((text if text.isascii() else text.translate(_INVISIBLE)).split())

    def raw(self, column: str) -> str:
        """The cell's text as typed."""
        return self.cells.get(self.tab.column(column) or 0, "")

    def text(self, column: str) -> str:
        """The cell's text, trimmed, with its line breaks as line feeds."""
        return self.raw(column).replace("\r\n", "\n").replace("\r", "\n").strip()

    def place(self, column: str = "") -> Place:
        """The cell, or the row's first one when the tab has no such column."""
        return Place(self.tab.path, self.number, self.tab.column(column) or 1, tab=self.tab.name)

    @cached_property
    def name(self) -> str:
        """What people call this row: ADSL, ADSL.AGE, "ADLB.AVAL where PARAMCD EQ ALT", or its ID."""
        if self.tab.role == "Datasets":
            return self["Dataset"].upper()
        if self.tab.role not in ("Variables", "ValueLevel"):
            return self["ID"]
        name = f"{self['Dataset']}.{self['Variable']}".upper()
        return f"{name} where {self['Where Clause']}" if self.tab.role == "ValueLevel" else name


class Tab:
    """A sheet's rows below its header, without the blank ones. A tab that the workbook lacks has no rows."""

    def __init__(self, path: str, role: str, sheet: Sheet | None) -> None:
        self.path = path
        self.role = role  # the name that it was asked for by
        self.exists = sheet is not None
        self.sheet = sheet or Sheet(role, {}, {})
        self.name = self.sheet.name
        filled = {
            number: cells for number, cells in self.sheet.rows.items() if not all(map(str.isspace, cells.values()))
        }
        self.header_row = _header_row(filled, _HEADERS.get(role, ()))
        self.headers = {at: squeeze(text) for at, text in filled.get(self.header_row, {}).items() if text.strip()}
        body = {number: cells for number, cells in filled.items() if number > self.header_row}
        self.rows = tuple(Row(self, number, cells) for number, cells in _unmerged(body, self.sheet).items())
        self._columns: dict[str, int | None] = {}

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def column(self, header: str) -> int | None:
        """The number of the column with this header, if there is one."""
        if header not in self._columns:
            self._columns[header] = self._find(header) or self._find(_LEGACY_COLUMNS.get((self.role, header), ""))
        return self._columns[header]

    def require(self, *headers: str) -> Tab:
        """This tab, provided that the workbook has it and that it has these columns."""
        if not self.exists:
            raise DefxError(f"{self.path}: has no {self.role} tab; add it, or check that this is the define workbook")
        for header in headers:
            if not self.column(header):
                near = Speller(self.headers.values()).nearest(header)
                remedy = f'add it, or rename "{near}" if that is the one' if near else "add it"
                raise DefxError(f"{self.path}: the {self.name} tab has no {header} column; {remedy}")
        return self

    def uncalculated(self, header: str) -> list[Row]:
        """The rows whose cell in this column only reads as empty. A lone word beside a total is no row of the list."""
        cells, column = self.sheet.uncalculated, self.column(header)
        return [row for row in self.rows if (row.number, column) in cells and len(row.cells) > 1] if cells else []

    def calculated(self, *headers: str) -> Tab:
        """This tab, provided that all cells of these columns can be read."""
        for header in headers:
            if rows := self.uncalculated(header):
                raise DefxError(f"{self.path}: {rows[0].place(header)} {UNCALCULATED}")
        return self

    def asked_for(self) -> dict[str, int | None]:
        """The columns that have been asked for so far, with their numbers if they are there."""
        return dict(self._columns)

    def find(self, identifier: str) -> Sequence[Row]:
        """The rows with this ID: in this very case if there are any, else in any case."""
        exact, caseless = self._by_id
        return exact.get(identifier) or caseless.get(identifier.upper(), ())

    def obstacle(self, row: int, column: int) -> str | None:
        """Why a cell cannot simply be given a text, if it cannot."""
        if (row, column) in self.sheet.formulas:
            return "holds a formula"
        return next((why for left, right, why in self._obstacles.get(row, ()) if left <= column <= right), None)

    @cached_property
    def width(self) -> range:
        """The columns of the list itself. What stands beyond a column with no header is somebody's note or lookup."""
        known = [at for at, text in self.headers.items() if fold(text) in map(fold, _HEADERS.get(self.role, ()))]
        left, right = min(known, default=1), max(known, default=1)
        while left - 1 in self.headers:
            left -= 1
        while right + 1 in self.headers:
            right += 1
        return range(left, right + 1)

    @cached_property
    def last_row(self) -> int:
        """The last row with something typed in it. A formula that was dragged down beside the list does not count."""
        formulas = self.sheet.formulas
        typed = (row for row in reversed(self.rows) if any((row.number, at) not in formulas for at in row.cells))
        return next((row.number for row in typed), self.header_row)

    @cached_property
    def _obstacles(self) -> dict[int, list[tuple[int, int, str]]]:
        """For each row, the spans of columns that belong to something larger."""
        sheet, numbers = self.sheet, list(self.sheet.rows)
        areas = [(area, "holds a formula") for area in sheet.arrays]
        for top, left, bottom, right in sheet.merges:  # the first cell of a merge within one row is a cell like any
            areas.append(((top, left + (top == bottom), bottom, right), "is merged with other cells"))
        for (top, left, bottom, right), totals in sheet.tables:
            edges = (top, left, top, right), (bottom - totals + 1, left, bottom, right)
            areas += [(edge, "is a table's header or total") for edge in edges]
        found: dict[int, list[tuple[int, int, str]]] = {}
        for (top, left, bottom, right), why in areas:
            for number in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                found.setdefault(number, []).append((left, right, why))
        return found

    @cached_property
    def _by_id(self) -> tuple[dict[str, list[Row]], dict[str, list[Row]]]:
        exact = grouped(self.rows, lambda row: row["ID"])
        return exact, {identifier.upper(): rows for identifier, rows in reversed(exact.items())}

    def _find(self, header: str) -> int | None:
        found = [at for at, text in self.headers.items() if header and fold(text) == fold(header)]
        if len(found) > 1:
            where = listed(map(column_letters, found))
            raise DefxError(f"{self.path}: the {self.name} tab has {header} in columns {where}; rename all but one")
        return found[0] if found else None


class Spec:
    """A workbook. A tab is read when it is first asked for."""

    def __init__(self, path: str, names: Sequence[str], load: Callable[[str], Sheet]) -> None:
        self.path = path
        self.names = tuple(names)  # of all its tabs, in order
        self.sheet = cache(load)
        self._tabs: dict[str, Tab] = {}

    def tab(self, name: str) -> Tab:
        role = role_of(name)
        if role not in self._tabs:
            found = [own for own in self.names if own == role] or [
                own for own in self.names if fold(own) in _spellings(role)
            ]
            if len(found) > 1:
                names = listed(f'"{own}"' for own in found)
                raise DefxError(f"{self.path}: {names} could each be the {role} tab; rename all but one")
            self._tabs[role] = Tab(self.path, role, self.sheet(found[0]) if found else None)
        return self._tabs[role]

    def asked_for(self) -> list[Tab]:
        """The tabs that have been asked for so far, whether or not they are there."""
        return list(self._tabs.values())

    @cached_property
    def datasets(self) -> dict[str, list[Row]]:
        """The Datasets rows, by upper-case name. More than one row for a name is the workbook's mistake."""
        tab = self.tab("Datasets")
        return grouped((tab.require("Dataset") if tab.rows else tab).rows, lambda row: row.name)

    @cached_property
    def variables(self) -> dict[str, dict[str, list[Row]]]:
        """The Variables rows, by upper-case dataset and variable."""
        rows = self.tab("Variables").require("Dataset", "Variable").calculated("Dataset", "Variable").rows
        by_dataset = grouped(rows, lambda row: row["Dataset"].upper())
        return {dataset: grouped(own, lambda row: row["Variable"].upper()) for dataset, own in by_dataset.items()}

    @cached_property
    def values(self) -> dict[str, list[Row]]:
        """The ValueLevel rows, by upper-case DATASET.VARIABLE."""
        tab = self.tab("ValueLevel")
        rows = (tab.require("Dataset", "Variable") if tab.rows else tab).rows
        return grouped(rows, lambda row: f"{row['Dataset']}.{row['Variable']}".upper() if row["Variable"] else "")

    def variable(self, dataset: str, variable: str) -> Sequence[Row]:
        return self.variables.get(dataset, {}).get(variable, ())

    def has_dataset(self, name: str) -> bool:
        return name in self.variables or name in self.datasets

    def document(self, identifier: str) -> Row | None:
        """The Documents row that `adrg` or `LF.adrg` names, whichever of the two its ID is."""
        bare, tab = re.sub(r"(?i)^LF\.", "", identifier), self.tab("Documents")
        return next(iter(tab.find(identifier) or tab.find(bare) or tab.find(f"LF.{bare}")), None)


def grouped(rows: Sequence[Row], key: Callable[[Row], str]) -> dict[str, list[Row]]:
    """The rows by a key, in order, less those whose key is empty."""
    groups: dict[str, list[Row]] = {}
    for row in rows:
        if name := key(row):
            groups.setdefault(name, []).append(row)
    return groups


@cache
def role_of(name: str) -> str:
    """The current layout's name for a tab; for one that it does not have, the name itself."""
    return next((known for known in _HEADERS if fold(name) in _spellings(known)), name)


def _spellings(role: str) -> tuple[str, str]:
    return fold(role), fold(_LEGACY_TABS.get(role, role))


def _header_row(rows: dict[int, dict[int, str]], known: Sequence[str]) -> int:
    """Among the first rows, the first with the most known headers; failing that, the first with several cells."""
    wanted = set(map(fold, known))

    def likeness(number: int) -> tuple[int, bool]:
        return len(wanted & {fold(text[:80]) for text in rows[number].values()}), len(rows[number]) > 1

    return max(islice(rows, 30), key=likeness, default=1)


def _unmerged(rows: dict[int, dict[int, str]], sheet: Sheet) -> dict[int, dict[int, str]]:
    """The rows, each with the text that it shows from a cell merged down over it."""
    numbers = list(rows)
    for top, left, bottom, _ in sheet.merges:
        if text := rows.get(top, {}).get(left):
            for number in numbers[bisect_right(numbers, top) : bisect_left(numbers, bottom + 1)]:
                rows[number] = {**rows[number], left: text}
    return rows
