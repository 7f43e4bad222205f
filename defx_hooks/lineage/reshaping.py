"""Tables whose variables the code does not list: a transposed one, and one that has been through unknown code."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from functools import cached_property

from defx_hooks.lineage.binding import Scope, bind, bound_key, over
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import (
    MISSING,
    TRUE,
    Node,
    Sites,
    Unknown,
    all_of,
    at,
    conjuncts,
    listing,
    name,
    named,
    text,
    unknown,
    unwrapped,
    walk,
)
from defx_hooks.lineage.tables import Table


class Pivot(Table):
    """One row for each value of the keys. The other columns are named by the values of `ids`, or else numbered."""

    def __init__(
        self,
        source: Table,
        keys: Sequence[str],
        ids: Sequence[Node],
        values: Sequence[Node],
        code: Sites,
        prefix: str = "",
    ) -> None:
        super().__init__(source)
        self.source: Table = source
        self._keys, self._ids, self._values, self._code, self._prefix = keys, ids, values, code, prefix

    def _names(self) -> list[str]:
        return list(self._keys)

    @cached_property
    def rows(self) -> Node:
        return Node("distinct", "", (self._rows_for(None), Node("set", "", self.order), listing(())), self._code)

    def _rows_for(self, column: str | None) -> Node:
        """The source's rows, without the filters that only choose the columns, unless they leave out this one."""
        rows, tests = self.source.rows, []
        while rows.op == "filter" and len(self._ids) == 1:
            for test in conjuncts(rows.args[1]):
                chosen = _values_allowed(test, unwrapped(bind(self._ids[0], self.source.scope)))
                tests.append(at(test.code, TRUE) if chosen and (column is None or column in chosen) else test)
            rows = rows.args[0]
        return Node("filter", "", (rows, all_of(tests))) if tests else rows

    @cached_property
    def order(self) -> tuple[Node, ...]:
        return tuple(bound_key(name(key), self.source.scope, self._code) for key in self._keys)

    @cached_property
    def _mentioned(self) -> set[str]:
        """The texts in the code that picks its rows or makes its ids. One of them is probably a column's name."""
        roots = listing([self.source.rows, *(bind(each, self.source.scope) for each in self._ids)])
        return {_as_name(node) for node in walk(roots) if node.op == "text"}

    def _has(self, name: str) -> Presence:
        if name in self._keys:
            return max(self.source.has(name), Presence.LIKELY)
        if not name.startswith(self._prefix):
            return Presence.UNLIKELY
        if not self._ids:
            return Presence.LIKELY if name.removeprefix(self._prefix).isdigit() else Presence.UNLIKELY
        return Presence.HINTED if self._prefix or name.upper() in self._mentioned else Presence.POSSIBLE

    def _column(self, name: str) -> Node:
        if name in self._keys:
            return self.source.column(name)
        column, own = name.removeprefix(self._prefix).upper(), Table(self.source)
        own.rows = self._rows_for(column)
        scope = Scope(self.source.column, own, self.order)
        args = (text(column), listing(self._ids), listing(self._values))
        value = over("pivot", tuple(bind(each, scope) for each in args), scope, is_ordered=not self._ids)
        return named(name, value, self._code, (self, name))


def _as_name(value: Node) -> str:
    return re.sub(r"\W", "_", value.text).upper()


def _values_allowed(test: Node, variable: Node) -> set[str]:
    """For a test such as `variable in ("A", "B")`, those texts. Empty for any other test."""
    test = unwrapped(test, frozenset({"at"}))
    if test.op == "or":
        parts = [_values_allowed(each, variable) for each in test.args]
        return set().union(*parts) if all(parts) else set()
    if test.op not in ("eq", "in") or unwrapped(test.args[0]) is not variable:
        return set()
    values = [unwrapped(each) for each in test.args[1:]]
    return set(map(_as_name, values)) if all(each.op == "text" for each in values) else set()


class Hidden(Table):
    """A table that has been through code that cannot be read. That code may have changed or added any variable.

    The call is part of the derivation only of the variables in `sets` and, with `makes_variables`, of those that the
    source does not have. For the others it is only reported.
    """

    def __init__(
        self,
        source: Table,
        cause: Unknown,
        call: Node = MISSING,
        sets: Container[str] = (),
        code: Sites = (),
        makes_variables: bool = False,
    ) -> None:
        super().__init__(source)
        self.source: Table = source
        self._makes_variables = makes_variables
        self._cause, self._call, self._sets, self._code = cause, call, sets, code

    @cached_property
    def rows(self) -> Node:
        return unknown(self._cause, self.source.rows)

    def _has(self, name: str) -> Presence:
        return max(self.source.has(name), Presence.LIKELY if name in self._sets else Presence.POSSIBLE)

    def _column(self, name: str) -> Node:
        value = self.source.column(name) if self.source.has(name) else Node("hidden", name.upper())
        if name not in self._sets and not (self._makes_variables and self.source.has(name) < Presence.LIKELY):
            return unknown(self._cause, value)
        earlier = value if self.source.has(name) >= Presence.LIKELY else MISSING
        rows = self.source.rows if self._makes_variables else MISSING
        made = Node("hidden", name.upper(), (bind(self._call, Scope(self._if_present, self.source)), earlier, rows))
        return named(name, unknown(self._cause, made), self._code, (self, name))

    def _if_present(self, word: str) -> Node:
        """A word among the call's arguments is a variable only if the table has one of that name."""
        return self.source.column(word) if self.source.has(word) >= Presence.LIKELY else text(word)
