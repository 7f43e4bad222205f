"""A frame's content at one moment: its table, and its index, by which pandas lines up the rows of two frames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from defx_hooks.core.text import word_set
from defx_hooks.languages.frames import in_same_order, kept_in_order, position
from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.nodes import (
    MISSING,
    TRUE,
    Aggregate,
    At,
    Brought,
    Call,
    If,
    Name,
    Node,
    Present,
    Term,
    all_of,
    equal,
)
from defx_hooks.lineage.normal.normalizing import Normalizer
from defx_hooks.lineage.relations.columns import with_values
from defx_hooks.lineage.relations.opaque import OpaqueInput
from defx_hooks.lineage.relations.rows import Filter, Group, Pick, Rearrange, in_order_of
from defx_hooks.lineage.relations.stack import Choice
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites

# A repeated row does not change the result of these.
IGNORE_REPEATS = word_set("min max nanmin nanmax nunique n_unique any all first last cummin cummax")


class RowLabel(Term):
    """The index of a row in a view."""

    def __init__(self, view: FrameView, *parts: Node) -> None:
        super().__init__("label", "", *parts)
        self.view = view


@dataclass(frozen=True, eq=False)
class FrameView:
    table: Table
    numbered: Table  # the table whose rows gave the index its numbers
    filters: tuple[Node, ...] = ()  # the conditions that have removed rows since then
    index: tuple[str, ...] = ()  # the columns that are the index, if it is not numbers
    is_array: bool = False  # it has no index, so it lines up by position
    forms: Normalizer = field(default_factory=Normalizer)

    @classmethod
    def of(cls, table: Table) -> FrameView:
        return cls(table, table)

    def with_table(self, table: Table) -> FrameView:
        """The same index, with other columns or in another order."""
        return replace(self, table=table)

    def renumbered(self, table: Table | None = None, index: Sequence[str] = ()) -> FrameView:
        view = self.with_table(table) if table else self
        return replace(view, numbered=view.table, filters=(), index=tuple(index), is_array=False)

    def labelled(self, labels: Node) -> FrameView:
        """With an index that is neither the rows' numbers nor a column with a known name."""
        return replace(self.renumbered(), numbered=Rearrange(self.table, Call("labelled", self.table.rows, labels)))

    def filtered(self, condition: Node, code: Sites) -> FrameView:
        if condition is TRUE:
            return self
        condition = At(code, condition)
        return replace(self.with_table(Filter(self.table, condition)), filters=(*self.filters, condition))

    def assigned(self, values: Mapping[str, Node], code: Sites) -> FrameView:
        """With these bound values in its columns."""
        return self.with_table(with_values(self.table, values, code))

    def kept(self, names: Sequence[str]) -> FrameView:
        return self.with_table(kept_in_order(self.table, [*self.index, *names]))

    def grouped(self, keys: Sequence[Node], code: Sites = ()) -> FrameView:
        return self.with_table(Group(self.table, keys, code))

    def summary(self, keys: Sequence[str], code: Sites, is_sorted: bool = True) -> FrameView:
        """One row for each value of the keys, which are its index and its only columns."""
        names = list(map(Name, keys))
        groups: Table = Pick(self.table, names, code)
        return self.renumbered(kept_in_order(in_order_of(groups, names, code) if is_sorted else groups, keys), keys)

    def columns(self) -> list[str]:
        return [name for name in self.table.names() if name not in self.index]

    def over(self, function: str, args: Sequence[Node], is_ordered: bool) -> Node:
        aggregate = Aggregate(function, *args, is_ordered=is_ordered, ignores_repeats=function in IGNORE_REPEATS)
        return over(aggregate, scope_of(self.table))

    def flag(self, which: str, *args: Node) -> Node:
        """True for one row of each group."""
        return over(Aggregate(which, *args, is_ordered=True, is_flag=True), scope_of(self.table))

    def label(self) -> Node:
        """The index of a row."""
        parts = tuple(map(self.table.column, self.index)) or (position(self.numbered),)
        return RowLabel(self, *parts)

    def is_same(self, one: Node, other: Node) -> bool:
        return self.forms.digest(one) == self.forms.digest(other)

    def shares_index(self, other: FrameView) -> bool:
        if self.numbered is other.numbered:
            return True
        return self.index == other.index and self._has_same_positions(self.numbered, other.numbered)

    def _has_same_positions(self, one: Table, other: Table) -> bool:
        return in_same_order(one, other) or self.is_same(position(one), position(other))

    def filters_beyond(self, other: FrameView) -> list[Node]:
        """Its filters that the other has not been through."""
        own = [each for each in self.filters if each not in other.filters]
        return [each for each in own if not any(self.is_same(each, known) for known in other.filters)]

    def aligned(self, value: Node, source: FrameView | None) -> Node:
        """A value from the rows of another view, as it arrives in the rows of this one."""
        if source is None:
            return value
        if source.is_array:
            if self._has_same_positions(self.table, source.table):
                return value
            return Brought(value, position(source.table), Call("same position", position(self.table)), ())
        if self.shares_index(source):
            filters = source.filters_beyond(self)
            return If(all_of(filters), value, MISSING) if filters else value
        if isinstance(source.table, OpaqueInput):  # more likely a dictionary of settings than a frame
            return value
        return Brought(value, source.table.rows, equal(self.label(), source.label()), ())

    def has_row_in(self, other: FrameView) -> Node:
        """The condition that a row's index is among those of the other view."""
        if self.shares_index(other):
            return all_of(other.filters_beyond(self))
        return Present(other.table.rows, equal(self.label(), other.label()))


def either_view(condition: Node, then: FrameView, otherwise: FrameView) -> FrameView:
    view = then.with_table(Choice(condition, then.table, otherwise.table))
    if then.numbered is not otherwise.numbered:
        return view.renumbered(index=then.index)
    if then.filters == otherwise.filters:
        return view
    return replace(view, filters=(If(condition, all_of(then.filters), all_of(otherwise.filters)),))
