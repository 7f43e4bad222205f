"""What the page shows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from defx_hooks.core.findings import Finding, Place
from defx_hooks.history.confirmations import Confirmation
from defx_hooks.history.stale_tags import Unconfirmed
from defx_hooks.tags.model import Tag
from defx_hooks.trace.model import Trace


class Commit(NamedTuple):
    identifier: str
    parent: str
    date: str
    author: str
    subject: str


class ChangedCode(NamedTuple):
    """The code of a tag changed after the tag was written or confirmed."""

    unconfirmed: Unconfirmed
    commits: tuple[Commit, ...] = ()  # that changed the derivation, from the oldest
    is_uncommitted: bool = False  # it also differs from the last commit
    has_older_commits: bool = False  # it also changed before the commits that were examined


@dataclass(frozen=True)
class WorkbookText:
    """A text that only the workbook has."""

    kind: str
    text: str
    place: Place


@dataclass(frozen=True)
class CellDifference:
    """A cell that sync would change."""

    place: Place
    column: str
    old: str
    new: str


@dataclass(frozen=True)
class ReviewEntry:
    """A variable, a value level, or a dataset itself."""

    name: str
    level: str  # dataset, variable or value
    where: str = ""
    label: str = ""
    origin: str = ""
    in_workbook: bool = True
    tags: tuple[Tag, ...] = ()
    untagged: tuple[WorkbookText, ...] = ()
    traces: tuple[Trace, ...] = ()  # several only for a tag that has no row, and whose name has no dataset
    changed_code: ChangedCode | None = None
    confirmation: Confirmation | None = None  # the latest
    missing: tuple[int, int] | None = None  # how many values are missing in the data, and of how many rows
    findings: tuple[Finding, ...] = ()
    differences: tuple[CellDifference, ...] = ()
    covered: bool = False  # a tag gives its origin, or that of each of its value levels
    agrees: bool = False  # it has tags, and the workbook holds what they say
    concerns: tuple[str, ...] = ()  # why it needs attention, apart from its findings

    @property
    def needs_attention(self) -> bool:
        return bool(self.concerns or self.findings)


@dataclass(frozen=True)
class DatasetSection:
    dataset: str
    label: str
    programs: tuple[str, ...]
    entries: tuple[ReviewEntry, ...]


@dataclass(frozen=True)
class Coverage:
    """Counts of variables and value levels. Only `attention` also counts the other entries."""

    items: int
    tagged: int
    derived: int
    derived_tagged: int
    differing: int
    attention: int

    @classmethod
    def of(cls, *sections: DatasetSection) -> Coverage:
        entries = [entry for section in sections for entry in section.entries]
        items = [entry for entry in entries if entry.level != "dataset" and entry.in_workbook]
        derived = [entry for entry in items if entry.origin == "Derived"]
        return cls(
            items=len(items),
            tagged=sum(entry.covered for entry in items),
            derived=len(derived),
            derived_tagged=sum(entry.covered for entry in derived),
            differing=sum(bool(entry.differences) for entry in items),
            attention=sum(entry.needs_attention for entry in entries),
        )


@dataclass(frozen=True)
class Review:
    title: str
    facts: tuple[str, ...]  # what was reviewed: the workbook, the programs, the commit
    sections: tuple[DatasetSection, ...]
    others: tuple[Finding, ...]  # the findings that belong to no entry
    notes: tuple[str, ...]  # on what could not be checked
    users: Mapping[str, Sequence[str]]  # for each source, the variables whose derivations read it

    @property
    def attention(self) -> int:
        return Coverage.of(*self.sections).attention + len(self.others)
