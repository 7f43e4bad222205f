"""Rules on cells that may not mean what they seem to mean."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import listed
from defx_hooks.rules.rule import Note
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook
from defx_hooks.rules.workbook.common import at, define_rule, tab_example, variable_example
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.sync.skipped import synced
from defx_hooks.workbook.cell_problems import (
    CHANGED_BY_EXCEL,
    OUTDATED_FORMULA,
    STRUCK_THROUGH,
    CellProblem,
    cell_problems,
)
from defx_hooks.workbook.layout import TABS


@define_rule(
    "error",
    bad=tab_example("Codelists", {"ID": "DURATION", "Term": "45296 (a number in the format d-mmm)"}),
    good=tab_example("Codelists", {"ID": "DURATION", "Term": "1-5"}),
)
def changed_by_excel(book: CheckedWorkbook) -> Iterator[Problem]:
    """Excel has probably changed what was typed into a cell.

    Excel turns 1-5 into a date, 26.0 into 26, and -PT48H into a formula. A number format can also hide digits.
    define.xml gets what the cell shows, which is then not what was meant.
    """
    return _problems(book.study, CHANGED_BY_EXCEL)


@define_rule("error", bad=variable_example(Label="Age (struck through)"), good=variable_example(Label="Age"))
def struck_through(book: CheckedWorkbook) -> Iterator[Problem | Note]:
    """A row, a cell or some of its words are struck through.

    People strike through what they mean to delete, but it still goes into define.xml, as ordinary text.
    """
    yield from _problems(book.study, STRUCK_THROUGH)
    for tab in map(book.study.spec.tab, TABS):
        if tab.sheet.maybe_struck:
            ranges = listed(dict.fromkeys(tab.sheet.maybe_struck), most=3)
            yield Note(
                f"A conditional format may strike through cells in {ranges} of the {tab.name} tab. defx cannot tell "
                "which, and they all count; look at them in Excel."
            )


@define_rule(
    "error",
    bad=variable_example(Label="=Methods!D2 (saved as Age, before sync changed that cell)"),
    good=variable_example(Label="=Methods!D2 (saved as Age)"),
)
def outdated_formula(book: CheckedWorkbook) -> Iterator[Problem]:
    """A formula reads a cell that sync or merge has changed since Excel last saved the workbook.

    defx does not calculate formulas. It reads the result that was saved, and Excel may now show another one.
    """
    return _problems(book.study, OUTDATED_FORMULA)


def _problems(study: Study, kind: str) -> Iterator[Problem]:
    return (at(found.row, found.column, found.message) for found in _all_problems(study) if found.kind == kind)


@once_per_study
def _all_problems(study: Study) -> list[CellProblem]:
    return cell_problems(synced(study))
