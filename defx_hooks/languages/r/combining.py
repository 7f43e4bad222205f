"""Tables that R makes from several others: joins, appended rows, and a derivation for some of the rows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from defx_hooks.languages.r.column_types import BlanksMadeMissing
from defx_hooks.languages.r.tables import NewColumns, TypedRows, substituted
from defx_hooks.languages.r.values import bare
from defx_hooks.lineage.binding import brought
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.combining import Stack
from defx_hooks.lineage.conditions import outcomes
from defx_hooks.lineage.nodes import (
    CONSTANTS,
    FALSE,
    MISSING,
    TRUE,
    Node,
    Sites,
    all_of,
    at,
    choose,
    named,
    unwrapped,
    walk,
)
from defx_hooks.lineage.tables import Filter, Input, Select, Sort, Table

_THESE_ROWS = Node("these rows")
_BY_PARAMETER = "by parameter"
_ANALYSIS_VALUES = ("AVAL", "AVALC")


class JoinRule(NamedTuple):
    keys: Sequence[tuple[str, str]]  # the name on the main side, and on the other
    code: Sites
    condition: Node = TRUE
    only: Sequence[str] | None = None  # the columns to bring; they replace the main table's
    suffixes: tuple[str, str] = (".x", ".y")
    defaults: Mapping[str, Node] = {}  # for rows with no partner
    rows: str = "main"  # or "matched", or "all"


class Joined(Table):
    """The main table's values do not depend on the join."""

    def __init__(self, main: Table, other: Table, rule: JoinRule) -> None:
        super().__init__(main)
        self._main, self._other, self._rule = main, other, rule
        self._keys = {name for pair in rule.keys for name in pair}

    def _names(self) -> list[str]:
        new = self._other.names() if self._rule.only is None else self._rule.only
        return list(dict.fromkeys([*self._main.names(), *(name for name in new if name not in self._keys)]))

    @cached_property
    def rows(self) -> Node:
        if self._rule.rows == "all":
            return Node("set", "", (self._main.rows, self._other.rows))
        return (
            Node("filter", "", (self._main.rows, self.is_matched)) if self._rule.rows == "matched" else self._main.rows
        )

    @cached_property
    def is_matched(self) -> Node:
        if self._lookups is not None:
            return at(self._rule.code, Node("or", "", tuple(self._lookups)) if self._lookups else FALSE)
        return Node("present", "", (self._other.rows, self._link), self._rule.code)

    @property
    def partners(self) -> Node | None:
        """The other side's rows, if a subject may have several that dplyr would all bring."""
        for table in self._other.main_path():
            if isinstance(table, Input) and not table.is_per_subject:
                return self._other.rows if self._rule.only is None and self._keys <= IDENTIFIERS else None
            if not isinstance(table, Filter | Select | Sort | NewColumns | BlanksMadeMissing):
                break
        return None

    def _in_other(self, name: str) -> Presence:
        only = self._rule.only
        if only is not None:
            return max(self._other.has(name), Presence.LIKELY) if name in only else Presence.NO
        return Presence.NO if name in self._keys else self._other.has(name)

    def _suffixed(self, name: str) -> tuple[int, str] | None:
        """The side and the name there, for a name such as AGE.y."""
        for side, suffix in enumerate(self._rule.suffixes):
            stem = name.removesuffix(suffix)
            if (
                stem != name
                and self._main.has(name) < Presence.LIKELY
                and self._main.has(stem)
                and self._in_other(stem)
            ):
                return side, stem
        return None

    def _has(self, name: str) -> Presence:
        return Presence.LIKELY if self._suffixed(name) else max(self._main.has(name), self._in_other(name))

    def _column(self, name: str) -> Node:
        if found := self._suffixed(name):
            return self._brought(found[1]) if found[0] else self._main.column(found[1])
        own, other = self._main.has(name), self._in_other(name)
        wins_ties = self._rule.only is not None or (not self._rule.suffixes[1] and other >= Presence.LIKELY)
        if other and (wins_ties or (other > own and not (own >= Presence.LIKELY and name in IDENTIFIERS))):
            value = self._other.column(name)
            is_named_here = self._rule.only is not None or isinstance(self._other, TypedRows)
            is_first_mention = is_named_here and not (value.op == "named" and value.code)
            return named(name, self._brought(name), self._rule.code if is_first_mention else (), (self, name))
        value = self._main.column(name)
        return Node("unsure", "", (value,)) if Presence.NO < own == other < Presence.LIKELY else value

    def _brought(self, name: str) -> Node:
        rule, default = self._rule, self._rule.defaults.get(name, MISSING)
        if self._lookups is not None and isinstance(self._other, TypedRows) and name in self._other.cells:
            value = default
            for test, cell in reversed(list(zip(self._lookups, self._other.cells[name], strict=True))):
                value = choose(test, cell, value)
            return at(rule.code, value)
        keys = frozenset(own.upper() for own, _ in rule.keys)
        value, rows = self._other.column(name), self._other.rows
        value = brought(value, MISSING if _has_own_rows(value, rows) else rows, self._link, rule.code, keys)
        return value if default is MISSING else choose(self.is_matched, value, default)

    @cached_property
    def _lookups(self) -> list[Node] | None:
        """A join with typed rows is a `case_when()`. These are its conditions, one for each row."""
        table, rule = self._other, self._rule
        if not (isinstance(table, TypedRows) and rule.keys and rule.condition is TRUE):
            return None
        rows = list(zip(*(table.cells.get(other, ()) for _, other in rule.keys), strict=False))
        if len({tuple(bare(cell).text for cell in row) for row in rows}) != table.size:
            return None
        own = [self._main.column(key) for key, _ in rule.keys]
        return [all_of([Node("eq", "", pair) for pair in zip(own, row, strict=True)]) for row in rows]

    @cached_property
    def _link(self) -> Node:
        tests, keys = [self._rule.condition], self._rule.keys
        for own, other in keys:
            sides = self._main.column(own), self._other.column(other)
            if own != other or own not in IDENTIFIERS:
                tests.append(Node("eq", "", sides))
            elif own != "STUDYID" or ("USUBJID", "USUBJID") not in keys:
                tests.append(Node("same_key", own, tuple(side for side in sides if not _is_read_in(side))))
        return all_of(tests)


