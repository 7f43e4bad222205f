"""Places in files, and what is wrong there."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from hashlib import sha256
from typing import Literal, NamedTuple

Span = tuple[int, int]  # offsets into a text: its first character, and the one after its last
Severity = Literal["error", "warning"]
Level = Literal["error", "warning", "off"]

_FAULT = re.compile(r'((?:"[^"]*"|[^;])*)')  # a message up to its first semicolon outside quotes


class Place(NamedTuple):
    """A span of one line of a text file, or a cell of a workbook. Lines and columns count from 1."""

    path: str
    line: int = 1
    column: int = 1
    length: int = 0
    tab: str = ""

    @property
    def cell(self) -> str:
        """For example "Variables!O12". Empty outside a workbook."""
        return f"{self.tab}!{column_letters(self.column)}{self.line}" if self.tab else ""

    def __str__(self) -> str:
        return self.cell or f"{self.path}:{self.line}"


class Edit(NamedTuple):
    """Replace the characters from `start` to `end` of a program's text."""

    start: int
    end: int
    text: str


class Problem(NamedTuple):
    """What a rule reports. The engine adds the rule's name and level, which makes it a Finding."""

    place: Place
    message: str
    related: tuple[Place, ...] = ()
    names: tuple[str, ...] = ()  # the tag names or workbook IDs involved, which sync and `ignore:` go by
    fix: Edit | None = None  # only when the fix is certain
    numbers: tuple[str, ...] = ()  # of the Pinnacle 21 rules that report this fault, such as DD0042
    missing_column: str = ""  # set if the fault is that the tab has no such column
    meant: str = ""  # the name that the message suggests in place of a misspelt one

    @property
    def text(self) -> str:
        """The message as it is shown: any numbers stand between the fault and the advice."""
        if not self.numbers:
            return self.message
        fault = _FAULT.split(self.message, maxsplit=1)[1]
        return f"{fault} ({', '.join(self.numbers)}){self.message[len(fault) :]}"


class Finding(NamedTuple):
    rule: str
    severity: Severity
    problem: Problem

    @property
    def place(self) -> Place:
        return self.problem.place

    @property
    def message(self) -> str:
        """The problem's message. In a workbook, it starts with the tab and cell."""
        return f"{self.place.cell}: {self.problem.text}" if self.place.tab else self.problem.text


def in_order(findings: list[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda f: (f.place.path, f.place.tab, f.place.line, f.place.column, f.rule, f.message))


def fingerprints(findings: Sequence[Finding]) -> list[str]:
    """For each finding, a unique text that stays the same when lines move."""
    seen: Counter[str] = Counter()
    result = []
    for finding in findings:
        wording = re.sub(r"(?:lines? |rows? |:|![A-Z]+)\d+(?:(?:, | and )\d+)*", "", finding.problem.text)
        key = ascii((finding.rule, finding.place.path, finding.place.tab, finding.problem.names, wording))
        seen[key] += 1
        result.append(sha256(f"{key}{seen[key]}".encode()).hexdigest()[:32])
    return result


def column_letters(column: int) -> str:
    letters = ""
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters
