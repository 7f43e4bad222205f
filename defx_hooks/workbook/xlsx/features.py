"""All that a workbook holds besides cells and their marks, in a form that can be compared.

Every element and part is a feature, unless it is listed here as something that nobody typed. Each has a rough value,
which stays when another program saves the workbook, and an exact one, which stays only with the same program.
"""

from __future__ import annotations

import io
import re
from collections.abc import Hashable, Iterator
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, canonicalize
from xml.parsers.expat import ExpatError

from defx_hooks.workbook.xlsx.formulas import FORMULA_ELEMENTS, CellRange, cell_range, outline
from defx_hooks.workbook.xlsx.looks import looks
from defx_hooks.workbook.xlsx.package import links_part, refuse_doctype
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.sheet import is_true
from defx_hooks.workbook.xlsx.styles import is_struck, local_name

MERGED_CELLS, PICTURES, UNKNOWN_PART = "merged cells", "pictures, charts or shapes", "the part"
HIDDEN_TAB = "hiding or showing the tab"
FILTER, FROZEN, PAGE_SETUP, TAB_COLOUR = "the filter", "frozen rows and columns", "page setup", "the tab's colour"

# What is merged as cells and marks, follows from them, or only says how the workbook was last looked at.
_OTHER_ELEMENTS = {
    "dimension", "sheetFormatPr", "cols", "sheetData", "sheetCalcPr", "sortState", "phoneticPr", "hyperlinks",
    "ignoredErrors", "drawing", "legacyDrawing", "tableParts", "selection", "outlinePr", "fileVersion", "workbookPr",
    "bookViews", "sheets", "calcPr", "AlternateContent", "revisionPtr", "externalReferences", "pivotCaches",
    "fileRecoveryPr", "oleSize",
}  # fmt: skip
_OTHER_PARTS = {
    "officeDocument", "worksheet", "styles", "sharedStrings", "calcChain", "extended-properties", "thumbnail",
    "printerSettings", "comments", "threadedComment", "person", "hyperlink", "pivotCacheRecords",
    "pivotCacheDefinition", "volatileDependencies",
}  # fmt: skip
_OTHER_CHILDREN = {
    "sqref", "numCache", "strCache", "multiLvlStrCache", "sheetDataSet", "from", "to", "xfrm", "autoFilter",
    "sortState", "sheetViews", "creationId", "id", "axId", "crossAx",
}  # fmt: skip
_OTHER_ATTRIBUTES = {"ref", "sqref", "uid", "id", "embed", "priority", "count", "Ignorable", "localSheetId", "pid"}
_LISTS = {
    "sheetPr", "sheetViews", "sheetView", "dataValidations", "conditionalFormattings", "mergeCells", "definedNames",
    "extLst", "ext", "protectedRanges",
}  # fmt: skip
# The name of each in a message, and the attributes that make its rough value.
_SETTINGS = {
    "tabColor": (TAB_COLOUR, ()),
    "pageSetUpPr": (PAGE_SETUP, ("fitToPage",)),
    "pageSetup": (PAGE_SETUP, ("orientation", "scale")),
    "pageMargins": (PAGE_SETUP, ()),
    "printOptions": (PAGE_SETUP, ("gridLines", "headings", "horizontalCentered", "verticalCentered")),
    "sheetProtection": ("protection", ("sheet",)),
    "workbookProtection": ("protection", ("lockStructure",)),
    "dataValidation": ("dropdowns", ("type", "prompt", "promptTitle", "error", "errorTitle")),
}
_DEFAULTS = {"", "0", "false", "none", "portrait", "default", "100"}
_PART_NAMES = {
    "vbaProject": "macros",
    "chartsheet": "chart tabs",
    "pivotTable": "pivot tables",
    "externalLink": "links to other workbooks",
    "theme": "the theme",
    "ctrlProp": "buttons or other controls",
}
_REWRITTEN_PARTS = ("chartsheet", "pivotTable", "externalLink", "ctrlProp")  # by each program, in its own way
_PROPERTIES = ("title", "subject", "description", "keywords", "category")
_OWN_PROPERTY = re.compile("_.*|MSIP_.*_(?:SetDate|ActionId)")  # Office changes these by itself
_CONTROL = re.compile(rb"""ObjectType=["'](?!Note)(\w+)""")
_HEADER_CODES = re.compile(r'&"[^"]*"|&K\w{6}|&\d+|&[A-Z]|\bPage\b|\s')


class Feature(NamedTuple):
    what: str  # as a message names it
    rough: Hashable  # None if programs add it by themselves
    exact: Hashable = None
    areas: tuple[CellRange, ...] = ()  # the cells that it applies to
    formulas: tuple[str, ...] = ()
    is_fragile: bool = False  # whether a program that does not know it drops it
    is_position: bool = False  # whether it changes when rows or columns are inserted


@lru_cache(maxsize=8)
def saved_by(reader: Reader) -> str:
    """The program, such as "Microsoft Excel 16.0300 xl". Libraries give Excel's name too, with another version."""
    package = reader.package
    parts = filter(package.has, package.related("", "extended-properties").values())
    words = [item.text or "" for part in parts for item in package.elements(part, "Application", "AppVersion")]
    return " ".join([*words, *(item.get("appName", "") for item in package.elements(package.main, "fileVersion"))])


