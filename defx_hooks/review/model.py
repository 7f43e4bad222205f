"""What the page shows."""

from __future__ import annotations

from dataclasses import dataclass

from defx_hooks.core.findings import Finding, Place
from defx_hooks.tags.model import Tag


@dataclass(frozen=True)
class CodeLine:
    number: int
    pieces: tuple[tuple[str, bool], ...]  # its text, and whether each piece is of a statement that sets the variable
    unless: int | None = None  # the line of the IF whose ELSE stands above this line, and is not shown


@dataclass(frozen=True)
class Excerpt:
    path: str
    lines: tuple[CodeLine, ...]


@dataclass(frozen=True)
class Untagged:
    """A text that only the workbook has."""

    kind: str
    text: str
    place: Place


@dataclass(frozen=True)
class Difference:
    """A cell that sync would change."""

    place: Place
    column: str
    old: str
    new: str


@dataclass(frozen=True)
class ReviewEntry:
    """A variable, a value level, or what is said of a dataset itself."""

    name: str
    level: str  # dataset, variable or value
    where: str = ""
    label: str = ""
    origin: str = ""
    in_workbook: bool = True
    tags: tuple[Tag, ...] = ()
    untagged: tuple[Untagged, ...] = ()
    excerpts: tuple[Excerpt, ...] = ()
    remark: str = ""  # on why there is no code
    findings: tuple[Finding, ...] = ()
    differences: tuple[Difference, ...] = ()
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
    """Counts of variables and value levels. Only `attention` takes in the other entries too."""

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
    others: tuple[Finding, ...]  # the findings that are about no entry

    @property
    def attention(self) -> int:
        return Coverage.of(*self.sections).attention + len(self.others)
