"""Measure, pad and wrap text for a font of fixed width."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

PAGE_WIDTH = 80

_NOT_A_SPACE = re.compile("[^ ]")
_FIRST_COMBINING_MARK = "\u0300"  # each character before it is one column wide


def width_of(line: str) -> int:
    """The number of columns that a line takes. A Chinese character takes two, and a combining accent none."""
    return len(line) if line.isascii() else sum(map(_character_width, line))


def padded(line: str, width: int, right: bool = False) -> str:
    """The line with spaces after it, up to this width. With `right`, the spaces come before it."""
    spaces = " " * (width - width_of(line))
    return spaces + line if right else line + spaces


def wrap(
    text: str, width: int = PAGE_WIDTH, *, first: str = "", indent: str = "", break_words: bool = False
) -> list[str]:
    """Break a text into one or more lines. The first line starts with `first`, and the others with `indent`.

    Line feeds are kept, and so are the spaces within a line. A line breaks only at a plain space, so a no-break space
    keeps two words together. A word that is too long gets a line of its own. With `break_words`, it is cut instead:
    after one of - / , . _ if it has one, or else at the edge.
    """
    lines: list[str] = []
    first_room, room = max(width - width_of(first), 1), max(width - width_of(indent), 1)
    for paragraph in text.split("\n"):
        lines += _lines(paragraph, room if lines else first_room, room, break_words)
    if not (first or indent):
        return lines
    starts = [first, *[indent] * (len(lines) - 1)]
    return [start + line if line else start.rstrip() for start, line in zip(starts, lines, strict=True)]


def fill(text: str, width: int = PAGE_WIDTH, *, first: str = "", indent: str = "") -> str:
    """The lines of `wrap` as one text."""
    return "\n".join(wrap(text, width, first=first, indent=indent))


def _lines(paragraph: str, room: int, later_room: int, break_words: bool) -> Iterator[str]:
    start = 0
    while (edge := _edge(paragraph, start, room)) < len(paragraph):
        end = _line_end(paragraph, start, edge, break_words)
        yield paragraph[start:end]
        if not (word := _NOT_A_SPACE.search(paragraph, end)):
            return
        start, room = word.start(), later_room
    yield paragraph[start:]


def _edge(text: str, start: int, room: int) -> int:
    """The offset of the first character that does not fit. One character always fits."""
    if text[start : start + room + 1].isascii():
        return start + room
    for offset in range(start, len(text)):
        room -= _character_width(text[offset])
        if room < 0:
            return max(offset, start + 1)
    return len(text)


def _line_end(text: str, start: int, edge: int, break_words: bool) -> int:
    space = text.rfind(" ", start, edge + 1)
    if space >= 0 and (words := text[start:space].rstrip(" ")):
        return start + len(words)
    if break_words:
        return max(text.rfind(sign, start + 1, edge) for sign in "-/,._") + 1 or edge
    word = _NOT_A_SPACE.search(text, start)
    space = text.find(" ", word.start()) if word else start
    return space if space >= 0 else len(text)


@cache
def _character_width(character: str) -> int:
    if character < _FIRST_COMBINING_MARK:
        return 1
    from wcwidth import wcwidth

    return max(int(wcwidth(character)), 0)
