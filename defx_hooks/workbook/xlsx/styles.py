"""What a workbook's styles mean for the text of a cell: its number format, and whether it is struck through."""

from __future__ import annotations

from typing import NamedTuple
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.package import Package

# A workbook does not store these. Where they depend on the computer's language, these are the United States' formats;
# the East Asian and Thai dates and times are given in ISO form.
BUILT_IN_FORMATS = {
    1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
    14: "m/d/yyyy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "h:mm",
    21: "h:mm:ss", 22: "m/d/yyyy h:mm", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0", 48: "##0.0E+0", 49: "@",
    **dict.fromkeys((5, 6), "$#,##0;($#,##0)"), **dict.fromkeys((7, 8), "$#,##0.00;($#,##0.00)"),
    **dict.fromkeys((37, 38), "#,##0;(#,##0)"), **dict.fromkeys((39, 40), "#,##0.00;(#,##0.00)"),
    41: "#,##0;(#,##0);-", 42: "$#,##0;$(#,##0);$-", 43: "#,##0.00;(#,##0.00);-", 44: "$#,##0.00;$(#,##0.00);$-",
    **dict.fromkeys((*range(27, 32), 36, *range(50, 59), *range(71, 75), 77, 81), "yyyy/mm/dd"),
    **dict.fromkeys((*range(32, 36), 75, 76, 78, 79, 80), "h:mm:ss"),
    59: "0", 60: "0.00", 61: "#,##0", 62: "#,##0.00", 67: "0%", 68: "0.00%", 69: "# ?/?", 70: "# ??/??",
}  # fmt: skip


class CellStyle(NamedTuple):
    number_format: str  # empty for General and Text, which show a cell as it is stored
    struck: bool


PLAIN = CellStyle("", False)


class StyleLists(NamedTuple):
    """The lists of a styles part. A cell's style is an index into `cell_formats`, which refers to the others."""

    number_formats: dict[int, str]
    fonts: list[Element]
    fills: list[Element]
    borders: list[Element]
    cell_formats: list[Element]
    conditional_formats: list[Element]

    @classmethod
    def read(cls, package: Package) -> StyleLists:
        part, names = package.styles_part, ("numFmts", "fonts", "fills", "borders", "cellXfs", "dxfs")
        lists: dict[str, list[Element]] = {}
        for element in package.elements(part, *names) if part else ():
            lists.setdefault(local_name(element), [_without_alternatives(item) for item in element])
        with package.reading("its styles"):
            formats = {int(item.get("numFmtId", 0)): item.get("formatCode", "") for item in lists.get("numFmts", ())}
        return cls({**BUILT_IN_FORMATS, **formats}, *(lists.get(name, []) for name in names[1:]))

    def number_format(self, cell_format: Element) -> str:
        code = self.number_formats.get(_index(cell_format, "numFmtId"), "")
        return "" if code.lower() in ("general", "@") else code

    def parts_of(self, cell_format: Element) -> dict[str, Element]:
        """Its font, fill and border, by those names."""
        lists = {"font": self.fonts, "fill": self.fills, "border": self.borders}
        indexes = {name: _index(cell_format, f"{name}Id") for name in lists}
        return {name: items[indexes[name]] for name, items in lists.items() if indexes[name] < len(items)}

    def strikes_through(self, rule: Element) -> bool:
        """Whether a rule of conditional formatting does. It names its format, or holds it."""
        formats, index = self.conditional_formats, _index(rule, "dxfId")
        own = formats[index] if "dxfId" in rule.attrib and index < len(formats) else rule.find("{*}dxf")
        return own is not None and is_struck(own.find("{*}font"))

    def cell_styles(self) -> dict[str, CellStyle]:
        """The styles that are not plain, by a cell's `s` attribute."""
        styles = {
            str(index): CellStyle(self.number_format(item), is_struck(self.parts_of(item).get("font")))
            for index, item in enumerate(self.cell_formats)
        }
        return {index: style for index, style in styles.items() if style != PLAIN}


def is_struck(font: Element | None) -> bool:
    strike = None if font is None else font.find("{*}strike")
    return strike is not None and strike.get("val") not in ("0", "false")


def general(stored: str) -> str:
    """A number as the General format shows it in a wide column: 8 for 8.0, and 1.1 for 1.1000000000000001."""
    if stored.isdigit():
        return stored.lstrip("0") or "0"
    try:
        text = f"{float(stored) + 0:.15g}"
    except ValueError:
        return stored
    digits, _, exponent = text.partition("e")
    if exponent and -10 < int(exponent) < 0:
        return f"{float(text):.{len(digits.lstrip('-').replace('.', '')) - 1 - int(exponent)}f}"
    return text.upper()


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _index(element: Element, attribute: str) -> int:
    value = element.get(attribute, "")
    return int(value) if value.isdecimal() else 0


def _without_alternatives(item: Element) -> Element:
    """Hancom Office wraps a font or a format in AlternateContent, with the standard form as the fallback."""
    fallback = item.find("{*}Fallback/*")
    return item if fallback is None else fallback
