"""A listing as plain text."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import chain, islice, repeat

from defx_hooks.datasets.model import Tracker
from defx_hooks.listing.layout import PageLayout, Panel
from defx_hooks.listing.model import NO_OBSERVATIONS, Column
from defx_hooks.listing.pages import Piece, Top, paginate
from defx_hooks.listing.wrapping import padded, width_of

_RULES = 3  # above and below the headers, and below the rows


def render(layout: PageLayout, page_size: int, page_break: str, track: Tracker) -> Iterator[str]:
    """Page by page."""
    pages, top, size = paginate(layout, page_size, _RULES), Top.of(layout), layout.line_size
    titles = [" " * ((size - width_of(title)) // 2) + title for title in top.titles]
    printer = cache(partial(_Printer, cells=cache(_Cells)))
    for number, page in enumerate(track(pages, "Listing"), 1):
        count = f"Page {number} of {len(pages)}"
        first = padded(top.headers[0], size - len(count) - 1) + count  # with room for the form feed
        lines = [first, *top.headers[1:], *titles]
        for piece in page:
            lines += printer(piece.block.panel).piece(piece)
        yield page_break * (number > 1) + "\n".join(map(str.rstrip, lines)) + "\n"


class _Cells:
    """Each distinct text of a column, wrapped and padded once."""

    def __init__(self, column: Column, width: int) -> None:
        wrapped = column.wrapped(width)
        self.blank = " " * width
        self.first = {text: padded(lines[0], width, column.right) for text, lines in wrapped.items()}
        self.further = {
            text: [padded(line, width, column.right) for line in lines[1:]]
            for text, lines in wrapped.items()
            if len(lines) > 1
        }


class _Printer:
    def __init__(self, panel: Panel, cells: Callable[[Column, int], _Cells]) -> None:
        self.panel = panel
        self.join = (" " * panel.gap).join
        self.cells = list(map(cells, panel.columns, panel.widths))
        depth = max(map(len, panel.header))
        header = [
            [padded(line, width, column.right) for line in [""] * (depth - len(lines)) + lines]
            for column, width, lines in zip(panel.columns, panel.widths, panel.header, strict=True)
        ]
        self.rule = "-" * panel.width
        underlines = self.join("-" * width for width in panel.widths)
        self.header = [self.rule, *map(self.join, zip(*header, strict=True)), underlines]

    def piece(self, piece: Piece) -> list[str]:
        body = self.rows(piece.block.rows) or [NO_OBSERVATIONS]
        return ["", *piece.heading, *piece.caption, *self.header, *body, self.rule]

    def rows(self, rows: range) -> list[str]:
        columns = [column.cells[rows.start : rows.stop] for column in self.panel.columns]
        pairs = list(zip(self.cells, columns, strict=True))
        lines = list(map(self.join, zip(*(map(own.first.__getitem__, texts) for own, texts in pairs), strict=True)))
        for at, height in enumerate(self.panel.heights[rows.start : rows.stop]):
            if height > 1:
                further = (chain(own.further.get(texts[at], ()), repeat(own.blank)) for own, texts in pairs)
                below = map(self.join, islice(zip(*further, strict=False), height - 1))
                lines[at] = "\n".join(map(str.rstrip, [lines[at], *below]))
        return lines
