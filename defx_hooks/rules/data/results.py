"""Read a study's datasets once, for all the rules on data and for the review page."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

from defx_hooks.core.errors import DefxError
from defx_hooks.datasets import reader
from defx_hooks.datasets.model import Batch, Dataset, Variable
from defx_hooks.rules.data import files, lookups
from defx_hooks.rules.data.file_check import CannotCheck, FileCheck, OtherVariable, RowCheck
from defx_hooks.rules.data.files import DataFile, by_name
from defx_hooks.rules.data.lookups import Lookup
from defx_hooks.rules.data.row_keys import RepeatedKeys, RowKey
from defx_hooks.rules.data.value_counts import ValueFault
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row, grouped

_QUIET_SECONDS = 0.5  # before progress is shown


class MissingCount(NamedTuple):
    missing: int
    rows: int


@dataclass
class DataCounts:
    """What the pass over the rows found."""

    checks: dict[DataFile, FileCheck] = field(default_factory=dict)  # of the files that could be read to their end
    repeated_keys: list[tuple[list[DataFile], int]] = field(default_factory=list)  # for each copy of a dataset
    unchecked_keys: dict[Row, str] = field(default_factory=dict)  # with the reason


class DataCheck:
    """The study's files of data. Their headers are read at once, and their rows when `counts` is first used."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.spec = study.spec
        self.announce: Callable[[str], None] = lambda text: None
        self.files = files.find(study.spec, study.config.data)
        self.datasets: dict[DataFile, Dataset] = {}
        self.errors: dict[DataFile, str] = {}
        for file in self.files:
            with self.keeping_error(file):
                dataset = reader.read(reader.DatasetSource(file.file), study.config.encoding)
                self.datasets[file] = files.with_workbook_names(file, dataset)

    @cached_property
    def counts(self) -> DataCounts:
        return _Pass(self).run()

    def described(self) -> Iterator[tuple[DataFile, Row, Variable]]:
        """Each variable that is in both the workbook and a file."""
        for file, dataset in self.datasets.items():
            variables = by_name(dataset)
            yield from ((file, row, variables[name]) for name, row in file.variables.items() if name in variables)

    def row_checks(self) -> Iterator[tuple[DataFile, RowCheck]]:
        for file, check in self.counts.checks.items():
            yield from ((file, each) for each in (*check.whole_variables, *check.levels))

    @contextmanager
    def keeping_error(self, file: DataFile) -> Iterator[None]:
        """A file that cannot be read is a finding, and the other files are still checked."""
        try:
            yield
        except DefxError as error:
            self.errors[file] = str(error)


def data_check(study: Study, announce: Callable[[str], None] = lambda text: None) -> DataCheck:
    """The study's one DataCheck. `announce` shows a line of progress."""
    check = once_per_study(DataCheck)(study)
    check.announce = announce
    return check


def missing_values(study: Study, announce: Callable[[str], None] = lambda text: None) -> dict[str, MissingCount]:
    """For each variable that has data, by a name such as ADSL.AGE. Of several copies of a dataset, one is counted."""
    if not (study.config.data and study.workbook_file):
        return {}
    found: dict[str, MissingCount] = {}
    counted: dict[str, object] = {}
    for file, check in data_check(study, announce).counts.checks.items():
        if counted.setdefault(file.name, file.copy) == file.copy:
            for values in (each.values for each in check.whole_variables):
                missing, rows = found.get(values.row.name, (0, 0))
                found[values.row.name] = MissingCount(missing + values.faults[ValueFault.MISSING], rows + values.rows)
    return found