def workbook_features(reader: Reader) -> list[Feature]:
    package, source = reader.package, _Source(reader)
    with package.reading("its parts"):
        root = package.tree(package.main)
        elements = [item for item in _items(root, "extLst") if "localSheetId" not in item.attrib]
        found = [feature for item in elements for feature in source.of_element(item)]
        found += [*source.of_parts(""), *source.of_parts(package.main)]
        linked = package.reachable("")
        for part in set(package.parts) - linked - set(map(links_part, linked)):
            if not (part.startswith("[") or part.endswith(("/", ".rels"))):
                found.append(Feature(f"{UNKNOWN_PART} {part}", _content(package.read(part)), is_fragile=True))
    return found


def sheet_features(reader: Reader, name: str) -> list[Feature]:
    package, source = reader.package, _Source(reader)
    with package.reading(f"the {name} tab"):
        book = package.tree(package.main)
        index, tab = next(pair for pair in enumerate(book.iterfind("{*}sheets/*")) if pair[1].get("name") == name)
        elements = [*_items(package.sheet_settings(name)), *book.iterfind(f".//*[@localSheetId='{index}']")]
        found = [feature for item in elements for feature in source.of_element(item)]
        if tab.get("state", "visible") != "visible":
            found.append(Feature(HIDDEN_TAB, True))
        return [*found, *source.of_parts(package.sheets[name])]


def _items(parent: Element, *skipped: str) -> Iterator[Element]:
    for child in parent:
        if local_name(child) not in (*skipped, *_OTHER_ELEMENTS):
            yield from _items(child) if local_name(child) in _LISTS else [child]


class _Source:
    def __init__(self, reader: Reader) -> None:
        self.reader, self.package, self.looks = reader, reader.package, looks(reader)

    def of_element(self, element: Element) -> Iterator[Feature]:
        kind, exact, formulas = local_name(element), self._exact(element), _formulas(element)
        areas = tuple(map(cell_range, (element.get("sqref") or element.findtext("{*}sqref") or "").split()))
        is_extension = "schemas.microsoft.com" in element.tag
        if kind == "conditionalFormatting":
            for rule in element.iterfind("{*}cfRule"):
                rough = self._rule(rule)
                yield Feature("conditional formats", rough, self._exact(rule), areas, _formulas(rule), is_extension)
        elif kind in _SETTINGS:
            what, names = _SETTINGS[kind]
            values = [element.get(name, "").replace("true", "1") for name in names]
            own = tuple(value for value in values if value not in _DEFAULTS) or self.looks.colour(element)
            if kind == "pageSetup":  # the rest depends on the computer's printer
                yield Feature(what, own)
            elif own or what != "protection":
                yield Feature(what, own, exact, areas, formulas[:1] if "list" in values else formulas, is_extension)
        elif kind == "definedName":
            name = element.get("name", "")
            if name.startswith("_xlnm.Print"):
                yield Feature(PAGE_SETUP, name, formulas=formulas)
            elif not name.startswith(("_xl", "Z_")):  # which programs make for filters, functions and views
                yield Feature(f"the name {name}", True, exact, formulas=formulas)
        else:
            yield from _of_other_element(element, exact, areas, formulas)

    def of_parts(self, owner: str) -> Iterator[Feature]:
        for kind, part in self._linked(owner):
            if kind == "drawing":
                yield from self._of_drawing(part)
            elif kind == "vmlDrawing":  # it holds the boxes of notes too
                controls = tuple(_CONTROL.findall(self.package.read(part)))
                if (images := tuple(self._digest(image) for _, image in self._linked(part))) or controls:
                    yield Feature(_PART_NAMES["ctrlProp"], (controls, images), is_fragile=True)
            elif kind == "table":
                yield self._of_table(self.package.tree(part))
            elif kind in ("core-properties", "custom-properties"):
                for item in self.package.tree(part):
                    name, text = item.get("name") or local_name(item), "".join(item.itertext()).strip()
                    if text and (name in _PROPERTIES or "name" in item.attrib) and not _OWN_PROPERTY.fullmatch(name):
                        yield Feature(f"the property {name}", text.lower(), is_fragile=True)
            else:
                exact = self._digest(part)
                rough = kind if kind in _REWRITTEN_PARTS else exact
                what = _PART_NAMES.get(kind, f"{UNKNOWN_PART} {re.sub(r'[0-9]+', '', part)}")
                yield Feature(what, None if kind == "theme" else rough, exact, is_fragile=True)

    def _of_table(self, table: Element) -> Feature:
        """The names of its columns are merged as cells."""
        columns = table.findall("{*}tableColumns/*")
        totals = tuple(filter(None, (column.get("totalsRowFunction") for column in columns)))
        style = tuple(map(self._exact, table.iterfind("{*}tableStyleInfo")))
        return Feature("tables", table.get("displayName"), (totals, style), (cell_range(table.attrib["ref"]),))

    def _of_drawing(self, part: str) -> Iterator[Feature]:
        targets = self.package.related(part)
        for anchor in self.package.tree(part):
            links = (value for node in anchor.iter() for key, value in node.items() if key.endswith(("}id", "}embed")))
            parts = [targets[link] for link in links if self.package.has(targets.get(link, "?"))]
            charts = [self.package.tree(own) for own in parts if own.endswith(".xml")]
            images = tuple(self._digest(own) for own in parts if not own.endswith(".xml"))
            words = "".join(node.text or "" for root in (anchor, *charts) for node in root.iterfind(".//{*}t"))
            kinds = {local_name(node) for chart in charts for node in chart.iterfind(".//{*}plotArea/*[{*}ser]")}
            formulas = tuple(sorted({text for chart in charts for text in _formulas(chart)}))
            exact = self._exact(anchor), tuple(map(self._digest, parts))
            yield Feature(PICTURES, (words, images, frozenset(kinds)), exact, formulas=formulas, is_fragile=True)
            corners = tuple(node.text for node in anchor.iterfind("{*}*/{*}*") if local_name(node) in ("row", "col"))
            yield Feature(PICTURES, None, corners[:2], is_position=True)

    def _rule(self, rule: Element) -> Hashable:
        own = self._format_of(rule)
        fill, font = (None if own is None else own.find(path) for path in ("{*}fill/*/{*}bgColor", "{*}font"))
        colour = self.looks.colour(fill)
        shade = colour and tuple(round(value / 32) for value in colour)  # programs round colours differently
        operator = rule.get("operator") if rule.get("type") == "cellIs" else None
        return rule.get("type"), operator, shade, is_struck(font)

    def _format_of(self, rule: Element) -> Element | None:
        return dict(enumerate(self.reader.styles.conditional_formats)).get(int(rule.get("dxfId", -1)))

    def _exact(self, element: Element) -> Hashable:
        name = local_name(element)
        attributes = {key.rpartition("}")[2]: value for key, value in element.items()}
        children = [child for child in element if local_name(child) not in _OTHER_CHILDREN]
        if attributes.pop("dxfId", None) and (own := self._format_of(element)) is not None:
            children.append(own)
        text = "" if name in FORMULA_ELEMENTS else (element.text or "").strip()
        kept = frozenset(item for item in attributes.items() if item[0] not in _OTHER_ATTRIBUTES)
        return name, kept, text, tuple(map(self._exact, children))

    def _digest(self, part: str, seen: tuple[str, ...] = ()) -> Hashable:
        """Of a part and of all that it refers to."""
        own: Hashable = _content(self.package.read(part))
        if part.startswith(("xl/charts", "xl/drawings/", "xl/externallinks/", "xl/pivot")) and part.endswith(".xml"):
            own = self._exact(self.package.tree(part))  # without the values that they copy from cells
        linked = frozenset(self._digest(other, (*seen, part)) for _, other in self._linked(part) if other not in seen)
        return own, linked, frozenset(self.package.outside_links(part).values())

    def _linked(self, owner: str) -> Iterator[tuple[str, str]]:
        links = self.package.links(owner)
        return ((kind, part) for _, kind, part in links if kind not in _OTHER_PARTS and self.package.has(part))


