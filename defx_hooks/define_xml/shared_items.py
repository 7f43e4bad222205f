"""Decide which rows can be written as one item. Rows that differ are written apart, so nothing is lost."""

from __future__ import annotations

from collections.abc import Hashable

from defx_hooks.workbook.spec import Row, Spec
from defx_hooks.workbook.where import WhereError, conditions

# The cells that go into the ItemRef, or nowhere. Variables that share an ItemDef may differ in these.
_NOT_IN_DEFINITION = (
    "Order",
    "Dataset",
    "Mandatory",
    "Method",
    "Role",
    "Role Codelist",
    "Has No Data",
    "Common",
    "Developer Notes",
)


def definition_key(spec: Spec, variable: Row) -> Hashable:
    """Equal for Variables rows that have the same ItemDef, with the same value levels."""
    levels = tuple(
        (_cells(row, "Dataset", "Where Clause", "Developer Notes"), _clause_key(spec, row))
        for row in spec.values.get(variable.name, ())
    )
    return _cells(variable, *_NOT_IN_DEFINITION), levels


def or_group_key(level: Row) -> Hashable:
    """Equal for the ValueLevel rows of one Or Group that differ only in their where clause."""
    return _cells(level, "Order", "Where Clause", "Join Comment", "Developer Notes")


def _cells(row: Row, *exceptions: str) -> tuple[str, ...]:
    return tuple(row.text(column) for column in row.tab.known_columns.values() if column not in exceptions)


def _clause_key(spec: Spec, level: Row) -> Hashable:
    try:
        found = conditions(spec, level.text("Where Clause"), level["Dataset"])
    except WhereError:
        return level.number
    return tuple((_tested_key(spec, one.dataset, one.variable), one.comparator, one.values) for one in found)


def _tested_key(spec: Spec, dataset: str, variable: str) -> Hashable:
    """Two clauses test the same item if they name the same variable, or variables that share their ItemDef."""
    for row in spec.variable(dataset, variable)[:1]:
        if row["Shared Item"] and row.name not in spec.values:
            return _cells(row, *_NOT_IN_DEFINITION)
    return dataset, variable
