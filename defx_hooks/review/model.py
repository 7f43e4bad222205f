"""What the page shows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from defx_hooks.changes.model import ItemChange
from defx_hooks.core.findings import Finding, Place
from defx_hooks.core.text import squeeze
from defx_hooks.history.commits import Commit
from defx_hooks.history.comparison import Verdict
from defx_hooks.history.reviews import TagReview, is_reviewed
from defx_hooks.history.stale_tags import Unconfirmed
from defx_hooks.tags.model import Tag
from defx_hooks.trace.model import Trace
from defx_hooks.truth.model import TextStatement


class Heading(NamedTuple):
    title: str
    facts: tuple[str, ...]  # what was reviewed: the workbook, the programs, the commit
    rules_turned_off: tuple[str, ...]  # in the configuration
    rules_not_run: tuple[str, ...]  # the others, such as those for a finished study


class ChangedCode(NamedTuple):
    """The code of a tag changed, or may have, after the tag was written or confirmed."""

    unconfirmed: Unconfirmed
    commits: tuple[Commit, ...] = ()  # that changed the derivation, from the oldest
    is_uncommitted: bool = False  # it also differs from the last commit
    has_older_commits: bool = False  # it also changed before the commits that were examined

    @property
    def verdict(self) -> Verdict:
        return self.unconfirmed.comparison.verdict


@dataclass(frozen=True)
class WorkbookText:
    """A text that only the workbook has."""

    kind: str
    text: str
    place: Place


@dataclass(frozen=True)
class CellDifference:
    """A cell that differs from its tag."""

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
    statements: tuple[TextStatement, ...] = ()  # of its tag or else its method, each with how it came out
    traces: tuple[Trace, ...] = ()  # several only for a tag that has no row, and whose name has no dataset
    changed_code: ChangedCode | None = None
    reviews: tuple[TagReview, ...] = ()  # the confirmations that hold or, if none does, the last one
    covered_datasets: tuple[str, ...] = ()  # whose code its tag is held against, if its own dataset is not among them
    change: ItemChange | None = None  # since the commit that `--since` names
    missing: tuple[int, int] | None = None  # how many values are missing in the data, and of how many rows
    findings: tuple[Finding, ...] = ()
    differences: tuple[CellDifference, ...] = ()
    covered: bool = False  # a tag gives its origin, or that of each of its value levels
    is_to_do: bool = False  # it is not programmed yet
    agrees: bool = False  # it has tags, and the workbook holds what they say
    concerns: tuple[str, ...] = ()  # why it needs attention, apart from its findings

    @property
    def needs_attention(self) -> bool:
        return bool(self.concerns or self.findings)

    @property
    def has_namesake_as_source(self) -> bool:
        return any(name.endswith(f".{trace.subject.variable}") for trace in self.traces for name in trace.depends_on)

    @property
    def is_change_shown_twice(self) -> bool:
        """Whether the code that changed since `--since` is just that which is not confirmed."""
        if not (self.change and self.changed_code):
            return False
        own = self.changed_code.unconfirmed.comparison.change
        words = [squeeze(" ".join(texts)) for texts in (own.old, own.new)]
        return any([squeeze(each.old), squeeze(each.new)] == words for each in self.change.fields)

    @property
    def can_be_reviewed(self) -> bool:
        return any(tag.origin for tag in self.tags)

    @property
    def is_reviewed(self) -> bool:
        return is_reviewed(self.reviews)

    @property
    def is_outdated(self) -> bool:
        return any(not each.holds for each in self.reviews)


@dataclass(frozen=True)
class DatasetSection:
    dataset: str
    label: str
    programs: tuple[str, ...]
    entries: tuple[ReviewEntry, ...]


@dataclass(frozen=True)
class Coverage:
    """Counts of variables and value levels. Those of reviews and of attention also count the other entries."""

    items: int
    tagged: int
    derived: int
    derived_tagged: int
    reviewable: int
    reviewed: int
    to_do: int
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
            reviewable=sum(entry.can_be_reviewed for entry in entries),
            reviewed=sum(entry.is_reviewed for entry in entries),
            to_do=sum(entry.is_to_do for entry in items),
            differing=sum(bool(entry.differences) for entry in items),
            attention=sum(entry.needs_attention for entry in entries),
        )


@dataclass(frozen=True)
class Review:
    heading: Heading
    sections: tuple[DatasetSection, ...]
    others: tuple[Finding, ...]  # the findings that belong to no entry
    silenced: tuple[Finding, ...]
    since: str  # as `--since` names it
    other_changes: tuple[ItemChange, ...]  # since then, of what has no entry
    notes: tuple[str, ...]  # on what could not be checked
    users: Mapping[str, Sequence[str]]  # for each source, the variables whose derivations read it

    @property
    def entries(self) -> list[ReviewEntry]:
        return [entry for section in self.sections for entry in section.entries]

    @property
    def attention(self) -> int:
        return Coverage.of(*self.sections).attention + len(self.others)
