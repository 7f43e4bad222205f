"""What all operators have in common. A column, and all else about a table, is worked out when it is asked for.

Names are compared exactly. A language that ignores their case gives them in upper case.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any, TypeVar

from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import NOTHING, Key, Node, listing
from defx_hooks.lineage.relations.shape import Shape

T = TypeVar("T")

UNLISTED = "?"  # a table that may have this column has more than its `names()`. "DOSE?" is all such that start so


class Table:
    """An operator overrides the private methods in which it differs from its source."""

    member = ""  # of an input
    library = ""
    is_per_subject = False  # it is an input that has one row for each subject

    def __init__(
        self, source: Table | None, changes: Collection[str] | None = None, made_of: Sequence[Table] = ()
    ) -> None:
        """`changes` are the only names for which it differs from its source, if it can list them.

        An operator that is `made_of` several tables gives them all.
        """
        self.source: Table = source or self  # where its main rows come from
        self.made_of = made_of or ([source] if source else [])
        self.start: Table = source.start if source else self  # the last table of `main_path`
        self.depth: int = source.depth + 1 if source else 0
        # The last joins on its main path that may change other names than their `changes`: any, or one such as "A:X".
        self.last_join: Table | None = source and source.last_join
        self.last_with_aliases: Table | None = source and source.last_with_aliases
        # It has only the columns that meet a rule, as `dose:` is, and its `names()` may lack some of those.
        self.is_cut_by_rule: bool = any(table.is_cut_by_rule for table in self.made_of)
        moves = [table.moves for table in self.made_of if table.moves is not NOTHING] or [NOTHING]
        self.moves: Node = listing(moves) if moves[1:] else moves[0]  # the code that has moved columns, if any
        self._presence: dict[str, Presence] = {}
        self._columns: dict[str, Node] = {}
        self._about: dict[str, Any] = {}
        if source is None or changes is None:
            self._run, self._position = _Run(self), 0
        elif changes:
            self._run = source._run if source._position == source._run.length else _Run(source)
            self._position = self._run.add(self, changes)
        else:
            self._run, self._position = source._run, source._position

    def has(self, name: str) -> Presence:
        table = self._deciding(name)
        if name not in table._presence:
            _QUESTIONS.answer(table._presence, name, table._has)
        return table._presence[name]

    def column(self, name: str) -> Node:
        """The variable's value, as a bound tree."""
        table = self._deciding(name)
        if name not in table._columns:
            _QUESTIONS.answer(table._columns, name, table._column)
        return table._columns[name]

    def names(self) -> list[str]:
        """The variables that it is known to have, in order. It may have more."""
        return self.remembered("names", self._names)

    def placed(self) -> list[str]:
        """The variables that code has moved to the front, whether or not `names` has them."""
        return [name for name in self.remembered("placed", self._placed) if self.has(name) >= Presence.UNLIKELY]

    def in_order(self) -> list[str]:
        """For what takes columns by their position. A name may come again later."""
        return [*self.placed(), *self.names()]

    @property
    def shape(self) -> Shape:
        return self.remembered("shape", self._shape)

    @property
    def rows(self) -> Node:
        return self.shape.rows

    @property
    def order(self) -> tuple[Key, ...]:
        return self.shape.order

    def main_path(self) -> Iterator[Table]:
        """This table, then each one that its main rows come from."""
        table = self
        yield table
        while table.depth:
            table = table.source
            yield table

    def is_made_from(self, other: Table) -> bool:
        """Whether the other table is on its main path."""
        if self.start is not other.start:
            return False
        return next(table for table in self.main_path() if table.depth <= other.depth) is other

    def _names(self) -> list[str]:
        if len(self.made_of) == 1:
            return self.source.names()
        return list(dict.fromkeys(name for table in (self.source, *self.made_of) for name in table.names()))

    def _placed(self) -> list[str]:
        source = self.source
        return source.remembered("placed", source._placed) if source.moves is not NOTHING else []

    def _shape(self) -> Shape:
        return self.source.shape

    def _has(self, name: str) -> Presence:
        return max(table.has(name) for table in self.made_of)

    def _column(self, name: str) -> Node:
        return self.source.column(name)

    def remembered(self, question: str, work_out: Callable[[], T]) -> T:
        if question not in self._about:
            _QUESTIONS.answer(self._about, question, lambda _: work_out())
        found: T = self._about[question]
        return found

    def _take_columns_from(self, other: Table) -> None:
        """It has just the columns of an earlier table of its main path, so those in between are never asked."""
        self._run, self._position, self.last_join = other._run, other._position, other.last_join

    def _deciding(self, name: str) -> Table:
        """The nearest table on the main path that may change this variable."""
        table = self._setter(name)
        join = self.last_with_aliases if ":" in name and self.last_with_aliases else self.last_join
        return join if join and join.depth > table.depth else table

    def _setter(self, name: str) -> Table:
        """The nearest that has it among its `changes`, or that lists none."""
        table = self
        while True:
            setters = table._run.setters.get(name)
            if setters and (count := bisect_right(setters, table._position, key=lambda each: each._position)):
                return setters[count - 1]
            if table._run.base._run is table._run:
                return table._run.base
            table = table._run.base


class _Run:
    """A chain of tables that each change a few variables. A variable is found in it without going through them all."""

    def __init__(self, base: Table) -> None:
        self.base, self.length = base, 0
        self.setters: dict[str, list[Table]] = {}

    def add(self, table: Table, changes: Collection[str]) -> int:
        for name in changes:
            self.setters.setdefault(name, []).append(table)
        self.length += 1
        return self.length


class _AskFirst(Exception):
    """Its arguments are the questions down to one that lies too deep below the one that is being answered."""


class _Questions:
    """A table asks its source, which asks its own, and so on. This keeps Python's stack short all the same.

    A question that lies too deep is answered first. Then the earlier one is asked again, and finds that answer kept.
    """

    _DEEPEST = 24

    def __init__(self) -> None:
        self._depth = 0

    def answer(self, answers: dict[str, T], question: str, work_out: Callable[[str], T]) -> None:
        if self._depth >= self._DEEPEST:
            raise _AskFirst((answers, question, work_out))
        waiting, is_outermost = [(answers, question, work_out)], not self._depth
        self._depth += 1
        try:
            while waiting:
                answers, question, work_out = waiting[-1]
                try:
                    answers[question] = work_out(question)
                    waiting.pop()
                except _AskFirst as deeper:
                    if not is_outermost:
                        deeper.args = (waiting[-1], *deeper.args)  # it may make new tables each time that it is asked
                        raise
                    waiting += deeper.args
        finally:
            self._depth -= 1


_QUESTIONS = _Questions()
