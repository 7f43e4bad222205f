"""Cut a listing into pages, each of which repeats the titles and the headers."""

from __future__ import annotations

import sys
from dataclasses import dataclass, replace

from defx_hooks.listing.layout import ColumnBlock, PageLayout
from defx_hooks.listing.model import NO_OBSERVATIONS
from defx_hooks.listing.wrapping import wrap

PAGE_NUMBER_ROOM = 22  # characters, at the right of the first line


@dataclass(frozen=True)
class Piece:
    """As much of a block as stands on one page."""

    block: ColumnBlock
    heading: list[str]  # lines, as is the caption
    caption: list[str]


@dataclass(frozen=True)
class Top:
    """The lines that start each page."""

    headers: list[str]
    titles: list[str]

    @classmethod
    def of(cls, layout: PageLayout) -> Top:
        listing, size = layout.listing, layout.line_size
        headers = [line for header in listing.headers for line in wrap(header, size - PAGE_NUMBER_ROOM)]
        return cls(headers or [""], [line for title in listing.titles for line in wrap(title, size)])


def paginate(layout: PageLayout, page_size: int, rules: int) -> list[list[Piece]]:
    """A page size of 0 gives one page. `rules` is the number of lines that a table's borders take.

    No row is split, so one that is taller than a page has a longer page to itself. In a patient profile, each patient
    starts a page.
    """
    top = Top.of(layout)
    room = page_size - len(top.headers) - len(top.titles) if page_size else sys.maxsize
    pages: list[list[Piece]] = [[]]
    left = room
    for block in layout.blocks():
        if block.opens and page_size and len(layout.panels) > 1 and pages[-1]:
            pages.append([])
            left = room
        rows, heights = block.rows, block.panel.heights
        frame = 1 + rules + max(map(len, block.panel.header))
        while True:
            piece = _piece(block, rows, layout.line_size, first_on_page=not pages[-1])
            left -= frame + len(piece.heading) + len(piece.caption)
            end = rows.start
            while end < rows.stop and (heights[end] <= left or not (pages[-1] or end > rows.start)):
                left -= heights[end]
                end += 1
            left -= 0 if rows else len(wrap(NO_OBSERVATIONS, layout.line_size))
            if end > rows.start or (not rows and (left >= 0 or not pages[-1])):
                pages[-1].append(replace(piece, block=replace(block, rows=range(rows.start, end))))
                if not (rows := range(end, rows.stop)):
                    break
            pages.append([])
            left = room
    return pages


def _piece(block: ColumnBlock, rows: range, line_size: int, first_on_page: bool) -> Piece:
    def lines(text: str, continued: bool) -> list[str]:
        return wrap(text + " (continued)" * continued, line_size) if text else []

    begun = rows.start > block.rows.start
    heading = lines(block.heading, begun or not block.opens) if block.opens or first_on_page else []
    return Piece(block, heading, lines(block.caption, begun))
