"""Find cells that may not mean what they seem to: changed by Excel, struck through, or with an outdated result."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from defx_hooks.core.text import quoted, shorten
from defx_hooks.workbook.layout import NUMBER_COLUMNS, TABS
from defx_hooks.workbook.spec import Row, Spec, Tab
from defx_hooks.workbook.xlsx.sheet import Formatted

CHANGED_BY_EXCEL, STRUCK_THROUGH, OUTDATED_FORMULA = "changed-by-excel", "struck-through", "outdated-formula"

_NOT_SUBMITTED = ("Developer Notes",)
_RETYPE = "retype it with an apostrophe in front"
_FORMAT_PROBLEMS = {
    "date": "shows {shown}, but Excel stores it as a date or time, and may have changed what was typed",
    "scientific": "shows {shown}, but Excel stores it as the number {stored}, and may have changed what was typed",
    "rounded": "shows {shown}, but holds {stored}",
    "hidden": "holds {stored}, which its number format hides",
    "unknown": "holds {stored}, in a number format that defx cannot read ({code})",
}


class CellProblem(NamedTuple):
    kind: str  # the name of the rule that reports it
    row: Row
    column: str
    message: str


def cell_problems(spec: Spec) -> list[CellProblem]:
    """The problems in the tabs and columns that go into define.xml."""
    finders = (_changed_by_excel, _struck_through, _outdated_formulas)
    return [problem for role in TABS for find in finders for problem in find(spec.tab(role))]


def submitted_columns(tab: Tab) -> dict[int, str]:
    return {at: name for at, name in tab.known_columns.items() if name not in _NOT_SUBMITTED}


def _changed_by_excel(tab: Tab) -> Iterator[CellProblem]:
    columns = submitted_columns(tab).items()
    for row in tab:
        for at, column in columns:
            if at in row.cells and (message := _change(row, at, column)):
                yield CellProblem(CHANGED_BY_EXCEL, row, column, f"{column} {message}")


def _change(row: Row, at: int, column: str) -> str | None:
    sheet, text = row.tab.sheet, row.cells[at]
    if formatted := sheet.formatted.get((row.number, at)):
        return _format_change(row, column, formatted)
    if (formula := sheet.formulas.get((row.number, at))) is not None:
        if text == "#NAME?" and formula:
            typed = shorten(formula if formula[0] in "+-" else f"={formula}")
            return f"shows #NAME?, because Excel took {quoted(typed)} for a formula; {_RETYPE}"
    elif column not in NUMBER_COLUMNS and sheet.is_number(row.number, at) and (lost := _lost(row, column, text)):
        return f"is the number {text}, and Excel has probably dropped {lost}; {_RETYPE}"
    return None


def _format_change(row: Row, column: str, formatted: Formatted) -> str | None:
    stored, code, kind = formatted
    if kind == "text":
        return (
            f"has a number format ({code}) that changes how its text looks, and is read without it; format it as Text"
        )
    if kind == "exact" or (column in NUMBER_COLUMNS and kind != "date"):
        return None
    if column in NUMBER_COLUMNS:
        return f"shows {quoted(row[column])}, because the cell is formatted as a date or time; format it as General"
    is_iso_date = re.fullmatch(r"\d{4}-\d\d-\d\d", row[column]) and stored.isdigit()
    if kind == "date" and (is_iso_date or "date" in row["Attribute"].lower()):  # a date was meant
        return None
    return f"{_FORMAT_PROBLEMS[kind].format(shown=quoted(row[column]), stored=stored, code=code)}; {_RETYPE}"


def _lost(row: Row, column: str, number: str) -> str | None:
    """What Excel has probably dropped from a typed text when it made a number of it."""
    if "E+" in number or (number.isdigit() and len(number) > 15):
        return "all digits after the 15th"
    if not number.isdigit():
        return None
    if column == "Format":
        return f'the period of "{number}."'
    is_meddra_version = column == "Version" and "meddra" in row["Dictionary"].lower()
    if is_meddra_version or (column == "Value" and row.key in (("standardversion",), ("defineversion",))):
        return f'the end of "{number}.0"'
    if column == "Term":
        padded = (other["Term"] for other in row.tab.find(row["ID"]) if other.raw("Term").startswith("0"))
        if example := next((term for term in padded if term.isdigit() and len(term) > len(number)), None):
            return f'leading zeros, as the term "{example}" has them'
    return None


def _struck_through(tab: Tab) -> Iterator[CellProblem]:
    """One problem for a row whose key is struck through, and otherwise one for each cell."""
    columns, struck = submitted_columns(tab), tab.sheet.struck
    for row in tab if struck else ():
        cells = {name: struck[row.number, at] for at, name in columns.items() if (row.number, at) in struck}
        whole = [name for name, text in cells.items() if text.split() == row.raw(name).split()]
        if key := [name for name in tab.layout.key if name in whole]:
            message = f"the row of {shorten(row.key_text)} is struck through, but still counts"
            message += "; delete the row, or remove the strike-through"
            yield CellProblem(STRUCK_THROUGH, row, key[-1], message)
            continue
        for column, text in cells.items():
            message = f"{quoted(shorten(text))} in {column} is struck through, but still counts"
            yield CellProblem(STRUCK_THROUGH, row, column, f"{message}; delete it, or remove the strike-through")


def _outdated_formulas(tab: Tab) -> Iterator[CellProblem]:
    """One problem for each column, because one save fixes them all."""
    for at, column in submitted_columns(tab).items() if tab.sheet.outdated else ():
        if rows := [row for row in tab if (row.number, at) in tab.sheet.outdated]:
            others = f" (and {len(rows) - 1:,} more in this column)" if rows[1:] else ""
            result = quoted(shorten(rows[0][column], 40))
            message = f"{column} holds a formula whose saved result, {result}, may be out of date"
            yield CellProblem(
                OUTDATED_FORMULA, rows[0], column, f"{message}{others}; open the workbook in Excel and save it"
            )
