"""The order of a table's columns, where code has moved them. It matters to what takes columns by their position."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import final

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import NOTHING, Assumed, Node, Term, listing, text
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import walk


@final
class Reorder(Table):
    """Puts some columns `first`, or moves them in a way that is not followed and that `how` stands for.

    Unlike a KEEP list, this does not say that the table has them.
    """

    def __init__(self, source: Table, first: Sequence[str] = (), how: Node = NOTHING) -> None:
        super().__init__(source, ())
        self._first = first
        self.moves = Term("moved", " ".join(first), source.moves, how)

    def _placed(self) -> list[str]:
        return list(dict.fromkeys([*self._first, *super()._placed()]))


def starting_with(table: Table, names: Sequence[str]) -> Table:
    return Reorder(table, names) if names else table


def has_unknown_moves(table: Table) -> bool:
    """Whether code has moved its columns in a way that is not followed."""
    return any(not move.text for move in _moves_of([table]))


def _moves_of(tables: Sequence[Table]) -> Iterator[Node]:
    return (node for node in walk(listing(table.moves for table in tables)) if node.op == "moved")


def by_position(value: Node, table: Table) -> Node:
    """A value that may depend on the order of a table's columns."""
    return value if table.moves is NOTHING else Assumed(Assumption.SAME_COLUMNS, value, table.moves)


def with_order_noted(value: Node, tables: Sequence[Table], may_matter: Callable[[str], bool]) -> Node:
    """As `by_position`, but only an edit that puts one of these variables in another place gets a note."""
    moves = _moves_of(tables)
    orders = [text(names) for move in moves if (names := " ".join(filter(may_matter, move.text.split())))]
    return Assumed(Assumption.SAME_COLUMNS, value, listing(orders)) if orders else value
