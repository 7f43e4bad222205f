"""Read the text of a workbook's cells, as Excel shows it.

openpyxl is not used here: it gives a formula or its result but not both, changes text that holds `_x005F_`, visits
every row that a sheet claims to have, and takes longer to import than a whole check may take.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.package import Package
from defx_hooks.workbook.xlsx.sheet import Area, Formatted, Position, Sheet, area_of, column_of, is_true
from defx_hooks.workbook.xlsx.styles import PLAIN, CellStyle, StyleLists, general, is_struck, local_name

_XLSXWRITER_CALCULATION_ID = "124519"  # XlsxWriter cannot calculate, and saves 0 as the result of each formula


class SharedStrings(NamedTuple):
    texts: list[str]
    runs: dict[int, list[Element]]  # of the strings that have formatting of their own


class Reader:
    def __init__(self, path: str, data: bytes) -> None:
        self.package = Package(path, data)
        self._sheets: dict[str, Sheet] = {}

    @cached_property
    def strings(self) -> SharedStrings:
        part, found = self.package.strings_part, SharedStrings([], {})
        for item in self.package.elements(part, "si") if part else ():
            if not (len(item) == 1 and item[0].tag.endswith("}t")) and (runs := item.findall("{*}r")):
                found.runs[len(found.texts)] = runs
            found.texts.append(string_of(item))
        return found

    @cached_property
    def styles(self) -> StyleLists:
        return StyleLists.read(self.package)

    @cached_property
    def cell_styles(self) -> dict[str, CellStyle]:
        return self.styles.cell_styles()

    @cached_property
    def settings(self) -> dict[str, str]:
        """The attributes of the workbook's properties and of its calculation properties."""
        elements = self.package.elements(self.package.main, "workbookPr", "calcPr")
        return {name: value for element in elements for name, value in element.items()}

    @property
    def date1904(self) -> bool:
        return is_true(self.settings.get("date1904"))

    def sheet(self, name: str) -> Sheet:
        if name not in self._sheets:
            with self.package.reading(f"the {name} tab"):
                self._sheets[name] = _SheetReader(self).read(name)
        return self._sheets[name]

    def runs(self, cell: Element) -> list[Element]:
        """The pieces of a cell's text, if they have formatting of their own."""
        if cell.get("t") == "s" and self.strings.runs:
            return self.strings.runs.get(int(cell.findtext("{*}v") or -1), [])
        return [run for item in cell for run in item if run.tag.endswith("}r")] if cell.get("t") == "inlineStr" else []


def grid(package: Package, sheet: str, *others: str) -> Iterator[tuple[int, Element]]:
    """Each row of a sheet with its number, and each element with one of the other names with 0."""
    row = 0
    for element in package.elements(package.sheets[sheet], "row", *others):
        if local_name(element) != "row":
            yield 0, element
        elif not (element.text and element.text.strip()):  # with text, it is the row of a control's anchor
            row = int(element.get("r") or row + 1)
            yield row, element


def cells_of(row: Element) -> Iterator[tuple[int, Element]]:
    column = 0
    for cell in row:
        reference = cell.get("r")
        column = column_of(reference) if reference else column + 1
        yield column, cell


