"""Join the rows that together describe one variable: a derivation or a where clause that goes on in the next row."""

from __future__ import annotations

from dataclasses import replace

from defx_hooks.importing.company.column_names import CONDITION
from defx_hooks.importing.company.tables import Record, SourceTable

_TEXTS = ("Derivation", "Source Dataset", "Source Variable", "Developer Notes")


def joined_records(table: SourceTable) -> list[Record]:
    joined: list[Record] = []
    for record in table.records():
        longer = _continued(joined[-1], record) if joined and record.number == joined[-1].number + 1 else None
        if longer:
            joined[-1] = longer
        else:
            joined.append(record)
    return joined


def _continued(first: Record, record: Record) -> Record | None:
    """Both rows as one, if the second only adds to the first."""
    different = {column for column in record.cells if first[column] and first[column] != record[column]}
    new = {column for column in record.cells if not first[column]}
    if not (first["Variable"] and record.cells) or new & {"Where Clause", "Parameter", "Where Variable"}:
        return None
    if record["Where Variable"]:
        tested = {(each["Where Variable"], each["Comparator"]) for each in (first, *first.more_conditions)}
        if (record["Where Variable"], record["Comparator"]) in tested or not different <= set(CONDITION):
            return None
        return replace(first, number=record.number, more_conditions=(*first.more_conditions, record))
    if not different <= set(_TEXTS) or not (record["Variable"] or record.cells.keys() & _TEXTS):
        return None
    if not record["Variable"] and new - set(_TEXTS):
        return None
    longer = {column: f"{first.text(column)}\n{record.text(column)}" for column in different}
    return replace(first, number=record.number, cells={**record.cells, **first.cells, **longer})
