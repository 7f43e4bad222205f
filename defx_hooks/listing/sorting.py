"""Sort and group the rows of a listing. Unlike the other steps, this needs memory for every row."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from defx_hooks.datasets.model import Value, Variable, rank
from defx_hooks.listing.model import ByGroup, ListingTable
from defx_hooks.listing.storage import StoredColumn

MOST_ROWS = 5_000_000


@dataclass(frozen=True, eq=False)
class SortKey:
    variable: Variable
    values: StoredColumn[Value]
    descending: bool = False

    def positions(self) -> list[int]:
        """For each row, the position of its value among the distinct values."""
        distinct = sorted(set(self.values), key=lambda value: rank(value, self.variable.numeric))
        return list(map({value: at for at, value in enumerate(distinct)}.__getitem__, self.values))


@dataclass(frozen=True)
class UnsortedTable:
    table: ListingTable
    by: Sequence[SortKey]  # one for each of the table's BY columns
    keys: Sequence[SortKey]


def sort(unsorted: Sequence[UnsortedTable]) -> tuple[list[ListingTable], list[ByGroup]]:
    """The sorted tables, and their BY groups. Rows that tie keep their order."""
    by_positions = [_group_positions(unsorted, number) for number in range(len(unsorted[0].by))]
    tables, groups = [], []
    for number, each in enumerate(unsorted):
        order = list(range(len(each.table.numbers)))
        for key in reversed(each.keys):
            order.sort(key=key.positions().__getitem__, reverse=key.descending)
        for positions in reversed(by_positions):
            order.sort(key=positions[number].__getitem__)
        tables.append(_reordered(each.table, order))
        rows = zip(*(map(positions[number].__getitem__, order) for positions in by_positions), strict=True)
        groups.append({group: sum(1 for _ in own) for group, own in groupby(rows)})
    return tables, list(_by_groups(tables, groups))


def _group_positions(unsorted: Sequence[UnsortedTable], number: int) -> list[list[int]]:
    """For each row of each table, the position of its group. Values that are shown alike are one group."""
    texts: dict[Value, str] = {}
    for each in reversed(unsorted):  # the first source's format is used, as in the heading
        texts.update(zip(each.by[number].values, each.table.by[number].cells, strict=True))
    numeric = unsorted[0].by[number].variable.numeric
    first: dict[str, int] = {}
    in_order = sorted(texts, key=lambda value: rank(value, numeric))
    positions = {value: first.setdefault(texts[value], len(first)) for value in in_order}
    return [list(map(positions.__getitem__, each.by[number].values)) for each in unsorted]


def _reordered(table: ListingTable, order: Sequence[int]) -> ListingTable:
    if all(map(int.__eq__, order, range(len(order)))):
        return table
    columns, by = (
        tuple(replace(column, cells=column.cells.reordered(order)) for column in own)
        for own in (table.columns, table.by)
    )
    return replace(table, columns=columns, by=by, numbers=table.numbers.reordered(order))


def _by_groups(tables: Sequence[ListingTable], sizes: Sequence[dict[tuple[int, ...], int]]) -> Iterator[ByGroup]:
    """`sizes` has the number of rows in each group of each table."""
    starts = [0] * len(tables)
    for group in sorted({group for own in sizes for group in own}):
        ends = [start + own.get(group, 0) for start, own in zip(starts, sizes, strict=True)]
        rows = tuple(map(range, starts, ends))
        table, first = next((table, own[:1]) for table, own in zip(tables, rows, strict=True) if own)
        heading = "   ".join(f"{by.one_line_header}: {by.cells.between(first)[0] or '(blank)'}" for by in table.by)
        yield ByGroup(heading, rows)
        starts = ends
