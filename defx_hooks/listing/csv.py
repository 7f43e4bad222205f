"""A listing as one CSV table. With several sources, a first column says which one each row is from."""

from __future__ import annotations

import re
from collections import UserString
from collections.abc import Iterator, Sequence
from itertools import islice, repeat

from defx_hooks.core import csv_writer
from defx_hooks.datasets.model import Tracker, mapped
from defx_hooks.listing.model import Column, Listing, Table

_BATCH = 2000  # rows
_GUARDED_NUMBER = re.compile(r"-\$?[\d.][\d.,:%Ee+-]*|\d+[Ee]\d+")


def render(listing: Listing, for_file: bool, track: Tracker) -> str:
    tables = [_columns(table) for table in listing.tables]
    headers: dict[str, str] = {}
    for columns in tables:
        headers |= {name: column.header for name, column in columns.items() if name not in headers}
    several = len(tables) > 1

    def rows_of(table: Table, columns: dict[str, Column]) -> Iterator[Sequence[object]]:
        cells = [_cells(columns[name]) if name in columns else repeat("") for name in headers]
        return zip(*[repeat(table.name)] * several, *cells, strict=False)

    sources = list(map(rows_of, listing.tables, tables))
    batches = [
        (source, len(rows[at : at + _BATCH]))
        for section in listing.sections
        for source, rows in zip(sources, section.rows, strict=True)
        for at in range(0, len(rows), _BATCH)
    ]
    body = (row for source, size in track(batches, "Listing") for row in islice(source, size))
    return csv_writer.render(["Dataset"] * several + list(headers.values()), body, for_file=for_file)


def _columns(table: Table) -> dict[str, Column]:
    """A BY variable has no line of its own here, so it is a column."""
    shown = {column.name.upper(): column for column in table.columns}
    return {column.name.upper(): column for column in table.by if column.name.upper() not in shown} | shown


def _cells(column: Column) -> Sequence[object]:
    return mapped(_number, column.cells) if column.numeric else column.cells


def _number(text: str) -> object:
    """As a str, -5 would be guarded as a formula, and 1E12 as text."""
    return "" if text == "." else UserString(text) if _GUARDED_NUMBER.fullmatch(text) else text