def _has_own_rows(value: Node, rows: Node) -> bool:
    """A pivoted column is missing both when its id has no row and when it has only rows for other columns."""
    nodes = walk(value, lambda node: () if node.op in ("over", "brought") else node.args)
    return (rows.op, rows.text) == ("distinct", "pivot") and any(node.text == "pivot" for node in nodes)


def _is_read_in(value: Node) -> bool:
    return all(each.op in ("source", "missing", "hidden") for each in outcomes(value))


class RowPairs(Table):
    """Each row of a table beside the rows of the main one, as admiral's joins see them. X.join is the first's X."""

    def __init__(self, source: Table, main: Table, prefers_main: bool) -> None:
        super().__init__(source)
        self._own, self._main, self._prefers_main = source, main, prefers_main

    def _side(self, name: str) -> tuple[Table, str]:
        if name.endswith(".join"):
            return self._own, name.removesuffix(".join")
        own, main = (min(table.has(name), Presence.LIKELY) for table in (self._own, self._main))
        return self._main if main > own or (main == own and self._prefers_main) else self._own, name

    def _has(self, name: str) -> Presence:
        table, name = self._side(name)
        return table.has(name)

    def _column(self, name: str) -> Node:
        table, own = self._side(name)
        return (
            Node("partner", "", (table.column(own),))
            if table is self._own and self._prefers_main
            else table.column(own)
        )


