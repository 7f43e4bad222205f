"""The label, type, length and format that a program gives a variable. A `Describe` table holds them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import get_args

from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import Node, Wrapper, number
from defx_hooks.lineage.relations.columns import Alias, Compute, Input, MapColumns, Project, TypedRows
from defx_hooks.lineage.relations.describe import Attribute, Column, Describe, Kind
from defx_hooks.lineage.relations.join import Join
from defx_hooks.lineage.relations.opaque import OpaqueInput, OpaqueStep
from defx_hooks.lineage.relations.pivot import Pivot
from defx_hooks.lineage.relations.stack import Choice, Stack
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import unwrapped


class Cut(Wrapper):
    """A value of which a variable holds only the first characters."""

    op = "cut"

    def __init__(self, value: Node, length: int, code: Sites) -> None:
        super().__init__(value, number(length), code=code)
        self.length = length


def attributes_of(table: Table, variable: str) -> dict[Kind, Attribute]:
    """A kind is left out if no code gives it. Its value is None if an input, or code that cannot be read, may."""
    return {kind: found for kind in get_args(Kind) if (found := attribute_of(table, variable, kind))}


def attribute_of(table: Table, variable: str, kind: Kind) -> Attribute | None:
    """The latest that is given. Of tables that are stacked or joined, the first that has one decides."""

    def work_out() -> Attribute | None:
        if own := _own(table, variable, kind):
            return own
        return _settled(table, [attribute_of(other, name, kind) for other, name in _earlier(table, variable)])

    return table.remembered(f"{kind} of {variable}", work_out)


def likeliest(columns: Sequence[Column]) -> list[Column]:
    """Those that probably exist, or else those that are most likely to."""
    presences = [table.has(name) for table, name in columns]
    least = max(min(max(presences, default=Presence.NO), Presence.LIKELY), Presence.POSSIBLE)
    return [column for column, presence in zip(columns, presences, strict=True) if presence >= least]


def _own(table: Table, name: str, kind: Kind) -> Attribute | None:
    if isinstance(table, Describe):
        return (table.given(name) or {}).get(kind)
    if isinstance(table, Input):
        return Attribute(None, table.code)
    is_made = isinstance(table, Pivot) and table.column(name) is not table.source.column(name)
    return Attribute(None) if is_made or isinstance(table, OpaqueInput) else None


def _earlier(table: Table, name: str) -> list[Column]:
    """The columns whose attributes this one takes over."""
    if isinstance(table, Describe) and table.copied_from:
        return list(table.copied_from(name))
    if isinstance(table, Project):
        return [] if table.leaves_out(name) else [(table.source, table.renames.get(name, name))]
    if isinstance(table, Alias):
        return [found] if (found := table.find(name)) else []
    if isinstance(table, Join):
        holders, bare, _ = table.holders.of(name)
        return [(table.parts[index].table, bare) for index in holders]
    if isinstance(table, Stack | Choice):
        return likeliest([(each, name) for each in table.made_of])
    return [] if isinstance(table, TypedRows) or _is_computed(table, name) else [(table.source, name)]


def _is_computed(table: Table, name: str) -> bool:
    if isinstance(table, Compute):
        return name in table.values
    return isinstance(table, MapColumns) and unwrapped(table.column(name)) is not unwrapped(table.source.column(name))


def _settled(table: Table, earlier: Sequence[Attribute | None]) -> Attribute | None:
    first = next(filter(None, earlier), None)
    if isinstance(table, OpaqueStep):
        return first._replace(value=None, written=first.value or first.written) if first else Attribute(None)
    if isinstance(table, Choice) and first and any(not each or each.value != first.value for each in earlier):
        return Attribute(None, first.code)
    return first
