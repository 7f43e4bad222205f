"""Find comments and strings without parsing, so that a syntax error loses no tag and a check needs no grammar."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.languages.layout import Comment, Layout, hash_comments

_START = re.compile(r"""#[^\n]*|(?<![\w.])[rR](["'])(-*)([(\[{])|["'`]|%[^%\n]*%""")
_REST = {quote: re.compile(rf"[^{quote}\\]*(?:\\.[^{quote}\\]*)*{quote}", re.S) for quote in "\"'`"}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_FENCE = re.compile(r"^[ \t]*(`{3,})([^\n]*)\n?", re.M)
_R_HEADER = re.compile(r"\s*\{[rR](?:[ ,].*)?\}\s*")
_OPTIONS = re.compile(r"(?:[ \t]*#\|[^\n]*\n)*")
_NOT_RUN = re.compile(r"\beval\s*(?:=\s*F(?:ALSE)?|:\s*false)\b")


class Chunk(NamedTuple):
    """The code of one R chunk, without its fences and its `#|` options."""

    start: int
    end: int
    is_run: bool


def scan(text: str) -> Layout:
    return _scan(text, 0, len(text))


def scan_document(text: str) -> Layout:
    """All that is outside the R chunks is data."""
    comments: list[Comment] = []
    strings: list[Span] = []
    prose, at = [], 0
    for start, end, _ in chunks(text):
        chunk = _scan(text, start, end)
        comments += chunk.comments
        strings += chunk.strings
        prose.append((at, start))
        at = end
    return Layout(tuple(comments), tuple(strings), (*prose, (at, len(text))))


def chunks(text: str) -> Iterator[Chunk]:
    """As in knitr, a chunk that is not closed ends where the next one starts."""
    opening = None
    for fence in _FENCE.finditer(text):
        is_header = fence[2].lstrip().startswith("{")
        if opening and len(fence[1]) >= len(opening[1]) and (is_header or not fence[2].strip()):
            yield from _chunk(text, opening, fence.start())
            opening = None
        if not opening and is_header:
            opening = fence
    if opening:
        yield from _chunk(text, opening, len(text))


def _chunk(text: str, opening: re.Match[str], end: int) -> Iterator[Chunk]:
    options = _OPTIONS.match(text, opening.end(), end)
    assert options
    if _R_HEADER.fullmatch(opening[2]):
        yield Chunk(options.end(), end, not _NOT_RUN.search(text, opening.start(), options.end()))


def _scan(text: str, at: int, end: int) -> Layout:
    """Backtick names count as strings. A quote that is never closed is skipped, so the tags after it are found."""
    comments: list[Span] = []
    strings: list[Span] = []
    never_closed: set[str] = set()
    while found := _START.search(text, at, end):
        start, at, mark = found.start(), found.end(), found[0]
        if mark[0] == "#":
            comments.append((start, at))
        elif mark[0] != "%" and mark not in never_closed:
            if close := _string_end(text, found, end):
                strings.append((start, close))
                at = close
            else:
                never_closed.add(mark)
    return Layout(hash_comments(text, comments), tuple(strings))


def _string_end(text: str, opening: re.Match[str], end: int) -> int:
    """0 if the string is never closed."""
    if opening[1]:
        closing = _CLOSING[opening[3]] + opening[2] + opening[1]
        found = text.find(closing, opening.end(), end)
        return found + len(closing) if found >= 0 else 0
    rest = _REST[opening[0]].match(text, opening.end(), end)
    return rest.end() if rest else 0
