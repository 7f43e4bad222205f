"""The kinds of table in which pandas and polars differ from the general model."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cached_property

from defx_hooks.lineage.binding import Scope, bind, bound_key
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.combining import Choice, Join, JoinPart, Stack
from defx_hooks.lineage.nodes import (
    MISSING,
    TRUE,
    Node,
    Sites,
    Unknown,
    all_of,
    choose,
    listing,
    named,
    unknown,
    unwrapped,
)
from defx_hooks.lineage.tables import Distinct, Select, Table

EACH = "<each column>"  # in an expression that is applied to several columns, the name of the column


def is_listed(table: Table) -> bool:
    """Whether `names` gives all of its columns."""
    return not table.has(EACH)


def position(table: Table) -> Node:
    """All that decides which row comes at which position."""
    return listing([table.rows, *table.order])


class AllColumns:
    """All names but some."""

    def __init__(self, but: Iterable[str] = ()) -> None:
        self._but = frozenset(but)

    def __contains__(self, name: object) -> bool:
        return name not in self._but


class Assigned(Table):
    """A table with new values, which are bound already. A run of assignments makes one table, not a deep chain."""

    def __init__(self, source: Table, values: Mapping[str, Node]) -> None:
        super().__init__(source.source if isinstance(source, Assigned) else source)
        self.values: Mapping[str, Node] = {**source.values, **values} if isinstance(source, Assigned) else values

    def _names(self) -> list[str]:
        return list(dict.fromkeys([*super()._names(), *self.values]))

    def _has(self, name: str) -> Presence:
        return Presence.YES if name in self.values else super()._has(name)

    def _column(self, name: str) -> Node:
        return self.values.get(name) or super()._column(name)


class Kept(Select):
    """Some columns, in the order in which they are listed."""

    def __init__(self, source: Table, names: Sequence[str]) -> None:
        self._listed = dict.fromkeys(names)
        super().__init__(source, self._listed)

    def _names(self) -> list[str]:
        return list(self._listed)


class EachColumn(Table):
    """Applies one expression to many columns. The expression calls its column EACH."""

    def __init__(self, source: Table, applies: Container[str], expression: Node, code: Sites) -> None:
        super().__init__(source)
        self.source: Table = source
        self._applies, self._expression, self._code = applies, expression, code

    def _column(self, name: str) -> Node:
        if name not in self._applies:
            return self.source.column(name)
        return named(name, bind_each(self._expression, self.source, name), self._code, (self, name))


def bind_each(expression: Node, table: Table, column: str) -> Node:
    return bind(expression, Scope(lambda name: table.column(column if name == EACH else name), table))


class Renamed(Table):
    """Every name is changed by one function, such as `str.upper`. `undo` guesses the old name of an unlisted column."""

    def __init__(self, source: Table, change: Callable[[str], str], undo: Callable[[str], str], code: Sites) -> None:
        super().__init__(source)
        self.source: Table = source
        self._change, self._undo, self._code = change, undo, code
        self._old = {change(name): name for name in source.names()}

    def _names(self) -> list[str]:
        return list(self._old)

    def _has(self, name: str) -> Presence:
        old = self._old.get(name) or self._undo(name)
        return self.source.has(old) if self._change(old).upper() == name.upper() else Presence.NO

    def _column(self, name: str) -> Node:
        value = self.source.column(old := self._old.get(name) or self._undo(name))
        return value if old.upper() == name.upper() else named(name, value, self._code, (self, name))


class Unread(Table):
    """A frame, or a dictionary, that comes from code which cannot be read."""

    def __init__(self, origin: Node) -> None:
        super().__init__()
        self._origin = origin

    @cached_property
    def rows(self) -> Node:
        return self._origin

    def _has(self, name: str) -> Presence:
        return Presence.POSSIBLE

    def _column(self, name: str) -> Node:
        return Node("element of", name, (self._origin,))


class WithRows(Table):
    """The columns of a table, where something else decides the rows or their order."""

    def __init__(self, source: Table, rows: Node, order: Sequence[Node]) -> None:
        super().__init__(source)
        self.rows, self.order = rows, tuple(order)


def stable_sort(table: Table, keys: Sequence[Node], code: Sites) -> Table:
    """Rows with equal keys stay in their earlier order. A name may have a new value by now, so values are compared."""
    new = [bound_key(key, table.scope, code) for key in keys]
    values = {unwrapped(key.args[0]) for key in new}
    return WithRows(table, table.rows, [*new, *(key for key in table.order if unwrapped(key.args[0]) not in values)])


def order_key(value: Node) -> Node:
    """A key for an order that no column holds."""
    return Node("key", "", (value,), (), "")


def without_duplicates(table: Table, keys: Sequence[Node], code: Sites, keep: str) -> Table:
    """To keep anything but the first row is a choice of values, even when the rows were never sorted."""
    if keep in ("", "first"):
        return Distinct(table, keys, code, keep)
    chosen = Distinct(WithRows(table, table.rows, [*table.order, order_key(TRUE)]), keys, code, keep)
    return WithRows(chosen, chosen.rows, table.order)


class EitherTable(Choice):
    """The order of its rows depends on the condition too."""

    @cached_property
    def order(self) -> tuple[Node, ...]:
        then, otherwise = self.then.order, self.otherwise.order
        return then if then == otherwise else (order_key(choose(self.condition, listing(then), listing(otherwise))),)


class Merged(Join):
    """Two frames side by side. A column that both have gets a suffix for each side."""

    def __init__(self, left: JoinPart, right: JoinPart, suffixes: Sequence[str], adds_rows: bool) -> None:
        """`adds_rows` says that the side which is not the main one may repeat or add rows."""
        super().__init__([left._replace(alias="left"), right._replace(alias="right")])
        self._sides = {"left": (left.table, suffixes[0]), "right": (right.table, suffixes[1])}
        self._keys, self._code, self._adds_rows = (*left.keys, *right.keys), left.code, adds_rows

    def _names(self) -> list[str]:
        found = (
            name + suffix if self._is_in_both(name, Presence.YES) else name
            for table, suffix in self._sides.values()
            for name in table.names()
        )
        return list(dict.fromkeys(found))

    @cached_property
    def rows(self) -> Node:
        rows = super().rows
        return Node("repeated", "", (rows, self._present(1 - self._main))) if self._adds_rows else rows

    def _is_in_both(self, name: str, least: Presence) -> bool:
        return name not in self._keys and all(table.has(name) >= least for table, _ in self._sides.values())

    def _qualified(self, name: str) -> str:
        for alias, (table, suffix) in self._sides.items():
            bare = name.removesuffix(suffix)
            if bare != name and table.has(bare) and super()._has(name) < Presence.YES:
                return f"{alias}:{bare}"
            if not suffix and self._is_in_both(name, Presence.LIKELY):
                return f"{alias}:{name}"
        return name

    def _has(self, name: str) -> Presence:
        return super()._has(self._qualified(name))

    def _column(self, name: str) -> Node:
        value = super()._column(self._qualified(name))
        if value.op != "unsure" or name.upper() == "STUDYID" or name in self._keys:
            return value
        other = self._from_part(1 - self._main, name)
        if unwrapped(other).op != "source":  # the code has made columns there that it does not list
            return Node("merged", "", (value, other))
        return unknown(Unknown(self._code[0], "nothing says which of the merged frames has the column"), value)


class Concatenated(Stack):
    """Frames one below another. Where parts of one frame got different values, their filters are like an IF."""

    def __init__(self, tables: Sequence[Table], filters: Sequence[Sequence[Node]], code: Sites) -> None:
        super().__init__(tables, code=code)
        self._filters = dict(zip(tables, filters, strict=True))

    @cached_property
    def rows(self) -> Node:
        return Node("at", "", (super().rows,), self._code)

    @cached_property
    def order(self) -> tuple[Node, ...]:
        tables = self._tables
        return tables[0].order if len(tables) == 1 else (order_key(listing(map(position, tables))),)

    def _column(self, name: str) -> Node:
        value = super()._column(name)
        if len(self._tables) == 1:
            return value
        parts = value.args[0].args
        if len(parts) == len(self._tables) and len({unwrapped(part.args[0]) for part in parts}) == 1:
            return value
        return named(name, Node("stack", "", tuple(map(self._filtered, parts)), self._code), (), value.ref)

    def _filtered(self, part: Node) -> Node:
        if not (filters := self._filters[part.ref]):
            return part
        return part.with_args((choose(all_of(filters), part.args[0], MISSING), *part.args[1:]))


class Checkpoint(Table):
    """Stands in a long chain of tables. It asks the earlier checkpoints first, so that no recursion gets deep."""

    def __init__(self, source: Table) -> None:
        super().__init__(source)
        self._earlier = [table for table in source.main_path() if isinstance(table, Checkpoint)][::-1]
        self.rows, self.order, self.groups = source.rows, source.order, source.groups
        self.names()

    def _has(self, name: str) -> Presence:
        for table in self._earlier:
            table.has(name)
        return super()._has(name)

    def _column(self, name: str) -> Node:
        for table in self._earlier:
            table.column(name)
        return super()._column(name)
