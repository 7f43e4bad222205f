"""A table of a specification, and its rows by what their columns were read as."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from defx_hooks.core.findings import column_letters
from defx_hooks.core.text import squeeze
from defx_hooks.importing.company import columns, values
from defx_hooks.importing.company.sheets import SheetRows
from defx_hooks.workbook.spec import INVISIBLE


@dataclass(frozen=True)
class Record:
    """One row of a table, by what its columns were read as."""

    number: int
    place: str
    cells: dict[str, str]
    columns: Container[str]  # all that its table has
    filled: int  # the number of cells with text, whether or not they were read
    more_conditions: tuple[Record, ...] = ()  # the rows below that add to its where clause

    def __getitem__(self, column: str) -> str:
        """The text on one line."""
        return squeeze(self.text(column).translate(INVISIBLE))

    def text(self, column: str) -> str:
        return self.cells.get(column, "")


@dataclass
class SourceTable:
    tab: str
    kind: str
    headers: dict[int, str]
    titles: SheetRows  # the rows above it that belong to no table
    is_first: bool  # in its tab
    rows: SheetRows = field(default_factory=dict)
    columns: dict[int, str] = field(default_factory=dict)  # what each is read as

    def header(self, at: int) -> str:
        return squeeze(self.headers.get(at, "")) or f"(column {column_letters(at)})"

    def header_of(self, column: str) -> str:
        return next((self.header(at) for at, own in self.columns.items() if own == column), "")

    def records(self) -> Iterator[Record]:
        notes = [at for at, column in sorted(self.columns.items()) if column == columns.NOTES]
        for number, row in self.rows.items():
            cells = {column: row[at] for at, column in self.columns.items() if row.get(at, ".") != "."}
            if len(notes) > 1:
                cells[columns.NOTES] = "\n".join(f"{self.header(at)}: {row[at]}" for at in notes if at in row)
            second = cells.pop(columns.SECOND_DERIVATION, "")
            if second and cells.setdefault("Derivation", second) != second:
                cells[columns.NOTES] = values.as_lines(second, cells.get(columns.NOTES, ""))
            yield Record(number, f"{self.tab} row {number}", cells, self.columns.values(), len(row))
