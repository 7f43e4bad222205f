"""A listing as one CSV table. With several sources, the first column names the source of each row."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable, Iterator
from itertools import repeat

from defx_hooks.core.csv_writer import csv_text, guarded
from defx_hooks.datasets.model import Tracker, remembered
from defx_hooks.listing.model import Listing, ListingColumn, ListingTable
from defx_hooks.listing.storage import in_batches

_NUMBER_THAT_LOOKS_UNSAFE = re.compile(r"-\$?[\d.][\d.,:%Ee+-]*|\d+[Ee]\d+")


def render(listing: Listing, for_file: bool, track: Tracker) -> Iterator[str]:
    """A file starts with a byte order mark, without which Excel does not read UTF-8."""
    tables = [_columns(table) for table in listing.tables]
    headers: dict[str, str] = {}
    for columns in tables:
        headers |= {name: column.one_line_header for name, column in columns.items() if name not in headers}
    several = len(tables) > 1
    yield codecs.BOM_UTF8.decode() * for_file + csv_text([["Dataset"] * several + list(map(guarded, headers.values()))])

    safe: dict[ListingColumn, Callable[[str], object]] = {
        column: remembered(_number if column.numeric else guarded) for columns in tables for column in columns.values()
    }
    batches = [
        (table, columns, batch)
        for section in listing.sections
        for table, columns, rows in zip(listing.tables, tables, section.rows, strict=True)
        for batch in in_batches(rows)
    ]
    for table, columns, rows in track(batches, "Listing"):
        own = map(columns.get, headers)
        cells = (map(safe[column], column.cells.between(rows)) if column else repeat("") for column in own)
        yield csv_text(zip(*[repeat(guarded(table.name))] * several, *cells, strict=False))


def _columns(table: ListingTable) -> dict[str, ListingColumn]:
    """A BY variable has no line of its own here, so it is a column."""
    by = [column for column in table.by if column.name not in {each.name for each in table.columns}]
    found: dict[str, ListingColumn] = {}
    for column in (*by, *table.columns):
        other = found.setdefault(column.name.upper(), column)
        if other.name != column.name:  # a CSV file may have both "a" and "A"
            found[f" {column.name}"] = column
    return found


def _number(text: str) -> object:
    """Excel reads -5 and 1E12 as the numbers that they are, so they need no apostrophe."""
    if text == ".":
        return ""
    return text if _NUMBER_THAT_LOOKS_UNSAFE.fullmatch(text) else guarded(text)
