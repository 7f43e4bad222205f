"""Look up a row's values in another dataset, for predecessors and for where clauses that name another dataset."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import compress, repeat
from operator import itemgetter, mul, ne
from typing import Any

from defx_hooks.datasets.model import Batch, Dataset, RawValue, Value, Variable, remembered
from defx_hooks.rules.data.files import DataFile, by_name
from defx_hooks.rules.data.row_keys import RowKey
from defx_hooks.rules.data.value_counts import are_close, tolerance_of
from defx_hooks.workbook.spec import Row

NO_MATCH = 0  # the position of a row that the source does not have


def matching_variables(source: Dataset, target: Dataset) -> tuple[str, ...]:
    """USUBJID, and any --SEQ that both have. Empty if the rows cannot be matched."""
    shared = by_name(source).keys() & by_name(target).keys()
    sequences = sorted(name for name in shared if re.fullmatch(r"[A-Z]{2}SEQ", name))
    return ("USUBJID", *sequences) if "USUBJID" in shared else ()


def comparable(variable: Variable, raw: RawValue) -> Value:
    """The value, with every kind of missing value as blank text, since Dataset-JSON has only one kind."""
    value = variable.read(raw)
    return "" if variable.numeric and isinstance(value, str) else value


def comparable_reader(variable: Variable) -> Callable[[RawValue], Value]:
    return remembered(partial(comparable, variable)) if variable.numeric else variable.read


def picked(rows: Sequence[int], column: Sequence[Any]) -> Sequence[Any]:
    result: Sequence[Any] = itemgetter(*rows)(column) if len(rows) > 1 else tuple(column[row] for row in rows)
    return result


class SourceColumn:
    """One variable of the source. Each distinct value is held once, and each key holds the number of its value."""

    def __init__(self, variable: Variable) -> None:
        self.numeric = variable.numeric
        self.tolerance = tolerance_of(variable)
        self.values: list[Value] = [""]
        self.numbers: dict[Value, int] = {"": 0}
        self.first = array("I", [0])  # by position: the number of the value in the first row with that key
        self.others: dict[int, set[int]] = {}  # by position: the other values, where a key has several rows

    def number(self, value: Value) -> int:
        if value not in self.numbers:
            self.numbers[value] = len(self.values)
            self.values.append(value)
        return self.numbers[value]

    def has(self, position: int, value: Value, tolerance: float) -> bool:
        """Whether some row with this key has the value."""
        number, others = self.numbers.get(value), self.others.get(position, ())
        if number == self.first[position] or number in others:
            return True
        own = (self.values[each] for each in (self.first[position], *others))
        return isinstance(value, float) and any(
            isinstance(each, float) and are_close(each, value, max(tolerance, self.tolerance)) for each in own
        )


class Lookup:
    """Some variables of a source dataset, by key. It is filled while the source's files are read."""

    def __init__(self, name: str, files: Sequence[DataFile], key: tuple[str, ...]) -> None:
        self.name = name
        self.files = files
        self.key = key
        self.unread = list(files)
        self.columns: dict[str, SourceColumn] = {}
        self._positions: dict[int, int] = {}

    def keep(self, variable: Variable) -> None:
        """Ask for a variable, before the source is read."""
        self.columns.setdefault(variable.name.upper(), SourceColumn(variable))

    def positions(self, hashes: Iterable[int]) -> list[int]:
        return list(map(self._positions.get, hashes, repeat(NO_MATCH)))

    def filler(self, dataset: Dataset) -> Callable[[Batch], None]:
        """A function that adds a batch of one of the files. A part of a split domain may lack some variables."""
        variables = by_name(dataset)
        key = RowKey([variables[name] for name in self.key])
        readers = [(column, _number_reader(column, variables.get(name))) for name, column in self.columns.items()]

        def add(batch: Batch) -> None:
            positions, is_new = [], []
            for number in key.hashes(batch):
                is_new.append(number not in self._positions)
                positions.append(self._positions.setdefault(number, len(self._positions) + 1))
            for column, read in readers:
                numbers = read(batch)
                column.first.extend(compress(numbers, is_new))
                for position, number in () if all(is_new) else set(zip(positions, numbers, strict=True)):
                    if number != column.first[position]:
                        column.others.setdefault(position, set()).add(number)

        return add


def _number_reader(column: SourceColumn, variable: Variable | None) -> Callable[[Batch], list[int]]:
    if variable is None:
        return lambda batch: [0] * batch.size
    number = remembered(lambda raw: column.number(comparable(variable, raw)))
    return lambda batch: list(map(number, batch.raw(variable)))


class PredecessorCounts:
    """Counts the rows in which a variable differs from its predecessor."""

    def __init__(self, row: Row, variable: Variable, source_name: str) -> None:
        self.row = row
        self.variable = variable
        self.source_name = source_name  # such as DM.AGE
        self.differing = 0
        self._number: Callable[[RawValue], int] | None = None

    def add_matched(self, raw_values: Sequence[RawValue], positions: Sequence[int], source: SourceColumn) -> None:
        if not any(positions):
            return
        self._number = self._number or remembered(lambda raw: source.numbers.get(comparable(self.variable, raw), -1))
        found, expected = tuple(map(self._number, raw_values)), picked(positions, source.first)
        if found == expected:
            return
        to_compare = map(mul, positions, map(ne, found, expected))  # zero if equal, and for NO_MATCH
        pairs = Counter(compress(zip(positions, raw_values, strict=True), to_compare))
        tolerance = tolerance_of(self.variable)
        for (position, raw), rows in pairs.items():
            if not source.has(position, comparable(self.variable, raw), tolerance):
                self.differing += rows

    def add_same_rows(self, raw_values: Sequence[RawValue], others: Sequence[RawValue], source: Variable) -> None:
        """For a predecessor in the variable's own dataset."""
        tolerance = max(tolerance_of(self.variable), tolerance_of(source))
        for (raw, other), rows in Counter(zip(raw_values, others, strict=True)).items():
            one, two = comparable(self.variable, raw), comparable(source, other)
            if one != two and not (
                isinstance(one, float) and isinstance(two, float) and are_close(one, two, tolerance)
            ):
                self.differing += rows
