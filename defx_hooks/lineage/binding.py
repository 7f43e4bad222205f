"""Replace the names in an expression with the values that they have at its place in the program."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, Protocol

from defx_hooks.lineage.nodes import Node, Sites, listing, unwrapped
from defx_hooks.lineage.ties import may_tie


class Rows(Protocol):
    """What binding needs of a table."""

    @property
    def rows(self) -> Node: ...
    @property
    def order(self) -> tuple[Node, ...]: ...
    @property
    def groups(self) -> tuple[Node, ...]: ...
    @property
    def stacked(self) -> tuple[Node, ...]: ...
    def column(self, name: str) -> Node: ...


class Scope(NamedTuple):
    read: Callable[[str], Node]  # a variable's value
    table: Rows  # the rows that windows and aggregates run over
    groups: tuple[Node, ...] | None = None  # instead of the table's own
    outer: Scope | None = None


def bind(node: Node, scope: Scope) -> Node:
    if not node.unbound:
        return node
    op = node.op
    if op == "name":
        return scope.read(node.text)
    if op == "outer":
        return bind(node.args[0], scope.outer or scope)
    if op == "by":
        keys = tuple(bound_key(each, scope, node.code) for each in node.args[1:])
        return bind(node.args[0], scope._replace(groups=keys))
    if op == "lookup":
        inner = Scope(node.ref.column, node.ref, None, scope)
        return brought(bind(node.args[0], inner), node.ref.rows, bind(node.args[1], inner), node.code)
    args = tuple([bind(each, scope) for each in node.args])
    if op in ("aggregate", "window"):
        return over(node.text, args, scope, is_ordered=op == "window")
    return node.with_args(args)


def bound_key(expression: Node, scope: Scope, code: Sites) -> Node:
    """A key to sort or group by. It keeps its variable's name in `ref`. A reader marks a descending key with `desc`."""
    descending = expression.op == "desc"
    inner = expression.args[0] if descending else expression
    return Node("desc" if descending else "key", "", (bind(inner, scope),), code, key_name(inner))


def key_name(expression: Node) -> str:
    inner = unwrapped(expression)
    return inner.text.rpartition(":")[2].upper() if inner.op == "name" else ""


def over(function: str, args: tuple[Node, ...], scope: Scope, is_ordered: bool) -> Node:
    """A value that depends on other rows: on which rows there are, how they are grouped, and perhaps their order."""
    table = scope.table
    groups = table.groups if scope.groups is None else scope.groups
    order = table.order if is_ordered else ()
    keys = frozenset(key.ref for key in groups)
    is_unsorted = is_ordered and all(key.ref in keys for key in order)  # within a group
    ties = table.stacked if is_unsorted and table.stacked and may_tie(groups) else ()
    context = Node("context", "", (table.rows, Node("set", "", groups), listing(order), *ties))
    return Node("over", function, (context, *args), (), keys)


def brought(value: Node, rows: Node, link: Node, code: Sites, keys: frozenset[str] = frozenset("*")) -> Node:
    """A value from the rows of another table that meet a condition."""
    return Node("brought", "", (value, rows, link), code, keys)
