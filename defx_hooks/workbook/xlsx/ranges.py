"""References to a sheet's rows, in attributes and in formulas, and how they follow rows that come or go."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from defx_hooks.workbook.xlsx.sheet import LAST_ROW
from defx_hooks.workbook.xlsx.xml_editing import Markup, XmlElement

Rows = tuple[int, int]  # the first and the last
Move = Callable[[Rows], Rows | None]  # None for a range that is no more

FORMULAS = ("f", "formula", "formula1", "formula2", "definedName")  # the elements that hold one

_REFERENCE = re.compile(
    r""""[^"]*"|(?<![\w.$])(?:(?:'(?P<quoted>(?:[^']|'')+)'|(?P<sheet>[\w.]+))!)?
    (?P<area>\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?\d+:\$?\d+)(?![\w(!])""",
    re.X,
)


@dataclass(frozen=True)
class Reference:
    """An area in a formula. Whole columns, such as A:D, do not count: no row's place matters to them."""

    sheet: str  # in lower case; empty for the formula's own
    area: str
    start: int

    @property
    def rows(self) -> Rows:
        return rows_of(self.area)

    @property
    def anchored(self) -> list[bool]:
        """For each of its row numbers, whether it has a dollar sign."""
        return [bool(sign) for sign in re.findall(r"(\$?)\d+", self.area)]


def references(formula: str) -> Iterator[Reference]:
    for found in _REFERENCE.finditer(formula):
        if found["area"]:
            sheet = found["sheet"] or (found["quoted"] or "").replace("''", "'")
            yield Reference(sheet.lower(), found["area"], found.start("area"))


def moved(formula: str, sheets: set[str], move: Move, shift: int = 0) -> str:
    """The formula with its references to these sheets moved. Row numbers with no dollar sign go by `shift` instead."""
    for found in reversed(list(references(formula))):
        if found.sheet in sheets:
            old = found.rows
            new = move(old) or old
            top, bottom = (new[end] if found.anchored[end] else old[end] + shift for end in (0, -1))
            formula = (
                formula[: found.start] + with_rows(found.area, (top, bottom)) + formula[found.start + len(found.area) :]
            )
    return formula


def rows_of(area: str) -> Rows:
    numbers = [int(number) for number in re.findall(r"\d+", area)] or [1, LAST_ROW]
    return numbers[0], numbers[-1]


def with_rows(area: str, rows: Rows) -> str:
    if rows == rows_of(area) or not re.search(r"\d", area):
        return area
    corners = area.split(":") if ":" in area or rows[0] == rows[1] else [area, area]
    return ":".join(re.sub(r"\d+", str(row), corner) for corner, row in zip(corners, rows, strict=False))


def closing_up(removed: Sequence[int]) -> Move:
    """What deleting these rows, given in order, does to a range."""

    def move(rows: Rows) -> Rows | None:
        top = rows[0] - bisect_left(removed, rows[0])
        bottom = rows[1] if rows[1] == LAST_ROW else rows[1] - bisect_right(removed, rows[1])
        return (top, bottom) if top <= bottom else None

    return move


def rule_of(formula: XmlElement) -> XmlElement | None:
    """The dropdown, conditional format or name that a formula belongs to. Only such formulas are ever rewritten."""
    node: XmlElement | None = formula
    while node and node.name not in ("dataValidation", "conditionalFormatting", "definedName"):
        node = node.parent
    return node


def areas(part: Markup, node: XmlElement) -> list[str]:
    """The cells that an element applies to. Excel's newer elements give them in a child, not in an attribute."""
    own = node.attributes.get("sqref") or node.attributes.get("ref")
    return (own or " ".join(part.text(child) for child in node.all("sqref"))).split()


def move_areas(part: Markup, node: XmlElement, move: Move) -> None:
    """Move the cells that an element applies to, and remove an element that is left with none."""
    before = areas(part, node)
    after = [with_rows(area, rows) for area in before if (rows := move(rows_of(area)))]
    if after == before:
        return
    if not after:
        remove(part, node)
    elif children := node.all("sqref"):
        part.set_text(children[0], " ".join(after))
    else:
        part.set(node, "sqref" if "sqref" in node.attributes else "ref", " ".join(after))


def remove(part: Markup, node: XmlElement) -> None:
    """Remove an element, and with it each list that it leaves empty, which SpreadsheetML forbids."""
    part.replace(node, b"")
    parent = node.parent
    if not parent or node not in parent.children:
        return
    parent.children.remove(node)
    if not parent.children and parent.parent and "ref" not in parent.attributes:
        remove(part, parent)
    elif "count" in parent.attributes:
        part.set(parent, "count", str(len(parent.children)))