def _of_other_element(
    element: Element, exact: Hashable, areas: tuple[CellRange, ...], formulas: tuple[str, ...]
) -> Iterator[Feature]:
    kind = local_name(element)
    if kind == "mergeCell":
        yield Feature(MERGED_CELLS, True, areas=(cell_range(element.attrib["ref"]),))
    elif kind == "autoFilter":
        yield Feature(FILTER, True)
    elif kind == "pane":
        if element.get("state", "").startswith("frozen"):
            yield Feature(FROZEN, True, is_fragile=True)
            split = tuple(float(element.get(name, 0)) for name in ("xSplit", "ySplit"))
            yield Feature(FROZEN, split, is_fragile=True, is_position=True)
    elif kind == "headerFooter":
        yield Feature("the header or footer", _HEADER_CODES.sub("", "".join(element.itertext())) or None, exact)
    elif kind in ("rowBreaks", "colBreaks"):
        if breaks := tuple(item.get("id") for item in element if is_true(item.get("man"))):
            yield Feature(PAGE_SETUP, breaks, is_position=True)
    elif len(element) or element.attrib or element.text:
        yield Feature(f"the element {kind}", True, exact, areas, formulas, is_fragile=True)


def _content(data: bytes) -> bytes:
    """A digest that does not depend on how the XML, if it is XML, is written out."""
    try:
        refuse_doctype(io.BytesIO(data))
        data = canonicalize(from_file=io.BytesIO(data), strip_text=True, rewrite_prefixes=True).encode()
    except (ExpatError, ParseError, LookupError, ValueError):
        pass
    return sha256(data).digest()


def _formulas(element: Element) -> tuple[str, ...]:
    """LibreOffice writes 0 for the second formula of a rule that has only one."""
    nodes = (node for node in element.iter() if local_name(node) in FORMULA_ELEMENTS and not len(node))
    return tuple(text for node in nodes if outline(text := (node.text or "").strip()) not in (("",), ("0",)))
