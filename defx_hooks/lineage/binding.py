"""Replace the names in an expression with the values that they have at its place in the program."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from defx_hooks.lineage.nodes import Aggregate, Brought, By, Child, Key, Name, Node, Over
from defx_hooks.lineage.relations.shape import context_of
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import fold, unwrapped


class Subquery(Node):
    """A value from the rows of another table that meet a condition. Both are read in that table."""

    op, unbound = "lookup", True
    value, condition = Child(0), Child(1)

    def __init__(self, table: Table, value: Node, condition: Node, code: Sites = ()) -> None:
        super().__init__(value, condition, code=code)
        self.table = table

    @property
    def in_the_row(self) -> tuple[Node, ...]:
        return ()


class Outer(Node):
    """In a `Subquery`: its argument, as it is in the row that asks."""

    op, unbound = "outer", True
    value = Child(0)


class Scope(NamedTuple):
    read: Callable[[str], Node]  # a variable's value
    table: Table  # the rows that aggregates run over
    groups: tuple[Key, ...] | None = None  # instead of the table's own
    outer: Scope | None = None


def scope_of(table: Table) -> Scope:
    return Scope(table.column, table)


def bind(root: Node, scope: Scope) -> Node:
    if isinstance(root, Name):
        return scope.read(root.text)

    def children(node: Node) -> tuple[Node, ...]:
        return node.args if node.unbound and not isinstance(node, (Outer, By, Subquery)) else ()

    def bound(node: Node, args: list[Node]) -> Node:
        if not node.unbound:
            return node
        if isinstance(node, Name):
            return scope.read(node.text)
        if isinstance(node, Outer):
            return bind(node.value, scope.outer or scope)
        if isinstance(node, By):
            keys = tuple(bound_key(each, scope, node.code) for each in node.args[1:])
            return bind(node.value, scope._replace(groups=keys))
        if isinstance(node, Subquery):
            inner = Scope(node.table.column, node.table, None, scope)
            return Brought(
                bind(node.value, inner), node.table.shape.present_rows, bind(node.condition, inner), node.code
            )
        node = node.with_args(tuple(args))
        return over(node, scope) if isinstance(node, Aggregate) else node

    return fold(root, children, bound, {})


def bound_key(expression: Node, scope: Scope, code: Sites) -> Key:
    is_descending = expression.op == "desc"
    inner = expression.args[0] if is_descending else expression
    return Key(bind(inner, scope), key_name(inner), is_descending, code)


def key_name(expression: Node) -> str:
    inner = unwrapped(expression)
    return inner.text.rpartition(":")[2].upper() if isinstance(inner, Name) else ""


def over(aggregate: Aggregate, scope: Scope) -> Over:
    """An aggregate whose arguments are bound, with the rows that it runs over.

    It depends on their order if it `is_ordered`. MIN and the like `ignores_repeats` of a row. One that `is_flag` is
    true for exactly one row of each group, and false for the others.
    """
    shape = scope.table.shape
    return Over(aggregate, *context_of(shape, shape.groups if scope.groups is None else scope.groups, aggregate))