class AppendedRows(Stack):
    """Rows are often appended to the table that they were picked from, as an "End of Treatment" visit is.

    Which rows those are is part of the analysis value, and of the constants that mark them. It is no part of the
    variables that the rows only carry along.
    """

    @cached_property
    def _common(self) -> Table | None:
        others = [set(table.main_path()) for table in self._tables[1:]]
        return next((table for table in self._tables[0].main_path() if all(table in path for path in others)), None)

    @cached_property
    def rows(self) -> Node:
        """The records of a further parameter are no change to how the others are flagged, ranked or merged."""
        if self._adds_parameters:
            return self._tables[0].rows
        return Node("set", "", tuple(table.rows for table in self._tables))

    @cached_property
    def _adds_parameters(self) -> bool:
        first, *others = self._tables
        is_new = (_parameter(table) and table.column("PARAMCD") is not first.column("PARAMCD") for table in others)
        return first is self._common and all(is_new)

    @property
    def new_parameters(self) -> list[str]:
        return list(map(_parameter, self._tables[1:])) if self._adds_parameters else []

    def _column(self, name: str) -> Node:
        shared = self._common.column(name) if self._common else None
        values = self._values(name, shared)
        is_new_value = self._adds_parameters and name in _ANALYSIS_VALUES
        if shared and set(values.values()) == {shared} and not is_new_value:
            return shared
        parts = []
        for position, value in values.items():
            table = self._tables[position]
            is_marker = (is_new_value and position) or (value is not shared and _marks_rows(name, value))
            own = self._on_its_rows(value, table) if is_marker else value
            parts.append(Node("part", "", (own, table.rows, self._codes[position]), (), table))
        if not self._adds_parameters:
            return named(name, Node("stack", "", tuple(parts)), (), (self, name))
        if 0 in values and values[0].op == "named" and values[0].args[0].text == _BY_PARAMETER:
            parts[:1] = values[0].args[0].args
        parts.sort(key=lambda part: _parameter(part.ref))  # the order in which parameters are added does not count
        return named(name, Node("stack", _BY_PARAMETER, tuple(parts)), (), (self, name))

    def _values(self, name: str, shared: Node | None) -> dict[int, Node]:
        """By the position of each table that has the variable."""
        least = min(self.has(name), Presence.LIKELY)
        values = {at: table.column(name) for at, table in enumerate(self._tables) if table.has(name) >= least}
        if shared and shared in values.values() and name not in _ANALYSIS_VALUES:
            return {at: shared if _without_picks(own, shared) is shared else own for at, own in values.items()}
        return values

    def _on_its_rows(self, value: Node, table: Table) -> Node:
        rows = substituted(table.rows, self._common.rows, _THESE_ROWS) if self._common else table.rows
        return value if rows is _THESE_ROWS else brought(value, rows, TRUE, ())


def _marks_rows(name: str, value: Node) -> bool:
    """A constant says nothing but which rows have it, unless it only names their parameter."""
    is_label = name.startswith(("PARAM", "PARCAT")) or name in IDENTIFIERS
    return not is_label and unwrapped(value, frozenset({"named", "at", "picked"})).op in CONSTANTS


def _parameter(table: Table) -> str:
    """The PARAMCD of all its rows, if there is just one."""
    value = unwrapped(table.column("PARAMCD"))
    return value.text if value.op == "text" else ""


def _without_picks(value: Node, goal: Node) -> Node:
    while value is not goal and value.op == "named" and value.args[0].op == "picked":
        value = value.args[0].args[0]
    return value


class PartlyDerived(Table):
    """`result` was made from `part`, the rows of the source that meet a condition. The other rows stay as they are."""

    def __init__(self, source: Table, condition: Node, part: Table, result: Table) -> None:
        super().__init__(source)
        self._whole, self._condition, self._part, self._result = source, condition, part, result

    def _names(self) -> list[str]:
        return list(dict.fromkeys([*self._whole.names(), *self._result.names()]))

    @cached_property
    def rows(self) -> Node:
        whole, result = self._whole.rows, self._result.rows
        return whole if unwrapped(result) is unwrapped(self._part.rows) else Node("set", "", (whole, result))

    def _has(self, name: str) -> Presence:
        return max(self._whole.has(name), self._result.has(name))

    def _column(self, name: str) -> Node:
        old, new = self._whole.column(name), self._result.column(name)
        if unwrapped(new, frozenset({"unknown", "unsure"})) is unwrapped(old, frozenset({"unknown", "unsure"})):
            return new
        other = old if self._whole.has(name) >= Presence.LIKELY else MISSING
        return named(name, choose(self._condition, new, other), (), (self, name))
