"""A frame's content at one moment: its table, and its index, by which pandas lines up the rows of two frames."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from defx_hooks.languages.python.dataframes.tables import (
    Assigned,
    Checkpoint,
    EitherTable,
    Kept,
    Unread,
    WithRows,
    order_key,
    position,
)
from defx_hooks.lineage.binding import bound_key, brought, over
from defx_hooks.lineage.nodes import MISSING, TRUE, Node, Sites, all_of, at, call, choose, name, named
from defx_hooks.lineage.normalizing import Normalizer
from defx_hooks.lineage.tables import Distinct, Filter, Group, Table

_STEPS_BETWEEN_CHECKPOINTS = 16


@dataclass(frozen=True, eq=False)
class FrameView:
    table: Table
    numbered: Table  # the table whose rows gave the index its numbers
    filters: tuple[Node, ...] = ()  # the conditions that have removed rows since then
    index: tuple[str, ...] = ()  # the columns that are the index, if it is not numbers
    unique: frozenset[str] | None = None  # columns that are known to tell the rows apart
    is_array: bool = False  # it has no index, so it lines up by position
    steps: int = 0
    forms: Normalizer = field(default_factory=Normalizer)

    @classmethod
    def of(cls, table: Table) -> FrameView:
        return cls(table, table)

    def with_table(self, table: Table) -> FrameView:
        """The same index, with other columns or in another order."""
        steps = self.steps + 1
        return replace(self, table=table if steps % _STEPS_BETWEEN_CHECKPOINTS else Checkpoint(table), steps=steps)

    def renumbered(self, table: Table | None = None, index: Sequence[str] = ()) -> FrameView:
        view = self.with_table(table) if table else self
        return replace(view, numbered=view.table, filters=(), index=tuple(index), is_array=False)

    def filtered(self, condition: Node, code: Sites) -> FrameView:
        if condition is TRUE:
            return self
        condition = at(code, condition)
        return replace(self.with_table(Filter(self.table, condition)), filters=(*self.filters, condition))

    def assigned(self, values: Mapping[str, Node], code: Sites) -> FrameView:
        """With these bound values in its columns."""
        table = Assigned(self.table, {name: named(name, value, code, object()) for name, value in values.items()})
        unique = self.unique if self.unique and self.unique.isdisjoint(values) else None
        return replace(self, table=table, unique=unique)

    def kept(self, names: Sequence[str]) -> FrameView:
        return self.with_table(Kept(self.table, [*self.index, *names]))

    def grouped(self, keys: Sequence[Node], code: Sites = ()) -> FrameView:
        return self.with_table(Group(self.table, keys, code))

    def summary(self, keys: Sequence[str], code: Sites, is_sorted: bool = True) -> FrameView:
        """One row for each value of the keys, which are its index and its only columns."""
        groups = Distinct(self.table, list(map(name, keys)), code)
        order = [bound_key(name(key), self.table.scope, code) for key in keys] if is_sorted else self.table.order
        view = self.renumbered(Kept(WithRows(groups, groups.rows, order), keys), keys)
        return replace(view, unique=frozenset(keys))

    def is_unique_by(self, keys: Iterable[str]) -> bool:
        return self.unique is not None and self.unique.issubset(keys)

    def columns(self) -> list[str]:
        return [name for name in self.table.names() if name not in self.index]

    def over(self, function: str, args: Sequence[Node], is_ordered: bool) -> Node:
        table = self.table
        if is_ordered and not table.order:  # with no order at all, the value would count as the same in a whole group
            table = WithRows(table, table.rows, [order_key(TRUE)])
        return over(function, tuple(args), table.scope, is_ordered)

    def label(self) -> Node:
        """The index of a row."""
        parts = tuple(map(self.table.column, self.index)) or (position(self.numbered),)
        return Node("label", "", parts, (), self)

    def is_same(self, one: Node, other: Node) -> bool:
        return one is other or self.forms.digest(one) == self.forms.digest(other)

    def shares_index(self, other: FrameView) -> bool:
        if self.numbered is other.numbered:
            return True
        return self.index == other.index and self.is_same(position(self.numbered), position(other.numbered))

    def filters_beyond(self, other: FrameView) -> list[Node]:
        """Its filters that the other has not been through."""
        own = [each for each in self.filters if each not in other.filters]
        return [each for each in own if not any(self.is_same(each, known) for known in other.filters)]

    def aligned(self, value: Node, source: FrameView | None) -> Node:
        """A value from the rows of another view, as it arrives in the rows of this one."""
        if source is None or source is self:
            return value
        if source.is_array:
            own, other = position(self.table), position(source.table)
            return value if self.is_same(own, other) else brought(value, other, call("same position", own), ())
        if self.shares_index(source):
            filters = source.filters_beyond(self)
            return choose(all_of(filters), value, MISSING) if filters else value
        if isinstance(source.table, Unread):  # more likely a dictionary of settings than a frame
            return value
        return brought(value, source.table.rows, Node("eq", "", (self.label(), source.label())), ())

    def has_row_in(self, other: FrameView) -> Node:
        """The condition that a row's index is among those of the other view."""
        if self.shares_index(other):
            return all_of(other.filters_beyond(self))
        return Node("present", "", (other.table.rows, Node("eq", "", (self.label(), other.label()))))


def either_view(condition: Node, then: FrameView, otherwise: FrameView) -> FrameView:
    view = then.with_table(EitherTable(condition, then.table, otherwise.table))
    view = replace(view, unique=then.unique if then.unique == otherwise.unique else None)
    if then.numbered is not otherwise.numbered:
        return view.renumbered(index=then.index)
    if then.filters == otherwise.filters:
        return view
    return replace(view, filters=(choose(condition, all_of(then.filters), all_of(otherwise.filters)),))
