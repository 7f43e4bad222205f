"""`pivot_wider()`, `pivot_longer()` and their older names."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from functools import cached_property
from typing import NamedTuple

from defx_hooks.languages.r.calls import RCall, function, kept
from defx_hooks.languages.r.combining import AppendedRows
from defx_hooks.languages.r.selection import ColumnSelection, selected, symbols
from defx_hooks.languages.r.tables import Grouped, NewColumns, needed_keys, substituted
from defx_hooks.languages.r.values import NULL, RFrame, Unreadable, Value, Vector, is_op
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import MISSING, Node, Sites, all_of, choose, listing, named, number, text, unwrapped, walk
from defx_hooks.lineage.parameters import OnlyParameter
from defx_hooks.lineage.tables import Select, Table

_OTHER_ROWS = ("named", "over", "brought", "present")
_SAME_VALUE = frozenset({"named", "at"})


class WideLayout(NamedTuple):
    ids: Sequence[str] | None  # None for all the other columns
    names_from: Sequence[str]
    values_from: Sequence[str]  # empty for any column
    template: str  # of the new names, as for `names_glue`
    options: Node = NULL


class Wider(Table):
    """A new column depends only on the rows that have its name in `names_from`."""

    def __init__(self, source: Table, layout: WideLayout, code: Sites) -> None:
        super().__init__(source)
        self._long, self._layout, self._code = source, layout, code
        pieces = re.split(r"\{([^{}]*)\}", layout.template)
        self._fields = pieces[1::2]
        if not set(self._fields) <= {*layout.names_from, ".value"}:
            raise Unreadable("makes names in a way that is not known")
        any_value = "|".join(map(re.escape, layout.values_from)) or ".+"
        groups = [f"({any_value})" if field == ".value" else "(.+)" for field in self._fields]
        self._pattern = re.compile("".join(re.escape(a) + b for a, b in zip(pieces[::2], [*groups, ""], strict=True)))
        used = (*layout.names_from, *layout.values_from)
        self._ids = [name for name in source.names() if name not in used] if layout.ids is None else layout.ids

    def _names(self) -> list[str]:
        return list(self._ids)

    @cached_property
    def rows(self) -> Node:
        rows = self._long.rows
        if rows.op == "distinct" and not rows.text:  # removing repeated rows loses no id
            rows = rows.args[0]
        return Node("distinct", "" if self._fills else "pivot", (rows, self._keys, listing(())), self._code)

    @property
    def _fills(self) -> bool:
        return any(option.text == "values_fill" for option in self._layout.options.args)

    @cached_property
    def _keys(self) -> Node:
        return Node("set", "", Grouped(self._long, self._ids, self._code).groups)

    @cached_property
    def _mentioned(self) -> set[str]:
        roots = listing([self._long.rows, *map(self._long.column, self._layout.names_from)])
        return {node.text for node in walk(roots) if node.op == "text"}

    def _is_id(self, name: str) -> bool:
        layout = self._layout
        is_other = layout.ids is None and name not in (*layout.names_from, *layout.values_from)
        return name in self._ids or (is_other and self._long.has(name) >= Presence.LIKELY)

    def _has(self, name: str) -> Presence:
        if self._is_id(name):
            return max(self._long.has(name), Presence.LIKELY)
        if not (found := self._pattern.fullmatch(name)):
            return Presence.NO
        keys = (key for field, key in zip(self._fields, found.groups(), strict=True) if field != ".value")
        return Presence.LIKELY if self._mentioned.issuperset(keys) else Presence.POSSIBLE

    def _column(self, name: str) -> Node:
        if self._is_id(name):
            return self._long.column(name)
        if not (found := self._pattern.fullmatch(name)):
            return MISSING
        keys = dict(zip(self._fields, found.groups(), strict=True))
        value = self._long.column(keys.pop(".value", "") or self._layout.values_from[0])
        rows, tests = self._long.rows, []
        for field, key in keys.items():
            column = self._long.column(field)
            is_number = key.isascii() and key.isdigit() and key not in self._mentioned
            own = number(float(key)) if is_number else text(key)
            rows, value = substituted(rows, column, own, _OTHER_ROWS), _given(value, column, own)
            if field == "PARAMCD":
                column, value = map(OnlyParameter(key.upper()).rewrite, (column, value))
            tests.append(_equals(column, own))
        is_ordered = any(node.text in ("first", "last", "subset", "collapse") for node in walk(self._layout.options))
        order = Grouped(self._long, self._ids, self._code).order if is_ordered else ()
        context = Node("context", "", (Node("filter", "", (rows, all_of(tests))), self._keys, listing(order)))
        grain = frozenset(map(str.upper, needed_keys(self._long, self._ids)))
        return named(
            name, Node("over", "pivot", (context, value, self._layout.options), (), grain), self._code, (self, name)
        )


def _given(value: Node, column: Node, key: Node) -> Node:
    """A column's value, on the rows where another column has one value."""
    inner = substituted(value.args[0], column, key, _OTHER_ROWS) if value.op == "named" else None
    return value.with_args((inner,)) if inner and inner is not value.args[0] else value


