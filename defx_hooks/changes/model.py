"""What changed between two versions of a study, as plain data."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

DATASET, VARIABLE, VALUE_LEVEL, CODELIST = "dataset", "variable", "value level", "codelist"
ADDED, REMOVED, CHANGED = "added", "removed", "changed"
# The fields that are not columns of the workbook.
TEXT, COMMENT, CODE, KEPT_ROWS = "text", "comment", "code", "rows"


class FieldChange(NamedTuple):
    field: str
    old: str  # for code, the statements that only this side has, one on each line
    new: str


class LoggedCommit(NamedTuple):
    id: str
    author: str
    date: str
    subject: str


class AddedConfirmation(NamedTuple):
    person: str
    time: str
    reason: str
    holds: bool  # whether it is for the new version's words and code


class ItemChange(NamedTuple):
    name: str
    kind: str  # one of the four above or, for a row of another tab, that tab's name
    status: str
    fields: Sequence[FieldChange]
    tag_names: Sequence[str] = ()  # of the tags that describe it, in either version
    commits: Sequence[LoggedCommit] = ()  # from the oldest
    is_uncommitted: bool = False  # it changed after the last commit
    confirmations: Sequence[AddedConfirmation] = ()
    variables: Sequence[str] = ()  # that depend on it
    programs: Sequence[str] = ()  # the output programs that use it, or one of those variables


class ChangeReport(NamedTuple):
    old: str  # the full ID of a commit
    new: str  # the same; empty for the files on the disk
    changes: Sequence[ItemChange]
    not_compared: Sequence[str]  # sentences
