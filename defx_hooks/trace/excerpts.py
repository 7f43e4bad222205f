"""The lines that show a derivation: its own code, and the little that is needed to read it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.languages.program import Program
from defx_hooks.lineage.sites import Site
from defx_hooks.trace.model import Trace

_MOST_OTHER_CODE = 120  # characters that are shown on each side of the derivation's code, in a very long line


class Emphasis(IntEnum):
    CONTEXT = 0  # it only helps to read the rest
    DERIVATION = 1
    ASSIGNMENT = 2  # it sets the variable by name


class CodeLine(NamedTuple):
    number: int
    pieces: tuple[tuple[str, Emphasis], ...]

    @property
    def text(self) -> str:
        return "".join(text for text, _ in self.pieces)

    @property
    def emphasis(self) -> Emphasis:
        return max(emphasis for _, emphasis in self.pieces)


class Excerpt(NamedTuple):
    path: str
    lines: tuple[CodeLine, ...]


def excerpts(trace: Trace) -> list[Excerpt]:
    """One for each file. The programs come first, and then the files that they use."""
    by_file: dict[Program, list[Site]] = {}
    for site in trace.sites:
        assert isinstance(site.file, Program)
        by_file.setdefault(site.file, []).append(site)
    order = {path: index for index, path in enumerate(trace.programs)}
    programs = sorted(by_file, key=lambda program: (order.get(program.path, len(order)), program.path))
    found = (_excerpt(program, by_file[program], trace.assignments) for program in programs)
    return [excerpt for excerpt in found if excerpt.lines]


def _excerpt(program: Program, sites: Sequence[Site], assignments: Collection[Site]) -> Excerpt:
    spans = [(site.start, site.end) for site in sites if site.start < site.end]
    own = _by_line(program, spans)
    context = _by_line(program, program.syntax.context(program, spans))
    marked = _by_line(program, [(site.start, site.end) for site in sites if site in assignments])
    texts = {number: _code_of_line(program, number) for number in sorted({*own, *context})}
    margin = min((len(text) - len(text.lstrip()) for text in texts.values()), default=0)
    lines = []
    for number, text in texts.items():
        shown = own.get(number) or context[number]
        start = max(margin, shown[0][0] - _MOST_OTHER_CODE)
        end = min(len(text), max(end for _, end in shown) + _MOST_OTHER_CODE)
        pieces = list(_pieces(text, (start, end), own.get(number, ()), marked.get(number, ())))
        before, after = [("… ", Emphasis.CONTEXT)] * (start > margin), [(" …", Emphasis.CONTEXT)] * (end < len(text))
        lines.append(CodeLine(number, (*before, *pieces, *after)))
    return Excerpt(program.path, tuple(lines))


def _code_of_line(program: Program, number: int) -> str:
    """Without a comment at its end."""
    return program.line(number)[: _code_lengths(program)[number - 1]]


@lru_cache(maxsize=16)
def _code_lengths(program: Program) -> list[int]:
    code, lines = program.bare_text, re.finditer("(?m)^.*", program.text)
    return [len(code[line.start() : line.end()].rstrip()) for line in lines]


def _by_line(program: Program, spans: Iterable[Span]) -> dict[int, list[Span]]:
    """The spans cut at the ends of lines, as offsets within each line. A line that has only a comment is left out."""
    found: dict[int, list[Span]] = {}
    code = program.bare_text
    for start, end in sorted(set(spans)):
        first = program.place(start)
        column = first.column - 1
        for number, piece in enumerate(program.text[start:end].split("\n"), first.line):
            if words := code[start : start + len(piece)].strip():
                indent = code.index(words, start) - start
                found.setdefault(number, []).append((column + indent, column + indent + len(words)))
            start, column = start + len(piece) + 1, 0
    return found


def _pieces(text: str, shown: Span, own: Sequence[Span], marked: Sequence[Span]) -> Iterator[tuple[str, Emphasis]]:
    """The part of a line that is shown, cut wherever its emphasis changes."""
    levels = bytearray(len(text))
    for spans, emphasis in (own, Emphasis.DERIVATION), (marked, Emphasis.ASSIGNMENT):
        for start, end in spans:
            levels[start:end] = bytes([emphasis]) * (end - start)
    cuts = [at for at in range(shown[0] + 1, shown[1]) if levels[at] != levels[at - 1]]
    return ((text[start:end], Emphasis(levels[start])) for start, end in pairwise([shown[0], *cuts, shown[1]]))
