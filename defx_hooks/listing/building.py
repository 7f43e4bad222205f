"""From datasets to a listing: pick the variables and the rows, sort and group them, and format the values."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import listed, shorten, squeeze
from defx_hooks.datasets.model import Dataset, Tracker, Value, Variable, mapped, nearest_or_all, rank
from defx_hooks.listing import where
from defx_hooks.listing.format_library import Library
from defx_hooks.listing.model import Column, Listing, Section, Table

_Rank = tuple[int, Value]
_Group = tuple[_Rank, ...]  # one for each BY variable


@dataclass(frozen=True)
class Request:
    variables: Sequence[str] = ()
    where: Sequence[str] = ()
    sort: Sequence[str] = ()
    by: Sequence[str] = ()
    titles: Sequence[str] = ()
    headers: Sequence[str] = ()
    names: bool = False  # in place of labels


def build(datasets: Sequence[Dataset], request: Request, library: Library, track: Tracker) -> tuple[Listing, list[str]]:
    """The listing, and what was asked for but could not be applied."""
    builder = _Builder(datasets, request, library, track)
    return builder.listing(), [*filter(None, map(library.lacks, datasets)), *builder.problems]


class _Builder:
    def __init__(self, datasets: Sequence[Dataset], request: Request, library: Library, track: Tracker) -> None:
        self.datasets = datasets
        self.request = request
        self.library = library
        self.track = track
        self.problems: dict[str, None] = {}

    def listing(self) -> Listing:
        request = self.request
        shown = [self.resolve(name) for name in self.split(request.variables)]
        order = list(self.order())
        grouping = [self.grouping(name) for name in self.split(request.by)]
        ranks = [self.group_ranks(each) for each in grouping]
        selected = self.selected()
        tables, groups = [], []
        for dataset in self.datasets:
            by = [each[dataset] for each in grouping]
            keys = [(_ranks(each[dataset]), descending) for each, descending in order if dataset in each]
            rows = _sorted(selected[dataset], [*((each[dataset], False) for each in ranks), *keys])
            tables.append(self.table(dataset, [each[dataset] for each in shown if dataset in each], by, rows))
            groups.append(list(zip(*(map(each[dataset].__getitem__, rows) for each in ranks), strict=True)))
        whole = Section("", tuple(range(len(table.numbers)) for table in tables))
        titles = tuple(request.titles) or (f"Listing of {self.subject()}",)
        return Listing(tuple(request.headers), titles, tuple(tables), tuple(_sections(tables, groups)) or (whole,))

    def subject(self) -> str:
        return listed(each.name for each in self.datasets) if len(self.datasets) > 1 else _caption(self.datasets[0])

    def split(self, arguments: Sequence[str]) -> list[str]:
        """An argument may hold several names, unless it is itself one, as "Data Type" is."""
        return [
            name
            for argument in arguments
            for name in ([argument] if self.holders(argument) else argument.replace(",", " ").split())
        ]

    def holders(self, name: str) -> dict[Dataset, Variable]:
        """The variable in each source that has it. ADAE.AETERM is that of one source."""
        found = {dataset: dataset.find(name) for dataset in self.datasets}
        if not any(found.values()):
            owner, _, own = name.partition(".")
            found = {dataset: dataset.find(own) for dataset in self.named(owner)}
        return {dataset: variable for dataset, variable in found.items() if variable}

    def named(self, name: str) -> list[Dataset]:
        return [dataset for dataset in self.datasets if dataset.name.upper() == name.upper()]

    def resolve(self, name: str) -> dict[Dataset, Variable]:
        if found := self.holders(name):
            return found
        owner, _, own = name.rpartition(".")
        searched = self.owners(owner) if owner else self.datasets
        names = dict.fromkeys(variable.name for dataset in searched for variable in dataset.variables)
        paths = listed(dataset.path for dataset in searched)
        raise DefxError(f"{paths}: there is no variable {own}{nearest_or_all(own, list(names))}")

    def owners(self, name: str) -> list[Dataset]:
        if found := self.named(name):
            return found
        hint = nearest_or_all(name, [dataset.name for dataset in self.datasets])
        raise DefxError(f"{name} is not one of the datasets to list{hint}")

    def order(self) -> Iterator[tuple[dict[Dataset, Variable], bool]]:
        names = iter(self.split(self.request.sort))
        for name in names:
            descending = name.upper() == "DESCENDING"
            if descending and not (name := next(names, "")):
                raise DefxError("DESCENDING goes before its variable, as in --sort DESCENDING AGE")
            yield self.resolve(name), descending

    def grouping(self, name: str) -> dict[Dataset, Variable]:
        """Every source has a BY variable, and with one type."""
        found = {dataset: dataset.require(name) for dataset in self.datasets}
        if not all(variable.numeric for variable in found.values()):
            found = {dataset: variable.as_text() for dataset, variable in found.items()}
            if numeric := [dataset.path for dataset, variable in found.items() if variable.numeric]:
                raise DefxError(f"{numeric[0]}: {name} is numeric here and text in another source; list them apart")
        return found

    def group_ranks(self, by: dict[Dataset, Variable]) -> dict[Dataset, list[_Rank]]:
        """What each row is grouped by. Values that show alike are one group, in the place of the least."""
        ranks = {dataset: _ranks(variable) for dataset, variable in by.items()}
        texts: dict[_Rank, str] = {}
        for dataset, variable in reversed(by.items()):  # the first source's format wins, as in the heading
            texts.update(zip(ranks[dataset], self.column(dataset, range(dataset.rows), variable).cells, strict=True))
        least = {texts[one]: one for one in sorted(texts, reverse=True)}
        return {dataset: [least[texts[one]] for one in own] for dataset, own in ranks.items()}

    def selected(self) -> dict[Dataset, Sequence[int]]:
        rows: dict[Dataset, Sequence[int]] = {dataset: range(dataset.rows) for dataset in self.datasets}
        for expression in self.request.where:
            for dataset, matching in self.matches(expression).items():
                rows[dataset] = sorted(set(matching).intersection(rows[dataset]))
        return rows

    def matches(self, expression: str) -> dict[Dataset, list[int]]:
        """The rows of each source that has the expression's variables. `ADAE: ...` is for that source alone."""
        datasets = self.datasets
        if owner := re.match(r"\s*(\w+)\s*:", expression):
            datasets = self.owners(owner[1])
            expression = " " * owner.end() + expression[owner.end() :]  # so that places stay right
        found, errors = {}, []
        for dataset in datasets:
            try:
                found[dataset] = where.select(dataset, expression)
            except where.UnknownVariable as error:
                errors.append(str(error))
                self.problems[f'{dataset.path}: lacks a variable of "{shorten(expression)}", so ignores it'] = None
        if not found:
            raise DefxError("; and ".join(errors))
        return found

    def table(self, dataset: Dataset, shown: list[Variable], by: list[Variable], rows: Sequence[int]) -> Table:
        grouped = {variable.name for variable in by}
        shown = shown or [variable for variable in dataset.variables if variable.name not in grouped] or by
        if not shown:
            raise DefxError(f"{dataset.path}: has no variables; name another dataset")
        column = partial(self.column, dataset, rows)
        columns = tuple(map(column, self.track(shown, f"Formatting {dataset.name}")))
        caption = _caption(dataset) if len(self.datasets) > 1 else ""
        return Table(dataset.name, caption, columns, tuple(map(column, by)), rows)

    def column(self, dataset: Dataset, rows: Sequence[int], variable: Variable) -> Column:
        display = self.library.display(dataset, variable)
        if display.problem:
            self.problems[f"{dataset.path}: {variable.name} shows its codes, because {display.problem}"] = None
        values = (variable.as_text() if display.kind == "plain" else variable).values
        picked = values if isinstance(rows, range) else map(values.__getitem__, rows)
        header = variable.name if self.request.names else variable.label.strip() or variable.name
        right = variable.numeric and (display.kind in ("plain", "time") or bool(display.problem))
        return Column(variable.name, header, mapped(display.show, picked), variable.numeric, right)


