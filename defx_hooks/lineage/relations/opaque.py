"""Tables that come from code which cannot be read."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from functools import cached_property
from typing import final

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.binding import Scope, bind
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import MISSING, NOTHING, Assumed, At, Named, Node, Term, Unclear, Unread, listing, text
from defx_hooks.lineage.relations.shape import Shape
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites, Unknown
from defx_hooks.lineage.walking import unwrapped


class MayRead(Assumed):
    """A value from code that is given whole tables. That code may read any column which the program has set in them."""

    def __init__(self, value: Node, *tables: Table) -> None:
        Node.__init__(self, value)
        self.assumption, self._tables = Assumption.UNKNOWN_CODE, tables

    @cached_property
    def ignored(self) -> tuple[Node, ...]:  # type: ignore[override]
        return tuple(dict.fromkeys(node for table in self._tables for node in _set_in(table)))


def _set_in(table: Table) -> Iterator[Node]:
    """The columns that are not as an input has them. Those that earlier such code was given are not listed again."""
    for name in table.names():
        if isinstance(setter := table._deciding(name), OpaqueStep):
            yield setter.given
        elif unwrapped(value := table.column(name), (At, Assumed, Unread)).op != "source":
            yield Term("column", name, value)


@final
class OpaqueStep(Table):
    """A table that has been through code that cannot be read. That code may have changed or added any variable.

    The call is part of the derivation of the variables in `sets` and, with `makes_variables`, of those that the source
    may lack. Those may also come from `others`. For the remaining variables the call is only reported.
    """

    def __init__(
        self,
        source: Table,
        cause: Unknown,
        call: Node = MISSING,
        sets: Container[str] = (),
        code: Sites = (),
        makes_variables: bool = False,
        others: Sequence[Table] = (),
    ) -> None:
        super().__init__(source)
        self.cause, self.code, self._sets = cause, code, sets
        self.call = bind(call, Scope(self._if_present, source))
        self._makes_variables, self._others = makes_variables, others
        self.given = MayRead(self.call, source, *others)

    def _shape(self) -> Shape:
        return self.source.shape._replace(rows=self._passed(self.source.rows), unique=None)

    def _has(self, name: str) -> Presence:
        return max(self.source.has(name), Presence.LIKELY if name in self._sets else Presence.POSSIBLE)

    def _column(self, name: str) -> Node:
        presence = self.source.has(name)
        if name not in self._sets and not (self._makes_variables and presence < Presence.HINTED):
            return self._passed(self.source.column(name) if presence else Unclear("hidden", name.upper()))
        may_be_old = presence >= (Presence.HINTED if name in self._sets else Presence.POSSIBLE)
        holders = [self.source] * may_be_old + [table for table in self._others if table.has(name) >= Presence.HINTED]
        rows = [self._own_rows(name), *(table.rows for table in self._others)] if self._makes_variables else []
        made = Unclear("hidden", name.upper(), self.call, *(table.column(name) for table in holders), *rows)
        return Named(name, Unread(self.cause, MayRead(made, self.source, *self._others)), self.code, (self, name))

    def _own_rows(self, name: str) -> Node:
        """An edit of the rows counts for a variable that the code names. One of their order gets a note."""
        shape = self.source.shape
        counted = shape.rows if name in self._sets else NOTHING
        return Assumed(Assumption.ROW_BY_ROW, counted, shape.rows, listing(shape.order))

    def _passed(self, value: Node) -> Node:
        return Unread(self.cause, value) if self.call is MISSING else Unread(self.cause, value, self.call)

    def _if_present(self, word: str) -> Node:
        """A word among the call's arguments is a variable only if the table has one of that name."""
        return self.source.column(word) if self.source.has(word) >= Presence.LIKELY else text(word)


@final
class OpaqueInput(Table):
    """A value that is used as a table, and whose columns the code does not show."""

    def __init__(self, value: Node) -> None:
        super().__init__(None)
        self._value = value

    def _names(self) -> list[str]:
        return []

    def _shape(self) -> Shape:
        return Shape(self._value)

    def _has(self, name: str) -> Presence:
        return Presence.POSSIBLE

    def _column(self, name: str) -> Node:
        return Unclear("hidden", name, self._value)
