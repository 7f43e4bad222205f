"""Find the lines that open the blocks and calls around a piece of code, from the indentation alone."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from functools import lru_cache

from defx_hooks.core.findings import Span
from defx_hooks.languages.layout import Layout


def opening_lines(text: str, layout: Layout, spans: Iterable[Span]) -> list[Span]:
    """For each span, the nearest line above it that is indented less, then the one above that, and so on."""
    lines, parents = _outline(text, layout)
    found: set[int] = set()
    for start, _ in spans:
        index = bisect_right(lines, start, key=lambda line: line[0]) - 1
        while index in parents and (index := parents[index]) not in found:
            found.add(index)
    return [lines[index] for index in found]


@lru_cache(maxsize=16)
def _outline(text: str, layout: Layout) -> tuple[list[Span], dict[int, int]]:
    """The lines that have code, and for the index of each indented one, that of the line which it is under."""
    code = layout.without_comments(text)  # in which a comment's line feeds are spaces too
    lines: list[Span] = []
    parents: dict[int, int] = {}
    above: list[tuple[int, int]] = []  # the indentation and the index of each open line
    start = 0
    for length in map(len, text.split("\n")):
        if words := code[start : start + length].lstrip():
            indent = length - len(words)
            while above and above[-1][0] >= indent:
                above.pop()
            if above:
                parents[len(lines)] = above[-1][1]
            above.append((indent, len(lines)))
            lines.append((start, start + length))
        start += length + 1
    return lines, parents
