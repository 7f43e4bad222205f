"""A listing as one HTML page that needs no other file. The browser makes the pages when it prints."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from importlib.resources import files

from defx_hooks.core.html import PAGE_END, element, escape, join, page_start, start_tag
from defx_hooks.datasets.model import Tracker
from defx_hooks.listing.cell_text import clean
from defx_hooks.listing.layout import ColumnBlock, PageLayout, Panel
from defx_hooks.listing.markup import RowMarkup
from defx_hooks.listing.model import NO_OBSERVATIONS
from defx_hooks.listing.storage import in_batches

_CELL_STARTS = {False: str(start_tag("td")), True: str(start_tag("td", class_="n"))}


def render(layout: PageLayout, track: Tracker) -> Iterator[str]:
    listing = layout.listing
    style = files("defx_hooks.listing").joinpath("listing.css").read_text(encoding="utf-8")
    kind = "profile" if len(listing.tables) > 1 else "listing"
    style += f"body {{ --characters: {layout.characters:.0f}; }}\n"
    yield page_start(clean(listing.titles[0]), style, class_=kind)
    headers = (element("p", clean(header)) for header in listing.headers)
    title = element("h1", join(map(clean, listing.titles), start_tag("br")))
    yield element("header", join(["", *headers, title, ""], "\n")) + "\n"

    markup, head = cache(lambda panel: RowMarkup(panel, _cell)), cache(lambda panel: _head(panel, listing.spans))
    steps = iter(track(range(sum(len(in_batches(block.rows)) for block in layout.blocks())), "Listing"))
    for block in layout.blocks():
        yield f"{_table_start(block)}\n{head(block.panel)}\n<tbody>\n"
        for batch in in_batches(block.rows):
            next(steps)
            yield "".join(f"<tr>{row}</tr>\n" for row in markup(block.panel)(batch))
        if not block.rows:
            yield element("tr", element("td", NO_OBSERVATIONS, class_="none", colspan=len(block.panel.columns))) + "\n"
        yield "</tbody>\n</table>\n"
    yield PAGE_END


def _table_start(block: ColumnBlock) -> str:
    heading = [element("h2", clean(block.heading))] if block.starts_section and block.heading else []
    caption = [element("caption", clean(block.caption))] if block.caption else []
    return join([*heading, start_tag("table", style=f"--gap: {block.panel.gap}ch"), *caption], "\n")


def _head(panel: Panel, spans: Sequence[str]) -> str:
    widths = (start_tag("col", style=f"width: {percentage:.4g}%") for percentage in panel.percentages)
    rows = [element("tr", element("th", clean(span), class_="span", colspan=len(panel.columns))) for span in spans]
    headers = (
        element("th", clean(column.header), scope="col", title=clean(column.name), class_="n" if column.right else None)
        for column in panel.columns
    )
    return join([element("colgroup", *widths), element("thead", *rows, element("tr", *headers))], "\n")


def _cell(right: bool, text: str) -> str:
    return f"{_CELL_STARTS[right]}{escape(clean(text))}</td>"
