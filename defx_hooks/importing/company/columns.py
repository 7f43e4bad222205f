"""Decide what each column of a table holds, from its header and, where that is not enough, from its cells."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass

from defx_hooks.importing.company import column_names, values
from defx_hooks.workbook import terms
from defx_hooks.workbook.layout import fold

Cells = Mapping[int, Sequence[str]]  # each column's texts, by its number

NOTES = "Developer Notes"  # the only column that several can be read as
SECOND_DERIVATION = "Second Derivation"  # the derivation of the rows that have no other, and otherwise a note


def by_header(kind: str, row: Mapping[int, str], given: Mapping[str, str]) -> dict[int, str]:
    """Each column gets its best meaning that no more certain header has taken."""
    choices = sorted(
        (rank, at, column) for at, header in row.items() for rank, column in column_names.meanings(kind, header, given)
    )
    chosen: dict[int, str] = {}
    for _, at, column in choices:
        if at not in chosen and (column == NOTES or column not in chosen.values()):
            chosen[at] = column
    return chosen | {at: NOTES for _, at, column in choices if column == "Derivation" and at not in chosen}


def settled(
    kind: str, row: Mapping[int, str], given: Mapping[str, str], cells: Cells, methods: Set[str]
) -> dict[int, str]:
    """As `by_header`, for the columns that hold any text. What the user chose is never changed."""
    row = {at: header for at, header in row.items() if any(cells[at])}
    chosen = by_header(kind, row, given)
    free = {at for at in row if column_names.header_key(row[at]) not in given}
    for correct in _CORRECTIONS.get(kind, ()):
        correct(_Choice(row, chosen, free, cells, methods))
    return chosen


def share(texts: Sequence[str], test: Callable[[str], object]) -> float:
    """The part of the filled cells that pass the test."""
    filled = [text for text in texts if text]
    return sum(bool(test(text)) for text in filled) / len(filled) if filled else 0


@dataclass(frozen=True)
class _Choice:
    row: Mapping[int, str]  # the headers
    chosen: dict[int, str]
    free: set[int]  # the columns that the user said nothing about
    cells: Cells
    methods: Set[str]  # the upper-case IDs of the methods that the workbook defines

    def read_as(self, *columns: str) -> list[int]:
        """The free columns that are read as one of these, in this order. "" stands for those that are left out."""
        return [at for column in columns for at in sorted(self.free) if self.chosen.get(at, "") == column]

    def may_be(self, at: int, column: str) -> bool:
        """Whether a column's header can have this meaning."""
        return any(meaning.column == column for meaning in column_names.meanings("Variables", self.row[at], {}))

    def has(self, *columns: str) -> bool:
        return any(column in self.chosen.values() for column in columns)

    def texts(self, column: str) -> Sequence[str]:
        return next((self.cells[at] for at, own in self.chosen.items() if own == column), ())

    def mostly(self, column: str, test: Callable[[str], object]) -> bool:
        return share(self.texts(column), test) > 0.5

    def change(self, column: str, to: str) -> None:
        """Read a column as something else, or leave it out if another column is that already."""
        at = next((at for at, own in self.chosen.items() if own == column), None)
        if at is not None and at in self.free:
            if to and (to == NOTES or not self.has(to)):
                self.chosen[at] = to
            else:
                del self.chosen[at]


def _find_origin(choice: _Choice) -> None:
    """ "Source", "Type" and "Method" sometimes hold the origin."""
    for column in ("Source", "Data Type", "Method"):
        words = [values.origin(text) for text in choice.texts(column) if text]
        is_origin = any(word and not word.predecessor for word in words) and choice.mostly(column, values.origin)
        if is_origin and not choice.has("Origin"):
            choice.change(column, "Origin")


def _find_source(choice: _Choice) -> None:
    """In Define-XML, Source is who gave the data. In most specifications it is where the value comes from."""
    if not choice.mostly("Source", lambda text: text.capitalize() in terms.SOURCES):
        if not choice.has("Derivation", "Method", "Source Variable"):
            choice.change("Source", "Derivation")
        elif choice.has("Source Variable"):
            choice.change("Source", NOTES if choice.has("Source Dataset") else "Source Dataset")
        else:
            choice.change("Source", "Source Variable")


def _find_by_cells(choice: _Choice) -> None:
    """Types, origins and Core can be told by their words, under any header."""
    words = {"Data Type": values.is_type_word, "Origin": values.is_origin_word, "Core": values.is_core_word}
    for column, is_word in words.items():
        unread = (at for at in sorted(choice.free) if at not in choice.chosen)
        at = next((at for at in unread if share(choice.cells[at], is_word) > 0.9), None)
        if at is not None and not choice.has(column):
            choice.chosen[at] = column


def _find_dataset_label(choice: _Choice) -> None:
    """A "Description" that is the same in all the rows of a dataset describes the dataset."""
    for at in sorted(choice.free):
        pairs = set(zip(choice.texts("Dataset"), choice.cells[at], strict=False))
        is_constant = 0 < len(pairs) == len(dict(pairs)) < len(choice.cells[at]) / 2
        if is_constant and fold(choice.row[at]) == "description" and not choice.has("Dataset Label"):
            choice.chosen[at] = "Dataset Label"


