"""How wide each column is, and which columns stand side by side in one panel."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count
from defx_hooks.datasets.model import Tracker
from defx_hooks.listing.model import Column, Listing, Table
from defx_hooks.listing.wrapping import clean, widest, width_of, wrap

_GAP = 2  # between columns whose widths follow their content
_NARROWEST = 20  # that long text is wrapped to, to save a panel
_USUAL = 30  # of long text, when there are several panels anyway
_LONGEST_WORD = 16  # of a header; a longer one is broken
_HEADER_LINES = 4  # at most, where the words allow
_SLACK = 1.05  # for bold type, and for rounding
_SUBJECT = "USUBJID"  # is repeated in each panel


@dataclass(frozen=True, eq=False)
class Panel:
    columns: tuple[Column, ...]
    widths: tuple[int, ...]  # in characters
    gap: int
    percentages: tuple[float, ...]  # of the whole table, where it is stretched over the page
    part: str = ""  # "part 2 of 3"

    @classmethod
    def of(cls, columns: Iterable[Column], widths: Sequence[int], gap: int = 1, part: str = "") -> Panel:
        """Widths that a user gave keep their exact proportions. The others share the page with their gaps."""
        spans = [width + gap * (gap > 1) for width in widths]
        return cls(tuple(columns), tuple(widths), gap, tuple(100 * span / sum(spans) for span in spans), part)

    @property
    def width(self) -> int:
        return sum(self.widths) + self.gap * (len(self.widths) - 1)

    @property
    def paddings(self) -> list[int]:
        """The characters that each cell of a stretched table keeps free. A number is kept off the text after it."""
        return [self.gap if column.right else 1 for column in self.columns]

    @cached_property
    def header(self) -> list[list[str]]:
        return [wrap(column.header, width) for column, width in zip(self.columns, self.widths, strict=True)]

    @cached_property
    def heights(self) -> list[int]:
        """The number of lines in each row."""
        heights = [1] * len(self.columns[0].cells)
        for column, width in zip(self.columns, self.widths, strict=True):
            wrapped = column.wrapped(width)
            if max(map(len, wrapped.values()), default=1) > 1:
                heights = list(map(max, heights, map(len, map(wrapped.__getitem__, column.cells))))
        return heights


@dataclass(frozen=True)
class ColumnBlock:
    """Some rows of a panel, to be shown under their headers."""

    heading: str  # of the section
    caption: str  # of the table and the panel
    panel: Panel
    rows: range
    opens: bool  # it is the first of its section


@dataclass(frozen=True)
class PageLayout:
    listing: Listing
    line_size: int
    panels: tuple[tuple[Panel, ...], ...]  # of each table

    @property
    def characters(self) -> float:
        """How wide a stretched table must be, for each column's percentage to hold its width and its padding."""
        needs = (
            (width + padding) * 100 / percentage
            for panel in chain(*self.panels)
            for width, padding, percentage in zip(panel.widths, panel.paddings, panel.percentages, strict=True)
            if width > 1
        )
        return _SLACK * max([self.line_size, *needs])

    def blocks(self) -> Iterator[ColumnBlock]:
        for section in self.listing.sections:
            opens = True
            for table, panels, rows in zip(self.listing.tables, self.panels, section.rows, strict=True):
                # A source with no rows in one BY group needs to say so only once.
                for panel in panels if rows or not section.heading else panels[:1]:
                    part = panel.part if rows or not section.heading else ""
                    caption = f"{table.caption} ({part})" if table.caption and part else table.caption
                    yield ColumnBlock(section.heading, caption or part.capitalize(), panel, rows, opens)
                    opens = False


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
            panels.append((_as_given(table, rest[: len(table.columns)], line_size),))
            del rest[: len(table.columns)]
        else:
            panels.append((_equal(table, line_size),) if autofit else _by_content(table, line_size, track))
    return PageLayout(listing, line_size, tuple(panels))


def _as_given(table: Table, widths: Sequence[int], line_size: int) -> Panel:
    panel = Panel.of(table.columns, widths)
    if panel.width > line_size:
        raise DefxError(
            f"--widths need {panel.width} characters, with a space between columns, and the line size is {line_size}; "
            "make them smaller, or raise --line-size"
        )
    return panel


def _equal(table: Table, line_size: int) -> Panel:
    number = len(table.columns)
    width = (line_size - number) // number
    if width < 1:
        raise DefxError(
            f"--autofit cannot put {number} variables in a line size of {line_size}; "
            "pick fewer with --vars, or raise --line-size"
        )
    return Panel.of(table.columns, [width] * number)


@dataclass(frozen=True)
class _Need:
    """What a column's content asks for."""

    column: Column
    content: int
    header: tuple[int, ...]  # the width that holds its header in 1 line, in 2 lines and so on

    @classmethod
    def of(cls, column: Column) -> _Need:
        whole = max(widest(column.header), 1)
        word = min(max(map(width_of, clean(column.header).split()), default=1), _LONGEST_WORD)
        heights = {width: len(wrap(column.header, width)) for width in range(word, min(whole, 2 * _USUAL))}
        *shallow, deepest = (
            next((width for width, height in heights.items() if height <= lines), whole)
            for lines in range(1, _HEADER_LINES + 1)
        )
        return cls(column, max(map(widest, column.texts), default=1), (*shallow, min(deepest, _USUAL)))

    def width(self, cap: int, header_lines: int = _HEADER_LINES) -> int:
        return max(min(self.content, cap), self.header[header_lines - 1])


def _span(needs: Sequence[_Need], cap: int, header_lines: int = _HEADER_LINES) -> int:
    return sum(need.width(cap, header_lines) + _GAP for need in needs) - _GAP


def _by_content(table: Table, line_size: int, track: Tracker) -> tuple[Panel, ...]:
    """Several panels each start with the row's number in the source, so that a row can be followed through them."""
    needs = [_Need.of(column) for column in track(table.columns, f"Measuring {table.name}")]
    if len(needs) == 1 or _span(needs, _NARROWEST) <= line_size:
        return (_filled(needs, line_size),)
    number = _Need.of(Column("", "Obs", [str(row + 1) for row in table.numbers], right=True))
    groups, repeated = [[number]], [number]
    for need in needs:
        if len(groups[-1]) > 1 and _span([*groups[-1], need], _USUAL) > line_size:
            groups.append([*repeated] if _span([*repeated, need], _USUAL) <= line_size else [number])
        groups[-1].append(need)
        if need.column.name.upper() == _SUBJECT:
            repeated = [number, need]
    return tuple(_filled(group, line_size, f"part {at} of {len(groups)}") for at, group in enumerate(groups, 1))


def _filled(needs: Sequence[_Need], line_size: int, part: str = "") -> Panel:
    """Spare room goes to long text first, and then to headers."""
    caps = range(min(line_size, max(need.content for need in needs)), 0, -1)
    cap = next((cap for cap in caps if _span(needs, cap) <= line_size), 1)
    lines = next((lines for lines in range(1, _HEADER_LINES) if _span(needs, cap, lines) <= line_size), _HEADER_LINES)
    widths = [need.width(cap, lines) for need in needs]
    widths[-1] -= max(0, _span(needs, cap, lines) - line_size)  # a header that is too wide for so short a line
    return Panel.of((need.column for need in needs), [max(width, 1) for width in widths], _GAP, part)
