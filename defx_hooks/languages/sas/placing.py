"""The order of a dataset's variables, for a list such as Q1--Q8. Those that are named before a SET come first."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from weakref import WeakKeyDictionary

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import Assumed, Node, listing, text
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.join import Join
from defx_hooks.lineage.relations.stack import Stack
from defx_hooks.lineage.relations.table import Table

_FIRST: WeakKeyDictionary[Table, Sequence[str]] = WeakKeyDictionary()


def starting_with(table: Table, names: Sequence[str]) -> Table:
    """Unlike a KEEP list, this does not say that the table has them."""
    _FIRST[table] = names
    return table


def placed(table: Table) -> list[str]:
    """The variables that statements have moved to the front."""
    found: list[str] = []
    for each in reversed(list(table.main_path())):
        if isinstance(each, Project):
            new_names = {old: new for new, old in each.renames.items()}
            found = [new_names.get(name, name) for name in found]
        if first := _FIRST.get(each):
            found = list(dict.fromkeys([*first, *found]))
    return [name for name in found if table.has(name) >= Presence.UNLIKELY]


def with_order_noted(value: Node, tables: Sequence[Table], may_matter: Callable[[str], bool]) -> Node:
    """An edit gets a note if it moves one of these variables, in any dataset that the tables are made from."""
    lists = (" ".join(filter(may_matter, _FIRST.get(table, ()))) for table in _with_all_earlier(tables))
    orders = [text(names) for names in lists if names]
    return Assumed(Assumption.SAME_COLUMNS, value, listing(orders)) if orders else value


def _with_all_earlier(tables: Sequence[Table]) -> Iterable[Table]:
    found: dict[Table, None] = {}
    waiting = list(tables)
    while waiting:
        if (table := waiting.pop()) not in found:
            found[table] = None
            waiting.append(table.source)
            waiting += [part.table for part in table.parts] if isinstance(table, Join) else ()
            waiting += table.tables if isinstance(table, Stack) else ()
    return found


def in_order(table: Table) -> list[str]:
    return [*placed(table), *table.names()]
