"""Which datasets and variables the file will hold, settled first because anything may point at any of them."""

from __future__ import annotations

import re
from collections.abc import Iterable

from defx_hooks.core.findings import Place
from defx_hooks.core.text import Speller, count, shorten
from defx_hooks.define_xml import schemas
from defx_hooks.define_xml.cells import Cells, Choices, add_or
from defx_hooks.define_xml.codelists import TYPE_SPELLINGS
from defx_hooks.define_xml.faults import stand_in, without
from defx_hooks.workbook.spec import Row, fold, grouped

# As a submission lists its datasets. Any other class comes after these.
_CLASS_ORDER = (
    "TRIAL DESIGN",
    "SPECIAL PURPOSE",
    "INTERVENTIONS",
    "EVENTS",
    "FINDINGS",
    "FINDINGS ABOUT",
    "RELATIONSHIP",
    "STUDY REFERENCE",
    "SUBJECT LEVEL ANALYSIS DATASET",
    "BASIC DATA STRUCTURE",
    "OCCURRENCE DATA STRUCTURE",
)
_CLASS_SPELLINGS = {
    "ADSL": "SUBJECT LEVEL ANALYSIS DATASET",
    "BDS": "BASIC DATA STRUCTURE",
    "OCCDS": "OCCURRENCE DATA STRUCTURE",
    "ADAE": "OCCURRENCE DATA STRUCTURE",  # its name before it covered more than adverse events
    "Relationships": "RELATIONSHIP",
}
_USUAL_TYPES = ("text", "integer", "float", "date", "datetime", "time")


class Outline:
    def __init__(self, cells: Cells) -> None:
        self._cells = cells
        self._types = Choices(dict.fromkeys([*_USUAL_TYPES, *schemas.terms("DataType")]), TYPE_SPELLINGS)
        self._spellers: dict[str, Speller] = {}
        self._classes = Choices(schemas.terms("ItemGroupClass"), _CLASS_SPELLINGS)
        spec = cells.spec
        rows = list(cells.distinct(spec.tab("Variables").require("Dataset", "Variable"), "Dataset", "Variable"))
        self.variables = grouped(rows, lambda row: row["Dataset"].upper())
        sound = {row for row in rows if all([self.data_type(row), self._is_named(row, "Variable")])}
        datasets = cells.distinct(spec.tab("Datasets").require("Dataset"), "Dataset")
        self.datasets = sorted(datasets, key=self._rank)
        self._groups = {row.name: cells.oids.unique(f"IG.{row.name}") for row in self.datasets if self._is_whole(row)}
        self._items = {
            row.name: cells.oids.unique(f"IT.{row.name}")
            for row in rows
            if row in sound and row["Dataset"].upper() in self._groups
        }
        for name, own in self.variables.items():
            if name not in spec.datasets:
                self._unknown_dataset(name, own[0].place("Dataset"), f"its {count(len(own), 'variable')}")
        if not self.datasets:
            tab = spec.tab("Datasets")
            place = Place(tab.path, tab.header_row + 1, tab=tab.name)
            cells.faults.error("xml-missing", place, "there are no datasets; add their rows", without("all datasets"))

    def oid(self, row: Row) -> str:
        """That of a Datasets or Variables row; empty if it is left out."""
        return (self._groups if row.tab.role == "Datasets" else self._items).get(row.name, "")

    def dataset(self, name: str, place: Place, user: str) -> str:
        """The OID of a dataset that a cell names. Without it, a draft has to leave out the `user`."""
        if name not in self._cells.spec.datasets:
            self._unknown_dataset(name, place, user)
        elif name not in self._groups:
            self._cells.faults.effect(place, name, user)
        return self._groups.get(name, "")

    def variable(self, dataset: str, variable: str, place: Place, user: str) -> str:
        """The OID of a variable that a cell names. Without it, a draft has to leave out the `user`."""
        name, spec = f"{dataset}.{variable}", self._cells.spec
        if not spec.has_dataset(dataset):
            self._unknown_dataset(dataset, place, user)
        elif not spec.variable(dataset, variable):
            remedy = self._speller(dataset, spec.variables.get(dataset, ())).hint(variable, f"{dataset}.")
            message = f"{shorten(name)} is not in the Variables tab{add_or(remedy)}"
            self._cells.faults.error("xml-undefined", place, message, without(user))
        elif name not in self._items:
            self._cells.faults.effect(place, name, user)
        return self._items.get(name, "")

    def data_type(self, row: Row) -> str:
        if fold(row["Data Type"]) in ("num", "numeric"):
            self._cells.invalid(row, "Data Type", stand_in("float"), "type integer or float")
            return "float"
        return self._cells.choice(row, "Data Type", self._types, without("the row"))

    def dataset_class(self, row: Row) -> str:
        """Readers of 2.0 refuse a dataset without a class, and no class claims nothing."""
        outcome = without("the dataset" if self._cells.version == "2.0" else "the Class")
        return self._cells.choice(row, "Class", self._classes, outcome)

    def _rank(self, row: Row) -> int:
        name = self.dataset_class(row)
        return _CLASS_ORDER.index(name) if name in _CLASS_ORDER else len(_CLASS_ORDER)

    def _is_whole(self, row: Row) -> bool:
        if row.name not in self.variables:
            message = f"{row.name} has no rows in the Variables tab; add them, or delete this row"
            self._cells.faults.error("xml-missing", row.place("Dataset"), message, without("the dataset"))
        is_classed = self._cells.version == "2.1" or bool(self.dataset_class(row))
        return self._is_named(row, "Dataset") and is_classed and row.name in self.variables

    def _is_named(self, row: Row, column: str) -> bool:
        if re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", row[column]):
            return True
        self._cells.invalid(row, column, without("the row"), "type a SAS name, of letters, digits and underscores")
        return False

    def _unknown_dataset(self, name: str, place: Place, user: str) -> None:
        remedy = add_or(self._speller("", self._cells.spec.datasets).hint(name))
        message = f"{shorten(name)} is not in the Datasets tab{remedy}"
        self._cells.faults.error("xml-undefined", place, message, without(user))

    def _speller(self, key: str, names: Iterable[str]) -> Speller:
        if key not in self._spellers:
            self._spellers[key] = Speller(names)
        return self._spellers[key]
