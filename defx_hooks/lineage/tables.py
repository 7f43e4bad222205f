"""The datasets of a program, each as an operation on an earlier one. A column is worked out when it is asked for.

Names are compared exactly. A language that ignores their case gives them in upper case.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Container, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from defx_hooks.lineage.binding import Scope, bind, bound_key
from defx_hooks.lineage.catalog import Catalog, Presence, has_one_row_per_subject
from defx_hooks.lineage.nodes import BY_POSITION, MISSING, Node, Sites, listing, named, unwrapped, walk
from defx_hooks.lineage.ties import may_tie


class Table:
    """By itself, it is its source unchanged. With no source, it has no variables."""

    def __init__(self, source: Table | None = None) -> None:
        self.source = source  # where its main rows come from
        self._presence: dict[str, Presence] = {}
        self._columns: dict[str, Node] = {}
        self._known_names: list[str] | None = None

    def has(self, name: str) -> Presence:
        if name not in self._presence:
            self._presence[name] = self._has(name)
        return self._presence[name]

    def column(self, name: str) -> Node:
        """The variable's value, as a bound tree."""
        if name not in self._columns:
            self._columns[name] = self._column(name)
        return self._columns[name]

    def names(self) -> list[str]:
        """The variables that it is known to have, in order. It may have more."""
        if self._known_names is None:
            self._known_names = self._names()
        return self._known_names

    @cached_property
    def rows(self) -> Node:
        """All that decides which rows it has."""
        return self.source.rows if self.source else MISSING

    @cached_property
    def order(self) -> tuple[Node, ...]:
        """The keys that it is sorted by."""
        return self.source.order if self.source else ()

    @cached_property
    def groups(self) -> tuple[Node, ...]:
        """The keys that aggregates and windows are grouped by, unless they name their own."""
        return self.source.groups if self.source else ()

    @cached_property
    def stacked(self) -> tuple[Node, ...]:
        """The rows of the tables that were put one below another to make it, in that order."""
        return self.source.stacked if self.source else ()

    @property
    def scope(self) -> Scope:
        return Scope(self.column, self)

    def main_path(self) -> Iterable[Table]:
        """This table, then each one that its main rows come from."""
        table: Table | None = self
        while table:
            yield table
            table = table.source

    def _names(self) -> list[str]:
        return self.source.names() if self.source else []

    def _has(self, name: str) -> Presence:
        return self.source.has(name) if self.source else Presence.NO

    def _column(self, name: str) -> Node:
        return self.source.column(name) if self.source else MISSING


class Input(Table):
    """A dataset that the program does not make. The library is never compared. It is empty when it is not known."""

    def __init__(self, library: str, member: str, code: Sites, catalog: Catalog) -> None:
        super().__init__()
        self.library, self.member, self.code, self._catalog = library.upper(), member.upper(), code, catalog
        self.is_per_subject = has_one_row_per_subject(self.member)

    def _names(self) -> list[str]:
        return list(self._catalog.listed(self.library, self.member))

    @cached_property
    def rows(self) -> Node:
        return Node("input", self.member, (), self.code)

    def _has(self, name: str) -> Presence:
        return self._catalog.presence(self.library, self.member, name.upper())

    def _column(self, name: str) -> Node:
        return Node("source", f"{self.member}.{name.upper()}", (), (), self)


class Assignment(NamedTuple):
    name: str
    value: Node
    code: Sites


class Compute(Table):
    """Gives variables their values. Each assignment sees those before it, unless they are all made at once."""

    def __init__(self, source: Table, assignments: Sequence[Assignment], at_once: bool = False) -> None:
        super().__init__(source)
        self._assignments, self._at_once = assignments, at_once
        self._positions: dict[str, list[int]] = {}
        for position, assignment in enumerate(assignments):
            self._positions.setdefault(assignment.name, []).append(position)
        self._values: dict[int, Node] = {}

    def _names(self) -> list[str]:
        return list(dict.fromkeys([*super()._names(), *self._positions]))

    def _has(self, name: str) -> Presence:
        return Presence.YES if name in self._positions else super()._has(name)

    def _column(self, name: str) -> Node:
        return self._before(len(self._assignments), name)

    def _before(self, position: int, name: str) -> Node:
        positions = self._positions.get(name, ())
        if not (count := bisect_left(positions, position)):
            return super()._column(name)
        own = positions[count - 1]
        if own not in self._values:
            _, expression, code = self._assignments[own]
            scope = Scope(lambda other: self._before(0 if self._at_once else own, other), self)
            self._values[own] = named(name, bind(expression, scope), code, (self, own))
        return self._values[own]


class Select(Table):
    """Keeps and drops variables, and then renames them. `renames` gives the old name for each new one."""

    def __init__(
        self,
        source: Table,
        keep: Container[str] | None = None,
        drop: Container[str] = (),
        renames: Mapping[str, str] | None = None,
        code: Sites = (),
    ) -> None:
        """If `keep` can be iterated, it gives the names that it spells out. The source is then taken to have them."""
        super().__init__(source)
        self.source: Table = source
        self.keep, self.drop, self.renames, self.code = keep, drop, renames or {}, code
        self._spelled = dict.fromkeys([*(keep if isinstance(keep, Iterable) else ()), *self.renames.values()])

    def _names(self) -> list[str]:
        new = {old: name for name, old in self.renames.items()}
        earlier = dict.fromkeys([*self.source.names(), *self._spelled])
        return [new.get(name, name) for name in earlier if self._passes(name)]

    def leaves_out(self, name: str) -> bool:
        return not self._old_name(name)

    def _passes(self, name: str) -> bool:
        return (self.keep is None or name in self.keep) and name not in self.drop

    def _old_name(self, name: str) -> str:
        old = self.renames.get(name) or ("" if name in self.renames.values() else name)
        return old if old and self._passes(old) else ""

    def _has(self, name: str) -> Presence:
        old = self._old_name(name)
        presence = self.source.has(old) if old else Presence.NO
        if presence and old in self._spelled:
            return Presence.YES if presence > Presence.UNLIKELY else Presence.LIKELY
        return presence

    def _column(self, name: str) -> Node:
        if not (old := self._old_name(name)):
            return MISSING
        value = self.source.column(old)
        return value if old == name else named(name, value, self.code, (self, name))


