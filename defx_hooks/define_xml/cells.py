"""Cells as the values that Define-XML allows. A cell that holds no such value is noted as a fault, and reads as ""."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from defx_hooks.core.findings import Place
from defx_hooks.core.text import NOT_IN_XML, Speller, listed, shorten, squeeze
from defx_hooks.define_xml.faults import Faults, without
from defx_hooks.define_xml.nodes import Node, Oids
from defx_hooks.workbook.spec import Row, Spec, fold

_NOT_IN_XML = re.compile(NOT_IN_XML)
_EXCEL_ERRORS = frozenset(("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"))
_TURNED_TO_DATES = ("Pages", "Version")  # as Excel does to 3-5, and to March 2020
_DATE_NUMBER = re.compile(r"[345][0-9]{4}")


class Choices:
    """The words that a column allows, in any case and punctuation, and other spellings that have one meaning."""

    def __init__(self, words: Iterable[str], spellings: Mapping[str, str] | None = None) -> None:
        self.words = tuple(words)
        self._known = {fold(word): word for word in self.words}
        self._known |= {fold(other): word for other, word in (spellings or {}).items()}

    def get(self, text: str) -> str:
        return self._known.get(fold(text), "")

    def remedy(self, text: str = "") -> str:
        near = Speller(self.words).hint(text).removeprefix("; ") if text else ""
        return near or f"type {listed(self.words, 'or', most=7).replace(' more', ' others')}"


YES_NO = Choices(("Yes", "No"), {"Y": "Yes", "N": "No"})


@dataclass(frozen=True, eq=False)
class Cells:
    """One pass over a workbook. Where a method takes `outcome`, that is what a draft does about the fault."""

    spec: Spec
    version: str
    faults: Faults = field(default_factory=Faults)
    oids: Oids = field(default_factory=Oids)
    language: str = ""

    def text(self, row: Row, column: str, outcome: str = "") -> str:
        """The cell with its line breaks. One that XML cannot hold is a fault, and is read without what is wrong."""
        text = row.text(column)
        if text in _EXCEL_ERRORS:
            message = f"{column} holds the Excel error {text}; mend the formula, or type the value"
            self.faults.error("xml-invalid", row.place(column), message, outcome or without("the cell"))
            return ""
        if column in _TURNED_TO_DATES and _DATE_NUMBER.fullmatch(text):
            message = f"{column} holds {text}, which is how Excel stores a date; retype it with an apostrophe in front"
            self.faults.error("xml-invalid", row.place(column), message, without("the cell"))
            return ""
        text = text.replace("\v", "\n").replace("\f", "\n")  # the line and page breaks of text pasted from Word
        if found := _NOT_IN_XML.search(text):
            message = f"{column} holds the character U+{ord(found[0]):04X}, which XML cannot; retype it without"
            self.faults.error("xml-invalid", row.place(column), message, without("the character"))
            return _NOT_IN_XML.sub("", text).strip()
        return text

    def line(self, row: Row, column: str) -> str:
        return squeeze(self.text(row, column))

    def need(self, row: Row, column: str, outcome: str, remedy: str = "fill it in") -> str:
        """The cell on one line, where Define-XML requires it."""
        if not row[column]:
            self.missing(row, column, outcome, remedy)
        return squeeze(self.text(row, column, outcome))

    def missing(self, row: Row, column: str, outcome: str, remedy: str = "fill it in") -> None:
        tab = row.tab
        if tab.column(column):
            message = f"{label(row)} has no {column}; {remedy}"
            self.faults.error("xml-missing", row.place(column), message, outcome)
        else:
            place = Place(tab.path, tab.header_row, max(tab.headers, default=0) + 1, tab=tab.name)
            self.faults.error("xml-missing", place, f"the tab has no {column} column; add it", outcome)

    def invalid(self, row: Row, column: str, outcome: str, remedy: str) -> None:
        message = f'{label(row)} cannot have "{shorten(row[column])}" as its {column}; {remedy}'
        self.faults.error("xml-invalid", row.place(column), message, outcome)

    def choice(self, row: Row, column: str, choices: Choices, required: str = "") -> str:
        """`required` is the outcome, for a cell that may not be empty."""
        text = squeeze(self.text(row, column, required))
        word = choices.get(text)
        if text and not word:
            self.invalid(row, column, required or without(f"the {column}"), choices.remedy(text))
        elif required and not row[column]:
            self.missing(row, column, required, choices.remedy())
        return word

    def flag(self, row: Row, column: str) -> str:
        """A yes-or-no cell, for the attributes of 2.1 that are either "Yes" or absent."""
        return "Yes" if self.version == "2.1" and self.choice(row, column, YES_NO) == "Yes" else ""

    def number(self, row: Row, column: str, least: int) -> str:
        text = self.line(row, column)
        whole = re.fullmatch(r"([0-9]{1,9})(?:\.0*)?", text)
        if whole and int(whole[1]) >= least:
            return str(int(whole[1]))
        if text:
            self.invalid(row, column, without(f"the {column}"), f"type a whole number, {least} or more")
        return ""

    def ordered(self, rows: Sequence[Row]) -> list[tuple[str, Row]]:
        """The rows by their Order, each with its number. They are numbered afresh unless each has its own whole one.

        A row with no Order follows the one above it.
        """
        orders, above = {}, -math.inf
        for row in rows:
            own = self._order(row)
            orders[row] = above = above if own is None else own
        rows = sorted(rows, key=orders.__getitem__)
        if len({order for order in orders.values() if order.is_integer()}) == len(rows):
            return [(str(int(orders[row])), row) for row in rows]
        return [(str(number), row) for number, row in enumerate(rows, 1)]

    def distinct(self, rows: Iterable[Row], *key: str) -> Iterator[Row]:
        """The rows that have a name, less each that repeats an earlier one's. `key` are the columns that name it."""
        seen: dict[str, Row] = {}
        for row in rows:
            names = [self.need(row, column, without("the row")) for column in key]
            if all(names):
                first = seen.setdefault(row.name, row)
                if first is row:
                    yield row
                else:
                    self.duplicate(row, key[-1], row.name, first)

    def duplicate(self, row: Row, column: str, what: str, first: Row) -> None:
        message = f"{shorten(what, 100)} is in {first.place(column)} already; keep one of the rows"
        self.faults.error("xml-duplicate", row.place(column), message, without("the row"))

    def translated(self, text: str, tag: str = "Description") -> Node | None:
        return Node(tag, children=[Node("TranslatedText", {"xml:lang": self.language}, text=text)]) if text else None

    def _order(self, row: Row) -> float | None:
        text = self.line(row, "Order")
        if re.fullmatch(r"-?[0-9]{1,9}(\.[0-9]*)?", text):
            return float(text)
        if text:
            self.invalid(row, "Order", without("the Order"), "type a number")
        return None


def add_or(hint: str) -> str:
    """The end of a message about a name that has no row. A near name may well be another thing."""
    return f"{hint} If not, add its row" if hint else "; correct it, or add its row"


def label(row: Row) -> str:
    """The row, as the subject of a message."""
    named = row["Variable"] if row.tab.role in ("Variables", "ValueLevel") else row.name
    return shorten(row.name.removesuffix(" where "), 100) if named and not row.name.startswith(".") else "the row"
