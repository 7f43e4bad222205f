"""Plan how a later version of the source changes a workbook: only by what the source changed since the last import."""

from __future__ import annotations

from typing import NamedTuple

from defx_hooks.core.errors import DefxError
from defx_hooks.importing import record
from defx_hooks.importing.combine import ORIGIN_DETAILS, REFERENCES
from defx_hooks.importing.model import Guess, ImportedWorkbook, NewRow, Remark
from defx_hooks.importing.record import Fingerprints, RowName
from defx_hooks.workbook import terms
from defx_hooks.workbook.layout import is_number, layout_of
from defx_hooks.workbook.spec import Row, Spec, Tab
from defx_hooks.workbook.terms import IMPORT_RECORD
from defx_hooks.workbook.xlsx.sheet import TabEdit, WholeNumber

_ORIGIN = ("Origin", "Method", "Predecessor")  # these change together
_FORCE = "to let the source win, add --force"
_EDITED = f"a cell that differs from the source, which has not changed it since the last import; {_FORCE}"
_UNKNOWN = f"a cell that differs from the source, with no record of an import to tell which is newer; {_FORCE}"
_DELETED = f"a row that was deleted from the workbook was not added again; {_FORCE}"
_CELL_GONE = "a cell that the source no longer fills; empty it if it is not needed"
_ROW_GONE = "a row that the source no longer has; delete it if it is not needed"


class CellChange(NamedTuple):
    row: Row
    column: str
    new: str


class Update:
    """With `force`, the source wins wherever it differs, as if it had changed everything."""

    def __init__(self, spec: Spec, imported: ImportedWorkbook, force: bool) -> None:
        spec.tab("Variables").require("Dataset", "Variable")
        if spec.tab("WhereClauses").rows:
            raise DefxError(f"{spec.path}: has a WhereClauses tab, and only the current layout can be updated")
        self.changed: list[CellChange] = []
        self.added: list[RowName] = []
        self.kept: list[Remark] = []
        self._spec, self._force = spec, force
        self._last = record.read(spec)
        self._writers: dict[str, _NewTexts] = {}
        self._named: set[str] = set()  # the IDs that the written cells refer to
        incoming = sorted(record.of_import(imported.tabs), key=lambda each: _writing_order(each[0].tab))
        tabs = dict.fromkeys(name.tab for name in (*self._last, *(each[0] for each in incoming)))
        rows = {tab: record.by_name(tab, spec.tab(tab).calculated(*layout_of(tab).key)) for tab in tabs}
        for name, cells, fingerprints in incoming:
            if row := rows[name.tab].pop(name, None):
                self._update_row(name, row, cells, fingerprints)
            else:
                self._add_row(name, cells, fingerprints)
            self._remember(name, fingerprints)
        gone = (name for others in rows.values() for name in others if name in self._last or not self._last)
        self.kept += [Remark(_ROW_GONE, shown(name)) for name in gone]

    @property
    def edits(self) -> dict[str, TabEdit]:
        return {writer.tab.name: writer.edit for writer in self._writers.values()}

    def _update_row(self, name: RowName, row: Row, cells: NewRow, fingerprints: Fingerprints) -> None:
        """`fingerprints` is changed to keep the old one of each cell whose change is still to be made."""
        last = self._last[name][1] if name in self._last else {}
        is_new = {column: last.get(column) != digits for column, digits in fingerprints.items()}
        stale: list[str] = []  # what only fitted the old origin
        may_win = self._force or (self._last and any(map(is_new.get, _ORIGIN)))
        if may_win and cells.get("Origin", "") not in ("", terms.origin(row["Origin"])):
            is_new |= dict.fromkeys(_ORIGIN, True)
            stale = [column for column in ORIGIN_DETAILS if column in last or column in _ORIGIN]
        for column in dict.fromkeys([*fingerprints, *last, *stale]):
            new, place = cells.get(column, ""), f"{column} of {shown(name)}"
            if _is_same(row, column, new):
                continue
            if not new and column not in stale:
                reason = _CELL_GONE
            elif not (self._force or self._last) and row[column]:
                self.kept.append(Remark(_UNKNOWN, place))
                continue
            elif not (self._force or is_new.get(column, True)):
                reason = _EDITED
            elif obstacle := row.tab.obstacle(row.number, row.tab.column(column) or 0):
                reason = f"a cell that {obstacle}; change it yourself"
            else:
                self._write(row.tab.role, row.number, {column: new})
                self.changed.append(CellChange(row, column, new))
                continue
            self.kept.append(Remark(reason, place))
            fingerprints[column] = last.get(column, "")

    def _add_row(self, name: RowName, cells: NewRow, fingerprints: Fingerprints) -> None:
        is_unchanged = name in self._last and self._last[name][1] | {"Order": ""} == fingerprints | {"Order": ""}
        if is_unchanged and not self._force and cells.get("ID") not in self._named:
            self.kept.append(Remark(_DELETED, shown(name)))
        else:
            self._write(name.tab, None, {column: text for column, text in cells.items() if text})
            self.added.append(name)

    def _remember(self, name: RowName, fingerprints: Fingerprints) -> None:
        row, last = self._last.get(name, (None, None))
        if fingerprints != last:
            self._write(IMPORT_RECORD, row.number if row else None, record.as_row(name, fingerprints))

    def _write(self, tab: str, number: int | None, cells: NewRow) -> None:
        if tab not in self._writers:
            self._writers[tab] = _NewTexts(self._spec.tab(tab))
        self._writers[tab].write(number, cells)
        self._named.update(cells[column] for columns in REFERENCES.values() for column in columns if column in cells)


