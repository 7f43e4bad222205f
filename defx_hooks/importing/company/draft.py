"""The new workbook's rows while they are being collected, and what there is to tell about them."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count

from defx_hooks.importing.company.values import as_lines
from defx_hooks.importing.model import Remark
from defx_hooks.workbook.layout import key_part, layout_of


class DraftWorkbook:
    def __init__(self) -> None:
        self._rows: dict[str, dict[tuple[str, ...], dict[str, str]]] = {}
        self._ids: dict[str, dict[str, str]] = {}  # by tab, then by the ID in upper case
        self.left_out: list[Remark] = []
        self.problems: list[Remark] = []

    @property
    def tabs(self) -> dict[str, list[dict[str, str]]]:
        return {tab: self.rows(tab) for tab in self._rows}

    def rows(self, tab: str) -> list[dict[str, str]]:
        return list(self._rows.get(tab, {}).values())

    def get(self, tab: str, row: Mapping[str, str]) -> dict[str, str] | None:
        """The row with the same key."""
        return self._rows.get(tab, {}).get(_key(tab, row))

    def add(self, tab: str, cells: Mapping[str, str], place: str = "") -> None:
        """Add a row with those of the cells that the tab has. Of two rows with one key, the first stays."""
        row = {column: text for column, text in cells.items() if text and column in layout_of(tab).all_columns}
        first = self._rows.setdefault(tab, {}).setdefault(_key(tab, row), row)
        if {**first, "Order": ""} != {**row, "Order": ""}:
            self.leave_out(f"a second row for the same {_key_words(tab)}", place)
        if "ID" in row:
            self._ids.setdefault(tab, {}).setdefault(row["ID"].upper(), row["ID"])

    def fill(self, tab: str, cells: Mapping[str, str]) -> None:
        """Add a row or, if it is there, fill its empty cells."""
        if row := self.get(tab, cells):
            row.update({column: text for column, text in cells.items() if text and column not in row})
        else:
            self.add(tab, cells)

    def known_id(self, tab: str, text: str) -> str:
        """The ID that a cell names, in this letter case or else in another. Empty if the tab has none such."""
        return text if self.get(tab, {"ID": text}) else self._ids.get(tab, {}).get(text.upper(), "")

    def new_id(self, tab: str, wanted: str) -> str:
        names = (f"{wanted}.{number}" if number > 1 else wanted for number in count(1))
        return next(name for name in names if not self.known_id(tab, name))

    def comment_id(self, cell: str, name: str, holds_ids: bool, text: str = "") -> str:
        """The ID for a Comment cell. Free text becomes a new comment, with an ID made from `name`.

        `text` is from a second column, where a table has both the ID and the text.
        """
        if known := cell and self.known_id("Comments", cell):
            return known
        is_id = holds_ids and cell and " " not in cell
        if is_id and not text:
            self.check("a comment is named but not defined; add it to the Comments tab", cell)
            return cell
        if not (cell or text):
            return ""
        identifier = cell if is_id else self.new_id("Comments", name)
        self.add("Comments", {"ID": identifier, "Description": text if is_id else as_lines(cell, text)})
        return identifier

    def leave_out(self, message: str, place: str) -> None:
        self.left_out.append(Remark(message, place))

    def check(self, message: str, place: str) -> None:
        self.problems.append(Remark(message, place))


def _key(tab: str, row: Mapping[str, str]) -> tuple[str, ...]:
    return tuple(key_part(column, row.get(column, "")) for column in layout_of(tab).key)


def _key_words(tab: str) -> str:
    nouns = {"Variables": "variable", "ValueLevel": "value level", "Datasets": "dataset", "Codelists": "term"}
    return nouns.get(tab, f"{layout_of(tab).key[-1]} in {tab}")
