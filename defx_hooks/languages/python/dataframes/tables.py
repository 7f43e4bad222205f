"""Questions about a frame's table, and one expression that is applied to many of its columns."""

from __future__ import annotations

from collections.abc import Container

from defx_hooks.lineage.binding import Scope, bind
from defx_hooks.lineage.nodes import Call, Named, Node
from defx_hooks.lineage.relations.columns import MapColumns, Project
from defx_hooks.lineage.relations.rows import left_out
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites

EACH = "<each column>"  # in an expression that is applied to several columns, the name of the column


def is_listed(table: Table) -> bool:
    """Whether `names` gives all of its columns."""
    return not table.has(EACH)


def all_columns(table: Table) -> list[Node]:
    """Their values, and one that stands for those which nothing lists."""
    return [*map(table.column, table.names()), *([] if is_listed(table) else [other_columns(table)])]


def other_columns(table: Table) -> Node:
    return Call("other columns", table.column(EACH), left_out(table))


def each_column_of(table: Table, applies: Container[str], expression: Node, code: Sites) -> Table:
    """The expression calls its column EACH."""
    origin = object()
    return MapColumns(
        table, applies, lambda name, _: Named(name, bind_each(expression, table, name), code, (origin, name))
    )


def bind_each(expression: Node, table: Table, column: str) -> Node:
    return bind(expression, Scope(lambda name: table.column(column if name == EACH else name), table))


def chosen_by(table: Table, rule: Node) -> Table:
    """Only running the program would tell which columns stay. The rule counts for code that takes them all."""
    return MapColumns(Project(table, rule=rule), [EACH], lambda _, value: Call("chosen", value, rule), may_add=True)
