"""Rules on Analysis Results Metadata."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import shorten
from defx_hooks.define_xml.analysis_results import PURPOSES, REASONS, ResultDataset, parameter_datasets
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook
from defx_hooks.rules.workbook.common import ADAM, SDTM, at, dataset_example, define_rule, tab_example
from defx_hooks.workbook.spec import Row

_DISPLAY = tab_example("Analysis Displays", {"ID": "T1", "Title": "Mean ALT"})
_DATASET = dataset_example("ADLB", Class="BDS")
_RESULT = {"Display": "T1", "ID": "R1", "Selection Criteria": "ADLB[PARAMCD EQ ALT]", "Variables": "AVAL"}


@define_rule("error", bad=SDTM + _DISPLAY, good=ADAM + _DISPLAY)
def results_outside_adam(book: CheckedWorkbook) -> Iterator[Problem]:
    """An SDTM or SEND workbook has analysis results (DD0087).

    They belong in the define.xml of the ADaM datasets.
    """
    for row in book.spec.tab("Analysis Displays").rows[:1]:
        if book.model() in ("SDTM", "SEND"):
            fault = f"the standard is {book.model()}, and only ADaM has analysis results"
            yield at(row, "ID", f"{fault}; delete them, or correct the standard", number="DD0087")


@define_rule(
    "error",
    bad=_DATASET + tab_example("Analysis Results", {**_RESULT, "Variables": ""}),
    good=_DATASET + tab_example("Analysis Results", _RESULT),
)
def incomplete_result(book: CheckedWorkbook) -> Iterator[Problem]:
    """An analysis result does not say all that a reviewer needs to repeat it.

    It needs an analysis variable (DD0096), a Join Comment if it uses several datasets (DD0094), and a Programming
    Context if it has code (DD0098). If it selects parameters of a BDS dataset, that dataset needs a PARAMCD (DD0092).
    """
    for row, datasets in book.define.results.items() if book.define else ():
        yield from _missing_from_datasets(book, row, datasets)
    for row in book.spec.tab("Analysis Results"):
        if row["Programming Code"] and not row["Programming Context"]:
            fault = f"{row.name} has code but no Programming Context"
            yield _at_or_id(row, "Programming Context", f"{fault}; name the language, such as SAS 9.4", number="DD0098")


@define_rule(
    "warning",
    bad=tab_example("Analysis Results", {"ID": "R1", "Reason": "PLANNED"}),
    good=tab_example("Analysis Results", {"ID": "R1", "Reason": "SPECIFIED IN SAP"}),
)
def nonstandard_result_term(book: CheckedWorkbook) -> Iterator[Problem]:
    """The Reason or the Purpose of an analysis result is not one of CDISC's terms.

    Both lists may be extended, but a reviewer expects the usual reasons (DD0099) and purposes (DD0100).
    """
    for row in book.spec.tab("Analysis Results"):
        for column, choices, number in (("Reason", REASONS, "DD0099"), ("Purpose", PURPOSES, "DD0100")):
            if row[column] and not choices.get(row[column]):
                fault = f'{row.name} has the {column} "{shorten(row[column])}", which is not a listed one'
                yield at(row, column, f"{fault}; {choices.advice()}", number=number)


def _missing_from_datasets(book: CheckedWorkbook, row: Row, datasets: Sequence[ResultDataset]) -> Iterator[Problem]:
    if not any(one.variables for one in datasets):
        yield _at_or_id(
            row, "Variables", f"{row.name} has no analysis variable; list one in its Variables", number="DD0096"
        )
    if len({one.dataset for one in datasets}) > 1 and not row["Join Comment"]:
        fault = f"{row.name} uses several datasets but has no Join Comment"
        yield _at_or_id(row, "Join Comment", f"{fault}; name a comment that says how they are joined", number="DD0094")
    names = parameter_datasets(book.spec, datasets)
    if names and not any(book.spec.variable(name, "PARAMCD") for name in names):
        fault = f"{row.name} selects parameters of {names[0]}, which has no PARAMCD"
        yield _at_or_id(row, "Selection Criteria", f"{fault}; add PARAMCD to the Variables tab", number="DD0092")


def _at_or_id(row: Row, column: str, message: str, number: str) -> Problem:
    """The legacy layout has some of these columns in another tab. There the problem is at the result's ID."""
    return at(row, column if row.tab.column(column) else "ID", message, number=number)
