"""Everything that is counted in the one pass over a file."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from defx_hooks.datasets.model import Batch, Dataset, Value, Variable
from defx_hooks.rules.data.files import DataFile, by_name
from defx_hooks.rules.data.lookups import NO_MATCH, Lookup, PredecessorCounts, SourceColumn, comparable_reader, picked
from defx_hooks.rules.data.row_keys import RowKey
from defx_hooks.rules.data.value_counts import ValueCounts
from defx_hooks.rules.data.value_levels import LevelSelector, value_test
from defx_hooks.workbook import terms, where
from defx_hooks.workbook.spec import Row, Spec

_VARIABLE_NAME = re.compile(r"(?:\w+\.)?([A-Z]\w*)\.([A-Z_]\w*)\.?")  # with any library before it


class CannotCheck(Exception):
    """Its message says why."""


@dataclass(frozen=True)
class OtherVariable:
    """A variable of another dataset."""

    lookup: Lookup
    variable: Variable

    @property
    def column(self) -> SourceColumn:
        return self.lookup.columns[self.variable.name.upper()]


@dataclass(eq=False)
class RowCheck:
    """The counts for one row of the Variables or ValueLevel tab."""

    values: ValueCounts
    predecessor: PredecessorCounts | None = None
    source: Variable | OtherVariable | None = None


class FileCheck:
    """`find_other` gives a variable of another dataset by the two names, or raises CannotCheck."""

    def __init__(
        self, spec: Spec, file: DataFile, dataset: Dataset, find_other: Callable[[str, str], OtherVariable]
    ) -> None:
        self.spec = spec
        self.file = file
        self.dataset = dataset
        self.variables = by_name(dataset)
        self.lookups: dict[Lookup, RowKey] = {}
        self.unmatched: Counter[Lookup] = Counter()  # rows that have a whole key, which the source lacks
        self.unchecked_levels: dict[Row, str] = {}  # with the reason
        self.unchecked_predecessors: dict[Row, str] = {}
        self.levels: list[RowCheck] = []
        self._find_other = find_other
        self._selectors: dict[tuple[Variable | OtherVariable, ...], LevelSelector[RowCheck]] = defaultdict(
            LevelSelector
        )
        self._comparable = {each: comparable_reader(each) for each in dataset.variables}
        described = [(row, self.variables[name]) for name, row in file.variables.items() if name in self.variables]
        self.whole_variables = [self._row_check(row, variable) for row, variable in described]
        for row, variable in described:
            for level in self._level_rows(row):
                self._add_level(level, variable)

    def drop_unclear_levels(self) -> None:
        """Once the sources are read: a where clause cannot test a variable that has several values for one key."""
        for tested in list(self._selectors):
            if other := next((each for each in tested if isinstance(each, OtherVariable) and each.column.others), None):
                name = f"{other.lookup.name}.{other.variable.name}"
                for check in self._selectors.pop(tested).levels:
                    self.unchecked_levels[check.values.row] = f"{name} has several values for one subject"

    def add(self, batch: Batch) -> None:
        positions = {lookup: self._positions(lookup, key, batch) for lookup, key in self.lookups.items()}
        for check in self.whole_variables:
            values = check.values
            if values.counts_only_missing and not check.source and not batch.may_have_missing(values.variable):
                values.rows += batch.size
            else:
                self._count(check, batch, positions, lambda column: column)
        for tested, selector in self._selectors.items():
            columns = [self._values(variable, batch, positions) for variable in tested]
            for check, rows in selector.select(columns).items():
                self._count(check, batch, positions, partial(picked, rows))

    def _count(
        self,
        check: RowCheck,
        batch: Batch,
        positions: dict[Lookup, list[int]],
        pick: Callable[[Sequence[Any]], Sequence[Any]],
    ) -> None:
        raw_values, source = pick(batch.raw(check.values.variable)), check.source
        check.values.add(raw_values)
        if check.predecessor and isinstance(source, OtherVariable):
            check.predecessor.add_matched(raw_values, pick(positions[source.lookup]), source.column)
        elif check.predecessor and isinstance(source, Variable):
            check.predecessor.add_same_rows(raw_values, pick(batch.raw(source)), source)

    def _positions(self, lookup: Lookup, key: RowKey, batch: Batch) -> list[int]:
        """Where the source has each row. A row with no --SEQ was derived, so it is not expected there."""
        positions = lookup.positions(key.hashes(batch))
        if NO_MATCH not in positions and len(key.variables) == 1:
            return positions
        columns = [list(map(self._comparable[variable], batch.raw(variable))) for variable in key.variables]
        for column in (column for column in columns if "" in column):
            positions = [-1 if value == "" else at for at, value in zip(positions, column, strict=True)]
        self.unmatched[lookup] += positions.count(NO_MATCH)
        return [max(at, NO_MATCH) for at in positions] if -1 in positions else positions

    def _values(
        self, variable: Variable | OtherVariable, batch: Batch, positions: dict[Lookup, list[int]]
    ) -> list[Value]:
        if isinstance(variable, Variable):
            return list(map(self._comparable[variable], batch.raw(variable)))
        column = variable.column
        return [column.values[column.first[position]] for position in positions[variable.lookup]]

    def _row_check(self, row: Row, variable: Variable) -> RowCheck:
        check = RowCheck(ValueCounts(self.spec, row, variable))
        if not row["Predecessor"] or terms.origin(row["Origin"]) not in ("Predecessor", ""):
            return check
        if not (names := _VARIABLE_NAME.fullmatch(row["Predecessor"].upper())):
            self.unchecked_predecessors[row] = "the Predecessor is not just DATASET.VARIABLE"
            return check
        try:
            source = self._variable(names[1], names[2], is_own=names[1] == self.file.name)
        except CannotCheck as cause:
            self.unchecked_predecessors[row] = str(cause)
            return check
        if isinstance(source, OtherVariable):
            if names[2] == variable.name.upper() and names[2] in source.lookup.key:
                return check  # rows are matched by this variable, so it cannot differ
            source.lookup.keep(source.variable)
        check.source, check.predecessor = source, PredecessorCounts(row, variable, f"{names[1]}.{names[2]}")
        return check

    def _level_rows(self, row: Row) -> list[Row]:
        """The value levels of a part of a split domain may be listed under the part, or under the domain."""
        name = row["Variable"].upper()
        return self.spec.values.get(f"{self.file.name}.{name}") or self.spec.values.get(row.name, [])

    def _add_level(self, row: Row, variable: Variable) -> None:
        own_names = {self.file.name, row["Dataset"].upper()}
        if self.file.row and not terms.is_supplemental(self.file.name):
            own_names.add(terms.domain(self.file.row))
        try:
            typed = where.conditions(self.spec, row.text("Where Clause"), row["Dataset"])
            conditions = sorted(typed, key=lambda each: each.comparator not in ("EQ", "IN"))  # see LevelSelector
            tested = [self._variable(each.dataset, each.variable, each.dataset in own_names) for each in conditions]
            is_numeric = [(each if isinstance(each, Variable) else each.variable).numeric for each in tested]
            tests = list(map(value_test, conditions, is_numeric))
        except CannotCheck as cause:
            self.unchecked_levels[row] = str(cause)
        except where.WhereError:
            self.unchecked_levels[row] = "the where clause cannot be read (--submission says why)"
        except ValueError:
            self.unchecked_levels[row] = "the where clause compares a numeric variable with text"
        else:
            for other in (each for each in tested if isinstance(each, OtherVariable)):
                other.lookup.keep(other.variable)
            self.levels.append(self._row_check(row, variable))
            self._selectors[tuple(tested)].add(self.levels[-1], tests)

    def _variable(self, dataset: str, name: str, is_own: bool) -> Variable | OtherVariable:
        if is_own:
            if name not in self.variables:
                raise CannotCheck(f"{self.file.path} has no {name}")
            return self.variables[name]
        other = self._find_other(dataset, name)
        self.lookups.setdefault(other.lookup, RowKey([self.variables[each] for each in other.lookup.key]))
        return other
