"""Tables that are made from several others: side by side, one below another, or one of two."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from defx_hooks.lineage.binding import Scope, bind, brought
from defx_hooks.lineage.catalog import CODE_VARIABLE, IDENTIFIERS, Presence
from defx_hooks.lineage.conditions import outcomes
from defx_hooks.lineage.nodes import (
    CONSTANTS,
    IF_PER_SUBJECT,
    MISSING,
    TRUE,
    Node,
    Sites,
    all_of,
    choose,
    conjuncts,
    listing,
    named,
    unwrapped,
)
from defx_hooks.lineage.tables import Input, Table

_SAME_VALUE = frozenset({"named", "at", "unknown", "unsure", "picked"})


class JoinPart(NamedTuple):
    """One table of a join. In `condition` and in later code, "alias:X" is this table's X, and ":X" is any table's."""

    table: Table
    is_main: bool = False  # its rows are the result's own, so its values do not depend on the keys
    keys: tuple[str, ...] = ()  # variables that have the same name on both sides
    condition: Node = TRUE
    alias: str = ""
    is_required: bool = False  # as in an inner join: a row with no partner here is left out
    flag: str = ""  # a variable that says whether this table has the row
    code: Sites = ()


class Join(Table):
    def __init__(self, parts: Sequence[JoinPart], overwrites: bool = False) -> None:
        """At least one part is main. If several have a variable, the first gives it, unless later ones overwrite it."""
        self._main = next(index for index, part in enumerate(parts) if part.is_main)
        super().__init__(parts[self._main].table)
        self._parts, self._overwrites = parts, overwrites
        self._aliases = {part.alias: index for index, part in enumerate(parts) if part.alias}
        self._flags = {part.flag: index for index, part in enumerate(parts) if part.flag}
        self._links: dict[int, Node] = {}

    @property
    def others(self) -> list[Table]:
        """All its tables but the source."""
        return [part.table for index, part in enumerate(self._parts) if index != self._main]

    def _names(self) -> list[str]:
        return list(dict.fromkeys(name for part in self._parts for name in part.table.names()))

    @cached_property
    def rows(self) -> Node:
        rows = self._parts[self._main].table.rows
        needed = [self._present(index) for index, part in enumerate(self._parts) if part.is_required]
        return Node("filter", "", (rows, all_of(needed))) if needed else rows

    @cached_property
    def order(self) -> tuple[Node, ...]:
        """A merge keeps the order of the table that has several rows for a key."""
        main = self._parts[self._main]
        if not self._overwrites or len(main.table.order) > len(main.keys) > 0:
            return main.table.order
        return max([main.table.order, *(part.table.order for part in self._parts)], key=len)

    def _has(self, name: str) -> Presence:
        alias, _, bare = name.rpartition(":")
        if alias in self._aliases:
            return self._parts[self._aliases[alias]].table.has(bare)
        return Presence.YES if bare in self._flags else max(part.table.has(bare) for part in self._parts)

    def _column(self, name: str) -> Node:
        if (flag := name.removeprefix(":")) in self._flags:
            return self._present(self._flags[flag])
        holders, bare, is_sure = self._holders(name)
        values = [self._from_part(index, bare) for index in holders]
        value = values[0] if len(values) == 1 else Node("merged", "", tuple(values))
        if all(self._parts[index].is_main for index in holders):
            return value if is_sure else Node("unsure", "", (value,))
        return named(bare, value, (), (self, bare))

    def _holders(self, name: str) -> tuple[list[int], str, bool]:
        """The parts that give a variable, its name there, and whether another part is as likely to have it."""
        alias, _, bare = name.rpartition(":")
        if alias in self._aliases:
            return [self._aliases[alias]], bare, True
        name = bare
        if any(name in part.keys for part in self._parts):
            return self._key_holders(name), name, True
        presences = [part.table.has(name) for part in self._parts]
        best = max(presences)
        found = [index for index, presence in enumerate(presences) if presence == best]
        mains = [index for index in found if self._parts[index].is_main]
        if best < Presence.YES or name.upper() in IDENTIFIERS:
            return mains[:1] or found, name, len(found) == 1 or best >= Presence.LIKELY
        return self._different(found, name) if self._overwrites else found[:1], name, True

    def _key_holders(self, name: str) -> list[int]:
        """Rows that are merged onto a skeleton, such as one row for each visit, bring the keys that they derive."""
        keeps_all = self._overwrites and not any(part.is_required for part in self._parts)
        if keeps_all and all(each.op in CONSTANTS for each in outcomes(self._parts[self._main].table.column(name))):
            return self._different([at for at, part in enumerate(self._parts) if part.table.has(name)], name)
        return [self._main]

    def _different(self, holders: list[int], name: str) -> list[int]:
        """A table that was made from the main rows brings back their own values, which changes nothing."""
        by_value: dict[Node, int] = {}
        for index in sorted(holders, key=lambda index: not self._parts[index].is_main):
            by_value.setdefault(unwrapped(self._parts[index].table.column(name)), index)
        return sorted(by_value.values())

    def _from_part(self, index: int, name: str) -> Node:
        part = self._parts[index]
        value = part.table.column(name)
        if part.is_main:
            return self._one_of_many(part.table, name, value)
        rows = MISSING if _has_own_rows(part.table, name) else part.table.rows
        return brought(value, rows, self._link(index), part.code, frozenset(map(str.upper, part.keys)))

    def _one_of_many(self, table: Table, name: str, value: Node) -> Node:
        """In ADSL or DM, the filters on a table with many rows for a subject pick that subject's value."""
        if (
            table.rows.op == "input"
            or name.upper() in IDENTIFIERS
            or table in self._of_subjects
            or not self._of_subjects
        ):
            return value
        return Node("picked", IF_PER_SUBJECT, (value, table.rows), (), frozenset({"USUBJID"}))

    @cached_property
    def _of_subjects(self) -> list[Table]:
        """The tables whose rows come from ADSL or DM."""
        starts = ((part.table, list(part.table.main_path())[-1]) for part in self._parts)
        return [table for table, start in starts if isinstance(start, Input) and start.is_per_subject]

    def keeps_all_rows_of(self, name: str) -> bool:
        """Whether a variable comes from one further table, whose rows are kept even where the main one has none."""
        [index, *others], _, _ = self._holders(name)
        return self._overwrites and not (
            others or self._parts[index].is_main or any(p.is_required for p in self._parts)
        )

    def _present(self, index: int) -> Node:
        part = self._parts[index]
        if index == self._main and (part.is_required or not part.flag):
            return TRUE
        return Node("present", "", (part.table.rows, self._link(index)), part.code)

    def _link(self, index: int) -> Node:
        """The condition that ties a part's rows to the main ones."""
        if index not in self._links:
            part, main = self._parts[index], self._parts[self._main].table
            tests = [_equal(main.column(key), part.table.column(key)) for key in part.keys]
            scope = Scope(lambda name: self._for_link(index, name), self._parts[self._main].table)
            tests += (self._test(bind(test, scope), main) for test in conjuncts(part.condition))
            self._links[index] = all_of(tests)
        return self._links[index]

    def _for_link(self, index: int, name: str) -> Node:
        holders, bare, _ = self._holders(name)
        return self._from_part(holders[0], bare) if holders[0] < index else self._parts[holders[0]].table.column(bare)

    def _test(self, test: Node, main: Table) -> Node:
        inner = unwrapped(test, frozenset({"at"}))
        for own, other in (inner.args, inner.args[::-1]) if inner.op == "eq" else ():
            if own.op == "source" and main.column(own.text.partition(".")[2]) is own:
                return Node("at", "", (_equal(own, other),), test.code)
        return test


