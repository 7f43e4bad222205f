"""Rows that APPEND, INSERT or UNION puts below others."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.sas.lengths import cut
from defx_hooks.lineage.attributes import attribute_of, likeliest
from defx_hooks.lineage.nodes import MISSING, Node
from defx_hooks.lineage.relations.columns import Alias, MapColumns, NamesWhere, Project, all_but
from defx_hooks.lineage.relations.describe import TEXT, Describe
from defx_hooks.lineage.relations.stack import Stack
from defx_hooks.lineage.relations.table import UNLISTED, Table


def stacked(tables: Sequence[Table]) -> Table:
    """One that has no rows gives only attributes. It says nothing about which variables the others have."""
    with_rows = [table for table in tables if table.rows is not MISSING]
    if len(with_rows) in (0, len(tables)):
        return Stack(tables)
    return Describe(Stack(with_rows), lambda _: None, lambda name: likeliest([(table, name) for table in tables]))


def appended(base: Table, *others: Table) -> Table:
    """The added rows get only the variables of the base, with their lengths."""
    if not base.has(UNLISTED):
        return stacked([base, *(_with_lengths_of(base, Project(each, NamesWhere(base.has))) for each in others)])
    stack = stacked([base, *(_with_lengths_of(base, each) for each in others)])
    table = Alias(stack, lambda name: (stack, name), base.names)
    return Describe(table, lambda _: None, lambda name: [(base, name)])


def _with_lengths_of(base: Table, table: Table) -> Table:
    def stored(name: str, value: Node) -> Node:
        type_, length = attribute_of(base, name, "type"), attribute_of(base, name, "length")
        is_text = type_ and type_.value == TEXT
        return cut(value, length, name) if is_text else value

    return MapColumns(table, all_but(), stored)
