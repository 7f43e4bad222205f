"""Where a program's comments, literals and statements stand, as offsets into its text."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable
from typing import Literal, NamedTuple

from defx_hooks.core.findings import Span

_NEXT_LINE = re.compile(r"\n[^\S\n]*")


class Comment(NamedTuple):
    """One comment with its marks. In R and Python, a run of `#` lines is one comment."""

    start: int
    end: int
    opener: str  # "/*", "*", "%*", "comment" or "#"
    closer: Literal["*/", ";", ""]
    closed: bool = True

    @property
    def body(self) -> Span:
        return self.start + len(self.opener), self.end - len(self.closer) * self.closed


class Layout(NamedTuple):
    """All spans are in file order."""

    comments: tuple[Comment, ...]
    strings: tuple[Span, ...]  # with their quotes
    data: tuple[Span, ...] = ()  # datalines, and other languages' code between SUBMIT and ENDSUBMIT
    statements: tuple[Span, ...] = ()  # SAS only; a statement's span holds its semicolon and any comments within it

    def comment_at(self, offset: int) -> Comment | None:
        index = bisect_right(self.comments, offset, key=lambda comment: comment.start)
        return self.comments[index - 1] if index and offset < self.comments[index - 1].end else None

    def without_comments(self, text: str) -> str:
        """The text with spaces in place of its comments, so that every offset stays."""
        return blank(text, ((comment.start, comment.end) for comment in self.comments))


def hash_comments(text: str, spans: Iterable[Span]) -> tuple[Comment, ...]:
    """From each `#` to the end of its line. Those that have their lines to themselves and follow each other are one."""
    comments: list[Comment] = []
    in_run = False
    for start, end in spans:
        if in_run and _NEXT_LINE.fullmatch(text, comments[-1].end, start):
            comments[-1] = comments[-1]._replace(end=end)
        else:
            in_run = not text[text.rfind("\n", 0, start) + 1 : start].strip()
            comments.append(Comment(start, end, "#", ""))
    return tuple(comments)


def blank(text: str, spans: Iterable[Span], filler: str = " ") -> str:
    pieces, at = [], 0
    for start, end in spans:
        pieces += [text[at:start], filler * (end - start)]
        at = end
    return "".join(pieces) + text[at:]
