"""Find the rows that each value level's where clause selects."""

from __future__ import annotations

import operator
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

from defx_hooks.datasets import iso8601, text_dates
from defx_hooks.datasets.model import Value, remembered
from defx_hooks.datasets.numbers import number_in
from defx_hooks.rules.data.value_counts import TOLERANCE, are_close
from defx_hooks.workbook.where import Condition

_Level = TypeVar("_Level", bound=Hashable)
_ORDERINGS = {"LT": operator.lt, "LE": operator.le, "GT": operator.gt, "GE": operator.ge}

ValueTest = Callable[[Value], bool]


def value_test(condition: Condition, numeric: bool) -> ValueTest:
    """A test of a value, in which a missing value is blank text. A missing value is not less or greater than another.

    Raises ValueError if the variable is numeric and the condition's value is not.
    """
    wanted = [_number(text) if numeric else text.rstrip(" ") for text in condition.values]
    if condition.comparator in _ORDERINGS:
        return lambda value: _is_ordered(_ORDERINGS[condition.comparator], value, wanted[0])
    is_negated = condition.comparator in ("NE", "NOTIN")
    if not numeric:
        texts = set(wanted)
        return lambda value: (value in texts) != is_negated
    return lambda value: any(_are_equal(value, each) for each in wanted) != is_negated


def _number(text: str) -> Value:
    number = number_in(text or ".")
    if number is None:
        number = iso8601.sas_number(text, "datetime" if "T" in text else "date")
    if number is None:
        number = text_dates.number_of(text, "", with_time=":" in text)
    if number is None:
        raise ValueError(text)
    return "" if isinstance(number, str) else number


def _are_equal(one: Value, other: Value) -> bool:
    return are_close(one, other, TOLERANCE) if isinstance(one, float) and isinstance(other, float) else one == other


def _is_ordered(holds: Callable[[Value, Value], bool], value: Value, limit: Value) -> bool:
    if isinstance(limit, str) and isinstance(number := number_in(limit), float):  # a number that is held as text
        parsed = number_in(str(value))
        value, limit = parsed if isinstance(parsed, float) else "", number
    if "" in (value, limit):
        return False
    return holds(limit if _are_equal(value, limit) else value, limit)


class LevelSelector(Generic[_Level]):
    """The value levels whose where clauses test the same variables.

    Each column's value is tested only for the levels that the columns before it leave, and the result is remembered.
    So the time does not grow with the number of levels, if the columns with few values come first.
    """

    def __init__(self) -> None:
        self._tests: dict[_Level, Sequence[ValueTest]] = {}
        self._remembered: dict[int, Callable[[tuple[Value, ...]], list[_Level]]] = defaultdict(
            lambda: remembered(self._matching)
        )  # by the number of columns, so that the many values of a later one do not push out those of the first

    @property
    def levels(self) -> list[_Level]:
        return list(self._tests)

    def add(self, level: _Level, tests: Sequence[ValueTest]) -> None:
        """There is one test for each column."""
        self._tests[level] = tests

    def select(self, columns: Sequence[Sequence[Value]]) -> dict[_Level, list[int]]:
        """The rows of each level that has any, counted from the start of the columns."""
        groups = defaultdict(list)
        for row, values in enumerate(zip(*columns, strict=True)):
            groups[values].append(row)
        selected: dict[_Level, list[int]] = defaultdict(list)
        for values, rows in groups.items():
            for level in self._remembered[len(values)](values):
                selected[level] += rows
        return selected

    def _matching(self, values: tuple[Value, ...]) -> list[_Level]:
        """The levels whose first tests these values pass."""
        if not values:
            return self.levels
        last = len(values) - 1
        return [level for level in self._remembered[last](values[:last]) if self._tests[level][last](values[last])]