def _drop_unfit(choice: _Choice) -> None:
    """Leave out a column whose cells do not fit its header."""
    if not choice.has("Where Variable"):
        choice.change("Where Value", "")
    datasets = [name for name in choice.texts("Dataset") if name]
    if datasets and not any(name.upper().startswith("AD") for name in datasets):
        choice.change("Parameter", "")
    if not choice.mostly("Order", lambda text: text.replace(".", "").isdecimal()):
        choice.change("Order", "")
    if not choice.mostly("Key Sequence", lambda text: text.isdecimal() or values.yes_no(text)):
        choice.change("Key Sequence", "")
    if not choice.mostly("Keep", values.yes_no):
        choice.change("Keep", "")


def _find_derivation(choice: _Choice) -> None:
    """With no column for derivations, they are in the comments or notes, if most derived variables have one."""
    for column in ("Comment", NOTES):
        if choice.has(column) and not choice.has("Derivation", "Method"):
            pairs = zip(choice.texts("Origin"), choice.texts(column), strict=False)
            derived = [text for origin, text in pairs if terms.origin(origin) == "Derived"]
            if 2 * sum(" " in text or "=" in text for text in derived) > len(derived):
                choice.change(column, "Derivation")


def _find_keys(choice: _Choice) -> None:
    """A "Sort Order" that numbers only a few of the variables gives the keys. One that numbers all does not."""
    for at in choice.read_as("Order", "Key Sequence"):
        if fold(choice.row[at]).startswith("sort") and "key" not in fold(choice.row[at]):
            is_sparse = sum(map(bool, choice.cells[at])) < 0.8 * len(choice.cells[at])
            meaning = "Key Sequence" if is_sparse else "Order"
            if choice.chosen[at] != meaning:
                choice.change(choice.chosen[at], meaning)


def _find_method_names(choice: _Choice) -> None:
    """A column such as "Computational Method" may hold the names of methods, whose texts are in another tab."""
    for at in choice.read_as("Derivation", NOTES, ""):
        defined = share(choice.cells[at], lambda text: text.upper() in choice.methods)
        is_names = share(choice.cells[at], lambda text: " " not in text and not values.origin(text)) > 0.9
        is_likely = defined > 0.9 or (defined and is_names and choice.may_be(at, "Derivation"))
        if is_likely and not choice.has("Method") and choice.cells[at] != choice.texts("Variable"):
            choice.chosen[at] = "Method"


def _find_second_derivation(choice: _Choice) -> None:
    """Another column may have what most of the Predecessor rows, or most of the Derived rows, still lack."""
    usual = [choice.texts(column) for column in ("Derivation", "Method", "Predecessor", "Source Variable")]
    lacking: dict[str, list[int]] = {"Predecessor": [], "Derived": []}
    for number, text in enumerate(choice.texts("Origin")):
        origin = values.origin(text)
        is_described = any(texts[number] for texts in usual if texts)
        if origin and origin.name in lacking and not (origin.predecessor or is_described):
            lacking[origin.name].append(number)
    for at in choice.read_as(NOTES, ""):
        copies, derived = ([choice.cells[at][number] for number in numbers] for numbers in lacking.values())
        has_predecessors = 2 * sum(map(values.starts_with_reference, copies)) > len(copies)
        has_derivations = choice.may_be(at, "Derivation") and 2 * sum(map(bool, derived)) > len(derived)
        if (has_predecessors or has_derivations) and not choice.has(SECOND_DERIVATION):
            choice.chosen[at] = SECOND_DERIVATION if choice.has("Derivation") else "Derivation"


def _find_nci_codes(choice: _Choice) -> None:
    """A "Codelist Code" may be the company's own name for the codelist."""
    if not any(map(values.is_nci_code, choice.texts("NCI Codelist Code"))):
        is_name = choice.mostly("NCI Codelist Code", lambda text: not text.isdecimal())
        choice.change("NCI Codelist Code", "ID" if is_name else "")
    if not any(map(values.is_nci_code, choice.texts("NCI Term Code"))):
        choice.change("NCI Term Code", "")


def _find_dataset(choice: _Choice) -> None:
    """ "Dataset Name" or "Domain Name" may hold the label, beside a column with the name."""
    is_code = re.compile(r"[A-Z0-9_]+|[a-z0-9_]+").fullmatch
    if not choice.mostly("Dataset", is_code) and choice.mostly("Domain", is_code):
        choice.change("Dataset", "Label")
    if not choice.has("Dataset"):
        choice.change("Domain", "Dataset")


_CORRECTIONS = {
    "Variables": (
        _find_origin, _find_by_cells, _find_source, _find_dataset_label, _find_keys, _drop_unfit, _find_method_names,
        _find_derivation, _find_second_derivation,
    ),
    "Datasets": (_find_dataset,),
    "Codelists": (_find_nci_codes,),
}  # fmt: skip
