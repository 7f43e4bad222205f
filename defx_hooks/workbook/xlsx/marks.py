"""The marks of a sheet: all that a cell, a row or a column has besides its value, such as a fill or a note."""

from __future__ import annotations

import re
from collections.abc import Hashable
from functools import cached_property
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.details import details
from defx_hooks.workbook.xlsx.formulas import without_references
from defx_hooks.workbook.xlsx.looks import FILL, FONT, Look, looks
from defx_hooks.workbook.xlsx.notes import read_notes
from defx_hooks.workbook.xlsx.reader import Reader, string_of
from defx_hooks.workbook.xlsx.sheet import Position, area_of, is_true

NOTE, LINK, AS_TEXT, SIZE, HIDDEN, GROUPING = "note", "link", "stored as text", "size", "hidden", "grouping"
_CHARACTER = re.compile("\r\n|.", re.S)  # programs write a line break in either way


class Mixed(tuple[Hashable, ...]):
    """An aspect of a font that differs within a cell: its value for each character."""


class Marks:
    """A whole row is at column 0, and a whole column at row 0."""

    def __init__(self, reader: Reader, name: str) -> None:
        self.reader, self.name = reader, name
        self.details, self.sheet, self.looks = details(reader, name), reader.sheet(name), looks(reader)
        self.links: dict[Position, str] = {}
        package, part = reader.package, reader.package.sheets[name]
        with package.reading(f"the {name} tab"):
            self.notes = read_notes(package, name)
            targets = package.outside_links(part)
            settings = package.sheet_settings(name)
            self.is_filtered = settings.find(".//{*}filterColumn") is not None
            for element in settings.iterfind(".//{*}hyperlink[@ref]"):
                target = next((targets.get(value, "") for key, value in element.items() if key.endswith("}id")), "")
                place = element.get("location", "").replace("'", "")
                self.links[area_of(element.attrib["ref"])[:2]] = f"{target.rstrip('/')}#{place}".rstrip("#")
        self.is_filtered |= any(b"filterColumn" in package.read(table) for table in package.tables(name))

    @cached_property
    def positions(self) -> set[Position]:
        lines = [*((row, 0) for row in self.details.rows), *((0, column) for column in self.details.columns)]
        return {*self.details.cells, *self.notes, *self.links, *lines}

    @cached_property
    def covered(self) -> set[Position]:
        """The cells under a merged cell. Each program gives them other styles."""
        found = set()
        for top, left, bottom, right in self.sheet.merges:
            rows = self.details.rows.keys() & range(top, bottom + 1)
            found |= {(row, column) for row in rows for column in range(left, right + 1)} - {(top, left)}
        return found

    @cached_property
    def has_any_runs(self) -> bool:
        return bool(self.reader.strings.runs) or any(cell.runs for cell in self.details.cells.values())

    def at(self, row: int, column: int) -> Look:
        look = self.looks.of(self.details.style(row, column))
        if not (row and column):
            return self._of_line(row, column) | {FILL: look.get(FILL)}
        at, extras = (row, column), dict[str, Hashable]()
        if at in self.notes:
            extras[NOTE] = str(self.notes[at])
        if at in self.links:
            link = self.links[at]
            extras[LINK] = without_references(link) if link.startswith("#") else link
        cell = self.details.cells.get(at)
        if cell and cell.runs and self.sheet.text(*at):
            fonts = self.fonts(at)
            font_looks = {font: self.looks.font(font) for font in set(fonts)}
            for aspect in FONT:
                values = Mixed(font_looks[font][aspect] for font in fonts)
                extras[aspect] = values if len(set(values)) > 1 else next(iter(values), None)
        if cell and cell.kind == "s" and at not in self.sheet.formulas and _is_number(self.sheet.text(*at)):
            extras[AS_TEXT] = "yes"
        return look | extras if extras else look

    def has_runs(self, at: Position) -> bool:
        return at in self.details.cells and bool(self.details.cells[at].runs)

    def lacks_font_name(self, at: Position) -> bool:
        return any(
            font is not None and font.find("{*}name") is font.find("{*}rFont") is None for font in self.fonts(at)
        )

    def characters(self, at: Position) -> list[str]:
        return _CHARACTER.findall(self.sheet.text(*at))

    def fonts(self, at: Position) -> list[Element | None]:
        """The font of each character of a cell."""
        own = self.looks.font_element(self.details.style(*at))
        if not self.has_runs(at):
            return [own] * len(self.characters(at))
        runs = ((string_of(run), run.find("{*}rPr")) for run in self.details.cells[at].runs)
        fonts = [own if font is None else font for text, font in runs for _ in text]
        return [fonts[min(found.start(), len(fonts) - 1)] for found in _CHARACTER.finditer(self.sheet.text(*at))]

    def _of_line(self, row: int, column: int) -> Look:
        own = self.details.rows.get(row, {}) if row else self.details.columns.get(column, {})
        size = self.details.height(row) if row else self.details.width(column)
        return {
            SIZE: float(size) if size else None,
            HIDDEN: "yes" if is_true(own.get("hidden")) else None,
            GROUPING: own.get("outlineLevel", "0").strip("0") or None,
        }


def _is_number(text: str) -> bool:
    return text.removeprefix("-").replace(".", "", 1).isdecimal()
