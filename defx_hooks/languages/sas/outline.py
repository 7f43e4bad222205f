"""The steps, blocks and macros of a SAS file as it was typed. They decide how code is shown, and never what it does."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import lru_cache

from defx_hooks.core.findings import Span
from defx_hooks.languages.interface import ScannedFile
from defx_hooks.languages.layout import blank

_STEP = re.compile(r"(?:data|proc)\b(?!\s*[=+\[{(])", re.I)
_STEP_END = re.compile(r"(?:run|quit)\s*(?:cancel\s*)?;|%m(?:acro|end)\b", re.I)
_SQL = re.compile(
    r"(?:create|insert|alter)\s+\w|select\b(?=.*\bfrom\b)|update\s+\S+\s+(?:\w+\s+){0,2}set\b", re.I | re.S
)
_SQL_CLAUSE = re.compile(r"\b(?:select|from|join|union)\b", re.I)
_READS = re.compile(r"(?:set|merge|update|modify)\b(?!\s*=)", re.I)
_SELECT = re.compile(r"select\s*(?:\(.*\)\s*)?;", re.I | re.S)
_IF, _ELSE = re.compile(r"(?:else\s+)?if\b", re.I), re.compile(r"else\b(?!\s*=)", re.I)
_WHEN = re.compile(r"when\s*\(", re.I)
_BLOCKS = (  # the statement that opens each kind of block, and the one that closes it
    (
        re.compile(r"(?:^|\bthen\b|\belse\b|\botherwise\b|[):])\s*(?:do\b(?!\s*=)|select\s*[(;])", re.I),
        re.compile(r"^end\s*;", re.I),
    ),
    (re.compile(r"%do\b", re.I), re.compile(r"%end\b", re.I)),
    (re.compile(r"%macro\b", re.I), re.compile(r"%mend\b", re.I)),
)
_MOST_LINES = 3  # of a statement that is shown only to explain others


def context(file: ScannedFile, spans: Iterable[Span]) -> list[Span]:
    """The rest of each span's statement, the blocks around it, and the first line and the inputs of its step."""
    outline = _outline(file)
    own = [index for start, _ in spans if (index := outline.index_at(start)) is not None]
    found = [part for index in own for part in outline.parts_around(index)]
    return found + [outline.shortened(index) for index in outline.related(own)]


def comment_offset(file: ScannedFile, offset: int, is_one_branch: bool) -> int:
    """The start of the statement, or of the SELECT before a first WHEN. An SQL column is left as it is."""
    outline = _outline(file)
    index = outline.index_at(offset)
    if index is None or _SQL.match(outline.texts[index]):
        return offset
    is_first_branch = index > 0 and _WHEN.match(outline.texts[index]) and _SELECT.fullmatch(outline.texts[index - 1])
    return outline.spans[index - 1 if is_first_branch and not is_one_branch else index][0]


class _FileOutline:
    """A statement is known by its index in the file."""

    def __init__(self, file: ScannedFile) -> None:
        self._code = blank(file.layout.without_comments(file.text), file.layout.strings)
        self.spans = list(file.layout.statements)
        self.texts = [self._code[start:end] for start, end in self.spans]
        self._steps: dict[int, list[int]] = {}  # for each statement, its step's first one and those that read
        self._parents: dict[int, list[int]] = {}
        self._ends: dict[int, int] = {}
        self._find_steps()
        for opens, closes in _BLOCKS:
            self._find_blocks(opens, closes)
        self._find_ifs()

    def index_at(self, offset: int) -> int | None:
        index = bisect_right(self.spans, offset, key=lambda span: span[0]) - 1
        return index if index >= 0 and offset < self.spans[index][1] else None

    def related(self, indexes: Iterable[int]) -> set[int]:
        """The blocks around these statements with their ends, and the first line and the inputs of their steps."""
        waiting = list(indexes)
        found = {each for index in waiting for each in self._steps.get(index, ())}
        while waiting:
            own = waiting.pop()
            found.update([self._ends[own]] if own in self._ends else [])
            new = [parent for parent in self._parents.get(own, ()) if parent not in found]
            found.update(new)
            waiting += new
        return found

    def parts_around(self, index: int) -> Iterator[Span]:
        """Of a query, only the first word of each clause: its other columns are for other variables."""
        first, text = self.spans[index][0], self.texts[index]
        if _SQL.match(text):
            yield first, first + 1
            yield from (found.span() for found in _SQL_CLAUSE.finditer(self._code, *self.spans[index]))
        else:
            yield self.shortened(index)

    def shortened(self, index: int) -> Span:
        start, end = self.spans[index]
        return (start, end) if self.texts[index].count("\n") < _MOST_LINES else (start, start + 1)

    def _find_steps(self) -> None:
        step: list[int] = []
        for index, text in enumerate(self.texts):
            if _STEP.match(text):
                step = [] if re.match(r"proc\s+(?:fed)?sql\b", text, re.I) else [index]
            elif _STEP_END.match(text):
                step = []
            elif step and _READS.match(text):
                step.append(index)
            self._steps[index] = step

    def _find_blocks(self, opens: re.Pattern[str], closes: re.Pattern[str]) -> None:
        stack: list[int] = []
        for index, text in enumerate(self.texts):
            self._parents.setdefault(index, []).extend(stack[-1:])
            if stack and closes.search(text):
                self._ends[stack.pop()] = index
            if opens.search(text) and not _SQL.match(text):
                stack.append(index)

    def _find_ifs(self) -> None:
        """An ELSE cannot be read without its IF, which is the statement or the block before it. The same for %IF."""
        starts = {end: start for start, end in self._ends.items()}
        for index, text in enumerate(self.texts):
            if index and _ELSE.match(text) and _IF.match(self.texts[before := starts.get(index - 1, index - 1)]):
                self._parents[index].append(before)
            elif index and self.texts[index - 1].lower().endswith(("%then", "%else")):
                self._parents[index].append(index - 1)
            elif index > 1 and text.lower() == "%else":
                self._parents[index].append(starts.get(index - 1, index - 2))


_outline = lru_cache(maxsize=16)(_FileOutline)
