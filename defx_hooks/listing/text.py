"""A listing as plain text."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import chain, islice, repeat
from operator import methodcaller

from defx_hooks.core.wrapping import padded, width_of
from defx_hooks.datasets.model import Tracker, remembered
from defx_hooks.listing.cell_text import lines_of
from defx_hooks.listing.layout import PageLayout, Panel
from defx_hooks.listing.model import NO_OBSERVATIONS, ListingColumn
from defx_hooks.listing.pages import PagePart, PageTop, numbered_pages
from defx_hooks.listing.storage import in_batches

_RULES = 3  # lines: above and below the headers, and below the rows


def render(layout: PageLayout, page_size: int, page_break: str, track: Tracker) -> Iterator[str]:
    top, size = PageTop.of(layout), layout.line_size
    titles = [_centred(title, size) for title in top.titles]
    printer = cache(partial(_PanelPrinter, layout))
    for number, total, page in numbered_pages(layout, page_size, _RULES, track):
        count = f"Page {number} of {total}"
        first = padded(top.headers[0], size - len(count) - 1) + count  # with room for the form feed
        yield page_break * (number > 1) + _joined([first, *top.headers[1:], *titles])
        for part in page:
            yield from map(_joined, printer(part.block.panel).part(part))


def _joined(lines: list[str]) -> str:
    return "\n".join(map(str.rstrip, lines)) + "\n"


def _centred(line: str, width: int) -> str:
    return " " * ((width - width_of(line)) // 2) + line


class _CellLines:
    """Wraps and pads the cells of one column."""

    def __init__(self, column: ListingColumn, width: int) -> None:
        self.cells = column.cells
        self.blank = " " * width
        self.lines: Callable[[str], list[str]] = remembered(
            lambda text: [padded(line, width, column.right) for line in lines_of(text, width)]
        )
        self.first: Callable[[str], str] = methodcaller("rjust" if column.right else "ljust", width)
        if column.needs_wrapping(width) or not column.text.is_plain:
            self.first = remembered(lambda text: self.lines(text)[0])


class _PanelPrinter:
    def __init__(self, layout: PageLayout, panel: Panel) -> None:
        self.panel = panel
        self.join = (" " * panel.gap).join
        self.columns = list(map(_CellLines, panel.columns, panel.widths))
        depth = max(map(len, panel.header))
        header = [
            [padded(line, width, column.right) for line in [""] * (depth - len(lines)) + lines]
            for column, width, lines in zip(panel.columns, panel.widths, panel.header, strict=True)
        ]
        self.rule = "-" * panel.width
        span = [_centred(line, panel.width) for line in layout.span_lines(panel)]
        underlines = self.join("-" * width for width in panel.widths)
        self.header = [self.rule, *span, *map(self.join, zip(*header, strict=True)), underlines]

    def part(self, part: PagePart) -> Iterator[list[str]]:
        """Its lines, in batches."""
        yield ["", *part.heading, *part.caption, *self.header]
        yield from map(self.rows, in_batches(part.block.rows))
        yield [self.rule] if part.block.rows else [NO_OBSERVATIONS, self.rule]

    def rows(self, rows: range) -> list[str]:
        pairs = [(column, column.cells.between(rows)) for column in self.columns]
        lines = list(map(self.join, zip(*(map(column.first, texts) for column, texts in pairs), strict=True)))
        for at, height in enumerate(self.panel.heights.between(rows) if self.panel.heights else ()):
            if height > 1:
                cells = (chain(column.lines(texts[at]), repeat(column.blank)) for column, texts in pairs)
                lines[at] = "\n".join(map(str.rstrip, map(self.join, islice(zip(*cells, strict=False), height))))
        return lines
