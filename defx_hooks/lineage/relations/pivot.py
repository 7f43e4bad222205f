"""From long to wide: one row for each value of the keys, and a column for each value of some other variables."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, final

from defx_hooks.lineage.binding import bind, over, scope_of
from defx_hooks.lineage.catalog import CODE_VARIABLE, Presence
from defx_hooks.lineage.conditions import compared_with_constants, filters_of
from defx_hooks.lineage.levels import for_codes
from defx_hooks.lineage.nodes import (
    Aggregate,
    At,
    Guessed,
    If,
    Key,
    Name,
    Named,
    NeedlessKey,
    Node,
    OfOtherRows,
    Term,
    all_of,
    equal,
    is_pivot,
    listing,
    number,
    text,
)
from defx_hooks.lineage.relations.rows import Filter, Pick, Rearrange, in_order_of
from defx_hooks.lineage.relations.shape import Shape
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import substituted, unwrapped, walk

VALUE = ".value"  # in a template, the name of the variable that gives the values


class WideLayout(NamedTuple):
    keys: Sequence[str] | None  # None for all the other columns
    ids: Sequence[Node]  # whose values name the new columns. With none, the rows of a group are numbered
    values: Sequence[Node]  # empty for any column that the template's VALUE names
    template: Sequence[str | int]  # of the new names: texts, positions in `ids`, and VALUE
    options: Sequence[Node] = ()
    is_ordered: bool = False  # the order decides between rows that belong in one cell
    fills: bool = False  # a cell with no row gets a value that is not missing
    as_name: Callable[[str], str] = str  # what becomes of a value when it is a part of a name
    has_one_row_each: bool = False  # the program stops if two rows have the same keys, so those group nothing


@final
class Pivot(Table):
    """A new column depends only on the rows that belong in it."""

    def __init__(self, source: Table, layout: WideLayout, code: Sites) -> None:
        super().__init__(source)
        self._layout, self._code = layout, code
        self._fields = [part for part in layout.template if isinstance(part, int) or part == VALUE]
        self._prefix = "".join(str(part) for part in layout.template[:1] if part not in self._fields)
        self._used = {each.text for each in (*layout.ids, *layout.values) if isinstance(each, Name)}
        others = (name for name in source.names() if name not in self._used)
        self._keys = list(others if layout.keys is None else layout.keys)

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        any_value = "|".join(re.escape(each.text) for each in self._layout.values) or ".+"
        groups = {
            VALUE: f"({any_value})",
            **{at: "(.+)" if self._layout.ids else r"(\d+)" for at in self._fields if at != VALUE},
        }
        return re.compile("".join(groups.get(part) or re.escape(str(part)) for part in self._layout.template))

    @cached_property
    def _mentioned(self) -> dict[str, Node]:
        """The texts in the code that picks its rows or makes its ids. One of them is probably in a column's name."""
        roots = listing([self.source.rows, *(bind(each, scope_of(self.source)) for each in self._layout.ids)])
        texts = sorted({node.text for node in walk(roots) if node.op == "text"})
        return {self._layout.as_name(each): text(each) for each in texts}

    @cached_property
    def _has_listed_ids(self) -> bool:
        """Whether filters list the texts that the ids can be, as `where vstestcd in ("HEIGHT", "WEIGHT")` does."""
        tests = [unwrapped(each, At) for each in filters_of(self.source.rows)]
        sides = [compared_with_constants(test) for test in tests if test.op != "ne"]
        listed = [
            unwrapped(variable, At) for variable, constants in sides if {each.op for each in constants} == {"text"}
        ]
        return all(unwrapped(bind(each, scope_of(self.source)), At) in listed for each in self._layout.ids)

    def _names(self) -> list[str]:
        return self._keys

    def _shape(self) -> Shape:
        keys = list(map(Name, self._keys))
        shape = in_order_of(Pick(self.source, keys, self._code), keys, self._code).shape
        return shape if self._layout.fills else shape._replace(rows=Term("pivoted", "", shape.rows, code=self._code))

    def _is_key(self, name: str) -> bool:
        is_other = self._layout.keys is None and name not in self._used
        return name in self._keys or (is_other and self.source.has(name) >= Presence.LIKELY)

    def _has(self, name: str) -> Presence:
        if self._is_key(name):
            return max(self.source.has(name), Presence.LIKELY)
        if name.endswith(UNLISTED) and (start := name[:-1]) and self._prefix:
            return Presence.HINTED if start.startswith(self._prefix) or self._prefix.startswith(start) else Presence.NO
        if not (found := self._pattern.fullmatch(name)):
            return Presence.UNLIKELY
        parts = [part for field, part in zip(self._fields, found.groups(), strict=True) if field != VALUE]
        if not self._layout.ids or all(part in self._mentioned for part in parts):
            return Presence.LIKELY
        if self._has_listed_ids:
            return Presence.UNLIKELY
        return Presence.HINTED if sum(map(len, parts)) < len(name) else Presence.POSSIBLE

    def _column(self, name: str) -> Node:
        if self._is_key(name):
            return self.source.column(name)
        layout, scope = self._layout, scope_of(self.source)
        found = None if name.endswith(UNLISTED) else self._pattern.fullmatch(name)
        parts = dict(zip(self._fields, found.groups(), strict=True)) if found else {}
        values = [Name(parts.pop(VALUE))] if VALUE in parts else layout.values
        value = bind(values[0] if len(values) == 1 else listing(values), scope)
        cell, table = [text(part) for part in parts.values()] or [text(name.removeprefix(self._prefix))], self.source
        if parts and all(int(at) < len(layout.ids) for at in parts):
            table, value = self._rows_of_cell(value, {layout.ids[int(at)]: part for at, part in parts.items()})
            cell = []
        else:
            parts = {}
        ids = (bind(each, scope) for at, each in enumerate(layout.ids) if at not in parts)
        options = (bind(each, scope) for each in layout.options)
        how = Aggregate("pivot", value, *cell, *ids, *options, is_ordered=layout.is_ordered or not layout.ids)
        kind = NeedlessKey if layout.has_one_row_each else Key
        groups = tuple(kind(table.column(key), key.upper(), code=self._code) for key in self._keys)
        pivoted = over(how, scope_of(table)._replace(groups=groups))
        is_guess = self.has(name) == Presence.POSSIBLE
        return Named(name, Guessed((), pivoted) if is_guess else pivoted, self._code, (self, name))

    def _rows_of_cell(self, value: Node, parts: dict[Node, str]) -> tuple[Table, Node]:
        """The rows in which the ids have these values, and the value as it is in them."""
        rows, tests = self.source.rows, []
        for expression, part in parts.items():
            column = bind(expression, scope_of(self.source))
            own = self._mentioned.get(part) or (number(float(part)) if re.fullmatch("[0-9]+", part) else text(part))
            rows, value = _given(rows, column, own), _given(value, column, own)
            if CODE_VARIABLE.fullmatch(expression.text):
                column, value = (for_codes(each, column, [own.text.upper()]) for each in (column, value))
            tests.append(_equals(column, own))
        same_rows = Rearrange(self.source, rows) if rows is not self.source.rows else self.source
        return Filter(same_rows, all_of(tests), picks=False), value


def is_pivoted(table: Table, name: str) -> bool:
    """Whether a column is missing both for keys that have no row at all, and for those that have none for it."""
    if table.rows.op != "pivoted":
        return False
    return any(map(is_pivot, walk(table.column(name), lambda node: node.in_the_row)))


def _given(root: Node, column: Node, value: Node) -> Node:
    """An expression, or a variable's last statement, on the rows where a column has one value."""
    return substituted(root, column, value, lambda node: node is root or not isinstance(node, (Named, OfOtherRows)))


def _equals(column: Node, value: Node) -> Node:
    """If a chain of IFs makes the names, only the branches that can give this one count."""
    branches, inner = [], unwrapped(column, (Named, At))
    while isinstance(inner, If):
        branches.append(inner)
        inner = unwrapped(inner.otherwise, (Named, At))
    if not branches:
        return equal(column, value)
    test = equal(inner, value)
    for branch in reversed(branches):
        test = If(branch.condition, equal(branch.then, value), test)
    return At(column.code, test)
