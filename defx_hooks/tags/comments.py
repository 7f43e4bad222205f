"""Split comments into the lines that a person sees in them, without the stars that draw a border."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from defx_hooks.languages.layout import Comment

_OPENS = r"(?<=[\s;])/\*|/\*[ *]{0,80}defx"  # not the /* of /data/*.csv
_INNER = re.compile(rf"/\*[^/*]*(?:(?!\*/|{_OPENS})[/*][^/*]*)*(\*/)?", re.I)
_STARTS_WITH_DEFX = re.compile(r"[\s*]*defx", re.I)
_OPENS_ANOTHER = re.compile(r"(?<![^\s;])/\*")
_RULER = re.compile(r"[-=*_#~+]{3,}")
_TAB = 4  # as in SAS's editors


class CommentLine(NamedTuple):
    offset: int  # of the first character that is not border or space
    text: str  # from there, without the space and border at its end
    lead: str  # what comes before that, within the comment
    indent: int  # the column where the lead starts
    first: bool  # on the line that opens the comment

    @property
    def column(self) -> int:
        return _column_after(" " * self.indent + self.lead)


class CommentBlock(NamedTuple):
    """The lines of one comment."""

    lines: list[CommentLine]
    star: int  # the column of the opener's star
    closes_itself: bool  # it ends in a `*/` of its own, even if the comment around it is not closed

    def continuation(self, tag: int) -> Iterator[tuple[int, str]]:
        """The offset and text of each line that continues the tag in the line with this index."""
        head = self.lines[tag]
        borders = {self.star - 1, self.star, *([_first_mark(head)[0]] if not head.first else [])}
        for index in range(tag + 1, len(self.lines)):
            line = self.lines[index]
            column, start = _first_mark(line)
            lead = line.lead[start:]
            text = (
                lead.lstrip(lead[:1]).lstrip() + line.text if lead[:1] == "#" or column in borders else lead + line.text
            )
            skipped = len(line.lead) + len(line.text) - len(text)
            if not head.first and _column_after(" " * line.indent + line.lead[:skipped]) <= head.column:
                return
            if line.text[:4].lower() == "defx" and re.match(r"defx(?:-ignore|\s*[|｜¦│])", line.text, re.I):
                return
            opener = _OPENS_ANOTHER.search(text)
            text = text[: opener.start() if opener else None].rstrip()
            if not line.text or not text or _RULER.fullmatch(text):
                return
            yield line.offset - len(line.lead) + skipped, text
            if opener:
                return


def blocks(text: str, comment: Comment) -> Iterator[CommentBlock]:
    """Split a comment at each inner `/* */` that mentions DEFX, because that one ends at its own closing mark."""
    start, end = comment.body
    opener: int | None = None if comment.opener == "#" else start - 1
    for inner in () if comment.opener == "#" else _INNER.finditer(text, start, end):
        if _STARTS_WITH_DEFX.match(inner[0], 2) or (inner[1] and "defx" in inner[0].lower()):
            yield _block(text, start, inner.start(), opener, closed=False)
            closed = bool(inner[1]) or inner.end() == end
            yield _block(text, inner.start() + 2, inner.end() - len(inner[1] or ""), inner.start() + 1, closed)
            start, opener = inner.end(), None
    if comment.opener == "#":
        start = comment.start
    yield _block(text, start, end, opener, closed=comment.closer != "")


def _block(text: str, start: int, end: int, opener: int | None, closed: bool) -> CommentBlock:
    before = text[max(0, start - 400) : start]
    indent = _column_after(before[before.rfind("\n") + 1 :])
    body = text[start:end]
    raw = _without_stars_at_the_end(body) if closed else body
    is_hash = opener is None and body.startswith("#")
    edges = set() if is_hash else _right_edges(body, indent)
    lines = []
    for number, line in enumerate(raw.split("\n")):
        lead, first = _lead(line, is_hash), number == 0
        content = line[len(lead) :].rstrip()
        content = content.rstrip("*").rstrip() if number in edges else content
        lines.append(CommentLine(start + len(lead), content, lead, indent * first, first and opener is not None))
        start += len(line) + 1
    return CommentBlock(lines, indent - 1, text.startswith("*/", end))


def _without_stars_at_the_end(body: str) -> str:
    """Stars next to the closing mark are border. So are those that mirror the opening ones, as in `** text ** ;`."""
    return body.rstrip().rstrip("*") if body.startswith("*") and body.rstrip().endswith("**") else body.rstrip("*")


def _right_edges(body: str, indent: int) -> set[int]:
    """The lines that end in the right edge of a box. In other comments, a star there means multiplication."""
    *lines, last = [line.rstrip() for line in body.split("\n")]
    if not any(line.lstrip().startswith("*") for line in (*lines, last)):
        return set()
    ends = {n: _column_after(" " * indent * (n == 0) + line) for n, line in enumerate(lines) if line.endswith("*")}
    columns = Counter([*ends.values(), *([_column_after(last), _column_after(last) + 1] if last.endswith("*") else [])])
    padded = {n for n in ends if lines[n].rstrip("*").endswith(("  ", "\t")) and (len(ends) > 1 or last.endswith("*"))}
    return padded | {n for n, column in ends.items() if columns[column] > 1}


def _lead(line: str, is_hash: bool) -> str:
    found = re.match(r"[\s#\u200b\ufeff]*" if is_hash else r"(?:[\s*\u200b\ufeff]|%(?=\*))*", line)
    return found[0] if found else ""


def _first_mark(line: CommentLine) -> tuple[int, int]:
    """The column and the index of the lead's first character that is not space."""
    index = len(line.lead) - len(line.lead.lstrip())
    return _column_after(" " * line.indent + line.lead[:index]), index


def _column_after(text: str) -> int:
    """The column after this text. It counts characters, not their width on a screen: stored tags rely on that."""
    return len(text.expandtabs(_TAB))
