"""The content of a listing, before it is laid out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from defx_hooks.datasets.model import remembered
from defx_hooks.listing.cell_text import clean, widest
from defx_hooks.listing.storage import StoredColumn

NO_OBSERVATIONS = "There are no observations."


class ColumnText(NamedTuple):
    """Facts about all the cells of a column."""

    widest: int  # line
    has_line_breaks: bool
    is_plain: bool  # only printable ASCII, so each character is one column wide


@dataclass(frozen=True, eq=False)
class ListingColumn:
    name: str
    header: str  # it may have several lines
    cells: StoredColumn[str]  # formatted, for the listed rows in their order
    numeric: bool = False
    right: bool = False  # aligned to the right

    @property
    def one_line_header(self) -> str:
        return self.header.replace("\n", " ")

    @cached_property
    def text(self) -> ColumnText:
        width, has_breaks, is_plain, measure = 0, False, True, remembered(widest)
        for texts in map(set, self.cells.chunks()):
            joined = "".join(texts)
            if joined.isascii() and joined.isprintable():
                width = max(width, *map(len, texts))
            else:
                width, is_plain = max(width, *map(measure, texts)), False
                has_breaks = has_breaks or any("\n" in clean(text) for text in texts)
        return ColumnText(width if len(self.cells) else 1, has_breaks, is_plain)

    def needs_wrapping(self, width: int) -> bool:
        return self.text.widest > width or self.text.has_line_breaks


@dataclass(frozen=True, eq=False)
class ListingTable:
    """The listed rows of one source."""

    name: str
    caption: str  # empty when it is the only source
    columns: tuple[ListingColumn, ...]
    by: tuple[ListingColumn, ...]
    numbers: StoredColumn[str]  # of the rows in the source, counted from 1


@dataclass(frozen=True, slots=True)
class ByGroup:
    """One BY group. A listing without BY variables has one, with no heading."""

    heading: str
    rows: tuple[range, ...]  # of each table


@dataclass(frozen=True)
class Listing:
    headers: tuple[str, ...]
    titles: tuple[str, ...]
    spans: tuple[str, ...]  # headings across the columns
    tables: tuple[ListingTable, ...]
    sections: Sequence[ByGroup]
