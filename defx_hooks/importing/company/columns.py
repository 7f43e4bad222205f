"""Decide what each column of a table holds, from its header and, where that is not enough, from its cells."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from defx_hooks.importing.company import column_names, values
from defx_hooks.workbook import terms
from defx_hooks.workbook.layout import fold

Cells = Mapping[int, Sequence[str]]  # each column's texts, by its number

NOTES = "Developer Notes"  # the only column that several can be read as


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


def settled(kind: str, row: Mapping[int, str], given: Mapping[str, str], cells: Cells) -> dict[int, str]:
    """As `by_header`, for the columns that hold any text. What the user chose is never changed."""
    row = {at: header for at, header in row.items() if any(cells[at])}
    chosen = by_header(kind, row, given)
    free = {at for at in row if column_names.header_key(row[at]) not in given}
    if kind == "Variables":
        for correct in (_find_origin, _find_by_cells, _find_source, _find_dataset_label, _drop_unfit, _find_derivation):
            correct(_Choice(row, chosen, free, cells))
    if kind == "Datasets":
        _find_dataset(_Choice(row, chosen, free, cells))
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


def _find_dataset(choice: _Choice) -> None:
    """ "Dataset Name" or "Domain Name" may hold the label, beside a column with the name."""
    if not choice.mostly("Dataset", values.is_name) and choice.mostly("Domain", values.is_name):
        choice.change("Dataset", "Label")
    if not choice.has("Dataset"):
        choice.change("Domain", "Dataset")
