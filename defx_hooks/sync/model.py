"""The changes that sync will make to the workbook."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from defx_hooks.core.findings import Place
from defx_hooks.core.text import squeeze
from defx_hooks.tags.model import Tag
from defx_hooks.workbook.spec import Row, Spec, Tab
from defx_hooks.workbook.xlsx.sheet import TabEdit


class Change(NamedTuple):
    """A new text for one cell."""

    tag: Tag | None  # None when the cell referred to a pruned row
    row: Row  # for a row that is to be added, one with no cells
    column: str
    new: str

    @property
    def old(self) -> str:
        return self.row.text(self.column)

    @property
    def place(self) -> Place:
        return self.row.place(self.column)

    @property
    def obstacle(self) -> str | None:
        return self.row.tab.obstacle(self.row.number, self.place.column)


@dataclass(frozen=True, eq=False)
class Plan:
    spec: Spec
    changes: tuple[Change, ...]
    tagged_rows: frozenset[Row]  # the Methods and Comments rows that hold the tags' texts
    blocked: tuple[Change, ...] = ()  # for each tag that a cell blocks, the change that was not made
    removed: tuple[Row, ...] = ()
    edited: frozenset[Tag] = frozenset()  # the tags that are blocked because somebody edited their cells

    @cached_property
    def edits(self) -> dict[str, TabEdit]:
        """The edits of each tab, by the name that the tab has in this workbook."""
        cells: dict[Tab, dict[int, dict[int, str]]] = {}
        for change in self.changes:
            cells.setdefault(change.row.tab, {}).setdefault(change.row.number, {})[change.place.column] = change.new
        for row in self.removed:
            cells.setdefault(row.tab, {})[row.number] = dict.fromkeys(cells_to_clear(row), "")
        return {
            tab.name: TabEdit(
                tab.header_row,
                tab.last_row,
                texts,
                tuple(
                    row.number for row in self.removed if row.tab is tab and len(cells_to_clear(row)) == len(row.cells)
                ),
            )
            for tab, texts in cells.items()
        }

    @cached_property
    def result(self) -> Spec:
        """The workbook after the plan. Every row keeps the number that it has now."""
        spec, edits = self.spec, self.edits
        if not edits:
            return spec
        return Spec(
            spec.path,
            spec.names,
            lambda name: edits[name].applied(spec.sheet(name)) if name in edits else spec.sheet(name),
        )


def cells_to_clear(row: Row) -> dict[int, str]:
    """The cells that prune may clear. If the row has others, such as formulas, it is not deleted."""
    tab = row.tab
    return {at: text for at, text in row.cells.items() if at in tab.width and not tab.obstacle(row.number, at)}


def cell_matches(cell: str, text: str) -> bool:
    """Whether a cell holds a tag's text. White space does not count, except a line break that the tag asks for."""
    return squeeze(cell) == squeeze(text) and ("\n" not in text or _line_breaks(text) <= _line_breaks(cell))


def _line_breaks(text: str) -> Counter[int]:
    """How many there are after each number of words."""
    return Counter(accumulate(len(line.split()) for line in text.split("\n")[:-1]))


def changes_to(tag: Tag, row: Row, texts: dict[str, str]) -> list[Change]:
    """The changes that give a row these texts, by column. A missing column counts as empty."""
    changes = [
        Change(tag, row, column, text) for column, text in texts.items() if not cell_matches(row.text(column), text)
    ]
    row.tab.require(*(change.column for change in changes))
    return changes
