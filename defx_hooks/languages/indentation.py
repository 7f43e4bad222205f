"""Find the lines that open the blocks and calls around a piece of code, from the indentation alone."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from defx_hooks.core.findings import Span

if TYPE_CHECKING:
    from defx_hooks.lineage.nodes import CodeFile


def opening_lines(file: CodeFile, spans: Iterable[Span]) -> list[Span]:
    """For each span, the nearest line above it that is indented less, then the one above that, and so on."""
    parents = _parents(file)
    found: dict[int, Span] = {}
    for start, _ in spans:
        line = file.place(start).line
        while line in parents and parents[line][0] not in found:
            line, span = parents[line]
            found[line] = span
    return list(found.values())


@lru_cache(maxsize=16)
def _parents(file: CodeFile) -> dict[int, tuple[int, Span]]:
    """For each indented line, the number and the span of the line that it is indented under."""
    parents: dict[int, tuple[int, Span]] = {}
    above: list[tuple[int, int, Span]] = []
    offset = 0
    code = file.layout.without_comments(file.text)  # in which a comment's line feeds are spaces too
    for number, typed in enumerate(file.text.split("\n"), 1):
        line = code[offset : offset + len(typed)]
        if words := line.lstrip():
            indent = len(line) - len(words)
            while above and above[-1][0] >= indent:
                above.pop()
            if above:
                parents[number] = above[-1][1:]
            above.append((indent, number, (offset + indent, offset + len(line))))
        offset += len(line) + 1
    return parents
