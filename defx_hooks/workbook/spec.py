"""A Pinnacle 21 workbook as tabs of rows with named columns, in either layout.

Ask for tabs and columns by the current layout's names. Case, spaces and punctuation in the workbook do not matter, and
the other names in layout.py are found too.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice
from typing import TypeVar

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Place, column_letters
from defx_hooks.core.text import Speller, listed, squeeze
from defx_hooks.workbook.layout import NUMBER_COLUMNS, TABS, key_part, layout_of
from defx_hooks.workbook.layout import fold as fold
from defx_hooks.workbook.layout import role_of as role_of
from defx_hooks.workbook.xlsx.sheet import Sheet

Key = tuple[str, ...]
T = TypeVar("T")
K = TypeVar("K", bound=Hashable)

UNCALCULATED = "holds a formula with no saved result; open the workbook in Excel and save it, or type the value"
INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])  # common in text pasted from a web page
_HEADER_SEARCH_ROWS = 30


@dataclass(frozen=True, eq=False)
class Row:
    tab: Tab
    number: int
    cells: dict[int, str]

    def __getitem__(self, column: str) -> str:
        """The cell's text, with single spaces and no invisible characters. Empty when the tab has no such column."""
        text = self.cells.get(self.tab.column(column) or 0, "")  # written out, not calls to raw and squeeze, for speed
        if text.isalnum():
            return text
        return " ".join((text if text.isascii() else text.translate(INVISIBLE)).split())

    def raw(self, column: str) -> str:
        """The cell's text, unchanged."""
        return self.cells.get(self.tab.column(column) or 0, "")

    def text(self, column: str) -> str:
        """The cell's text, trimmed, with its line breaks as line feeds."""
        return self.raw(column).replace("\r\n", "\n").replace("\r", "\n").strip()

    def place(self, column: str = "") -> Place:
        """The cell, or the row's first cell when the tab has no such column."""
        return Place(self.tab.path, self.number, self.tab.column(column) or 1, tab=self.tab.name)

    @cached_property
    def key(self) -> Key:
        """What identifies the row in its tab, such as ("ADSL", "AGE"). Empty if its key cells are all empty."""
        parts = tuple([key_part(column, self[column]) for column in self.tab.layout.key])
        return parts if any(parts) else ()

    @cached_property
    def name(self) -> str:
        """What people call this row: ADSL, ADSL.AGE, "ADLB.AVAL where PARAMCD EQ ALT", or its ID."""
        if self.tab.role not in ("Datasets", "Variables", "ValueLevel"):
            return self["ID"]
        key = self.key or ("",) * len(self.tab.layout.key)
        return " where ".join([".".join(key[:2]), *key[2:]])

    @property
    def key_text(self) -> str:
        """The key for a message: the row's name, or "SEX / F" where a name is shared by several rows."""
        if self.tab.role in ("Variables", "ValueLevel"):
            return self.name
        return " / ".join(filter(None, (self[column] for column in self.tab.layout.key)))


