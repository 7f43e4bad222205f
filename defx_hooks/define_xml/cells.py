"""Read cells as the values that Define-XML allows. Any other value is recorded as a fault, and is read as ""."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from defx_hooks.core.text import NOT_IN_XML, Speller, listed, shorten, squeeze
from defx_hooks.define_xml.faults import Faults, left_out, missing_column
from defx_hooks.define_xml.nodes import Oids, XmlNode
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row, Spec, fold

_NOT_IN_XML = re.compile(NOT_IN_XML)
_EXCEL_ERRORS = frozenset(("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"))
_TURNED_TO_DATES = ("Pages", "Version")  # as Excel does to 3-5, and to March 2020
_DATE_NUMBER = re.compile(r"[345][0-9]{4}")
# Pinnacle 21's numbers, by column, or by tab and column. Any other required cell that is empty is DD0003.
_NUMBER_IF_MISSING: dict[str | tuple[str, str], str] = {
    "Class": "DD0054",
    "Title": "DD0006",
    ("Analysis Displays", "Title"): "DD0090",
    ("Analysis Results", "Description"): "DD0090",
    "Description": "DD0057",
    "Documentation": "DD0117",
    "Where Clause": "",
}
_NUMBER_IF_INVALID: dict[str | tuple[str, str], str] = {
    "Dataset": "DD0048",
    "Class": "DD0055",
    "SubClass": "DD0140",
    "Purpose": "DD0053",
    "Repeating": "OD0072",
    "Reference Data": "OD0073",
    "Mandatory": "OD0074",
    "Data Type": "OD0075",
    ("Codelists", "Data Type"): "OD0076",
    ("Dictionaries", "Data Type"): "OD0076",
    "Type": "DD0104",
    "Origin": "DD0073",
    "Order": "OD0013",
    "Length": "OD0013",
    "Significant Digits": "OD0013",
}
_NUMBER_IF_DUPLICATE = {
    "Datasets": "OD0030",
    "Variables": "OD0031",
    "Codelists": "OD0079",
    "Dictionaries": "OD0032",
    "Methods": "DD0013",
    "Comments": "DD0083",
    "Documents": "DD0012",
    "Analysis Displays": "DD0088 DD0089",
    "Analysis Results": "DD0091",
}


class Choices:
    """The words that a column allows, in any case and punctuation, and other spellings that have one meaning."""

    def __init__(self, words: Iterable[str], spellings: Mapping[str, str] | None = None) -> None:
        self.words = tuple(words)
        self._known = {fold(word): word for word in self.words}
        self._known |= {fold(other): word for other, word in (spellings or {}).items()}

    def get(self, text: str) -> str:
        return self._known.get(fold(text), "")

    def advice(self, text: str = "") -> str:
        near = Speller(self.words).hint(text).removeprefix("; ") if text else ""
        return near or f"type {listed(self.words, 'or', most=7).replace(' more', ' others')}"


YES_NO = Choices(("Yes", "No"), {"Y": "Yes", "N": "No"})
DATA_TYPES = Choices(terms.DATA_TYPES, terms.TYPE_SPELLINGS | {name: name for name in terms.ODM_ONLY_TYPES})
CLASSES = Choices(terms.CLASSES, terms.CLASS_SPELLINGS)


@dataclass(frozen=True, eq=False)
class CellReader:
    """One pass over a workbook. Where a method takes `outcome`, that is what a draft does about the fault."""

    spec: Spec
    version: str
    faults: Faults = field(default_factory=Faults)
    oids: Oids = field(default_factory=Oids)
    language: str = ""

    def text(self, row: Row, column: str, outcome: str = "") -> str:
        """The cell with its line breaks. What XML cannot hold is a fault, and is left out."""
        text = row.text(column)
        if text in _EXCEL_ERRORS:
            message = f"{column} holds the Excel error {text}; fix the formula, or type the value"
            self.faults.error("xml-invalid", row.place(column), message, outcome or left_out("the cell"))
            return ""
        if column in _TURNED_TO_DATES and _DATE_NUMBER.fullmatch(text):
            message = f"{column} holds {text}, which is how Excel stores a date; retype it with an apostrophe in front"
            self.faults.error("xml-invalid", row.place(column), message, left_out("the cell"))
            return ""
        text = text.replace("\v", "\n").replace("\f", "\n")  # the line and page breaks of text pasted from Word
        if found := _NOT_IN_XML.search(text):
            message = f"{column} holds the character U+{ord(found[0]):04X}, which XML does not allow; delete it"
            self.faults.error("xml-invalid", row.place(column), message, left_out("the character"))
            return _NOT_IN_XML.sub("", text).strip()
        return text

    def optional(self, row: Row, column: str) -> str:
        """The text of a column that Pinnacle 21's layout does not have. A fault in it is only a warning."""
        if not row.raw(column):
            return ""
        with self.faults.optional():
            return self.text(row, column)

    def line(self, row: Row, column: str) -> str:
        return squeeze(self.text(row, column))

    def required(self, row: Row, column: str, outcome: str, advice: str = "fill it in") -> str:
        """The cell on one line. An empty cell is a fault."""
        if not row[column]:
            self.missing(row, column, outcome, advice)
        return squeeze(self.text(row, column, outcome))

    def missing(self, row: Row, column: str, outcome: str, advice: str = "fill it in") -> None:
        number = _NUMBER_IF_MISSING.get((row.tab.role, column), _NUMBER_IF_MISSING.get(column, "DD0003"))
        if row.tab.column(column):
            message = f"{row_name(row)} has no {column}; {advice}"
            self.faults.error("xml-missing", row.place(column), message, outcome, number=number)
        else:
            self.faults.add("xml-missing", missing_column(row.tab, column, number), outcome)

    def invalid(self, row: Row, column: str, outcome: str, advice: str) -> None:
        number = _NUMBER_IF_INVALID.get((row.tab.role, column), _NUMBER_IF_INVALID.get(column, ""))
        message = f'{row_name(row)} cannot have "{shorten(row[column])}" as its {column}; {advice}'
        self.faults.error("xml-invalid", row.place(column), message, outcome, number=number)

    def choice(self, row: Row, column: str, choices: Choices, required: str = "") -> str:
        """One of the allowed words. If the cell may not be empty, `required` is the outcome in a draft."""
        text = squeeze(self.text(row, column, required))
        word = choices.get(text)
        if text and not word:
            self.invalid(row, column, required or left_out(f"the {column}"), choices.advice(text))
        elif required and not row[column]:
            self.missing(row, column, required, choices.advice())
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
            self.invalid(row, column, left_out(f"the {column}"), f"type a whole number, {least} or more")
        return ""

    def ordered(self, rows: Sequence[Row]) -> list[tuple[str, Row]]:
        """Sort rows by their Order, and number them. They are renumbered unless each has its own whole number.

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

    def unique_rows(self, rows: Iterable[Row], *key: str) -> Iterator[Row]:
        """The rows that have a name, without those that repeat a name. `key` are the columns that hold the name."""
        seen: dict[str, Row] = {}
        for row in rows:
            names = [self.required(row, column, left_out("the row")) for column in key]
            if all(names):
                first = seen.setdefault(row.name, row)
                if first is row:
                    yield row
                else:
                    self.duplicate(row, key[-1], row.name, first)

    def duplicate(self, row: Row, column: str, what: str, first: Row) -> None:
        number = _NUMBER_IF_DUPLICATE.get(row.tab.role, "")
        message = f"{shorten(what, 100)} is in {first.place(column)} already; keep one of the rows"
        self.faults.error("xml-duplicate", row.place(column), message, left_out("the row"), number)

    def translated(self, text: str, tag: str = "Description") -> XmlNode | None:
        translation = XmlNode("TranslatedText", {"xml:lang": self.language}, text=text)
        return XmlNode(tag, children=[translation]) if text else None

    def _order(self, row: Row) -> float | None:
        text = self.line(row, "Order")
        if re.fullmatch(r"-?[0-9]{1,9}(\.[0-9]*)?", text):
            return float(text)
        if text:
            self.invalid(row, "Order", left_out("the Order"), "type a number")
        return None


def advice_for_unknown_name(hint: str) -> str:
    """The end of a message about a name that has no row. The similar name in `hint` may be a different thing."""
    return f"{hint} If not, add its row" if hint else "; correct it, or add its row"


def row_name(row: Row) -> str:
    """What a message calls the row."""
    named = row["Variable"] if row.tab.role in ("Variables", "ValueLevel") else row.name
    return shorten(row.name.removesuffix(" where "), 100) if named and not row.name.startswith(".") else "the row"