class Filter(Table):
    """Keeps the rows that meet a condition. One that looks at other rows, as FIRST. does, also picks the values."""

    def __init__(self, source: Table, condition: Node) -> None:
        super().__init__(source)
        self.source: Table = source
        self._condition = condition

    @cached_property
    def rows(self) -> Node:
        return Node("filter", "", (self.source.rows, bind(self._condition, self.source.scope)))

    @cached_property
    def group(self) -> frozenset[str] | None:
        """The keys of the groups that it picks rows from, if it does."""
        found = (node.ref for node in walk(self.rows.args[1], _in_the_same_row) if node.op == "over")
        return min(found, key=lambda keys: (len(keys), sorted(keys)), default=None)

    def _column(self, name: str) -> Node:
        return _picked(self, name, self.source.column(name), self.group)


class Sort(Table):
    """An earlier order lives on if the new keys are its first ones, or behind them if the sort is stable."""

    def __init__(self, source: Table, keys: Sequence[Node], code: Sites, is_stable: bool = False) -> None:
        super().__init__(source)
        self.source: Table = source
        self._keys, self._code, self._is_stable = keys, code, is_stable

    @cached_property
    def order(self) -> tuple[Node, ...]:
        keys = tuple(bound_key(key, self.source.scope, self._code) for key in self._keys)
        earlier = self.source.order
        if len(keys) <= len(earlier) and all(map(_is_same_key, keys, earlier)):
            pairs = zip(keys, earlier, strict=False)
            return (*(Node(new.op, "", new.args, old.code, new.ref) for new, old in pairs), *earlier[len(keys) :])
        rest = (old for old in earlier if not any(new.ref and new.ref == old.ref for new in keys))
        return (*keys, *rest) if self._is_stable else keys


class Group(Table):
    """Sets the keys that later aggregates and windows are grouped by. With no keys, it ends the grouping."""

    def __init__(self, source: Table, keys: Sequence[Node], code: Sites) -> None:
        super().__init__(source)
        self.source: Table = source
        self._keys, self._code = keys, code

    @cached_property
    def groups(self) -> tuple[Node, ...]:
        return tuple(bound_key(key, self.source.scope, self._code) for key in self._keys)


class Distinct(Table):
    """Keeps one row for each value of the keys. `which` is "first" or "last", or empty if the rows are all alike."""

    def __init__(self, source: Table, keys: Sequence[Node], code: Sites, which: str = "") -> None:
        super().__init__(source)
        self.source: Table = source
        self._keys, self._code, self._which = keys, code, which

    @cached_property
    def rows(self) -> Node:
        order = listing(self.source.order if self._which else ())
        keys = Node("set", "", self._bound_keys)
        return Node("distinct", self._which, (self.source.rows, keys, order), self._code)

    @cached_property
    def _bound_keys(self) -> tuple[Node, ...]:
        return tuple(bound_key(key, self.source.scope, self._code) for key in self._keys)

    def _column(self, name: str) -> Node:
        """With no order beyond its keys, it only removes repeated rows. Of stacked tables, the upper one wins."""
        keys, value = frozenset(key.ref for key in self._bound_keys), self.source.column(name)
        if not self._which or name.upper() in keys:
            return value
        if any(key.ref not in keys for key in self.source.order):
            return _picked(self, name, value, keys)
        if not (self.source.stacked and may_tie(self._bound_keys)):
            return value
        stacks = (node for node in walk(value, _in_the_same_row) if node.op == "stack")
        orders = tuple(listing(part.args[0] for part in stack.args) for stack in stacks)
        return Node("picked", BY_POSITION, (value, Node("set", "", orders)), (), keys) if orders else value


def summarize(source: Table, keys: Sequence[Node], assignments: Sequence[Assignment], code: Sites) -> Table:
    """One row for each group, with its keys and these values."""
    rows = Distinct(Compute(Group(source, keys, code), assignments), keys, code)
    kept = dict.fromkeys([*(key.text for key in keys if key.op == "name"), *(each.name for each in assignments)])
    return Select(Group(Sort(rows, keys, code), (), ()), kept)


def _picked(table: Table, name: str, value: Node, keys: frozenset[str] | None) -> Node:
    if keys is None or name.upper() in keys:
        return value
    return named(name, Node("picked", "", (value, table.rows), (), keys), (), (table, name))


def _in_the_same_row(node: Node) -> tuple[Node, ...]:
    if node.op in ("over", "brought", "carried", "present", "unset"):
        return ()
    return node.args[:1] if node.op in ("picked", "part") else node.args


def _is_same_key(new: Node, old: Node) -> bool:
    same = (new.ref and new.ref == old.ref) or unwrapped(new.args[0]) is unwrapped(old.args[0])
    return bool(same) and new.op == old.op