class Tab:
    """A sheet's rows below its header, without the blank ones. A tab that the workbook does not have has no rows."""

    def __init__(self, path: str, role: str, sheet: Sheet | None) -> None:
        self.path = path
        self.role = role  # its name in the current layout; for a team's own tab, its own name
        self.layout = layout_of(role)
        self.exists = sheet is not None
        self.sheet = sheet or Sheet(role, {}, {})
        self.name = self.sheet.name
        self._found: dict[str, int | None] = {}  # only for speed
        filled = {
            number: cells for number, cells in self.sheet.rows.items() if not all(map(str.isspace, cells.values()))
        }
        self.header_row = _header_row(filled, _known_headers(role))
        self.headers = {at: squeeze(text) for at, text in filled.get(self.header_row, {}).items() if text.strip()}
        body = {number: cells for number, cells in filled.items() if number > self.header_row}
        for (number, at), (stored, _, kind) in self.sheet.formatted.items():  # a Length shown as 1,000 is still 1000
            if number in body and kind != "date" and self.known_columns.get(at) in NUMBER_COLUMNS:
                body[number] = {**body[number], at: stored}
        self.rows = tuple(Row(self, number, cells) for number, cells in fill_merged_cells(body, self.sheet).items())

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def column(self, header: str) -> int | None:
        """The number of the column with this header, or with one of its other names."""
        if header not in self._found:
            found = self._candidates(header)
            if len(found) > 1:
                where = listed(map(column_letters, found))
                raise DefxError(f"{self.path}: the {self.name} tab has {header} in columns {where}; rename all but one")
            self._found[header] = found[0] if found else None
        return self._found[header]

    @cached_property
    def known_columns(self) -> dict[int, str]:
        """The columns that the layout knows, by number, each with its name in the layout."""
        return dict(sorted((at, name) for name in self.layout.all_columns for at in self._candidates(name)))

    @cached_property
    def unknown_columns(self) -> dict[int, str]:
        """The columns that the layout does not know and that have a filled cell, by number, each with its header."""
        others = {at: header for at, header in self.headers.items() if at not in self.known_columns}
        return {at: header for at, header in others.items() if any(row.cells.get(at, "").strip() for row in self)}

    def require(self, *headers: str) -> Tab:
        """Return this tab, or raise if the workbook does not have it or one of these columns."""
        if not self.exists and self.role == "Variables":
            raise DefxError(f"{self.path}: is not in Pinnacle 21's layout (it has no Variables tab); {self._convert}")
        if not self.exists:
            raise DefxError(
                f"{self.path}: has no {self.role} tab; add it or, if this is your own layout, {self._convert}"
            )
        for header in headers:
            if not self.column(header):
                near = Speller(text for at, text in self.headers.items() if at not in self.known_columns).nearest(
                    header
                )
                advice = f'add it, or rename "{near}" if that is the one' if near else "add it"
                if not near and self.role == "Variables" and header in self.layout.key:
                    advice = f"add it, or if the workbook is not in Pinnacle 21's layout, {self._convert}"
                raise DefxError(f"{self.path}: the {self.name} tab has no {header} column; {advice}")
        return self

    def uncalculated(self, header: str) -> list[Row]:
        """The rows whose formula in this column has no saved result. A row with one word, as "Total", is skipped."""
        cells, column = self.sheet.uncalculated, self.column(header)
        return [row for row in self.rows if (row.number, column) in cells and len(row.cells) > 1] if cells else []

    def calculated(self, *headers: str) -> Tab:
        """Return this tab, or raise if one of these columns has a formula with no saved result."""
        for header in headers:
            if rows := self.uncalculated(header):
                raise DefxError(f"{self.path}: {rows[0].place(header)} {UNCALCULATED}")
        return self

    @cached_property
    def by_key(self) -> dict[Key, list[Row]]:
        """The rows that have a key, by their key. More than one row for a key is a duplicate."""
        return grouped(self.rows, lambda row: row.key)

    def find(self, identifier: str) -> Sequence[Row]:
        """The rows with this ID: those that match in case if there are any, else those that match in any case."""
        exact, any_case = self._by_id
        return exact.get(identifier) or any_case.get(identifier.upper(), ())

    def obstacle(self, row: int, column: int) -> str | None:
        """Why a text cannot be written into a cell, or None if it can."""
        if (row, column) in self.sheet.formulas:
            return "holds a formula"
        return next((why for left, right, why in self._obstacles.get(row, ()) if left <= column <= right), None)

    @cached_property
    def width(self) -> range:
        """The columns of the list itself. Cells beyond a column with no header are somebody's notes or lookups."""
        main = [
            at for at, name in self.known_columns.items() if name in (*self.layout.key, "Name", "Type", "Description")
        ]
        left, right = min(main, default=1), max(main, default=1)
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

    @property
    def _convert(self) -> str:
        return f"convert it with {import_command(self.path)}"

    @cached_property
    def _obstacles(self) -> dict[int, list[tuple[int, int, str]]]:
        """For each row, the spans of columns that are part of an array formula, a merged cell or a table's edge."""
        sheet, numbers = self.sheet, list(self.sheet.rows)
        areas = [(area, "holds a formula") for area in sheet.arrays]
        for top, left, bottom, right in sheet.merges:  # the first cell of a merge within one row can be written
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

    def _candidates(self, column: str) -> list[int]:
        """Every column with exactly this header; if there is none, the first column with one of its other names."""
        for header in self.layout.headers_of(column):
            if found := [at for at, text in self.headers.items() if header and fold(text) == fold(header)]:
                return found if header == column else found[:1]
        return []


