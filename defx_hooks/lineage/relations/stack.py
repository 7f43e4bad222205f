"""Tables one below another, and one of two tables."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import final

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import CODE_VARIABLE, IDENTIFIERS, Presence
from defx_hooks.lineage.conditions import codes_of
from defx_hooks.lineage.nodes import (
    CONSTANTS,
    MISSING,
    NOTHING,
    TRUE,
    Assumed,
    At,
    Brought,
    If,
    KeptRows,
    Key,
    Named,
    Node,
    Operation,
    Picked,
    Present,
    Stacked,
    StackedPart,
    Term,
    Unread,
    Unset,
    listing,
    number,
    text,
)
from defx_hooks.lineage.relations.shape import EarlierKey, Extra, ExtraRows, PositionKey, Shape, is_same_key
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import substituted, unwrapped

_THESE_ROWS = Term("these rows")
_ANALYSIS_VALUES = ("AVAL", "AVALC")


@final
class Stack(Table):
    """Rows are often added to the table that they were picked from, as an "End of Treatment" visit is.

    Which rows those are is part of the analysis value, and of the constants that mark them. It is no part of the
    variables that the rows only carry along.
    """

    def __init__(
        self,
        tables: Sequence[Table],
        code: Sites = (),
        flags: Mapping[str, int] | None = None,
        is_interleaved: bool = False,
    ) -> None:
        """`flags` names variables that say which table a row is from.

        Tables that are interleaved are written in turn for each row of one source, so the rows stay in their order.
        """
        super().__init__(tables[0], made_of=tables)
        self.tables, self._code, self._flags, self._is_interleaved = tables, code, flags or {}, is_interleaved

    @cached_property
    def _common(self) -> Table | None:
        """The latest table that all of them are made from."""
        tables = set(self.tables)
        if self._is_interleaved or any(table.start is not self.start for table in tables):
            return None
        while len(tables) > 1:
            deepest = max(table.depth for table in tables)
            tables = {table.source if table.depth == deepest else table for table in tables}
        return tables.pop()

    @cached_property
    def _adds_parameters(self) -> bool:
        first, *others = self.tables
        if not self._common or first.rows is not self._common.rows:
            return False
        keeps_its_codes = first.column("PARAMCD") is self._common.column("PARAMCD")
        return keeps_its_codes and all(map(self._has_own_parameter, others))

    def _has_own_parameter(self, table: Table) -> bool:
        is_inherited = self._common is not None and table.column("PARAMCD") is self._common.column("PARAMCD")
        return bool(_parameter(table)) and not is_inherited

    def _shape(self) -> Shape:
        shapes = [_with_present_keys(table) for table in self.tables if table.rows is not MISSING]
        if len(shapes) < 2:
            return shapes[0] if shapes else self.source.shape
        first = shapes[0]
        if self._adds_parameters:
            added = (
                ExtraRows(Extra.PARAMETER, _as_parameter(table), Assumption.OTHER_PARAMETERS, code)
                for table in self.tables[1:]
                if (code := _parameter(table))
            )
            return first._replace(unique=None, extra=(*first.extra, *added))
        rows = [shape.rows for shape in shapes]
        extra = list(dict.fromkeys(each for shape in shapes for each in shape.extra))
        if len(set(rows)) < len(rows):
            extra.append(ExtraRows(Extra.MAY_BE_REPEATED, Operation("bag", *rows)))
        return Shape(At(self._code, Operation("set", *rows)), self._order(shapes), first.groups, None, tuple(extra))

    def _order(self, shapes: Sequence[Shape]) -> tuple[Key, ...]:
        """First by table, and then as each table is sorted."""
        position = listing(shape.rows for shape in shapes)
        if self._is_interleaved:
            return (*shapes[0].order, EarlierKey(Assumed(Assumption.NO_TIES, NOTHING, position)))
        longest = max((shape.order for shape in shapes), key=len)
        keys = [key.with_args((self.column(key.name),)) if key.name else key for key in longest]
        others = dict.fromkeys(key for shape in shapes for key in _differing_keys(shape.order, longest))
        return (PositionKey(position, code=self._code), *keys, *sorted(others, key=lambda key: (key.name, key.op)))

    def _has(self, name: str) -> Presence:
        return Presence.YES if name in self._flags else super()._has(name)

    def _column(self, name: str) -> Node:
        if name in self._flags:
            *earlier, flagged = self.tables[: self._flags[name] + 1]
            place = number(1 + sum(table.rows is flagged.rows for table in earlier))  # among the tables with its rows
            return TRUE if len(self.tables) == 1 else Present(flagged.rows, place, code=self._code)
        values = [_value_in(table, name, self.has(name)) for table in self.tables]
        if len(values) == 1:
            return values[0]
        common = self.source if self._adds_parameters else self._common
        shared = common.column(name) if common else MISSING
        if shared in values and name not in _ANALYSIS_VALUES:
            values = [_carried_along(value, shared) for value in values]
        is_set = any(table.has(name) for table in self.tables[1:])
        is_new_value = self._adds_parameters and name in _ANALYSIS_VALUES and is_set
        if self._adds_parameters and not is_new_value:
            values[1:] = [
                _lacking(value, shared, table) for value, table in zip(values[1:], self.tables[1:], strict=True)
            ]
        if not is_new_value and all(unwrapped(value, Assumed) is unwrapped(shared, Assumed) for value in values):
            for guess in [value for value in values if isinstance(value, Assumed) and value is not shared]:
                shared = guess.with_args((shared,))
            return shared
        parts = []
        for table, value, codes in zip(self.tables, values, self._codes, strict=True):
            is_mark = value is not shared and _marks_rows(name, value) and not self._has_own_parameter(table)
            own = self._on_its_rows(value, table) if is_new_value or is_mark else value
            part = StackedPart(own, table.rows, codes, table, table.start.member)
            part.is_inherited = not self._adds_parameters and unwrapped(value, Assumed) is unwrapped(shared, Assumed)
            part.constant = value if is_mark and isinstance(own, Brought) and _are_only_filtered(own.rows) else None
            parts.append(part)
        stack = _by_parameter(parts) if self._adds_parameters else Stacked(parts)
        return Named(name, stack, (), (self, name))

    @cached_property
    def _codes(self) -> list[Node]:
        """For each table, what tells its parameter from the others'."""
        return [listing(map(table.column, filter(CODE_VARIABLE.fullmatch, table.names()))) for table in self.tables]

    def _on_its_rows(self, value: Node, table: Table) -> Node:
        if not self._common:
            return value
        rows = substituted(table.rows, self._common.rows, _THESE_ROWS, lambda node: not isinstance(node, Named))
        return value if rows is _THESE_ROWS else Brought(value, rows, TRUE)