def _caption(dataset: Dataset) -> str:
    return f"{dataset.name}: {squeeze(dataset.label)}" if dataset.label.strip() else dataset.name


def _ranks(variable: Variable) -> list[_Rank]:
    return mapped(partial(rank, numeric=variable.numeric), variable.values)


def _sorted(rows: Sequence[int], keys: Sequence[tuple[Sequence[_Rank], bool]]) -> Sequence[int]:
    """Rows that tie keep their order."""
    for ranks, descending in reversed(keys):
        rows = sorted(rows, key=ranks.__getitem__, reverse=descending)
    return rows


def _sections(tables: Sequence[Table], groups: Sequence[Sequence[_Group]]) -> Iterator[Section]:
    """`groups` has the group of each row of each table."""
    headings: dict[_Group, str] = {}
    for table, own in zip(tables, groups, strict=True):
        for row, group in enumerate(own):
            if group not in headings:
                headings[group] = "   ".join(f"{by.header}: {by.cells[row] or '(blank)'}" for by in table.by)
    sizes, starts = list(map(Counter, groups)), [0] * len(tables)
    for group in sorted(headings):
        ends = [start + size[group] for start, size in zip(starts, sizes, strict=True)]
        yield Section(headings[group], tuple(map(range, starts, ends)))
        starts = ends