class Spec:
    """A workbook. A tab is read when it is first needed."""

    def __init__(self, path: str, names: Sequence[str], load: Callable[[str], Sheet]) -> None:
        self.path = path
        self.names = tuple(names)  # of all its tabs, in order
        self.sheet = cache(load)
        self._tabs: dict[str, Tab] = {}  # only for speed

    def tab(self, name: str) -> Tab:
        """A tab, by its name in either layout or by its own name."""
        if name not in self._tabs:
            role = self._role(name)
            if role not in self._tabs:
                own = self._own_name(role)
                self._tabs[role] = Tab(self.path, role, None if own is None else self.sheet(own))
            self._tabs[name] = self._tabs[role]
        return self._tabs[name]

    @cached_property
    def unknown_tabs(self) -> list[Tab]:
        """The tabs that the layout does not know, and that have something in them."""
        known = {self.tab(role).name for role in TABS}
        return [
            Tab(self.path, name, self.sheet(name)) for name in self.names if name not in known and self.sheet(name).rows
        ]

    @cached_property
    def datasets(self) -> dict[str, list[Row]]:
        """The Datasets rows, by upper-case name. More than one row for a name is a mistake in the workbook."""
        tab = self.tab("Datasets")
        return {key[0]: rows for key, rows in (tab.require("Dataset") if tab.rows else tab).by_key.items()}

    @cached_property
    def variables(self) -> dict[str, dict[str, list[Row]]]:
        """The Variables rows, by upper-case dataset and variable."""
        tab = self.tab("Variables").require("Dataset", "Variable").calculated("Dataset", "Variable")
        found: dict[str, dict[str, list[Row]]] = {}
        for (dataset, variable), rows in tab.by_key.items():
            if dataset:
                found.setdefault(dataset, {}).update({variable: rows} if variable else {})
        return found

    @cached_property
    def values(self) -> dict[str, list[Row]]:
        """The ValueLevel rows, by upper-case DATASET.VARIABLE."""
        tab = self.tab("ValueLevel")
        rows = (tab.require("Dataset", "Variable") if tab.rows else tab).rows
        return grouped(rows, lambda row: ".".join(row.key[:2]) if row["Variable"] else "")

    def variable(self, dataset: str, variable: str) -> Sequence[Row]:
        return self.variables.get(dataset, {}).get(variable, ())

    def has_dataset(self, name: str) -> bool:
        return name in self.variables or name in self.datasets

    def document(self, identifier: str) -> Row | None:
        """The Documents row that `adrg` or `LF.adrg` names, whichever of the two its ID is."""
        bare, tab = re.sub(r"(?i)^LF\.", "", identifier), self.tab("Documents")
        return next(iter(tab.find(identifier) or tab.find(bare) or tab.find(f"LF.{bare}")), None)

    def _role(self, name: str) -> str:
        """A name such as "Value Level Metadata" means ValueLevel only if that tab is the one used as ValueLevel."""
        for role, layout in TABS.items():
            if fold(name) in map(fold, layout.other_names) and fold(self._own_name(role) or "") == fold(name):
                return role
        return role_of(name)

    def _own_name(self, role: str) -> str | None:
        """The name that this workbook gives a tab. A tab with one of the other names must have the key columns."""
        if role in self.names:
            return role
        found = [own for own in self.names if fold(role_of(own)) == fold(role)]
        if len(found) > 1:
            names = listed(f'"{own}"' for own in found)
            raise DefxError(f"{self.path}: {names} could each be the {role} tab; rename all but one")
        layout = layout_of(role)
        others = (own for other in layout.other_names for own in self.names if fold(own) == fold(other))
        needed = {*layout.key, "Method"} if role == "Variables" else {*layout.key}  # defineR's has only the key
        fitting = (own for own in others if needed <= {*Tab("", role, self.sheet(own)).known_columns.values()})
        return found[0] if found else next(fitting, None)


def grouped(rows: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    """Group rows by a key, in order. Rows whose key is empty are left out."""
    groups: dict[K, list[T]] = {}
    for row in rows:
        if name := key(row):
            groups.setdefault(name, []).append(row)
    return groups


def import_command(path: str) -> str:
    """The command that makes a Pinnacle 21 workbook from a file of another kind."""
    output = "p21/define.xlsx" if path.lower().rpartition("/")[2] == "define.xlsx" else "define.xlsx"
    return f'`defx import "{path}" --output {output}`' if " " in path else f"`defx import {path} --output {output}`"


@cache
def _known_headers(role: str) -> frozenset[str]:
    layout = layout_of(role)
    return frozenset(fold(header) for column in layout.all_columns for header in layout.headers_of(column))


def _header_row(rows: dict[int, dict[int, str]], known: frozenset[str]) -> int:
    """Among the first rows, the first with the most known headers; if none has any, the first with several cells."""

    def score(number: int) -> tuple[int, bool]:
        return len(known & {fold(text[:80]) for text in rows[number].values()}), len(rows[number]) > 1

    return max(islice(rows, _HEADER_SEARCH_ROWS), key=score, default=1)


def fill_merged_cells(rows: dict[int, dict[int, str]], sheet: Sheet) -> dict[int, dict[int, str]]:
    """Give the text of a cell that is merged down over several rows to each of those rows."""
    numbers = list(rows)
    for top, left, bottom, _ in sheet.merges:
        if text := rows.get(top, {}).get(left):
            for number in numbers[bisect_right(numbers, top) : bisect_left(numbers, bottom + 1)]:
                rows[number] = {**rows[number], left: text}
    return rows
