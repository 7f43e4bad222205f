"""What a sheet holds besides the text of its cells: stored values, and facts about its formatting to compare."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from copy import deepcopy
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple
from xml.etree.ElementTree import Element

from defx_hooks.core.text import shorten
from defx_hooks.workbook.xlsx.formulas import COLUMNS, cell_range, without_references
from defx_hooks.workbook.xlsx.package import Package, links_part
from defx_hooks.workbook.xlsx.reader import Reader, cells_of, grid, string_of
from defx_hooks.workbook.xlsx.sheet import Position, area_of, is_true
from defx_hooks.workbook.xlsx.styles import StyleLists, local_name

STYLE = "style"  # the kind of fact whose value is a cell's style, as pairs of a kind and a value
_COLUMNS_COMPARED = 200  # a width or a rule for all 16,384 columns is compared in the first of them
_RULES = {"dataValidation": "dropdowns", "conditionalFormatting": "conditional formats"}
_SETTINGS = {
    "pane": ("frozen rows and columns", ("xSplit", "ySplit")),
    "tabColor": ("the tab's colour", ("rgb", "theme")),
    "sheetProtection": ("protection", ("sheet",)),
    "pageSetup": ("page setup", ("orientation", "scale")),
    "autoFilter": ("the filter", ()),
}
_DEFAULTS = {
    "0", "false", "none", "general", "bottom", "portrait", "100",  # values that programs write out, or leave out
}  # fmt: skip


class StoredCell(NamedTuple):
    style: str
    kind: str  # "s" for any text
    value: str
    runs: Sequence[Element]
    array: str  # the cells that its array formula fills

    @property
    def is_number(self) -> bool:
        return self.kind in ("n", "d") and bool(self.value)


class SheetDetails(NamedTuple):
    cells: dict[Position, StoredCell]  # also those that have only a style
    heights: dict[int, str]  # of the rows that were given one by hand
    widths: dict[int, str]
    hidden: list[Position]  # with 0 as the column of a row, and as the row of a column
    others: list[Element]  # its links, rules and settings


class Fact(NamedTuple):
    """Something about a sheet's formatting that has a value."""

    what: str  # as a message names it
    row: int = 0
    column: int = 0
    detail: str = ""  # tells apart several facts of one kind in one place


@lru_cache(maxsize=4)
def details(reader: Reader | None, name: str) -> SheetDetails:
    found = SheetDetails({}, {}, {}, [], [])
    if not reader:
        return found
    with reader.package.reading(f"the {name} tab"):
        for row, element in grid(reader.package, name, "col", "hyperlink", *_RULES, *_SETTINGS):
            if not row and local_name(element) != "col":
                found.others.append(deepcopy(element))
                continue
            first, last = int(element.get("min", 0)), min(int(element.get("max", 0)), _COLUMNS_COMPARED)
            found.hidden.extend((row, column) for column in range(first, last + 1) if is_true(element.get("hidden")))
            if not row and "width" in element.attrib:
                found.widths.update(dict.fromkeys(range(first, last + 1), element.attrib["width"]))
            if row and is_true(element.get("customHeight")) and "ht" in element.attrib:
                found.heights[row] = element.attrib["ht"]
            found.cells.update(((row, column), _stored(reader, cell)) for column, cell in cells_of(element))
    return found


def _stored(reader: Reader, cell: Element) -> StoredCell:
    kind, value, array = cell.get("t", "n"), "", ""
    for child in cell:
        if child.tag.endswith("}v"):
            value = child.text or ""
        elif child.get("t") == "array":
            array = child.get("ref", "")
    return StoredCell(
        cell.get("s", "0"), "s" if kind in ("str", "inlineStr") else kind, value, reader.runs(cell), array
    )


