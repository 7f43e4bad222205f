"""Add, rename and remove whole sheets, and set up their columns."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from itertools import pairwise
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.areas import remove_element
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import FORMULA_ELEMENTS, Reference, rewritten
from defx_hooks.workbook.xlsx.package import Package
from defx_hooks.workbook.xlsx.styles import local_name
from defx_hooks.workbook.xlsx.xml_editing import XmlElement, XmlPart, serialized, start_tag

# The parts of a sheet that need no other part of its workbook, in the order that the format requires.
_BEFORE_CELLS = ("sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols")
_AFTER_CELLS = (
    "sheetProtection", "autoFilter", "mergeCells", "dataValidations", "printOptions", "pageMargins", "pageSetup",
    "headerFooter", "rowBreaks", "colBreaks",
)  # fmt: skip
_DEFAULT_WIDTH = "9.140625"  # Excel hides a column that is listed with no width
_WORKSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"


def empty_copy(source: Package, name: str, copy_style: Callable[[str], str], translate: Callable[[str], str]) -> str:
    """The XML inside a sheet, without its cells. `translate` adapts its formulas to the new workbook."""
    found: dict[str, str] = {}
    for element in source.elements(source.sheets[name], *_BEFORE_CELLS, *_AFTER_CELLS):
        is_extension = "schemas.microsoft.com" in element.tag
        for node in element.iter():
            _adapt(node, copy_style, translate)
        if not is_extension:
            found.setdefault(local_name(element), serialized(element, ""))
    before, after = ("".join(found.get(name, "") for name in names) for names in (_BEFORE_CELLS, _AFTER_CELLS))
    return f"{before}<sheetData/>{after}"


def _adapt(node: Element, copy_style: Callable[[str], str], translate: Callable[[str], str]) -> None:
    for name in ("tabSelected", "codeName"):
        node.attrib.pop(name, None)
    if local_name(node) == "col" and "style" in node.attrib:
        node.set("style", copy_style(node.attrib["style"]) or "0")
    elif local_name(node) == "autoFilter":
        del node[:]  # what it filters by: the copied rows are all shown
    elif local_name(node) in FORMULA_ELEMENTS:
        node.text = translate(node.text or "")


def add_sheet(package: PackageEditor, name: str, content: str, after: str | None) -> None:
    relationships, xml = package.link_namespace, f'<worksheet xmlns="{package.namespace}">{content}</worksheet>'
    link = package.add_part(package.main, "worksheets/sheet{}.xml", f"{relationships}/worksheet", _WORKSHEET_TYPE, xml)
    with package.editing(package.main) as book:
        (tabs,) = book.root.all("sheets")
        at = next((at for at, node in enumerate(tabs.children, 1) if node.attributes["name"] == after), 0)
        number = max((int(node.attributes.get("sheetId", "0")) for node in tabs.children), default=0) + 1
        attributes = {"xmlns:r": relationships, "name": name, "sheetId": str(number), "r:id": link}
        book.insert(tabs.children[at - 1].end if at else tabs.inner, start_tag(f"{tabs.prefix}sheet", attributes, True))
        _renumber(book, lambda index: index + (index >= at))


def remove_sheet(package: PackageEditor, name: str) -> None:
    """References to it become #REF!, as in Excel."""
    part = package.sheets[name]
    _rewrite_references(package, name, None)
    with package.editing(package.main) as book:
        (tabs,) = book.root.all("sheets")
        at, node = _find(tabs, name)
        book.replace(node, b"")
        for defined in list(book.named("definedName")):
            if defined.attributes.get("localSheetId") == str(at):
                remove_element(book, defined)
        _renumber(book, lambda index: index - (index > at))
    package.remove_part(package.main, part)
    package.remove_calculation_chain()


def rename_sheet(package: PackageEditor, name: str, new_name: str) -> None:
    _rewrite_references(package, name, new_name)
    with package.editing(package.main) as book:
        book.set(_find(book.root.all("sheets")[0], name)[1], "name", new_name)


def keep_a_sheet_in_view(package: PackageEditor) -> None:
    """After sheets were removed, the one that Excel shows first must exist and must not be hidden."""
    with package.editing(package.main) as book:
        tabs = book.root.all("sheets")[0].children
        visible = [at for at, node in enumerate(tabs) if node.attributes.get("state", "visible") == "visible"]
        if tabs and not visible:
            book.set(tabs[0], "state", None)
        for view in book.named("workbookView"):
            if int(view.attributes.get("activeTab", "0")) not in visible:
                book.set(view, "activeTab", str(min(visible, default=0)))
            if int(view.attributes.get("firstSheet", "0")) >= len(tabs):
                book.set(view, "firstSheet", None)


def set_columns(sheet: XmlPart, changes: Mapping[int, Mapping[str, str | None]]) -> None:
    """Set attributes of columns. One element may describe several, and none may overlap, so all are written afresh."""
    if not changes:
        return
    prefix, lists = sheet.root.prefix, sheet.root.all("cols")
    spans, old = [], dict[int, dict[str, str]]()
    for node in sheet.named("col"):
        first, last = int(node.attributes["min"]), int(node.attributes["max"])
        inside = sorted(column for column in changes if first <= column <= last)
        old |= dict.fromkeys(inside, node.attributes)
        cuts = pairwise([first - 1, *inside, last + 1])
        spans += [(left + 1, right - 1, node.attributes) for left, right in cuts if left + 1 < right]
    for column, changed in changes.items():
        kept = {name: value for name, value in {**old.get(column, {}), **changed}.items() if value is not None}
        spans.append((column, column, {"width": _DEFAULT_WIDTH} | kept))
    items = (
        start_tag(f"{prefix}col", {**own, "min": str(first), "max": str(last)}, True)
        for first, last, own in sorted(spans, key=lambda span: span[0])
    )
    for node in lists:
        sheet.replace(node, b"")
    sheet.insert(
        sheet.root.all("sheetData")[0].start, f"<{prefix}cols>".encode() + b"".join(items) + f"</{prefix}cols>".encode()
    )


def _find(tabs: XmlElement, name: str) -> tuple[int, XmlElement]:
    return next((at, node) for at, node in enumerate(tabs.children) if node.attributes["name"] == name)


def _renumber(book: XmlPart, new_index: Callable[[int], int]) -> None:
    """Change the attributes that name a sheet by its place among the tabs."""
    for node in book.named("definedName", "workbookView"):
        is_in_book = node.parent and node in node.parent.children
        if is_in_book and node.name == "workbookView":
            book.set(node, "activeTab", str(new_index(int(node.attributes.get("activeTab", "0")))))
        elif is_in_book and "localSheetId" in node.attributes:
            book.set(node, "localSheetId", str(new_index(int(node.attributes["localSheetId"]))))


def _rewrite_references(package: PackageEditor, name: str, new_name: str | None) -> None:
    def change(to: Reference) -> Reference | None:
        if not to.is_to(name, from_it=False):
            return to
        return to._replace(sheet=new_name) if new_name else None

    for part in package.mentioning(name):
        with package.editing(part) as xml:
            for node in xml.nodes:
                if node.name in FORMULA_ELEMENTS and not node.children:
                    text = rewritten(xml.text(node), change)
                    xml.set_text(node, text if new_name else re.sub(r"(?:'(?:[^']|'')+'|[\w.]+)!#REF!", "#REF!", text))
                elif node.name == "hyperlink" and "location" in node.attributes:
                    xml.set(node, "location", rewritten(node.attributes["location"], change))
                elif new_name and node.name == "worksheetSource" and node.attributes.get("sheet") == name:
                    xml.set(node, "sheet", new_name)
