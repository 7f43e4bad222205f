"""A chain of joins with inputs whose columns nothing lists. Any of them may have any variable.

To ask each join about each variable takes quadratic time. But all inputs that no workbook or convention describes give
the same answer about a name that their code does not mention, so the first of them stands for the others.
"""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.relations.columns import Compute, Input, MapColumns, Project
from defx_hooks.lineage.relations.describe import Describe
from defx_hooks.lineage.relations.join_parts import JoinPart
from defx_hooks.lineage.relations.moves import Reorder
from defx_hooks.lineage.relations.rows import Filter, Group, Pick, Sort
from defx_hooks.lineage.relations.table import UNLISTED, Table

_ADD_NO_UNLISTED = (Compute, Describe, Filter, Group, Input, Pick, Project, Reorder, Sort)


def has_only_its_input(table: Table) -> bool:
    """Whether each column that it does not list is one of the input that it starts with."""
    return all(
        isinstance(each, _ADD_NO_UNLISTED) or (isinstance(each, MapColumns) and not each.may_add)
        for each in table.main_path()
    )


class JoinChain:
    """What a join, and those before it, do to a variable that none of their other tables lists."""

    def __init__(self, join: Table, parts: Sequence[JoinPart], adds_rows: bool, earlier: JoinChain | None) -> None:
        self.length, self.adds_rows = 1, adds_rows
        self._suffixes = {part.suffix for part in parts if part.suffix}
        self._firsts: dict[str, tuple[Table, Table]] = {}  # for each kind of input: a join, and its other table
        if earlier:
            self.length += earlier.length
            self.adds_rows |= earlier.adds_rows
            self._suffixes |= earlier._suffixes
            self._firsts |= earlier._firsts
        for table in (part.table for part in parts if part.may_bring_unlisted):
            assert isinstance(table.start, Input)
            self._firsts.setdefault(table.start.member if table.start.is_described else "", (join, table))

    def likeliest(self, name: str) -> Presence:
        """How likely one of the other tables is to have a variable, at most."""
        return max((table.start.has(name) for _, table in self._firsts.values()), default=Presence.NO)

    def giver(self, name: str, setter: Table) -> Table | None:
        """The table that gives a variable: the last that lists it, or a later join. None if each must be asked."""
        presence = self.likeliest(name)
        if ":" in name or name.endswith((UNLISTED, *self._suffixes)) or presence >= Presence.LIKELY:
            return None
        if presence <= setter.has(name):
            return setter
        join, table = next(each for each in self._firsts.values() if each[1].start.has(name) == presence)
        return join if join.depth > setter.depth and table.has(name) == presence else None
