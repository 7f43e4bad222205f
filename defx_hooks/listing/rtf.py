"""A listing as RTF, on landscape Letter paper.

Each page is a table of its own, because some word processors do not repeat a header row, and none repeats a BY line.
The font has a fixed width and the lines have an exact height, so we know what fits on a page.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate

from defx_hooks.datasets.model import Tracker
from defx_hooks.listing.cell_text import clean
from defx_hooks.listing.layout import PageLayout, Panel
from defx_hooks.listing.markup import RowMarkup
from defx_hooks.listing.model import NO_OBSERVATIONS
from defx_hooks.listing.pages import PagePart, PageTop, numbered_pages
from defx_hooks.listing.storage import in_batches

# Lengths are in twips, of which a point has 20.
_PAPER_WIDTH, _PAPER_HEIGHT, _MARGIN = 15_840, 12_240, 1080
_WIDTH, _HEIGHT = _PAPER_WIDTH - 2 * _MARGIN, _PAPER_HEIGHT - 2 * _MARGIN
_CHARACTER = 6.01  # Courier's width, for each half point of its size
_SPARE_LINES = 2  # on each page, for borders and for text that wraps differently in the word processor
_ABOVE, _BELOW = r"\clbrdrt\brdrs\brdrw10", r"\clbrdrb\brdrs\brdrw10"


def render(layout: PageLayout, page_size: int | None, track: Tracker) -> Iterator[str]:
    """Page by page. Without a page size, each page is as full as the paper allows."""
    size = max(6, min(18, int(_WIDTH / (_CHARACTER * layout.characters))))  # in half points
    leading, character = size * 12, size * _CHARACTER
    panels = tuple(tuple(_stretched(panel, _WIDTH / character) for panel in own) for own in layout.panels)
    full = _HEIGHT // leading - _SPARE_LINES
    layout = replace(layout, panels=panels)
    pages = numbered_pages(layout, full if page_size is None else min(page_size, full), 0, track)
    plain, top = rf"\pard\sl-{leading}", PageTop.of(layout)
    table = cache(lambda panel: _RtfTable(panel, layout.span_lines(panel), plain, padding=int(character / 2)))
    yield (
        r"{\rtf1\ansi\ansicpg1252\uc1\deff0{\fonttbl{\f0\fmodern\fprq1\fcharset0 Courier New;}}"
        rf"{{\info{{\title {_text(layout.listing.titles[0])}}}}}"
        rf"\paperw{_PAPER_WIDTH}\paperh{_PAPER_HEIGHT}\margl{_MARGIN}\margr{_MARGIN}\margt{_MARGIN}\margb{_MARGIN}"
        rf"\landscape\sectd\lndscpsxn\pgwsxn{_PAPER_WIDTH}\pghsxn{_PAPER_HEIGHT}\f0\fs{size}" + "\n"
    )
    for number, total, page in pages:
        start = r"\pagebb" * (number > 1)
        count = f"Page {_field('PAGE', number)} of {_field('NUMPAGES', total)}"
        lines = [rf"{plain}{start}\tqr\tx{_WIDTH} {_text(top.headers[0])}\tab {count}\par"]
        lines += [rf"{plain} {_text(header)}\par" for header in top.headers[1:]]
        lines += [rf"{plain}\qc{{\b {_text(title)}}}\par" for title in top.titles]
        yield "\n".join(lines) + "\n"
        for part in page:
            yield from ("\n".join(lines) + "\n" for lines in table(part.block.panel).part(part))
    yield plain + "\\par}\n"


def _stretched(panel: Panel, characters: float) -> Panel:
    """The panel with the widths that its columns have on the paper."""
    widths = tuple(
        max(1, int(characters * percentage / 100) - padding)
        for padding, percentage in zip(panel.paddings, panel.percentages, strict=True)
    )
    return replace(panel, widths=widths)


class _RtfTable:
    def __init__(self, panel: Panel, span: Sequence[str], plain: str, padding: int) -> None:
        self.plain = plain
        self.padding = padding
        self.indent = 2 * padding * (panel.gap - 1)
        self.rows = RowMarkup(panel, self.cell)
        headers = "".join(self.cell(column.right, column.header, r"\b") for column in panel.columns)
        self.header = [self.start(panel.percentages, rf"\clvertalb{_ABOVE}{_BELOW}", r"\trhdr") + headers + r"\row"]
        if span:
            text = _text("\n".join(span))
            self.header.insert(0, self.start([100], _ABOVE, r"\trhdr") + rf"{plain}\intbl\qc{{\b {text}}}\cell\row")
        self.inner, self.last = self.start(panel.percentages), self.start(panel.percentages, _BELOW)

    def start(self, percentages: Sequence[float], look: str = "", role: str = "") -> str:
        """Widths are in fiftieths of a percent. Readers also need each cell's right edge."""
        cells = "".join(
            rf"{look}\clftsWidth2\clwWidth{round(percentage * 50)}\cellx{round(_WIDTH * edge / 100)}"
            for percentage, edge in zip(percentages, accumulate(percentages), strict=True)
        )
        return rf"\trowd{role}\trgaph{self.padding}\trftsWidth2\trwWidth5000{cells}"

    def cell(self, right: bool, text: str, look: str = "") -> str:
        side = rf"\qr\ri{self.indent}" * right
        content = f"{{{look} {_text(text)}}}" if look else f" {_text(text)}"
        return rf"{self.plain}\intbl{side}{content}\cell"

    def part(self, part: PagePart) -> Iterator[list[str]]:
        """Its lines, in batches."""
        yield [
            rf"{self.plain}\par",
            *(rf"{self.plain}{{\b {_text(line)}}}\par" for line in part.heading),
            *(rf"{self.plain} {_text(line)}\par" for line in part.caption),
            *self.header,
        ]
        rows = part.block.rows
        for batch in in_batches(rows):
            starts = [self.inner] * (len(batch) - 1) + [self.last if batch.stop == rows.stop else self.inner]
            yield [rf"{start}{row}\row" for start, row in zip(starts, self.rows(batch), strict=True)]
        if not rows:
            yield [self.start([100], _BELOW) + rf"{self.plain}\intbl\qc {NO_OBSERVATIONS}\cell\row"]


def _field(name: str, result: int) -> str:
    return rf"{{\field{{\*\fldinst {name}}}{{\fldrslt {result}}}}}"


def _text(text: str) -> str:
    return re.sub(r"[\\{}]|[^ -~]", _escaped, clean(text))


def _escaped(found: re.Match[str]) -> str:
    if found[0].isascii():
        return r"\line " if found[0] == "\n" else "\\" + found[0]
    return "".join(rf"\u{unit}\'3f" for (unit,) in struct.iter_unpack(">h", found[0].encode("utf-16-be")))