def _has_own_rows(table: Table, name: str) -> bool:
    """When lookups are merged with each other first, each still brings its values whatever rows the first one has."""
    join = next((each for each in table.main_path() if isinstance(each, Join) or each.rows is not table.rows), None)
    if not isinstance(join, Join) or join.rows is not table.rows:
        return False
    return join.keeps_all_rows_of(name) and unwrapped(join.column(name), _SAME_VALUE) is unwrapped(
        table.column(name), _SAME_VALUE
    )


def _equal(main: Node, other: Node) -> Node:
    """A key that the main rows have from their input says nothing new, so only the other side counts."""
    source = unwrapped(main, _SAME_VALUE - {"named"})
    if source.op == "source" and source.text.partition(".")[2] == unwrapped(other).text.partition(".")[2]:
        return Node("same_key", "", (other,))
    return Node("eq", "", (main, other))


class Stack(Table):
    """One table below another. `flags` names variables that say which of them a row came from."""

    def __init__(self, tables: Sequence[Table], flags: Mapping[str, int] | None = None, code: Sites = ()) -> None:
        super().__init__(tables[0])
        self._tables, self._flags, self._code = tables, flags or {}, code

    def _names(self) -> list[str]:
        return list(dict.fromkeys(name for table in self._tables for name in table.names()))

    @cached_property
    def rows(self) -> Node:
        rows = tuple(table.rows for table in self._tables if table.rows is not MISSING)
        return rows[0] if len(rows) == 1 else Node("set", "", rows)

    @cached_property
    def order(self) -> tuple[Node, ...]:
        """The longest of the tables' orders, and then the keys that only the others are sorted by."""
        longest = max((table.order for table in self._tables), key=len)
        known = {(key.op, key.ref) for key in longest}
        others = {(key.op, key.ref): key for table in self._tables for key in table.order if key.ref}
        return (*longest, *(others[each] for each in sorted(others.keys() - known)))

    @cached_property
    def stacked(self) -> tuple[Node, ...]:
        if len(self._tables) == 1:
            return self._tables[0].stacked
        return tuple(table.rows for table in self._tables if table.rows is not MISSING)

    def _has(self, name: str) -> Presence:
        return Presence.YES if name in self._flags else max(table.has(name) for table in self._tables)

    def _column(self, name: str) -> Node:
        if name in self._flags:
            rows = self._tables[self._flags[name]].rows
            return TRUE if len(self._tables) == 1 else Node("present", "", (rows, TRUE), self._code)
        least = min(self.has(name), Presence.LIKELY)
        tables = [(at, table) for at, table in enumerate(self._tables) if table.has(name) >= least]
        if len(self._tables) == 1:
            return self._tables[0].column(name)
        parts = (Node("part", "", (table.column(name), table.rows, self._codes[at]), (), table) for at, table in tables)
        return named(name, Node("stack", "", tuple(parts)), (), (self, name))

    @cached_property
    def _codes(self) -> list[Node]:
        """For each table, what tells its parameter from the others'."""
        return [listing(map(table.column, filter(CODE_VARIABLE.fullmatch, table.names()))) for table in self._tables]


class Interleaved(Stack):
    """Tables that are made from the same rows, as by several OUTPUT statements. The rows stay in their order."""

    @cached_property
    def stacked(self) -> tuple[Node, ...]:
        return self._tables[0].stacked


class Choice(Table):
    """One of two tables, by a condition that only running the program can decide. The condition is bound already."""

    def __init__(self, condition: Node, then: Table, otherwise: Table) -> None:
        super().__init__(then)
        self.condition, self.then, self.otherwise = condition, then, otherwise

    def _names(self) -> list[str]:
        return list(dict.fromkeys([*self.then.names(), *self.otherwise.names()]))

    @cached_property
    def rows(self) -> Node:
        return choose(self.condition, self.then.rows, self.otherwise.rows)

    def _has(self, name: str) -> Presence:
        return max(self.then.has(name), self.otherwise.has(name))

    def _column(self, name: str) -> Node:
        least = min(self.has(name), Presence.LIKELY)
        then, otherwise = (
            table.column(name) if table.has(name) >= least else MISSING for table in (self.then, self.otherwise)
        )
        return then if then is otherwise else named(name, choose(self.condition, then, otherwise), (), (self, name))