def _differing_keys(order: Sequence[Key], longest: Sequence[Key]) -> Iterator[Key]:
    """Where one stacked table is not sorted like the one that has the most keys: its own key, or the lack of any."""
    for own, other in zip_longest(order, longest):
        if own is None and other.name:
            yield Key(Term("not sorted", "", other.value), other.name)
        elif own is not None and own is not other and not (own.name and (own.name, own.op) == (other.name, other.op)):
            yield own


def _with_present_keys(table: Table) -> Shape:
    """Its shape, in which a sort key has lost its name if that variable was set again since."""
    order = []
    for key in table.shape.order:
        is_present = not key.name or is_same_key(key.with_args((table.column(key.name),)), key)
        order.append(key if is_present else type(key)(key.value, "", key.op != "key", key.code))
    return table.shape._replace(order=tuple(order))


def _value_in(table: Table, name: str, best: Presence) -> Node:
    """A table that is less likely to have the variable than another is taken to lack it."""
    presence = table.has(name)
    if presence >= min(best, Presence.LIKELY):
        return table.column(name)
    return Unset(table.column(name), is_guess=presence >= Presence.POSSIBLE)


def _carried_along(value: Node, shared: Node) -> Node:
    inner = value
    while inner is not shared and isinstance(inner, Named) and isinstance(inner.value, Picked):
        inner = inner.value.value
    return Assumed(Assumption.CARRIED_ALONG, shared, value) if inner is shared and value is not shared else value