def _equals(column: Node, key: Node) -> Node:
    """If a `case_when()` makes the names, only the branches that can give this one count."""
    branches, inner = [], unwrapped(column, _SAME_VALUE)
    while inner.op == "if":
        branches.append(inner)
        inner = unwrapped(inner.args[2], _SAME_VALUE)
    if not branches:
        return Node("eq", "", (column, key))
    test = Node("eq", "", (inner, key))
    for branch in reversed(branches):
        test = choose(branch.args[0], Node("eq", "", (branch.args[1], key)), test)
    return Node("at", "", (test,), column.code)


def _columns(call: RCall, frame: RFrame, parameter: str, default: str = "") -> list[str]:
    if not call.has(parameter):
        return [default]
    return selected(call, frame.table, [("", call.kept(parameter))]).listed(frame.table)


@function("pivot_wider", "data ... id_cols names_from values_from names_prefix names_sep names_glue names_sort")
def _pivot_wider(call: RCall) -> Value:
    frame = call.frame("data")
    for argument in (each for name, each in call.dots if not name):
        call.named.setdefault("id_cols", argument)
    names, values = _columns(call, frame, "names_from", "name"), _columns(call, frame, "values_from", "value")
    if not names or not values:
        raise Unreadable("takes its names or values from columns that are not known")
    separator = call.text("names_sep", "_")
    template = call.text("names_prefix") + separator.join(f"{{{name}}}" for name in names)
    template = call.text("names_glue") or (f"{{.value}}{separator}" if len(values) > 1 else "") + template
    ids = _columns(call, frame, "id_cols") if call.has("id_cols") else None
    options = listing(call.nodes([argument for argument in call.dots if argument[0]]))
    return frame.with_table(Wider(frame.table, WideLayout(ids, names, values, template, options), call.code))


@function(".parameters_side_by_side", "data by_vars")
def _parameters_side_by_side(call: RCall) -> Value:
    """admiral's AVAL.SYSBP is AVAL on the row whose PARAMCD is SYSBP."""
    layout = WideLayout(symbols(call, call.value("by_vars")), ["PARAMCD"], (), "{.value}.{PARAMCD}")
    return RFrame(Wider(call.frame("data").table, layout, call.code))


@function("pivot_longer", "data cols ... names_to values_to")
def _pivot_longer(call: RCall) -> Value:
    frame = call.frame("data")
    chosen: ColumnSelection = selected(call, frame.table, [("", call.kept("cols"))])
    names_to, columns = call.texts("names_to") or ["name"], chosen.listed(frame.table)
    if not columns or ".value" in names_to:
        raise Unreadable("makes variables whose names are not known")
    options = call.nodes([(name, each) for name, each in call.dots if name.startswith("names_")])
    changes = call.nodes([argument for argument in call.dots if argument[0] == "values_transform"])
    dropping = [kept(each) for name, each in call.dots if name == "values_drop_na"]
    parts = []
    for column in columns:
        labels = {
            name: Node("name part", name, (text(column), *options)) if options else text(column) for name in names_to
        }
        value = frame.table.column(column)
        values = {**labels, call.text("values_to", "value"): Node("as", "", (value, *changes)) if changes else value}
        parts.append(NewColumns(frame.table, values, call.code))
    dropped: Container[str] = set(columns) - {*names_to, call.text("values_to", "value")}
    table = Select(_Longer(parts, call.run.node(Vector.of(dropping))), drop=dropped)
    return frame.with_table(table)


class _Longer(AppendedRows):
    def __init__(self, tables: Sequence[Table], options: Node) -> None:
        super().__init__(tables)
        self._options = NULL if is_op(options, "null") else options

    @cached_property
    def rows(self) -> Node:
        return Node("longer", str(len(self._tables)), (self._tables[0].rows, self._options))
