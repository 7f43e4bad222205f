"""Choose the width of each column, and split columns that do not fit in one line into panels."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, repeat

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count
from defx_hooks.core.wrapping import width_of
from defx_hooks.datasets.model import Tracker, remembered
from defx_hooks.listing.cell_text import clean, lines_of, widest
from defx_hooks.listing.model import Listing, ListingColumn, ListingTable
from defx_hooks.listing.storage import StoredColumn

_GAP = 2  # between columns whose widths follow their content
_NARROWEST = 20  # long text is wrapped to this width before a second panel is added
_LONG_TEXT_WIDTH = 30  # the width of long text, when there are several panels
_LONGEST_WORD = 16  # a longer word in a header is broken
_HEADER_LINES = 4  # at most, where the words allow
_SAFETY_FACTOR = 1.05  # for bold type, and for rounding
_SUBJECT = "USUBJID"  # this variable is repeated in each panel


@dataclass(frozen=True, eq=False)
class Panel:
    columns: tuple[ListingColumn, ...]
    widths: tuple[int, ...]  # in characters
    gap: int
    percentages: tuple[float, ...]  # of the whole table, where it is stretched over the page
    part: str = ""  # "part 2 of 3"

    @classmethod
    def of(cls, columns: Iterable[ListingColumn], widths: Sequence[int], gap: int = 1, part: str = "") -> Panel:
        """Widths that a user gave keep their exact proportions. The others share the page with their gaps."""
        spans = [width + gap * (gap > 1) for width in widths]
        return cls(tuple(columns), tuple(widths), gap, tuple(100 * span / sum(spans) for span in spans), part)

    @property
    def width(self) -> int:
        return sum(self.widths) + self.gap * (len(self.widths) - 1)

    @property
    def paddings(self) -> list[int]:
        """The characters that each cell of a stretched table keeps free. A number needs a gap before the next text."""
        return [self.gap if column.right else 1 for column in self.columns]

    @cached_property
    def header(self) -> list[list[str]]:
        return [lines_of(column.header, width) for column, width in zip(self.columns, self.widths, strict=True)]

    @cached_property
    def heights(self) -> StoredColumn[int] | None:
        """The number of lines in each row. None if every row has one line."""
        pairs = zip(self.columns, self.widths, strict=True)
        tall = [(column.cells, _line_counter(width)) for column, width in pairs if column.needs_wrapping(width)]
        if not tall:
            return None
        heights: StoredColumn[int] = StoredColumn(tall[0][0].store)
        for chunks in zip(*(cells.chunks() for cells, _ in tall), strict=True):
            counts = (map(count_lines, chunk) for (_, count_lines), chunk in zip(tall, chunks, strict=True))
            heights.extend(list(map(max, repeat(1), *counts)))
        return heights


def _line_counter(width: int) -> Callable[[str], int]:
    return remembered(lambda text: len(lines_of(text, width)))


@dataclass(frozen=True)
class ColumnBlock:
    """Some rows of a panel, to be shown under their headers."""

    heading: str  # of the section
    caption: str  # of the table and the panel
    panel: Panel
    rows: range
    starts_section: bool


@dataclass(frozen=True)
class PageLayout:
    listing: Listing
    line_size: int
    panels: tuple[tuple[Panel, ...], ...]  # of each table

    @property
    def characters(self) -> float:
        """How wide a stretched table must be, for each column's percentage to hold its width and its padding."""
        sizes = (
            (width + padding) * 100 / percentage
            for panel in chain(*self.panels)
            for width, padding, percentage in zip(panel.widths, panel.paddings, panel.percentages, strict=True)
            if width > 1
        )
        return _SAFETY_FACTOR * max([self.line_size, *sizes])

    def span_lines(self, panel: Panel) -> list[str]:
        """The lines of the heading that goes across the panel's columns."""
        width = max(panel.width, min(_LONG_TEXT_WIDTH, self.line_size))
        return [line for span in self.listing.spans for line in lines_of(span, width)]

    def blocks(self) -> Iterator[ColumnBlock]:
        for section in self.listing.sections:
            is_first = True
            for table, panels, rows in zip(self.listing.tables, self.panels, section.rows, strict=True):
                is_empty_group = section.heading and not rows  # that is said only once, and not in each panel
                for panel in panels[:1] if is_empty_group else panels:
                    part = "" if is_empty_group else panel.part
                    caption = f"{table.caption} ({part})" if table.caption and part else table.caption
                    yield ColumnBlock(section.heading, caption or part.capitalize(), panel, rows, is_first)
                    is_first = False


