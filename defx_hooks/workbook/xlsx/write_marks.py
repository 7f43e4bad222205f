"""Give the cells, rows and columns of a sheet some of the marks that they have in another workbook."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

from defx_hooks.workbook.xlsx import sheets
from defx_hooks.workbook.xlsx.copy_styles import StyleCopier
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.looks import FILL, FONT
from defx_hooks.workbook.xlsx.marks import AS_TEXT, GROUPING, HIDDEN, SIZE, Marks, Mixed
from defx_hooks.workbook.xlsx.sheet import Position, escaped
from defx_hooks.workbook.xlsx.write_cells import NewCell, NewRow, StringTable, write_rows
from defx_hooks.workbook.xlsx.xml_editing import serialized


class CopiedMarks(NamedTuple):
    source: Position
    aspects: dict[str, Sequence[bool]]  # each with the characters that get it, or empty for the whole cell


class MarkWriter:
    def __init__(self, target: Marks, source: Marks, styles: StyleCopier) -> None:
        self.target, self.source, self.styles = target, source, styles

    def write(self, package: PackageEditor, copies: Mapping[Position, CopiedMarks], strings: StringTable) -> None:
        cells: dict[int, dict[int, NewCell]] = {}
        lines = {at: self._line(at, copied) for at, copied in copies.items() if not all(at)}
        for (row, column), copied in copies.items():
            own = cells.setdefault(row, {})
            if row and column:
                own[column] = self._cell((row, column), copied)
        with package.editing(package.sheets[self.target.name]) as xml:
            write_rows(xml, {row: NewRow(own, lines.get((row, 0), {})) for row, own in cells.items() if row}, strings)
            sheets.set_columns(xml, {column: own for (_, column), own in lines.items() if column})

    def _style(self, at: Position, source: Position, aspects: Sequence[str]) -> str:
        own, theirs = self.target.details.style(*at), self.source.details.style(*source)
        return self.styles.with_aspects(own, self.source.reader, theirs, aspects)

    def _line(self, at: Position, copied: CopiedMarks) -> dict[str, str | None]:
        (row, column), details = copied.source, self.source.details
        theirs = details.rows.get(row, {}) if row else details.columns.get(column, {})
        style = self._style(at, copied.source, [FILL]) if FILL in copied.aspects else None
        height = details.height(row)
        attributes: dict[str, dict[str, str | None]] = {
            HIDDEN: {"hidden": theirs.get("hidden")},
            GROUPING: {"outlineLevel": theirs.get("outlineLevel")},
            SIZE: {"ht": height, "customHeight": height and "1"},
            FILL: {"s": style, "customFormat": "1"},
        }
        if column:
            attributes |= {SIZE: {"width": details.width(column), "customWidth": "1"}, FILL: {"style": style}}
        return {name: value for aspect in copied.aspects for name, value in attributes[aspect].items()}

    def _cell(self, at: Position, copied: CopiedMarks) -> NewCell:
        theirs, text = self.source.at(*copied.source), self.target.sheet.text(*at)
        mixed = [aspect for aspect in copied.aspects if isinstance(theirs.get(aspect), Mixed)]
        style = self._style(at, copied.source, [aspect for aspect in copied.aspects if aspect not in mixed])
        if mixed or (self.target.has_runs(at) and copied.aspects.keys() & FONT):
            return NewCell(text, style=style, runs=self._runs(at, copied))
        if AS_TEXT in copied.aspects:
            stored = self.source.details.cells[copied.source]
            return NewCell(text if stored.kind == "s" else stored.value, stored.kind, style)
        return NewCell("", style=style, keeps_value=True)

    def _runs(self, at: Position, copied: CopiedMarks) -> list[Element]:
        """Our text in pieces, each with our font and the copied aspects of theirs."""
        theirs = self.source.fonts(copied.source) or [
            self.source.looks.font_element(self.source.details.style(*copied.source))
        ]
        fonts = []
        for index, own in enumerate(self.target.fonts(at)):
            aspects = [aspect for aspect, chosen in copied.aspects.items() if not chosen or chosen[index]]
            font = self.styles.font_with(own, self.source.reader, theirs[min(index, len(theirs) - 1)], aspects, "rPr")
            fonts.append(font)
        runs = []
        characters = zip(self.target.characters(at), fonts, strict=True)
        for _, group in groupby(characters, lambda pair: serialized(pair[1], "")):
            pairs, run = list(group), Element("r")
            run.append(pairs[0][1])
            SubElement(run, "t").text = escaped("".join(character for character, _ in pairs))
            runs.append(run)
        return runs
