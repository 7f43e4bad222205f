"""The tables and macro variables that steps will give, once they are followed."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

from defx_hooks.languages.sas import harmless
from defx_hooks.languages.sas.later import Dataset, Later, LaterValue
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.macros.variables import Variables
from defx_hooks.languages.sas.statement import Statement, code_of
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import Assumed, At, Call, Node, Unread, listing
from defx_hooks.lineage.relations.columns import MapColumns, TypedRows, all_but
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Unknown

T = TypeVar("T")
VariableName = tuple[str, bool]  # of a macro variable, and whether that is only how it starts


class PendingSteps:
    def __init__(self, variables: Variables, symbols: Symbols) -> None:
        self.variables, self.symbols = variables, symbols
        self._counted: list[Dataset] = []  # the one whose rows SQLOBS counts
        self._macro_values: list[Later[Any]] = []  # the latest that data gives. They need all earlier ones
        self.conditions: tuple[Node, ...] = ()  # that the present step stands under
        self.exits: tuple[Node, ...] = ()  # under which the macros that are running may have been left
        self.open_jumps: tuple[Node, ...] = ()  # those of them whose label has not come yet

    def made_by(
        self,
        statements: Sequence[Statement],
        make: Callable[[], Table],
        needs: Sequence[Dataset],
        undecided: Iterable[Statement] = (),
    ) -> Dataset:
        """`undecided` are taken as they stand even where an %IF within the step may leave some of their words out.

        An edit of such an %IF gets a note, as does one of an %IF by which the macro may have been left.
        """
        around, exits = self.conditions, self.exits

        def table() -> Table:
            own = (each for each in undecided if not harmless.is_statement(each.words[0]))
            tests = [*exits, *(test for each in own for test in undecided_in(each, around))]
            return with_note(make(), Assumption.SAME_BRANCH, [listing(tests)] if tests else ())

        def failed(words: Unread) -> Table:
            return OpaqueStep(needs[0]() if needs else TypedRows(), words.cause, words, all_but(), words.value.code)

        return self._later(statements, table, failed, needs)

    def set_from_data(
        self,
        statements: Sequence[Statement],
        names: Collection[VariableName],
        make: Callable[[], Mapping[VariableName, Node]],
        needs: Sequence[Dataset],
    ) -> None:
        """As CALL SYMPUT and INTO do."""
        values = self._later(statements, make, lambda words: dict.fromkeys(names, words), needs)
        self._macro_values = [values]

        def value_of(name: VariableName) -> Node:
            return values().get(name) or self._not_parsed(statements)

        for name in names:
            self.variables.set_from_data(name[0], LaterValue(partial(value_of, name)), is_prefix=name[1])

    def conditions_from(
        self, statements: Sequence[Statement], make: Callable[[], list[Node]], needs: Sequence[Dataset]
    ) -> Later[list[Node]]:
        return self._later(statements, make, lambda _: [], needs)

    def set_row_count(self, statement: Statement, dataset: Dataset, start: int, end: int) -> None:
        """SQLOBS. The words from `start` up to `end` decide it too."""
        self._counted = [dataset]
        words = [self.symbols.node(word) for word in statement.words[start:end]]
        count = LaterValue(lambda: At(statement.code(), Call("NOBS", dataset().shape.counted_rows, *words)))
        self.variables.set_from_data("SQLOBS", count)

    def noted(self, dataset: Dataset, code: list[Node], assumption: Assumption = Assumption.SAME_SETTINGS) -> Dataset:
        """An edit of this code, which may hold macro variables from the data, gets a note."""
        if not code:
            return dataset
        return Later(lambda: with_note(dataset(), assumption, code), [dataset, *self._macro_values])

    def _used_by_macro_code(self, dataset: Dataset) -> None:
        """It is then followed before any later step, which may hold a value that looks into it."""
        self._macro_values = [Later(tuple, [*self._macro_values, dataset])]

    def _later(
        self,
        statements: Sequence[Statement],
        make: Callable[[], T],
        failed: Callable[[Unread], T],
        needs: Sequence[Dataset],
    ) -> Later[T]:
        """The parsers expect valid SAS. Where they fail, the statements are compared word by word."""

        def guarded() -> T:
            try:
                return make()
            except (IndexError, ValueError, RecursionError):
                return failed(self._not_parsed(statements))

        return Later(guarded, [*needs, *self._macro_values])

    def _not_parsed(self, statements: Sequence[Statement]) -> Unread:
        code = code_of(statements)
        words = (self.symbols.node(word) for each in statements for word in each.words)
        return Unread(Unknown(code[0], "this step cannot be parsed"), Call("", *words, code=code))


def with_note(table: Table, assumption: Assumption, code: Sequence[Node]) -> Table:
    """An edit of this code gets a note for every variable."""
    if not code:
        return table
    return MapColumns(table, all_but(), lambda _, value: Assumed(assumption, value, *code))


def undecided_in(statement: Statement, around: Sequence[Node]) -> list[Node]:
    own = statement.conditions_beyond(around)
    end = len(statement.words)
    first = statement.find("FROM") if statement.words[0] in ("CREATE", "SELECT") else 0  # a column holds its own
    tests = [*own, *statement.inner_conditions(first, end)]
    return [Call(statement.words[0], *tests)] if tests else []