def arrange(listing: Listing, line_size: int, widths: Sequence[int], autofit: bool, track: Tracker) -> PageLayout:
    """`widths` has one number for each column of each table, or none at all."""
    columns = sum(len(table.columns) for table in listing.tables)
    if widths and len(widths) != columns:
        raise DefxError(
            f"--widths has {count(len(widths), 'width')} for {count(columns, 'variable')}; "
            "give one for each, and pick the variables with --vars"
        )
    panels: list[tuple[Panel, ...]] = []
    rest = list(widths)
    for table in listing.tables:
        if widths:
            panels.append((_panel_with_widths(table, rest[: len(table.columns)], line_size),))
            del rest[: len(table.columns)]
        elif autofit:
            panels.append((_panel_with_equal_widths(table, line_size),))
        else:
            panels.append(_panels_by_content(table, line_size, track))
    return PageLayout(listing, line_size, tuple(panels))


def _panel_with_widths(table: ListingTable, widths: Sequence[int], line_size: int) -> Panel:
    panel = Panel.of(table.columns, widths)
    if panel.width > line_size:
        raise DefxError(
            f"--widths need {panel.width} characters, with a space between columns, and the line size is {line_size}; "
            "make them smaller, or raise --line-size"
        )
    return panel


def _panel_with_equal_widths(table: ListingTable, line_size: int) -> Panel:
    number = len(table.columns)
    width = (line_size - number) // number
    if width < 1:
        raise DefxError(
            f"--autofit cannot put {number} variables in a line size of {line_size}; "
            "pick fewer with --vars, or raise --line-size"
        )
    return Panel.of(table.columns, [width] * number)


@dataclass(frozen=True)
class _ColumnSize:
    """The widths that a column's values and its header need."""

    column: ListingColumn
    content: int
    header: tuple[int, ...]  # the width that holds its header in 1 line, in 2 lines and so on

    @classmethod
    def of(cls, column: ListingColumn) -> _ColumnSize:
        whole = max(widest(column.header), 1)
        word = min(max(map(width_of, clean(column.header).split()), default=1), _LONGEST_WORD)
        widths = range(word, min(whole, 2 * _LONG_TEXT_WIDTH))
        heights = {width: len(lines_of(column.header, width)) for width in widths}
        *fewer_lines, most_lines = (
            next((width for width, height in heights.items() if height <= lines), whole)
            for lines in range(1, _HEADER_LINES + 1)
        )
        return cls(column, column.text.widest, (*fewer_lines, min(most_lines, _LONG_TEXT_WIDTH)))

    def width(self, cap: int, header_lines: int = _HEADER_LINES) -> int:
        return max(min(self.content, cap), self.header[header_lines - 1])


def _total_width(sizes: Sequence[_ColumnSize], cap: int, header_lines: int = _HEADER_LINES) -> int:
    return sum(size.width(cap, header_lines) + _GAP for size in sizes) - _GAP


def _panels_by_content(table: ListingTable, line_size: int, track: Tracker) -> tuple[Panel, ...]:
    """If there are several panels, each starts with the row's number in the source, to identify the row."""
    sizes = [_ColumnSize.of(column) for column in track(table.columns, f"Measuring {table.name}")]
    if len(sizes) == 1 or _total_width(sizes, _NARROWEST) <= line_size:
        return (_fitted_panel(sizes, line_size),)
    number = _ColumnSize.of(ListingColumn("", "Obs", table.numbers, right=True))
    groups, repeated = [[number]], [number]
    for size in sizes:
        if len(groups[-1]) > 1 and _total_width([*groups[-1], size], _LONG_TEXT_WIDTH) > line_size:
            groups.append([*repeated] if _total_width([*repeated, size], _LONG_TEXT_WIDTH) <= line_size else [number])
        groups[-1].append(size)
        if size.column.name.upper() == _SUBJECT:
            repeated = [number, size]
    return tuple(_fitted_panel(group, line_size, f"part {at} of {len(groups)}") for at, group in enumerate(groups, 1))


def _fitted_panel(sizes: Sequence[_ColumnSize], line_size: int, part: str = "") -> Panel:
    """Spare room goes to long text first, and then to headers."""
    caps = range(min(line_size, max(size.content for size in sizes)), 0, -1)
    cap = next((cap for cap in caps if _total_width(sizes, cap) <= line_size), 1)
    fitting = (lines for lines in range(1, _HEADER_LINES) if _total_width(sizes, cap, lines) <= line_size)
    lines = next(fitting, _HEADER_LINES)
    widths = [size.width(cap, lines) for size in sizes]
    widths[-1] -= max(0, _total_width(sizes, cap, lines) - line_size)  # a header that is too wide for so short a line
    return Panel.of((size.column for size in sizes), [max(width, 1) for width in widths], _GAP, part)
