"""What keeps a workbook from becoming Define-XML, and what a draft does about each fault."""

from __future__ import annotations

from typing import Literal

from defx_hooks.core.findings import Finding, Place, Problem, in_order

Rule = Literal["xml-missing", "xml-invalid", "xml-undefined", "xml-duplicate", "xml-schema", "xml-left-out"]
MEANINGS: dict[Rule, str] = {
    "xml-missing": "A cell, column or row that Define-XML requires is empty or absent. Fill it in.",
    "xml-invalid": "A cell holds what Define-XML does not allow there, or an Excel error such as #REF!. Retype it.",
    "xml-undefined": (
        "A cell names a dataset, variable, method, comment, codelist or document that has no row. "
        "Correct the name, or add the row."
    ),
    "xml-duplicate": "There is a second row for one name, ID, term or where clause. Keep one of them.",
    "xml-schema": (
        "The finished file fails CDISC's schemas, or has a reference that leads nowhere. "
        "Correct the row that is named; this stops even a draft."
    ),
    "xml-left-out": (
        "The file is written without something that the workbook says, such as the Predecessor of a Derived variable. "
        "This is only a warning."
    ),
}
UNKNOWN = "(missing)"


def without(what: str) -> str:
    return f"left out: {what}"


def stand_in(value: str) -> str:
    """For what the schema cannot do without. The value is the one that claims least."""
    return f"stand-in: {value}"


class Faults:
    def __init__(self) -> None:
        self._errors: dict[Finding, str] = {}  # with their outcomes
        self._warnings: dict[Finding, None] = {}
        self._effects: dict[Finding, None] = {}

    def __len__(self) -> int:
        return len(self._errors)

    def error(self, rule: Rule, place: Place, message: str, outcome: str) -> None:
        """A fault that only a draft gets past. `outcome` says how."""
        self._errors.setdefault(Finding(rule, "error", Problem(place, message)), outcome)

    def warning(self, place: Place, message: str) -> None:
        """Something that the workbook says, and that a sound file has no place for."""
        self._warnings[Finding("xml-left-out", "warning", Problem(place, message))] = None

    def effect(self, place: Place, cause: str, what: str) -> None:
        """Something that a draft loses through a fault elsewhere. Its own cell needs no mending."""
        message = f"{cause} is not in the draft [{without(what)}]"
        self._effects[Finding("xml-left-out", "warning", Problem(place, message))] = None

    def findings(self, draft: bool) -> list[Finding]:
        if not draft:
            return in_order([*self._errors, *self._warnings])
        passed = [
            Finding(error.rule, "warning", Problem(error.place, f"{error.problem.message} [{outcome}]"))
            for error, outcome in self._errors.items()
        ]
        return in_order([*passed, *self._warnings, *self._effects])
