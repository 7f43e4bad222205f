"""Keep formulas such as `SUM(Sites[Planned])` in line with the tables of the merged workbook.

One side may have renamed or deleted a table or its column, while the other side wrote a formula that names it. Excel
calls a workbook with such a formula corrupt.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from defx_hooks.workbook.merge.matching import OURS, THEIRS
from defx_hooks.workbook.merge.placement import Placements
from defx_hooks.workbook.merge.plan import MergePlan
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.formulas import BRACKETS, FORMULA_ELEMENTS
from defx_hooks.workbook.xlsx.package import Package
from defx_hooks.workbook.xlsx.reader import Reader, unescaped
from defx_hooks.workbook.xlsx.sheet import Position, address, area_of

_NAME = re.compile(
    rf""""[^"]*"|'(?:[^']|'')*'!|(?<![\w.!\]])(?P<table>[^\W\d][\w.]*)(?P<columns>{BRACKETS})?(?![\w.(!])"""
)
_COLUMN = re.compile(r"(?<=\[)(@?)((?!#)(?:'.|[^\[\]'])+)(?=\])")


class _Column(NamedTuple):
    table: str
    name: str

    @property
    def key(self) -> tuple[str, str]:
        return self.table.lower(), self.name.lower()


def repair_table_references(plan: MergePlan, placements: Placements, merged: Reader) -> tuple[Reader, list[str]]:
    """Follow each new name. What is gone becomes #REF!, as in Excel; those formulas are returned, with their places."""
    names = _Names(plan, placements, merged.package)
    if names.old.keys() <= names.now:
        return merged, []
    package, broken = PackageEditor(merged.package), []
    owners = {part: name for name in package.sheets for part in package.own_parts(name)} | {package.main: "Workbook"}
    for part, owner in owners.items():
        with package.editing(part) as xml:
            for node in (node for node in xml.named(*FORMULA_ELEMENTS) if not node.children):
                old = xml.text(node)
                xml.set_text(node, new := _NAME.sub(names.followed, old))
                if new.count("#REF!") > old.count("#REF!"):
                    broken.append(f"{owner}{f', cell {address(*node.cell)}' if node.cell else ''}: ={old}")
    return Reader(package.path, package.to_bytes()) if package.changed else merged, broken


class _Names:
    def __init__(self, plan: MergePlan, placements: Placements, merged: Package) -> None:
        columns: dict[tuple[str | int, ...], _Column]
        columns = {(tab, *at): column for tab in merged.sheets for at, column in _columns(merged, tab)}
        self.now = {column.key for column in columns.values()}
        self.old: dict[tuple[str, str], _Column | None] = {}  # what became of each column of either side
        names = {tab.aligned: tab.name for tab in plan.tabs}
        for tab in plan.alignment.tabs:
            for version in (tab.sides[THEIRS], tab.sides[OURS]):
                package = version.reader.package if version.reader and version.sheet.tables else None
                for at, column in _columns(package, version.tab.name) if package else ():
                    lines = zip(placements.of(tab), at, strict=True) if tab in names else ()
                    spans = (placement.span(version.side, (index, index)) for placement, index in lines)
                    place = tuple(span[0] if span else 0 for span in spans)
                    self.old[column.key] = columns.get((names.get(tab, ""), *place)) or self.old.get(column.key)

    def followed(self, found: re.Match[str]) -> str:
        table, brackets = (found["table"] or "").lower(), found["columns"] or ""
        keys = [(table, _plain(name)) for _, name in _COLUMN.findall(brackets)]
        own = [key for key in self.old if key[0] == table]
        if not own or not set(keys) <= {*self.now, *own}:
            return found[0]  # no table, or it was wrong before
        if set(keys) <= self.now and any(key[0] == table for key in self.now):
            return found[0]
        new = {key: self.old.get(key) for key in keys or own if key not in self.now}
        kept = [column for column in new.values() if column]
        if not kept or (keys and len(kept) < len(new)):
            return "#REF!"

        def renamed(name: re.Match[str]) -> str:
            column = new.get((table, _plain(name[2])))
            return name[1] + re.sub(r"[\[\]#']", r"'\g<0>", column.name) if column else name[0]

        return kept[0].table + _COLUMN.sub(renamed, brackets)


def _columns(package: Package, tab: str) -> Iterator[tuple[Position, _Column]]:
    """The columns of a tab's tables, each with the place of its header."""
    for table in map(package.tree, package.tables(tab)):
        top, left, _, _ = area_of(table.attrib["ref"])
        for at, column in enumerate(table.iterfind("{*}tableColumns/*"), left):
            yield (top, at), _Column(table.get("displayName", ""), unescaped(column.get("name", "")))


def _plain(name: str) -> str:
    return re.sub("'(.)", r"\1", name).lower()
