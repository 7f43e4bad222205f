"""The tags that adopt adds, rewords or moves, and the rows that it skips."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from defx_hooks.core.findings import Edit, Place
from defx_hooks.languages.program import Program
from defx_hooks.tags.model import COMMENTS, Tag
from defx_hooks.workbook.spec import Row


class TagWords(NamedTuple):
    name: str
    kind: str
    text: str


@dataclass(frozen=True, eq=False)
class MissingTag:
    """The tag that would give a row its present origin or comment."""

    row: Row  # of Datasets, Variables or ValueLevel
    words: TagWords

    def skipped(self, reason: str) -> SkippedRow:
        return SkippedRow.of_row(self.row, "Comment" if self.words.kind == COMMENTS else "Origin", reason)


class SkippedRow(NamedTuple):
    name: str
    place: Place  # its cell, or its tag
    reason: str  # the cause and the remedy; rows that share it are listed together

    @classmethod
    def of_row(cls, row: Row, column: str, reason: str) -> SkippedRow:
        return cls(row.name, row.place(column), reason)

    @classmethod
    def of_tag(cls, tag: Tag, reason: str) -> SkippedRow:
        return cls(tag.name, tag.place, reason)


@dataclass(frozen=True, eq=False)
class TagEdit:
    """The edits of a program after which it has a tag with these words."""

    program: Program
    words: TagWords
    edits: tuple[Edit, ...]
    old: Tag | None = None  # the tag that is reworded or moved


@dataclass(frozen=True)
class Rewrite:
    before: Program
    after: Program
    tags: tuple[TagEdit, ...]


@dataclass(frozen=True)
class Adoption:
    rewrites: tuple[Rewrite, ...]
    skips: tuple[SkippedRow, ...]
    tagged: tuple[str, ...] = ()  # the names of the tags that were there and agree with the workbook
    unused: tuple[Row, ...] = ()  # the methods and comments that no dataset, variable or value level uses


class CannotAdopt(Exception):
    """No tag can say what a row says, or the edit would not be safe. The message gives the cause and the remedy."""
