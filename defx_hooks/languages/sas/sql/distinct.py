"""SELECT DISTINCT, which changes how often a row is there and no value in it."""

from __future__ import annotations

from functools import cached_property
from itertools import takewhile

from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.tables import Distinct, Table


class SelectDistinct(Distinct):
    """Its keys are the query's columns."""


class _WithRepeats(Table):
    def __init__(self, source: Table, distinct: SelectDistinct) -> None:
        super().__init__(source)
        self._distinct = distinct

    @cached_property
    def rows(self) -> Node:
        return self._distinct.source.rows


def with_repeats(table: Table) -> Table:
    """A table that a value is looked up in. Its other columns decide only how often that value is found."""
    if any(isinstance(each, SelectDistinct) for each in table.main_path()):
        for each in takewhile(lambda each: each.rows is table.rows, table.main_path()):
            if isinstance(each, SelectDistinct):
                return _WithRepeats(table, each)
    return table
