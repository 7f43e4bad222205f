"""Turn each way of saying which records a value level describes into a where clause."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.importing.company import values
from defx_hooks.importing.company.column_names import CONDITION
from defx_hooks.importing.company.draft import DraftWorkbook
from defx_hooks.importing.company.tables import Record, SourceTable
from defx_hooks.workbook import where
from defx_hooks.workbook.layout import fold, layout_of
from defx_hooks.workbook.spec import Spec
from defx_hooks.workbook.xlsx.sheet import Sheet

_EVERY_RECORD = ("", "all", "default", "na")


class ConditionReader:
    def __init__(self, draft: DraftWorkbook, tables: Sequence[SourceTable]) -> None:
        """`tables` are those that define where clauses by ID."""
        self._draft = draft
        self._records = [record for table in tables for record in table.records()]
        self._used: set[str] = set()
        columns = layout_of("WhereClauses").columns
        texts = [columns, *([_cell(record, column) for column in columns] for record in self._records)]
        sheet = Sheet("WhereClauses", {row: dict(enumerate(cells, 1)) for row, cells in enumerate(texts, 1)}, {})
        self._spec = Spec("", [sheet.name], lambda _: sheet)

    def clause(self, record: Record, dataset: str) -> str:
        """Empty for a row that describes the whole variable."""
        if fold(record["Where Clause"]) not in _EVERY_RECORD:
            return self._written(record, dataset)
        if record["Where Variable"] and record["Where Value"]:
            numbers = ["", *(f" {number}" for number in range(2, 10))]
            rows = [record, *record.more_conditions]
            parts = [[row[column + number] for column in CONDITION] for row in rows for number in numbers]
            return " and ".join(_condition(dataset, *part) for part in parts if part[0])
        if fold(record["Parameter"]) in _EVERY_RECORD:
            return ""
        try:
            return where.clause_text(where.parse(record["Parameter"], dataset), dataset)
        except where.WhereError:
            codes = re.findall(r"[^\s,;\"']+", record["Parameter"])
            return _condition(dataset, "PARAMCD", "IN" if len(codes) > 1 else "EQ", ",".join(codes))

    def report_unused(self) -> None:
        for record in self._records:
            if record["ID"].upper() not in self._used:
                self._draft.leave_out("a where clause that no row uses", record["ID"] or record.place)
            elif record["Comment"]:
                self._draft.leave_out("the comment of a where clause", record.place)

    def _written(self, record: Record, dataset: str) -> str:
        text = record.text("Where Clause")
        try:
            if not self._spec.tab("WhereClauses").find(record["Where Clause"]):
                where.parse(text, dataset)
                return text
            self._used.add(record["Where Clause"].upper())
            return where.clause_text(where.conditions(self._spec, text, dataset), dataset)
        except where.WhereError:
            self._draft.check("a where clause cannot be read; write it as PARAMCD EQ ALT", record.place)
            return text


def _cell(record: Record, column: str) -> str:
    """The Variable may hold its dataset too, as in LB.LBCAT or IT.LB.LBCAT."""
    *owners, variable = record["Variable"].split(".")
    special = {"Variable": variable, "Dataset": record["Dataset"] or "".join(owners[-1:])}
    return special.get(column, record.text(column))


def _condition(dataset: str, variable: str, comparator: str, text: str) -> str:
    comparator = comparator.upper().replace(" ", "") or "EQ"
    items = [item.strip() for item in re.split("[,;]", text)] if comparator in ("IN", "NOTIN") else [text]
    owner, _, name = variable.upper().rpartition(".")
    owner = owner if values.is_name(owner) else dataset
    return where.clause_text([where.Condition(owner, name, comparator, tuple(items))], dataset)
