"""The order of a dataset's variables, for a list such as Q1--Q8. Those that are named before a SET come first."""

from __future__ import annotations

from collections.abc import Sequence
from weakref import WeakKeyDictionary

from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.relations.columns import Project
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
        if isinstance(each, Project) and each.renames:
            new_names = {old: new for new, old in each.renames.items()}
            found = [new_names.get(name, name) for name in found]
        if first := _FIRST.get(each):
            found = list(dict.fromkeys([*first, *found]))
    return [name for name in found if table.has(name) >= Presence.UNLIKELY]


def in_order(table: Table) -> list[str]:
    return [*placed(table), *table.names()]