def workbook_facts(reader: Reader | None) -> dict[Fact, Hashable]:
    if not reader:
        return {}
    package, facts = reader.package, dict[Fact, Hashable]()
    for element in package.elements(package.main, "definedName", "sheet"):
        name = element.get("name", "")
        if element.get("state", "visible") != "visible":
            facts[Fact(f"hiding or showing the {name} tab")] = True
        elif local_name(element) == "definedName" and name != "_xlnm._FilterDatabase":
            what = "a print area or print titles" if name.startswith("_xlnm.") else f"the name {name}"
            facts[Fact(what)] = without_references(element.text or "")
    for kind, what in (("vbaProject", "macros"), ("chartsheet", "chart tabs")):
        if parts := [part for part in package.related(package.main, kind).values() if package.has(part)]:
            facts[Fact(what)] = _digests(package, parts) if kind == "vbaProject" else len(parts)
    return facts


def sheet_facts(reader: Reader, name: str) -> dict[Fact, Hashable]:
    """In a form that mostly stays the same when another program saves the workbook. Defaults are left out."""
    sheet, found = reader.sheet(name), details(reader, name)
    with reader.package.reading("its styles"):
        facts: dict[Fact, Hashable] = dict(_cell_facts(reader, name))
    facts |= {
        Fact("strike-through", *at): text if text != sheet.text(*at) else True for at, text in sheet.struck.items()
    }
    facts |= {Fact("hidden rows or columns", *at): True for at in found.hidden}
    with reader.package.reading(f"the {name} tab"):
        facts |= {Fact("row heights", row): float(height) for row, height in found.heights.items()}
        facts |= {Fact("column widths", 0, column): float(width) for column, width in found.widths.items()}
        facts |= {Fact("merged cells", top, left): right - left for top, left, _, right in sheet.merges}
        facts |= {Fact("tables", top, left): True for (top, left, _, _), _ in sheet.tables}
        return facts | dict(_element_facts(reader.package, name, found)) | dict(_attached_facts(reader.package, name))


def _cell_facts(reader: Reader, name: str) -> Iterator[tuple[Fact, Hashable]]:
    """Fonts and the like count only in filled cells, because programs differ in which empty cells they store."""
    sheet, styles = reader.sheet(name), reader.styles
    looks = {str(index): _look(styles, item) for index, item in enumerate(styles.cell_formats)}
    default = looks.get("0", {})
    filled = {
        index: tuple(item for item in look.items() if item[1] != default.get(item[0])) for index, look in looks.items()
    }
    empty = {index: tuple(item for item in look if item[0] == "colours") for index, look in filled.items()}
    for at, cell in details(reader, name).cells.items():
        text = sheet.text(*at)
        if style := (filled if text else empty).get(cell.style):
            yield Fact(STYLE, *at), style
        if cell.runs:
            fonts = ((string_of(run), _font(run.find("{*}rPr"), "b", "i", "u")) for run in cell.runs)
            yield Fact("fonts", *at, "words"), tuple((words, font) for words, font in fonts if font) or None
        if cell.kind == "s" and text[-1:].isdigit() and re.fullmatch(r"-?[\d.]+", text):
            yield Fact("numbers stored as text", *at), True


def _look(styles: StyleLists, cell_format: Element) -> dict[str, Hashable]:
    parts = styles.parts_of(cell_format)
    font, fill, alignment = parts.get("font"), parts.get("fill"), cell_format.find("{*}alignment")
    is_filled = fill is not None and fill.find("{*}patternFill[@patternType='solid']") is not None
    return {
        "fonts": (_font(font, "b", "i", "u", "name", "sz"), _colour(font, "color")),
        "colours": _colour(fill, "*/{*}fgColor") if is_filled else None,
        "borders": tuple(local_name(edge) for edge in parts.get("border", ()) if edge.get("style", "none") != "none"),
        "alignment": _values(alignment, ("horizontal", "vertical", "wrapText")),
        "number formats": styles.number_format(cell_format).replace("\\", "").lower(),
    }


