"""Choose the lines of a long derivation that stay in sight."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from defx_hooks.core.findings import Span
from defx_hooks.languages.layout import blank
from defx_hooks.languages.program import Program
from defx_hooks.trace.excerpts import CodeLine, Emphasis, Excerpt
from defx_hooks.trace.model import Trace

MOST_UNFOLDED, MOST_FOLDED, MOST_OF_A_COPY = 12, 8, 3  # lines of code

Line = tuple[str, int]  # a path and a number


def in_sight(trace: Trace, found: Sequence[Excerpt]) -> set[Line]:
    """The statements that set the variable are always whole, each with the conditions that it is indented under."""
    lines = {(excerpt.path, line.number) for excerpt in found for line in excerpt.lines}
    is_copy = bool(trace.copied_from) and not trace.assignments
    if len(lines) <= (MOST_OF_A_COPY if is_copy else MOST_UNFOLDED):
        return lines
    if is_copy:
        return set()
    shown = lines.intersection(_setting_statements(trace))
    shown.update(_with_conditions(found, Emphasis.ASSIGNMENT))
    for line in (*_leading_up(found), *_with_conditions(found, Emphasis.DERIVATION)):
        if len(shown) < MOST_FOLDED:
            shown.add(line)
    return shown


def _setting_statements(trace: Trace) -> Iterator[Line]:
    """All their lines, so also the other arguments of the call in which the variable is named."""
    for site in trace.assignments:
        assert isinstance(site.file, Program)
        around = [span for span in _statements(site.file) if span[0] < site.end and site.start < span[1]]
        for start, end in (site.start, site.end), *around:
            first, last = (site.file.place(offset).line for offset in (start, max(start, end - 1)))
            yield from ((site.file.path, number) for number in range(first, last + 1))


@lru_cache(maxsize=16)
def _statements(program: Program) -> Sequence[Span]:
    """In a language whose statements have no mark at their end, each outermost pair of brackets."""
    if program.layout.statements:
        return program.layout.statements
    code = blank(program.bare_text, program.layout.strings)
    found, opened = [], []
    for bracket in re.finditer(r"[][()]", code):
        if bracket[0] in "([":
            opened.append(bracket.start())
        elif opened:
            start = opened.pop()
            found += [] if opened else [(start, bracket.end())]
    return found


def _leading_up(found: Sequence[Excerpt]) -> Iterator[Line]:
    """The derivation's lines above the last one that sets the variable, the nearest first."""
    for path, lines in found:
        last = max((line.number for line in lines if line.emphasis == Emphasis.ASSIGNMENT), default=0)
        yield from ((path, line.number) for line in reversed(lines) if line.number < last and line.emphasis)


def _with_conditions(found: Sequence[Excerpt], emphasis: Emphasis) -> Iterator[Line]:
    """The lines that have this emphasis, each after the lines of the derivation that it is indented under."""
    for path, lines in found:
        above: list[CodeLine] = []
        for line in lines:
            above = [*(each for each in above if _indent(each) < _indent(line)), line]
            if line.emphasis == emphasis:
                yield from ((path, each.number) for each in above if each.emphasis > Emphasis.CONTEXT)


def _indent(line: CodeLine) -> int:
    return len(line.text) - len(line.text.lstrip())