def _lacking(value: Node, shared: Node, table: Table) -> Node:
    """That the rows of a further parameter lack a variable is no change to how the others get it."""
    return Assumed(Assumption.NO_VALUE_NEEDED, shared, text(_parameter(table))) if isinstance(value, Unset) else value


def _marks_rows(name: str, value: Node) -> bool:
    """A constant says nothing but which rows have it, unless it only names their parameter."""
    is_label = name.startswith(("PARAM", "PARCAT")) or name in IDENTIFIERS
    return not is_label and unwrapped(value, (Named, At, Picked)).op in CONSTANTS


def _are_only_filtered(rows: Node) -> bool:
    while isinstance(rows, (At, KeptRows)):
        rows = rows.args[0]
    return rows is _THESE_ROWS


def _as_parameter(table: Table) -> Node:
    return Term("parameter", "", table.column("PARAMCD"), table.rows)


def _parameter(table: Table) -> str:
    """The PARAMCD of all its rows, if there is just one."""
    value = unwrapped(table.column("PARAMCD"))
    return value.text.upper() if value.op == "text" else ""


def _by_parameter(parts: list[StackedPart]) -> Stacked:
    """The order in which parameters are added does not count."""
    earlier = unwrapped(parts[0].value, Named)
    if isinstance(earlier, Stacked) and earlier.is_by_parameter:
        parts = [*earlier.parts, *parts[1:]]
    return Stacked(sorted(parts, key=lambda part: sorted(codes_of(part))), is_by_parameter=True)


@final
class Choice(Table):
    """One of two tables, by a bound condition that only running the program can decide.

    If `then` was made from `part`, the rows of `otherwise` that meet the condition, then the choice is made row by row.
    """

    def __init__(self, condition: Node, then: Table, otherwise: Table, part: Table | None = None) -> None:
        super().__init__(otherwise if part else then, made_of=(then, otherwise))
        self.condition, self.then, self.otherwise, self._part = condition, then, otherwise, part

    def _shape(self) -> Shape:
        then, otherwise = self.then.shape, self.otherwise.shape
        extra = tuple(dict.fromkeys([*otherwise.extra, *then.extra]))
        if self._part and unwrapped(then.rows) is unwrapped(self._part.rows):
            return otherwise._replace(extra=extra)
        if self._part:
            return otherwise._replace(rows=Operation("set", otherwise.rows, then.rows), unique=None, extra=extra)
        rows = then.rows if then.rows is otherwise.rows else If(self.condition, then.rows, otherwise.rows)
        unique = then.unique if then.unique == otherwise.unique else None
        order, groups = self._order(then.order, otherwise.order), self._order(then.groups, otherwise.groups)
        of_both = {*then.extra} & {*otherwise.extra}
        extra = tuple(each if each in of_both else self._if_taken(each) for each in extra)
        return Shape(rows, order, groups, unique, extra)

    def _if_taken(self, extra: ExtraRows) -> ExtraRows:
        return extra._replace(decided_by=listing([self.condition, extra.decided_by]))

    def _order(self, then: Sequence[Key], otherwise: Sequence[Key]) -> tuple[Key, ...]:
        """The keys that both start with, and then one key for the rest of either."""
        same = 0
        while same < min(len(then), len(otherwise)) and is_same_key(then[same], otherwise[same]):
            same += 1
        rest = [listing(keys[same:]) for keys in (then, otherwise)]
        return (*then[:same], *([Key(If(self.condition, *rest))] if any(each.args for each in rest) else ()))

    def _column(self, name: str) -> Node:
        then, otherwise = (_value_in(table, name, self.has(name)) for table in (self.then, self.otherwise))
        if unwrapped(then, (Unread, Assumed)) is unwrapped(otherwise, (Unread, Assumed)):
            return then
        return Named(name, If(self.condition, then, otherwise), (), (self, name))
