"""The faults that stop a workbook from becoming Define-XML, and what a draft does about each."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from defx_hooks.core.findings import Finding, Place, Problem, in_order
from defx_hooks.workbook.spec import Tab

FaultKind = Literal["xml-missing", "xml-invalid", "xml-undefined", "xml-duplicate"]
UNKNOWN = "(missing)"


def left_out(what: str) -> str:
    return f"left out: {what}"


def placeholder(value: str) -> str:
    """The outcome where the schema requires a value. The placeholder is the value that claims least."""
    return f"placeholder: {value}"


def missing_column(tab: Tab, column: str, number: str = "") -> Problem:
    """The one problem of a tab that has no such column. It is at the first free cell of the header."""
    place = Place(tab.path, tab.header_row, max(tab.headers, default=0) + 1, tab=tab.name)
    message, name = f"the tab has no {column} column; add it", f"{tab.role}.{column}"
    return Problem(place, message, names=(name,), numbers=tuple(number.split()), missing_column=column)


def cell_of(problem: Problem) -> tuple[Place, str]:
    """What two reports of one fault have in common: the cell, and for a missing column its name."""
    return problem.place, problem.missing_column


class Faults:
    """Its length is the number of errors."""

    def __init__(self) -> None:
        self._errors: dict[Finding, str] = {}  # with their outcomes in a draft
        self._warnings: dict[Problem, None] = {}
        self._consequences: dict[Problem, None] = {}
        self._is_optional = False

    def __len__(self) -> int:
        return len(self._errors)

    @property
    def errors(self) -> list[Finding]:
        return list(self._errors)

    @property
    def warnings(self) -> list[Problem]:
        return list(self._warnings)

    def error(self, kind: FaultKind, place: Place, message: str, outcome: str, number: str = "") -> None:
        """Record a fault that stops the file. `outcome` says what a draft does about it.

        `number` is Pinnacle 21's for the fault. Several have spaces between them.
        """
        self.add(kind, Problem(place, message, numbers=tuple(number.split())), outcome)

    def add(self, kind: FaultKind, problem: Problem, outcome: str) -> None:
        if self._is_optional:
            self._warnings[problem._replace(message=f"{problem.message} [{outcome}]")] = None
        else:
            self._errors.setdefault(Finding(kind, "error", problem), outcome)

    def warning(self, place: Place, message: str, name: str = "") -> None:
        """Record something in the workbook that the file is written without. `ignore` can match it by `name`."""
        self._warnings[Problem(place, message, names=(name,) if name else ())] = None

    def consequence(self, place: Place, cause: str, what: str) -> None:
        """Record something that a draft loses because of a fault in another cell."""
        self._consequences[Problem(place, f"{cause} is not in the draft [{left_out(what)}]")] = None

    @contextmanager
    def optional(self) -> Iterator[None]:
        """Record errors as warnings. For columns that Pinnacle 21 does not have: a team may use them in another way."""
        before, self._is_optional = self._is_optional, True
        try:
            yield
        finally:
            self._is_optional = before

    def in_draft(self) -> list[Finding]:
        """Each error as a warning that says what the draft does about it, and all else that the draft loses."""
        passed = [
            Finding(error.rule, "warning", error.problem._replace(message=f"{error.problem.message} [{outcome}]"))
            for error, outcome in self._errors.items()
        ]
        return in_order([*passed, *(Finding("xml-left-out", "warning", problem) for problem in self._consequences)])
