"""The tags that a workbook calls for, and the reasons for leaving one out."""

from __future__ import annotations

from dataclasses import dataclass

from defx_hooks.languages.program import Program
from defx_hooks.tags.model import COMMENTS
from defx_hooks.workbook.spec import Row


@dataclass(frozen=True, eq=False)
class Wanted:
    """What one row says, as a tag would say it."""

    row: Row  # of Datasets, Variables or ValueLevel
    name: str
    kind: str
    text: str

    def skipped(self, reason: str) -> Skip:
        return Skip(self.row, column_for(self.kind), reason)


@dataclass(frozen=True)
class Skip:
    row: Row
    column: str
    reason: str  # the cause and the remedy; rows that share it are listed together


@dataclass(frozen=True, eq=False)
class Addition:
    """Whole comment lines, to be put in at the start of a line."""

    wanted: Wanted
    offset: int
    comment: str


@dataclass(frozen=True)
class Rewrite:
    before: Program
    after: Program
    additions: tuple[Addition, ...]


def column_for(kind: str) -> str:
    return "Comment" if kind == COMMENTS else "Origin"
