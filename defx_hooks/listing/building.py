"""Build a listing from datasets: select the variables and the rows, and format the values, in one pass over each."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Any

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import listed, shorten, squeeze
from defx_hooks.datasets import text_dates
from defx_hooks.datasets.model import Batch, Dataset, RawValue, Tracker, Variable, remembered
from defx_hooks.listing import sorting, where
from defx_hooks.listing.format_library import FormatLibrary
from defx_hooks.listing.model import ByGroup, Listing, ListingColumn, ListingTable
from defx_hooks.listing.names import PerSource, VariableFinder
from defx_hooks.listing.sorting import SortKey, UnsortedTable
from defx_hooks.listing.storage import StoredColumn, TemporaryStore
from defx_hooks.listing.where_values import Converter, Operand


@dataclass(frozen=True)
class ListingOptions:
    variables: Sequence[str] = ()
    where: Sequence[str] = ()
    sort: Sequence[str] = ()
    by: Sequence[str] = ()
    titles: Sequence[str] = ()
    headers: Sequence[str] = ()
    spans: Sequence[str] = ()
    names: bool = False  # in place of labels
    date_order: str | None = None


class ListingBuilder:
    """After `build`, `notes` says what was asked for and could not be applied."""

    def __init__(
        self, datasets: Sequence[Dataset], options: ListingOptions, library: FormatLibrary, store: TemporaryStore
    ) -> None:
        self.datasets = datasets
        self.options = options
        self.library = library
        self.store = store
        self.finder = VariableFinder(datasets)
        self.notes: dict[str, None] = dict.fromkeys(filter(None, map(library.missing_dataset_note, datasets)))
        # For each dataset: the variables to read, how to convert their raw values, and where to store the results.
        self._readers: dict[Dataset, list[tuple[Variable, Callable[[RawValue], Any], StoredColumn[Any]]]] = {
            dataset: [] for dataset in datasets
        }

    def build(self, track: Tracker) -> Listing:
        options, unsorted = self.options, self._empty_tables()
        conditions = [self._conditions(expression) for expression in options.where]
        for dataset, each in zip(self.datasets, unsorted, strict=True):
            batches = dataset.batches(track, f"Reading {dataset.name}")
            self._read(dataset, batches, [own[dataset] for own in conditions if dataset in own], each)
        if options.sort or options.by:
            tables, groups = self._sorted(unsorted)
        else:
            tables, groups = [each.table for each in unsorted], []
        subject = listed(each.name for each in self.datasets) if len(tables) > 1 else _caption(self.datasets[0])
        return Listing(
            tuple(options.headers),
            tuple(options.titles) or (f"Listing of {subject}",),
            tuple(map(_split_at_pipes, options.spans)),
            tuple(tables),
            groups or [ByGroup("", tuple(range(len(table.numbers)) for table in tables))],
        )

    def _empty_tables(self) -> list[UnsortedTable]:
        """A table for each dataset, with the columns and the keys that `_read` will fill."""
        shown, keys = self.finder.variables(self.options.variables), list(self.finder.sort_keys(self.options.sort))
        by = list(self.finder.by_variables(self.options.by))
        by_keys = [self._by_keys(each) for each in by]

        def table(dataset: Dataset) -> UnsortedTable:
            own = [each[dataset] for each in shown if dataset in each]
            return UnsortedTable(
                self._table(dataset, own, [each[dataset] for each in by]),
                [each[dataset] for each in by_keys],
                [self._sort_key(dataset, each[dataset], descending) for each, descending in keys if dataset in each],
            )

        return list(map(table, self.datasets))

    def _conditions(self, expression: str) -> dict[Dataset, Operand]:
        """The condition for each source that has the expression's variables. `ADAE: ...` is for that source only."""
        datasets = self.datasets
        if owner := re.match(r"\s*(\w+)\s*:", expression):
            datasets = self.finder.require_datasets(owner[1])
            expression = " " * owner.end() + expression[owner.end() :]  # so that a message gives the right column
        found, errors = {}, []
        for dataset in datasets:
            try:
                converter = Converter(dataset.path, self.options.date_order, self.notes)
                found[dataset] = where.condition(dataset, expression, converter)
            except where.UnknownVariable as error:
                errors.append(str(error))
                note = f'{dataset.path}: lacks a variable of "{shorten(expression)}", so that is not applied'
                self.notes[note] = None
        if not found:
            raise DefxError("; and ".join(errors))
        return found

    def _stored(self, dataset: Dataset, variable: Variable, convert: Callable[[RawValue], Any]) -> StoredColumn[Any]:
        """A column that `_read` will fill."""
        column: StoredColumn[Any] = StoredColumn(self.store)
        self._readers[dataset].append((variable, convert, column))
        return column

    def _sort_key(self, dataset: Dataset, variable: Variable, descending: bool, as_dates: bool = True) -> SortKey:
        if warning := text_dates.order_warning(dataset.path, variable):
            self.notes[warning] = None
        variable = text_dates.for_sorting(dataset.path, variable, self.options.date_order) if as_dates else variable
        return SortKey(variable, self._stored(dataset, variable, variable.read), descending)

    def _by_keys(self, by: PerSource) -> dict[Dataset, SortKey]:
        as_dates = all(map(text_dates.holds_dates, by.values()))  # the keys of all sources must have one type
        return {dataset: self._sort_key(dataset, variable, False, as_dates) for dataset, variable in by.items()}

    def _table(self, dataset: Dataset, shown: list[Variable], by: list[Variable]) -> ListingTable:
        grouped = {variable.name for variable in by}
        shown = shown or [variable for variable in dataset.variables if variable.name not in grouped] or by
        if not shown:
            raise DefxError(f"{dataset.path}: has no variables; name another dataset")
        columns, by_columns = (tuple(self._column(dataset, variable) for variable in own) for own in (shown, by))
        caption = _caption(dataset) if len(self.datasets) > 1 else ""
        return ListingTable(dataset.name, caption, columns, by_columns, StoredColumn(self.store))

    def _column(self, dataset: Dataset, variable: Variable) -> ListingColumn:
        display, subject = self.library.display(dataset, variable), f"{dataset.path}: {variable.name}"
        if display.problem:
            self.notes[f"{subject} shows its codes, because {display.problem}"] = None
        if display.substitute:
            self.notes[f"{subject} is shown as {display.substitute}, because {display.title} is not supported"] = None
        parse = (variable.as_text() if display.kind == "plain" else variable).parse
        cells = self._stored(dataset, variable, remembered(lambda raw: display.show(parse(raw))))
        header = variable.name if self.options.names else _split_at_pipes(variable.label.strip() or variable.name)
        right = variable.numeric and (display.kind in ("plain", "time") or bool(display.problem))
        return ListingColumn(variable.name, header, cells, variable.numeric, right)

    def _read(self, dataset: Dataset, batches: Iterable[Batch], conditions: list[Operand], into: UnsortedTable) -> None:
        for batch in batches:
            tests = (condition.evaluate(batch) for condition in conditions)
            selected = list(map(all, zip(*tests, strict=True))) if conditions else [True] * batch.size
            if not any(selected):
                continue
            numbers = range(batch.start + 1, batch.start + batch.size + 1)
            into.table.numbers.extend(list(map(str, compress(numbers, selected))))
            if (into.keys or into.by) and len(into.table.numbers) > sorting.MOST_ROWS:
                raise DefxError(
                    f"{dataset.path}: --sort and --by work in memory, on at most {sorting.MOST_ROWS:,} rows; "
                    "select fewer with --where"
                )
            for variable, convert, column in self._readers[dataset]:
                raw = batch.raw(variable)
                column.extend(list(map(convert, compress(raw, selected) if conditions else raw)))

    def _sorted(self, unsorted: list[UnsortedTable]) -> tuple[list[ListingTable], list[ByGroup]]:
        try:
            return sorting.sort(unsorted)
        except MemoryError:
            pass  # the error is raised outside this block, when the memory is free again
        paths = listed(dataset.path for dataset in self.datasets)
        raise DefxError(f"{paths}: there is not enough memory for --sort or --by; select fewer rows with --where")


def _split_at_pipes(heading: str) -> str:
    """The pipe is the split character of the SAS macro's PROC REPORT."""
    return re.sub(r" *\| *", "\n", heading).strip("\n") or heading


def _caption(dataset: Dataset) -> str:
    return f"{dataset.name}: {squeeze(dataset.label)}" if dataset.label.strip() else dataset.name