class _NewTexts:
    """Collects the new texts of one tab, and adds the rows and columns that they need."""

    def __init__(self, tab: Tab) -> None:
        self.tab = tab
        self._cells: dict[int, dict[int, str]] = {}
        self._added_columns: dict[str, int] = {}
        self._last_row = tab.last_row
        self._last_column = max((at for cells in tab.sheet.rows.values() for at in cells), default=0)

    @property
    def edit(self) -> TabEdit:
        tab = self.tab
        return TabEdit(tab.header_row, tab.last_row, self._cells)

    def write(self, number: int | None, cells: NewRow) -> None:
        """With no row number, it makes a new row."""
        if number is None:
            number = self._last_row = self._last_row + 1
        for column, text in cells.items():
            at = self._column(column)
            if obstacle := self.tab.obstacle(number, at):
                place = Row(self.tab, number, {}).place(column)
                raise DefxError(f"{self.tab.path}: {place} {obstacle}, so no row can be added there; clear that cell")
            self._cells.setdefault(number, {})[at] = WholeNumber(text) if is_number(column, text) else text

    def _column(self, header: str) -> int:
        if not self.tab.column(header) and header not in self._added_columns:
            self._last_column = self._added_columns[header] = self._last_column + 1
            self._cells.setdefault(self.tab.header_row, {})[self._last_column] = header
        return self.tab.column(header) or self._added_columns[header]


def shown(name: RowName) -> str:
    """ADSL.AGE for a variable, and "Methods ADSL.AGE" for a row of a tab with IDs."""
    if name.tab in ("Datasets", "Variables", "ValueLevel"):
        return name.key.replace(" / ", ".", 1).replace(" / ", " where ", 1)
    return f"{name.tab} {name.key}"


def _writing_order(tab: str) -> tuple[bool, bool]:
    """A tab comes after those whose cells name its rows."""
    return tab in REFERENCES, tab in ("Comments", "Documents")


def _is_same(row: Row, column: str, new: str) -> bool:
    if isinstance(new, Guess):  # Num, which integer and float both are
        return bool(terms.is_numeric(row[column]))
    return record.comparable(column, row.text(column)) == record.comparable(column, new)
