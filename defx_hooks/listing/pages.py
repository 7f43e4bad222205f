"""Split a listing into pages, each of which repeats the titles and the headers."""

from __future__ import annotations

import sys
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate

from defx_hooks.datasets.model import Tracker
from defx_hooks.listing.cell_text import lines_of
from defx_hooks.listing.layout import ColumnBlock, PageLayout
from defx_hooks.listing.model import NO_OBSERVATIONS

PAGE_NUMBER_ROOM = 22  # characters, at the right of the first line


@dataclass(frozen=True)
class PagePart:
    """The rows of a block that are on one page."""

    block: ColumnBlock
    heading: list[str]  # its lines
    caption: list[str]


@dataclass(frozen=True)
class PageTop:
    """The lines that start each page."""

    headers: list[str]
    titles: list[str]

    @classmethod
    def of(cls, layout: PageLayout) -> PageTop:
        listing, size = layout.listing, layout.line_size
        headers = [line for header in listing.headers for line in lines_of(header, size - PAGE_NUMBER_ROOM)]
        return cls(headers or [""], [line for title in listing.titles for line in lines_of(title, size)])


def _paginate(layout: PageLayout, page_size: int, rules: int) -> Iterator[list[PagePart]]:
    """A page size of 0 gives one page. `rules` is the number of lines that a table's borders take.

    A row is never split, so one that is taller than a page gets a longer page. In a patient profile, each patient
    starts a page.
    """
    top = PageTop.of(layout)
    room = page_size - len(top.headers) - len(top.titles) if page_size else sys.maxsize
    frame = cache(lambda panel: 1 + rules + len(layout.span_lines(panel)) + max(map(len, panel.header)))
    page: list[PagePart] = []
    left = room
    for block in layout.blocks():
        if block.starts_section and page_size and len(layout.panels) > 1 and page:
            yield page
            page, left = [], room
        rows = block.rows
        while True:
            part = _part(block, rows, layout.line_size, first_on_page=not page)
            left -= frame(block.panel) + len(part.heading) + len(part.caption)
            fitting, lines = _fitting(block, rows, left, at_least=0 if page else 1) if page_size else (len(rows), 0)
            left -= lines if rows else len(lines_of(NO_OBSERVATIONS, layout.line_size))
            if fitting or (not rows and (left >= 0 or not page)):
                page.append(replace(part, block=replace(block, rows=rows[:fitting])))
                if not (rows := rows[fitting:]):
                    break
            yield page
            page, left = [], room
    yield page


def _fitting(block: ColumnBlock, rows: range, room: int, at_least: int) -> tuple[int, int]:
    """How many of the rows fit in `room` lines, and how many lines they take."""
    rows, heights = rows[: max(room, at_least)], block.panel.heights
    if heights is None or not rows:
        return len(rows), len(rows)
    totals = [0, *accumulate(heights.between(rows))]
    fitting = max(bisect(totals, room) - 1, at_least)
    return fitting, totals[fitting]


def _part(block: ColumnBlock, rows: range, line_size: int, first_on_page: bool) -> PagePart:
    def lines(text: str, continued: bool) -> list[str]:
        return lines_of(text + " (continued)" * continued, line_size) if text else []

    begun = rows.start > block.rows.start
    has_heading = block.starts_section or first_on_page
    heading = lines(block.heading, begun or not block.starts_section) if has_heading else []
    return PagePart(block, heading, lines(block.caption, begun))


def numbered_pages(
    layout: PageLayout, page_size: int, rules: int, track: Tracker
) -> Iterator[tuple[int, int, list[PagePart]]]:
    """Each page with its number and the total. The pages are counted first, so that none has to be kept."""
    total = sum(1 for _ in _paginate(layout, page_size, rules))
    for number, page in zip(track(range(1, total + 1), "Listing"), _paginate(layout, page_size, rules), strict=True):
        yield number, total, page