def _font(font: Element | None, *names: str) -> tuple[tuple[str, str], ...]:
    values = ((local_name(child), child.get("val", "1")) for child in (() if font is None else font))
    return tuple(sorted((name, _normal(value)) for name, value in values if name in names and value not in _DEFAULTS))


def _colour(parent: Element | None, path: str) -> str:
    colour = None if parent is None else parent.find(path if "/" in path else "{*}" + path)
    if colour is None:
        return ""
    rgb = colour.get("rgb", "")
    if "indexed" in colour.attrib:  # from the palette of old Excel versions
        from openpyxl.styles.colors import COLOR_INDEX

        rgb = dict(enumerate(COLOR_INDEX)).get(int(colour.attrib["indexed"]), "000000")
    value = rgb[-6:].upper() or f"{colour.get('theme')} {float(colour.get('tint', 0)):.2f}"
    return "" if path == "color" and value in ("000000", "1 0.00") else value  # black is the default for text


def _values(element: Element | None, names: Sequence[str]) -> tuple[tuple[str, str], ...]:
    values = ((name, "0" if element is None else element.get(name, "0")) for name in names)
    return tuple((name, _normal(value)) for name, value in values if value not in _DEFAULTS)


def _normal(value: str) -> str:
    return "1" if value in ("true", "single") else value.removesuffix(".0")


def _element_facts(package: Package, name: str, found: SheetDetails) -> Iterator[tuple[Fact, Hashable]]:
    part = package.sheets[name]
    links = package.elements(links_part(part), "Relationship") if package.has(links_part(part)) else ()
    targets = {link.get("Id"): link.get("Target") for link in links}
    for element in found.others:
        kind = local_name(element)
        if kind == "hyperlink":
            target = next((targets.get(value) for key, value in element.items() if key.endswith("}id")), None)
            yield Fact("links", *area_of(element.attrib["ref"])[:2]), target or element.get("location")
        elif kind in _RULES:
            yield from ((fact, True) for fact in _rule_facts(element))
        elif kind in _SETTINGS:
            what, attributes = _SETTINGS[kind]
            if (values := _values(element, attributes)) or not attributes:
                yield Fact(what), values


def _rule_facts(rule: Element) -> Iterator[Fact]:
    """A rule is compared by its columns and not by its rows, which change with every new row."""
    formulas = [node.text or "" for node in rule.iter() if local_name(node) in ("f", "formula", "formula1")]
    kinds = [node.get("type", "") for node in (rule, *rule)]
    detail = " ".join(filter(None, [*kinds, *(without_references(text.strip()) for text in formulas)]))
    for area in (rule.get("sqref") or rule.findtext("{*}sqref") or "").split():
        left, right = cell_range(area).span(COLUMNS)
        yield from (
            Fact(_RULES[local_name(rule)], 0, at, detail) for at in range(left, min(right, _COLUMNS_COMPARED) + 1)
        )


def _attached_facts(package: Package, name: str) -> Iterator[tuple[Fact, Hashable]]:
    for part in package.attached(name, "comments"):
        for note in package.elements(part, "comment"):
            text = "".join(string_of(child) for child in note if local_name(child) == "text")
            yield Fact("notes", *area_of(note.attrib["ref"])[:2]), shorten(text, 200)
    for part in package.attached(name, "drawing"):
        drawn = package.elements(part, "sp", "pic", "graphicFrame")
        if shapes := ["".join(text.text or "" for text in shape.findall(".//{*}t")) for shape in drawn]:
            images = [image for image in package.related(part, "image").values() if package.has(image)]
            yield Fact("pictures, charts or shapes"), (tuple(shapes), _digests(package, images))
    if pivots := package.attached(name, "pivotTable"):
        yield Fact("pivot tables"), len(pivots)


def _digests(package: Package, parts: Sequence[str]) -> frozenset[bytes]:
    return frozenset(sha256(package.read(part)).digest() for part in parts)