class _Pass:
    """Reads each file once. A source of other files is read before them."""

    def __init__(self, data: DataCheck) -> None:
        self.data = data
        self.result = DataCounts()
        self.lookups: dict[tuple[tuple[DataFile, ...], tuple[str, ...]], Lookup] = {}
        self.started: set[DataFile] = set()
        self.start_time = time.monotonic()
        self.checks = {file: self.plan(file) for file in data.datasets if file.row or file.variables}
        self.copies = grouped(self.checks, lambda file: file.copy)
        self.keys: dict[object, RepeatedKeys] = {}

    def run(self) -> DataCounts:
        for copy, parts in self.copies.items():
            for file in parts:
                self.check(file)
            if (keys := self.keys.pop(copy, None)) and self.data.errors.keys().isdisjoint(parts):
                self.result.repeated_keys.append((parts, keys.count()))
        self.result.checks = {file: check for file, check in self.checks.items() if file not in self.data.errors}
        return self.result

    def plan(self, file: DataFile) -> FileCheck:
        return FileCheck(self.data.spec, file, self.data.datasets[file], partial(self.find_other, file))

    def find_other(self, target: DataFile, dataset: str, name: str) -> OtherVariable:
        parts, datasets = self.source_files(target, dataset), self.data.datasets
        if not parts or not self.data.errors.keys().isdisjoint(parts):
            raise CannotCheck(f"no file of {dataset} was read")
        variable = next(filter(None, (by_name(datasets[file]).get(name) for file in parts)), None)
        if not variable:
            raise CannotCheck(f"{parts[0].path} has no {name}")
        keys = {lookups.matching_variables(datasets[file], datasets[target]) for file in parts}
        if not (key := keys.pop()) or keys:
            raise CannotCheck(f"the rows of {dataset} cannot be matched by USUBJID")
        lookup = self.lookups.setdefault((parts, key), Lookup(dataset, parts, key))
        return OtherVariable(lookup, variable)

    def source_files(self, target: DataFile, dataset: str) -> tuple[DataFile, ...]:
        """The files of a dataset or of a split domain. Of several copies, the one that is most like the target."""
        found = [file for file in self.data.datasets if file.name == dataset] or [
            file
            for file, own in self.data.datasets.items()
            if terms.domain_in_name(file.name) == dataset and "DOMAIN" in by_name(own)
        ]
        copies = grouped(found, lambda file: file.copy[1:])
        best = max(copies, key=lambda copy: (copy[0] == target.copy[1], copy[1] == target.copy[2]), default=None)
        return tuple(copies[best]) if best else ()

    def check(self, file: DataFile) -> None:
        if file in self.started:
            return
        self.started.add(file)
        if file not in self.checks:
            self.read(file, [])
            return
        for lookup in self.checks[file].lookups:
            for source in lookup.files:
                self.check(source)
                if source in lookup.unread:  # two datasets copy from each other, so one must be read twice
                    self.read(source, [])
        if any(source in self.data.errors for lookup in self.checks[file].lookups for source in lookup.files):
            self.checks[file] = self.plan(file)  # again, without the source that turned out to be damaged
        self.checks[file].drop_unclear_levels()
        self.read(file, [self.checks[file].add, *self.key_counter(file)])

    def key_counter(self, file: DataFile) -> Iterator[Callable[[Batch], None]]:
        variables = self.checks[file].variables
        if not file.row or not (names := terms.key_variables(file.row)):
            return
        if missing := [name for name in names if name not in variables]:
            self.result.unchecked_keys[file.row] = f"{file.path} has no {missing[0]}"
            return
        key, repeated = RowKey([variables[name] for name in names]), self.keys.setdefault(file.copy, RepeatedKeys())
        yield lambda batch: repeated.add(key.hashes(batch))

    def read(self, file: DataFile, counters: Sequence[Callable[[Batch], None]]) -> None:
        dataset, counters = self.data.datasets[file], list(counters)
        for lookup in self.lookups.values():
            if file in lookup.unread:
                lookup.unread.remove(file)
                counters.append(lookup.filler(dataset))
        with self.data.keeping_error(file):
            for batch in dataset.batches():
                if time.monotonic() - self.start_time >= _QUIET_SECONDS:
                    self.data.announce(f"Checking {file.file.name}: {100 * batch.start // max(dataset.rows, 1)}%")
                for count in counters:
                    count(batch)
