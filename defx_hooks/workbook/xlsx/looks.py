"""How a style looks, in terms that stay the same when another program saves the workbook."""

from __future__ import annotations

import colorsys
from collections.abc import Hashable
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.styles import local_name

STRIKE, FILL, BORDERS, NUMBER_FORMAT, WRAPPING = "strike-through", "fill", "borders", "number format", "wrapping"
# Each aspect of a font, with its elements. The first one holds its value.
FONT = {
    "bold": ("b",),
    "italic": ("i",),
    STRIKE: ("strike",),
    "underline": ("u",),
    "superscript or subscript": ("vertAlign",),
    "font size": ("sz",),
    "font colour": ("color",),
    "font": ("name", "family", "charset", "scheme"),
}
# The aspects that a cell's format holds itself, each with its element and attributes.
SETTINGS = {
    "alignment": ("alignment", ("horizontal", "vertical", "indent", "textRotation", "shrinkToFit")),
    WRAPPING: ("alignment", ("wrapText",)),
    "locking": ("protection", ("locked", "hidden")),
}
_DEFAULTS = {"0", "false", "none", "general", "bottom", "baseline"}  # which programs write out, or leave out
_THEME_ORDER = ("lt1", "dk1", "lt2", "dk2", *(f"accent{number}" for number in range(1, 7)), "hlink", "folHlink")
_OFFICE_THEME = "FFFFFF 000000 E7E6E6 44546A 4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 0563C1 954F72"

Look = dict[str, Hashable]  # by aspect; None for a default


class Colour(NamedTuple):
    red: int
    green: int
    blue: int

    def __str__(self) -> str:
        return f"#{bytes(self).hex().upper()}"


BLACK = Colour(0, 0, 0)


def alike(one: object, other: object) -> bool:
    """Whether two values of an aspect look the same. Programs round colours, widths and heights differently."""
    if one == other:
        return True
    if isinstance(one, Colour) and isinstance(other, Colour):
        return all(abs(first - second) <= 3 for first, second in zip(one, other, strict=True))
    if isinstance(one, float) and isinstance(other, float):
        return abs(one - other) < 1
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(alike, one, other))
    return False


class Looks:
    def __init__(self, reader: Reader) -> None:
        self._styles, package = reader.styles, reader.package
        self._theme = _OFFICE_THEME.split()
        for part in filter(package.has, package.related(package.main, "theme").values()):
            for scheme in package.elements(part, "clrScheme"):
                own = {local_name(item): value.get("lastClr") or value.get("val") for item in scheme for value in item}
                self._theme = [own.get(name) or "000000" for name in _THEME_ORDER]
                break
        styles = package.elements(package.styles_part, "rgbColor") if package.styles_part else ()
        self._palette = [colour.get("rgb", "000000") for colour in styles]
        with package.reading("its styles"):
            self._looks = {str(at): self._look(item) for at, item in enumerate(self._styles.cell_formats)}

    def of(self, style: str) -> Look:
        return self._looks.get(style, {})

    def font_element(self, style: str) -> Element | None:
        return self._styles.parts_of(self._styles.cell_formats[int(style)]).get("font") if self.of(style) else None

    def font_parts(self, font: Element | None) -> dict[str, Element]:
        """Its elements by name. One that has no name or no size has those of the workbook's first font."""
        first = (child for own in self._styles.fonts[:1] for child in own if local_name(child) in ("name", "sz"))
        children = (*first, *(() if font is None else font))
        return {local_name(child).replace("rFont", "name"): child for child in children}

    def font(self, font: Element | None) -> Look:
        """Of a cell, or of a piece of its text."""
        children = self.font_parts(font)
        found: Look = {}
        for aspect, names in FONT.items():
            child = children.get(names[0])
            found[aspect] = None if child is None else _normal(child.get("val", "1"))
        colour = self.colour(children.get("color"))
        return found | {"font colour": None if colour == BLACK else colour}

    def colour(self, element: Element | None) -> Colour | None:
        """A colour is given by its code, or by its place in the theme or in the palette of old Excel versions."""
        if element is None:
            return None
        code = element.get("rgb")
        if "theme" in element.attrib:
            code = dict(enumerate(self._theme)).get(int(element.attrib["theme"]))
        elif "indexed" in element.attrib:
            from openpyxl.styles.colors import COLOR_INDEX

            code = dict(enumerate((self._palette or COLOR_INDEX)[:64])).get(int(element.attrib["indexed"]))
        if not code:
            return None
        hue, light, saturation = colorsys.rgb_to_hls(*(value / 255 for value in bytes.fromhex(code[-6:].zfill(6))))
        tint = max(-1, min(1, float(element.get("tint", 0))))
        light += tint * (light if tint < 0 else 1 - light)
        return Colour(*(round(value * 255) for value in colorsys.hls_to_rgb(hue, light, saturation)))

    def _look(self, cell_format: Element) -> Look:
        parts = self._styles.parts_of(cell_format)
        edges = (edge for edge in parts.get("border", ()) if edge.get("style", "none") != "none")
        borders = [(local_name(edge), edge.get("style"), self.colour(edge.find("{*}color")) or BLACK) for edge in edges]
        code = self._styles.number_formats.get(int(cell_format.get("numFmtId", 0)), "General")
        found = self.font(parts.get("font")) | {
            FILL: self._fill(parts.get("fill")),
            BORDERS: tuple(sorted(borders)) or None,
            NUMBER_FORMAT: None if code.lower() == "general" else code.replace("\\", ""),
        }
        for aspect, (name, attributes) in SETTINGS.items():
            element = cell_format.find("{*}" + name)
            values = ((key, _normal(value)) for key, value in (() if element is None else element.items()))
            own = (item for item in values if item[0] in attributes and item[1] != _default_of(item[0]))
            found[aspect] = tuple(sorted(own)) or None
        return found

    def _fill(self, fill: Element | None) -> Hashable:
        if fill is None or not len(fill):
            return None
        if local_name(fill[0]) == "gradientFill":
            return "gradient", *(self.colour(stop) for stop in fill.iterfind(".//{*}color"))
        pattern, colour = _normal(fill[0].get("patternType", "none")), self.colour(fill[0].find("{*}fgColor"))
        return colour if pattern == "solid" else pattern and (pattern, colour)


@lru_cache(maxsize=8)
def looks(reader: Reader) -> Looks:
    return Looks(reader)


def _default_of(attribute: str) -> str | None:
    return "yes" if attribute == "locked" else None


def _normal(value: str) -> str | None:
    if value in _DEFAULTS:
        return None
    return "yes" if value in ("1", "true", "single") else value.removesuffix(".0")
