"""Questions about a frame's table, and one expression that is applied to many of its columns."""

from __future__ import annotations

from collections.abc import Container, Sequence

from defx_hooks.lineage.binding import Scope, bind, over, scope_of
from defx_hooks.lineage.nodes import Aggregate, Named, Node
from defx_hooks.lineage.relations.columns import MapColumns, Project
from defx_hooks.lineage.relations.rows import Group
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites

EACH = "<each column>"  # in an expression that is applied to several columns, the name of the column


def is_listed(table: Table) -> bool:
    """Whether `names` gives all of its columns."""
    return not table.has(EACH)


def position(table: Table) -> Node:
    """All that decides which row comes at which position."""
    return over(Aggregate("position", is_ordered=True), scope_of(Group(table))).context


def kept_in_order(table: Table, names: Sequence[str]) -> Table:
    return Project(table, dict.fromkeys(names), reorders=True)


def each_column_of(table: Table, applies: Container[str], expression: Node, code: Sites) -> Table:
    """The expression calls its column EACH."""
    origin = object()
    return MapColumns(
        table, applies, lambda name, _: Named(name, bind_each(expression, table, name), code, (origin, name))
    )


def bind_each(expression: Node, table: Table, column: str) -> Node:
    return bind(expression, Scope(lambda name: table.column(column if name == EACH else name), table))
