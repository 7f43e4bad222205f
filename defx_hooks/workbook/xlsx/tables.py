"""Keep the column lists of tables and filters in line with the sheet. Excel calls a workbook corrupt otherwise."""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set
from itertools import count

from defx_hooks.workbook.xlsx.areas import remove_element
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.sheet import Position, area_of, escaped
from defx_hooks.workbook.xlsx.xml_editing import XmlElement, XmlPart, start_tag


def shift_table_columns(part: XmlPart, node: XmlElement, offsets: Sequence[int | None], width: int) -> None:
    """`offsets` gives the new place of each old column of a table or filter, from 0, or None if it was deleted."""
    for criterion in node.all("filterColumn"):
        old = int(criterion.attributes.get("colId", "0"))
        if old < len(offsets) and offsets[old] is not None:
            part.set(criterion, "colId", str(offsets[old]))
        else:
            remove_element(part, criterion)
    for columns in node.all("tableColumns"):
        kept = dict(zip(offsets, columns.children, strict=False))
        identifiers = count(1 + max(int(column.attributes.get("id", "0")) for column in columns.children))
        items = [
            part.source(kept[offset])
            if offset in kept
            else start_tag(f"{columns.prefix}tableColumn", {"id": str(next(identifiers)), "name": ""}, empty=True)
            for offset in range(width)
        ]
        part.replace(columns, start_tag(columns.tag, {"count": str(width)}) + b"".join(items) + columns.end_tag)


def name_table_columns(
    package: PackageEditor, sheet: str, texts: Mapping[Position, str], numbers: Set[Position]
) -> dict[Position, str]:
    """Name each table's columns after its header cells. Returns those cells that must change, with their texts.

    `texts` are the sheet's cells, and `numbers` those of them that hold a number.
    A table's headers must be texts, none may be empty, and no two may be alike.
    """
    needed = {}
    for part in package.tables(sheet):
        with package.editing(part) as table:
            top, left, _, _ = area_of(table.root.attributes["ref"])
            has_header, seen = table.root.attributes.get("headerRowCount") != "0", set()
            for column, node in enumerate(table.named("tableColumn"), left):
                text = texts.get((top, column), "") if has_header else node.attributes.get("name", "")
                names = (f"{text or 'Column'}{number or ''}" for number in count(0 if text else 1))
                name = next(name for name in names if name.lower() not in seen)
                seen.add(name.lower())
                if has_header and (name != text or (top, column) in numbers):
                    needed[top, column] = name
                stored = escaped(name).replace("\n", "_x000a_")
                if stored.lower() != node.attributes.get("name", "").lower() or "_x" not in stored:
                    table.set(node, "name", stored)
    return needed
