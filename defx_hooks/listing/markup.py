"""Build the rows of an HTML or RTF table from their cells."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from defx_hooks.datasets.model import remembered
from defx_hooks.listing.layout import Panel


class RowMarkup:
    def __init__(self, panel: Panel, cell: Callable[[bool, str], str]) -> None:
        """`cell` marks up a text. Its first argument says whether the column is aligned to the right."""
        self.columns = [(column.cells, remembered(partial(cell, column.right))) for column in panel.columns]

    def __call__(self, rows: range) -> Iterator[str]:
        return map("".join, zip(*(map(marked, cells.between(rows)) for cells, marked in self.columns), strict=True))