class _SheetReader:
    """Collects the parts of one Sheet."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.rows: dict[int, dict[int, str]] = {}
        self.formulas: dict[Position, str] = {}
        self.arrays: list[Area] = []
        self.uncalculated: set[Position] = set()
        self.outdated: set[Position] = set()
        self.formatted: dict[Position, Formatted] = {}
        self.struck: dict[Position, str] = {}
        self.numbers: dict[int, list[int]] = {}

    def read(self, name: str) -> Sheet:
        package, merges, maybe_struck = self.reader.package, [], []
        for number, element in grid(package, name, "mergeCell", "conditionalFormatting"):
            if number:
                self._read_row(number, element)
            elif local_name(element) == "mergeCell":
                merges.append(area_of(element.attrib["ref"]))
            elif any(map(self.reader.styles.strikes_through, element.findall("{*}cfRule"))):
                maybe_struck += (element.get("sqref") or element.findtext("{*}sqref") or "").split()
        tables = tuple(
            (area_of(table.attrib["ref"]), int(table.get("totalsRowCount", 0)))
            for part in package.tables(name)
            for table in package.elements(part, "table")
        )
        return Sheet(
            name,
            dict(sorted(self.rows.items())),
            self.formulas,
            tuple(self.arrays),
            tuple(merges),
            tables,
            frozenset(self.uncalculated),
            frozenset(self.outdated),
            self.formatted,
            self.struck,
            {column: sorted(rows) for column, rows in self.numbers.items()},
            tuple(maybe_struck),
        )

    def _read_row(self, row: int, element: Element) -> None:
        namespace, styles = element.tag.removesuffix("row"), self.reader.cell_styles
        formula_tag, value_tag = namespace + "f", namespace + "v"
        column = 0
        for cell in element:  # as in cells_of, written out for speed
            reference = cell.get("r")
            column = column_of(reference) if reference else column + 1
            if not len(cell):
                continue
            value, kind = cell.findtext(value_tag), cell.get("t", "n")
            if (formula := cell.find(formula_tag)) is not None:
                self._read_formula((row, column), formula, value, kind)
            style = styles.get(cell.get("s", "0"), PLAIN) if styles else PLAIN
            text, runs = self._stored_text(cell, kind, value)
            if text and kind in ("n", "d"):
                self.numbers.setdefault(column, []).append(row)
            if text and style.number_format:
                text = self._shown_text((row, column), text, kind, style.number_format)
            if text:
                self.rows.setdefault(row, {})[column] = text
                if (runs or style.struck) and (struck := _struck_text(text, runs, style.struck)).strip():
                    self.struck[row, column] = struck

    def _read_formula(self, at: Position, formula: Element, value: str | None, kind: str) -> None:
        self.formulas[at] = formula.text or ""
        settings = self.reader.settings
        if not value and kind == "n":  # with the kind "str", the result is an empty text
            self.uncalculated.add(at)
        elif is_true(settings.get("fullCalcOnLoad")):
            is_placeholder = value == "0" and settings.get("calcId") == _XLSXWRITER_CALCULATION_ID
            if is_placeholder or is_true(formula.get("ca")):
                self.outdated.add(at)
        if formula.get("t") in ("array", "dataTable"):
            self.arrays.append(area_of(formula.attrib["ref"]))

    def _stored_text(self, cell: Element, kind: str, value: str | None) -> tuple[str, Sequence[Element]]:
        if not value:
            if kind == "inlineStr":
                return "".join(string_of(child) for child in cell if child.tag.endswith("is")), self.reader.runs(cell)
            return "", ()
        if kind == "s":
            texts, runs = self.reader.strings
            return texts[int(value)], runs.get(int(value), ())
        if kind == "b":
            return "TRUE" if is_true(value.strip()) else "FALSE", ()
        return general(value) if kind == "n" else unescaped(value), ()

    def _shown_text(self, at: Position, stored: str, kind: str, code: str) -> str:
        """A text is read as it is stored, so that what sync writes into a cell is also what it reads from it."""
        from defx_hooks.workbook.xlsx.date_format import serial_number
        from defx_hooks.workbook.xlsx.number_format import show_number, show_text

        if kind not in ("n", "d"):
            if kind not in ("b", "e") and show_text(stored, code).strip() != stored.strip():
                self.formatted[at] = Formatted(stored, code, "text")
            return stored
        date1904 = self.reader.date1904
        try:
            text, how = show_number(serial_number(stored, date1904) if kind == "d" else stored, code, date1904)
        except (ValueError, ArithmeticError):  # the cell claims to hold a number, and does not
            return stored
        if text != stored or how != "exact":
            self.formatted[at] = Formatted(stored, code, how)
        return text or stored  # a hidden number must not look like an empty cell, which may be overwritten


def string_of(item: Element) -> str:
    """Plain or rich text, without the phonetic guides that Japanese Excel adds."""
    if len(item) == 1 and item[0].tag.endswith("}t"):  # the usual case, for speed
        return unescaped(item[0].text or "")
    leaves = [leaf for child in item for leaf in (child if local_name(child) == "r" else [child])]
    return unescaped("".join(leaf.text or "" for leaf in leaves if local_name(leaf) == "t"))


def _struck_text(text: str, runs: Sequence[Element], cell_is_struck: bool) -> str:
    """A run that has no font of its own has the cell's font. Separate struck parts are joined by a space."""
    fonts = [run.find("{*}rPr") for run in runs]
    struck = [cell_is_struck if font is None else is_struck(font) for font in fonts]
    if all(struck):
        return text
    return " ".join("".join(string_of(run) if own else " " for run, own in zip(runs, struck, strict=True)).split())


def unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    text = re.sub("_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # an emoji is escaped in two halves
