"""The cells that a filter, a dropdown, a merge or another element of a sheet applies to."""

from __future__ import annotations

from collections.abc import Callable

from defx_hooks.workbook.xlsx.formulas import CellRange, cell_range
from defx_hooks.workbook.xlsx.xml_editing import XmlElement, XmlPart


def areas(part: XmlPart, node: XmlElement) -> list[CellRange]:
    """Excel's newer elements give their cells in a child element, not in an attribute."""
    own = node.attributes.get("sqref") or node.attributes.get("ref")
    return [cell_range(text) for text in (own or " ".join(part.text(child) for child in node.all("sqref"))).split()]


def change_areas(part: XmlPart, node: XmlElement, change: Callable[[CellRange], CellRange | None]) -> None:
    """Change each of an element's areas. An element that has no area left is removed."""
    before = areas(part, node)
    after = [new for area in before if (new := change(area))]
    if after == before:
        return
    text = " ".join(map(str, after))
    if not after:
        remove_element(part, node)
    elif children := node.all("sqref"):
        part.set_text(children[0], text)
    else:
        part.set(node, "sqref" if "sqref" in node.attributes else "ref", text)


def remove_element(part: XmlPart, node: XmlElement) -> None:
    """Remove an element, and each list that this leaves empty, because SpreadsheetML forbids empty lists."""
    part.replace(node, b"")
    parent = node.parent
    if not parent or node not in parent.children:
        return
    parent.children.remove(node)
    if not parent.children and parent.parent and "ref" not in parent.attributes:
        remove_element(part, parent)
    elif "count" in parent.attributes:
        part.set(parent, "count", str(len(parent.children)))
