"""The tags that adopt adds, and the rows that it skips."""

from __future__ import annotations

from dataclasses import dataclass

from defx_hooks.languages.program import Program
from defx_hooks.tags.model import COMMENTS
from defx_hooks.workbook.spec import Row


@dataclass(frozen=True, eq=False)
class MissingTag:
    """The tag that would give a row its present origin or comment."""

    row: Row  # of Datasets, Variables or ValueLevel
    name: str
    kind: str
    text: str

    def skipped(self, reason: str) -> SkippedRow:
        return SkippedRow(self.row, column_for(self.kind), reason)


@dataclass(frozen=True)
class SkippedRow:
    row: Row
    column: str
    reason: str  # the cause and the remedy; rows that share it are listed together


@dataclass(frozen=True, eq=False)
class Addition:
    """Whole comment lines, to be inserted at the start of a line."""

    missing: MissingTag
    offset: int
    comment: str


@dataclass(frozen=True)
class Rewrite:
    before: Program
    after: Program
    additions: tuple[Addition, ...]


def column_for(kind: str) -> str:
    return "Comment" if kind == COMMENTS else "Origin"
