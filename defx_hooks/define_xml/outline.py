"""Decide which datasets and variables the file will hold. This comes first, because any row may refer to them."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable

from defx_hooks.core.findings import Place
from defx_hooks.core.text import Speller, count, shorten, squeeze
from defx_hooks.define_xml.cells import CLASSES, DATA_TYPES, CellReader, advice_for_unknown_name
from defx_hooks.define_xml.faults import left_out, placeholder
from defx_hooks.define_xml.shared_items import definition_key
from defx_hooks.workbook.spec import Row, fold, grouped
from defx_hooks.workbook.terms import ANALYSIS_CLASSES, TABULATION_CLASSES

_CLASS_ORDER = (*TABULATION_CLASSES, *ANALYSIS_CLASSES[:3])  # as a submission lists them; any other class comes last


def class_rank(text: str) -> int:
    """The place of a Class in the list of datasets."""
    name = CLASSES.get(text)
    return _CLASS_ORDER.index(name) if name in _CLASS_ORDER else len(_CLASS_ORDER)


class Outline:
    def __init__(self, cells: CellReader) -> None:
        self._cells = cells
        self._spellers: dict[str, Speller] = {}
        spec = cells.spec
        rows = list(cells.unique_rows(spec.tab("Variables").require("Dataset", "Variable"), "Dataset", "Variable"))
        self.variables = grouped(rows, lambda row: row["Dataset"].upper())
        valid = {row for row in rows if all([self.data_type(row), self._has_sas_name(row, "Variable")])}
        datasets = cells.unique_rows(spec.tab("Datasets").require("Dataset"), "Dataset")
        self.datasets = sorted(datasets, key=lambda row: class_rank(self.dataset_class(row)))
        if any(row["Order"] for row in self.datasets):
            with cells.faults.optional():
                self.datasets = [row for _, row in cells.ordered(sorted(self.datasets, key=lambda row: row.number))]
        self._groups = {
            row.name: cells.oids.unique(f"IG.{row.name}") for row in self.datasets if self._is_complete(row)
        }
        self._shared: dict[Hashable, str] = {}
        self._items = {row.name: self._new_oid(row) for row in rows if row in valid and row.key[0] in self._groups}
        for name, own in self.variables.items():
            if name not in spec.datasets:
                self._unknown_dataset(name, own[0].place("Dataset"), f"its {count(len(own), 'variable')}", "DD0067")
        if not self.datasets:
            tab = spec.tab("Datasets")
            place = Place(tab.path, tab.header_row + 1, tab=tab.name)
            cells.faults.error("xml-missing", place, "there are no datasets; add their rows", left_out("all datasets"))

    def oid(self, row: Row) -> str:
        """The OID of a Datasets or Variables row. Empty if the row is left out."""
        return (self._groups if row.tab.role == "Datasets" else self._items).get(row.name, "")

    def variable_oid(self, name: str) -> str:
        """The OID of DATASET.VARIABLE. Empty if the file does not have it."""
        return self._items.get(name, "")

    def dataset(self, name: str, place: Place, dependent: str, number: str = "") -> str:
        """The OID of a dataset that a cell names. Without it, a draft has to leave out what `dependent` names."""
        if name not in self._cells.spec.datasets:
            self._unknown_dataset(name, place, dependent, number)
        elif name not in self._groups:
            self._cells.faults.consequence(place, name, dependent)
        return self._groups.get(name, "")

    def variable(self, dataset: str, variable: str, place: Place, dependent: str, number: str = "OD0046") -> str:
        """The OID of a variable that a cell names. Without it, a draft has to leave out what `dependent` names."""
        name, spec = f"{dataset}.{variable}", self._cells.spec
        if not spec.has_dataset(dataset):
            self._unknown_dataset(dataset, place, dependent, number)
        elif not spec.variable(dataset, variable):
            advice = self._speller(dataset, spec.variables.get(dataset, ())).hint(variable, f"{dataset}.")
            message = f"{shorten(name)} is not in the Variables tab{advice_for_unknown_name(advice)}"
            self._cells.faults.error("xml-undefined", place, message, left_out(dependent), number=number)
        elif name not in self._items:
            self._cells.faults.consequence(place, name, dependent)
        return self._items.get(name, "")

    def data_type(self, row: Row) -> str:
        if fold(row["Data Type"]) in ("num", "numeric"):
            self._cells.invalid(row, "Data Type", placeholder("float"), "type integer or float")
            return "float"
        return self._cells.choice(row, "Data Type", DATA_TYPES, left_out("the row"))

    def dataset_class(self, row: Row) -> str:
        """Readers of 2.0 refuse a dataset with no class, and no class would be a safe placeholder."""
        outcome = left_out("the dataset" if self._cells.version == "2.0" else "the Class")
        return self._cells.choice(row, "Class", CLASSES, outcome)

    def _new_oid(self, row: Row) -> str:
        """Variables with the same Shared Item get one OID, if they and their value levels say the same."""
        oids, name = self._cells.oids, self._cells.optional(row, "Shared Item")
        if not name:
            return oids.unique(f"IT.{row.name}")
        key = definition_key(self._cells.spec, row)
        if key not in self._shared:
            self._shared[key] = oids.new("IT", squeeze(name))
        return self._shared[key]

    def _is_complete(self, row: Row) -> bool:
        if row.name not in self.variables:
            message = f"{row.name} has no rows in the Variables tab; add them, or delete this row"
            self._cells.faults.error("xml-missing", row.place("Dataset"), message, left_out("the dataset"))
        is_classed = self._cells.version == "2.1" or bool(self.dataset_class(row))
        return self._has_sas_name(row, "Dataset") and is_classed and row.name in self.variables

    def _has_sas_name(self, row: Row, column: str) -> bool:
        if re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", row[column]):
            return True
        self._cells.invalid(row, column, left_out("the row"), "type a SAS name, of letters, digits and underscores")
        return False

    def _unknown_dataset(self, name: str, place: Place, dependent: str, number: str) -> None:
        advice = advice_for_unknown_name(self._speller("", self._cells.spec.datasets).hint(name))
        message = f"{shorten(name)} is not in the Datasets tab{advice}"
        self._cells.faults.error("xml-undefined", place, message, left_out(dependent), number=number)

    def _speller(self, key: str, names: Iterable[str]) -> Speller:
        if key not in self._spellers:
            self._spellers[key] = Speller(names)
        return self._spellers[key]
