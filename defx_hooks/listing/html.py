"""A listing as one HTML page that needs no other file. The browser makes the pages when it prints."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from html import escape
from importlib.resources import files

from defx_hooks.datasets.model import Tracker
from defx_hooks.listing.layout import ColumnBlock, PageLayout
from defx_hooks.listing.markup import Rows
from defx_hooks.listing.model import NO_OBSERVATIONS
from defx_hooks.listing.wrapping import clean

_BATCH = 1000  # rows


def render(layout: PageLayout, track: Tracker) -> Iterator[str]:
    listing = layout.listing
    style = files("defx_hooks.listing").joinpath("listing.css").read_text(encoding="utf-8")
    headers = "".join(f"<p>{_text(header)}</p>\n" for header in listing.headers)
    kind = "profile" if len(listing.tables) > 1 else "listing"
    yield (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{_text(listing.titles[0])}</title>\n<style>\n{style}</style>\n</head>\n"
        f'<body class="{kind}" style="--characters: {layout.characters:.0f}">\n'
        f"<header>\n{headers}<h1>{'<br>'.join(map(_text, listing.titles))}</h1>\n</header>\n"
    )
    rows = cache(lambda panel: Rows(panel, _cell))
    batches = [(block, at) for block in layout.blocks() for at in range(0, len(block.rows) or 1, _BATCH)]
    for block, at in track(batches, "Listing"):
        body = "".join(f"<tr>{row}</tr>\n" for row in rows(block.panel)(block.rows[at : at + _BATCH]))
        body = body or f'<tr><td class="none" colspan="{len(block.panel.columns)}">{NO_OBSERVATIONS}</td></tr>\n'
        yield ("" if at else _opening(block)) + body + ("" if at + _BATCH < len(block.rows) else "</tbody>\n</table>\n")
    yield "</body>\n</html>\n"


def _opening(block: ColumnBlock) -> str:
    panel = block.panel
    return "".join(
        [
            f"<h2>{_text(block.heading)}</h2>\n" if block.opens and block.heading else "",
            f'<table style="--gap: {panel.gap}ch">\n',
            f"<caption>{_text(block.caption)}</caption>\n" if block.caption else "",
            "<colgroup>",
            *(f'<col style="width: {percentage:.4g}%">' for percentage in panel.percentages),
            "</colgroup>\n<thead>\n<tr>",
            *(
                f'<th scope="col" title="{_text(column.name)}"{_side(column.right)}>{_text(column.header)}</th>'
                for column in panel.columns
            ),
            "</tr>\n</thead>\n<tbody>\n",
        ]
    )


def _cell(text: str, right: bool) -> str:
    return f"<td{_side(right)}>{_text(text)}</td>"


def _side(right: bool) -> str:
    return ' class="n"' if right else ""


def _text(text: str) -> str:
    return escape(clean(text))
