"""Read the text of a workbook's cells.

openpyxl is not used here: it gives a formula or its result but not both, changes text that holds `_x005F_`, walks every
row that a sheet claims to have, and takes longer to import than a whole check may.
"""

from __future__ import annotations

import re
from functools import cached_property
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.package import Package
from defx_hooks.workbook.xlsx.sheet import Area, Sheet, area_of, column_of


class Reader:
    def __init__(self, path: str, data: bytes) -> None:
        self.package = Package(path, data)

    @cached_property
    def strings(self) -> list[str]:
        part = self.package.strings_part
        return [_string(item) for item in self.package.elements(part, "si")] if part else []

    def sheet(self, name: str) -> Sheet:
        rows: dict[int, dict[int, str]] = {}
        formulas: dict[tuple[int, int], str] = {}
        arrays: list[Area] = []
        merges: list[Area] = []
        uncalculated = set()
        row = 0
        with self.package.reading(f"the {name} tab"):
            for element in self.package.elements(self.package.sheets[name], "row", "mergeCell"):
                if element.tag.endswith("mergeCell"):
                    merges.append(area_of(element.attrib["ref"]))
                    continue
                if element.text and element.text.strip():  # the row of a control's anchor, not of the grid
                    continue
                row, column = int(element.get("r") or row + 1), 0
                namespace = element.tag.removesuffix("row")
                formula_tag, value_tag = namespace + "f", namespace + "v"
                for cell in element:
                    reference = cell.get("r")
                    column = column_of(reference) if reference else column + 1
                    if not len(cell):
                        continue
                    if (formula := cell.find(formula_tag)) is not None:
                        formulas[row, column] = formula.text or ""
                        if not cell.findtext(value_tag) and cell.get("t", "n") == "n":  # "str" is an empty result
                            uncalculated.add((row, column))
                        if formula.get("t") in ("array", "dataTable"):
                            arrays.append(area_of(formula.attrib["ref"]))
                    if text := self._text(cell, cell.findtext(value_tag)):
                        rows.setdefault(row, {})[column] = text
            tables = tuple(
                (area_of(table.attrib["ref"]), int(table.get("totalsRowCount", 0)))
                for part in self.package.tables(name)
                for table in self.package.elements(part, "table")
            )
        rows = dict(sorted(rows.items()))
        return Sheet(name, rows, formulas, tuple(arrays), tuple(merges), tables, frozenset(uncalculated))

    def _text(self, cell: Element, value: str | None) -> str:
        kind = cell.get("t", "n")
        if kind == "inlineStr" and value is None:
            return "".join(_string(child) for child in cell if child.tag.endswith("is"))
        if not value:
            return ""
        if kind == "s":
            return self.strings[int(value)]
        if kind == "b":
            return "TRUE" if value.strip() in ("1", "true") else "FALSE"
        return _number(value) if kind == "n" else _unescaped(value)


def _string(item: Element) -> str:
    """Plain or rich text, without the phonetic guides that Japanese Excel adds."""
    runs = [leaf for child in item for leaf in (child if child.tag.rpartition("}")[2] == "r" else [child])]
    return _unescaped("".join(run.text or "" for run in runs if run.tag.rpartition("}")[2] == "t"))


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    text = re.sub("_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # an emoji is escaped in two halves


def _number(value: str) -> str:
    """A number as Excel shows it in the General format: 8 for 8.0, and 1.1 for 1.1000000000000001."""
    try:
        return value if value.isdigit() else f"{float(value):.15g}"
    except ValueError:
        return value
