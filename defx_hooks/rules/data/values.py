"""Rules on the values in a file. Reports end up in logs, so only data-codelist quotes a value."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import count, listed, quoted, shorten
from defx_hooks.datasets.formats import unformatted
from defx_hooks.datasets.transport import VALUE_LIMIT
from defx_hooks.rules.data.common import data_rule, example, not_checked, variable_example
from defx_hooks.rules.data.files import DataFile, is_yes
from defx_hooks.rules.data.value_counts import ValueCounts, ValueFault, has_wrong_type, length_of
from defx_hooks.rules.rule import Note
from defx_hooks.rules.workbook.common import at
from defx_hooks.workbook.spec import INVISIBLE, Row

if TYPE_CHECKING:
    from defx_hooks.rules.data.results import DataCheck

_MOST_QUOTED = 5
_SUBJECT_IDS = ("USUBJID", "SUBJID", "RSUBJID")
_TYPE_FAULTS = {
    ValueFault.NOT_TEXT: ("a number", "change the Data Type to integer or float"),
    ValueFault.NOT_A_NUMBER: ("text that is not a number", "change the Data Type to text, or fix the values"),
    ValueFault.NOT_WHOLE: ("decimals", "change the Data Type to float, or round the values"),
    ValueFault.NOT_ISO: ("text that is not ISO 8601", "fix the values, or change the Data Type"),
}
_SEX = """
    --- Variables tab
    Dataset | Variable | Codelist
    ADSL | SEX | SEX
    --- Codelists tab
    ID | Term
    SEX | F
    SEX | M
"""
_COPIED = """
    --- Variables tab
    Dataset | Variable | Origin | Predecessor
    ADAE | AGE | Predecessor | ADSL.AGE
    --- data/adsl.xpt
    USUBJID | AGE
    S1 | 63
"""


def _with_fault(data: DataCheck, fault: ValueFault) -> Iterator[tuple[DataFile, ValueCounts, str]]:
    """Each variable and value level that has the fault, with words such as "3 rows of data/adsl.xpt"."""
    for file, check in data.row_checks():
        if rows := check.values.faults[fault]:
            yield file, check.values, f"{count(rows, 'row')} of {file.path}"


def _unchecked_levels(data: DataCheck) -> Iterator[Note]:
    reasons = {row: why for check in data.counts.checks.values() for row, why in check.unchecked_levels.items()}
    return not_checked("Value levels", reasons)


def _is_level(row: Row) -> bool:
    return row.tab.role == "ValueLevel"


@data_rule(
    "error",
    bad=variable_example("AGE", "Data Type", "integer", "AGE\n63.5"),
    good=variable_example("AGE", "Data Type", "integer", "AGE\n63"),
)
def data_type(data: DataCheck) -> Iterator[Problem | Note]:
    """The data do not have the Data Type of their variable (SD0059) or value level (SD1230).

    One is text and the other numeric, an integer has decimals, or the text of a date, a time or a duration is not
    ISO 8601. A partial date is valid.
    """
    for file, row, variable in data.described():
        if has_wrong_type(row, variable):
            found = "numeric" if variable.numeric else "text"
            message = f"{row.name} is {row['Data Type']} here, but {found} in {file.path}; make them the same"
            yield at(row, "Data Type", message, number="SD0059")
    for fault, (found, advice) in _TYPE_FAULTS.items():
        for _, values, rows in _with_fault(data, fault):
            row, number = values.row, "SD1230" if _is_level(values.row) else "SD0059"
            yield at(
                row,
                "Data Type",
                f"{row.name} is {row['Data Type']}, but has {found} in {rows}; {advice}",
                number=number,
            )
    yield from _unchecked_levels(data)


@data_rule(
    "error",
    bad=variable_example("AGEU", "Length", "4", "AGEU\nYEARS"),
    good=variable_example("AGEU", "Length", "5", "AGEU\nYEARS"),
)
def data_too_long(data: DataCheck) -> Iterator[Problem | Note]:
    """A value is longer than its Length (SD1231).

    A system that loads the data by define.xml would cut the value. Text is counted in characters, and a number in
    digits. A numeric variable with Length 8 is exempt, since that is its size in SAS.
    """
    for _, values, rows in _with_fault(data, ValueFault.TOO_LONG):
        row = values.row
        message = (
            f"{row.name} has Length {length_of(row)}, but is longer in {rows}; "
            f"make the Length at least {values.longest}"
        )
        yield at(row, "Length", message, number="SD1231")
    yield from _unchecked_levels(data)


@data_rule(
    "error",
    bad=variable_example("RACE", "Length", "200", "RACE $300\nASIAN"),
    good=variable_example("RACE", "Length", "200", "RACE $200\nASIAN"),
    only_submission=True,
)
def data_transport_limit(data: DataCheck) -> Iterator[Problem]:
    """A transport file is of version 8, or a text needs more than 200 bytes.

    A submission needs version 5, which holds at most 200 bytes in a variable. In other kinds of file, the values are
    counted in UTF-8. Without `--submission`, this is only a note.
    """
    for file, dataset in data.datasets.items():
        if file.row and dataset.transport_version == 8:
            advice = "write it with the XPORT engine in SAS, version = 5 in R, or file_format_version=5 in Python"
            yield at(file.row, "Dataset", f"{file.path} is a transport file of version 8, and not 5; {advice}")
    advice = f"version 5 holds {VALUE_LIMIT}, so shorten it, or split the text over several variables"
    for file, row, variable in data.described():
        if variable.from_transport and variable.length > VALUE_LIMIT:
            yield at(row, "Variable", f"{row.name} has a length of {variable.length} bytes in {file.path}; {advice}")
    for _, values, rows in _with_fault(data, ValueFault.OVER_TRANSPORT_LIMIT):
        yield at(
            values.row, "Variable", f"{values.row.name} has too many bytes for a transport file in {rows}; {advice}"
        )


@data_rule("error", bad=example(_SEX, "SEX\nF\nMale"), good=example(_SEX, "SEX\nF\nM"))
def data_codelist(data: DataCheck) -> Iterator[Problem | Note]:
    """A value is not a term in the codelist of its variable (SD0037) or value level (SD1228).

    Missing values and dictionaries are exempt. Letter case counts. The five most frequent values are quoted.
    """
    for file, values, rows in _with_fault(data, ValueFault.NOT_A_TERM):
        row, number = values.row, "SD1228" if _is_level(values.row) else "SD0037"
        message = (
            f"{row.name} is not in codelist {row['Codelist']} in {rows}{_quoted_values(values)}; "
            + _codelist_advice(data, file, values)
        )
        yield at(row, "Codelist", message, about=row["Codelist"], number=number)
    undefined = {
        row: f"codelist {row['Codelist']} has no terms in the workbook"
        for row in (check.values.row for _, check in data.row_checks() if not check.values.terms)
        if row["Codelist"] and not data.spec.tab("Dictionaries").find(row["Codelist"])
    }
    yield from not_checked("The values", undefined)
    yield from _unchecked_levels(data)


def _quoted_values(values: ValueCounts) -> str:
    if values.variable.name.upper() in _SUBJECT_IDS:
        return ""
    frequent = sorted(values.unknown_terms, key=lambda value: (-values.unknown_terms[value], value))
    texts = [
        quoted(value if len(value) <= 60 else shorten(value)) if isinstance(value, str) else unformatted(value)
        for value in frequent[:_MOST_QUOTED]
    ]
    return ": " + listed([*texts, *["others"] * (len(frequent) > _MOST_QUOTED)])


def _loosely(text: str) -> str:
    return "".join(text.translate(INVISIBLE).upper().split())


def _codelist_advice(data: DataCheck, file: DataFile, values: ValueCounts) -> str:
    texts = [str(value) for value in values.unknown_terms]
    if not "".join(texts).isascii() and data.datasets[file].encoding().garbled:
        return "the file's text looks garbled, so name its code page with --encoding"
    if set(map(_loosely, texts)) <= set(map(_loosely, values.terms)):
        return "only the letter case or a space differs, so fix the values or the terms"
    return "add the terms, or fix the values"


@data_rule(
    "warning",
    bad=variable_example("AGE", "Mandatory", "Yes", "AGE\n63\n."),
    good=variable_example("AGE", "Mandatory", "No", "AGE\n63\n."),
)
def data_mandatory(data: DataCheck) -> Iterator[Problem | Note]:
    """A mandatory variable or value level has missing values (SD1229).

    In Define-XML, Mandatory means that every row has a value, not only that the variable is there.
    """
    for _, values, rows in _with_fault(data, ValueFault.MISSING):
        if is_yes(row := values.row, "Mandatory"):
            message = f"{row.name} is mandatory, but is missing in {rows}; fill it in, or set Mandatory to No"
            yield at(row, "Mandatory", message, number="SD1229")
    yield from _unchecked_levels(data)


@data_rule(
    "warning",
    bad=variable_example("DTHFL", "Has No Data", "Yes", "DTHFL\nY"),
    good=variable_example("DTHFL", "Has No Data", "No", "DTHFL\nY"),
)
def data_not_empty(data: DataCheck) -> Iterator[Problem]:
    """A dataset or a variable is marked Has No Data, and has data.

    The mark is often left over from an earlier delivery.
    """
    for file, dataset in data.datasets.items():
        if file.row and dataset.rows and is_yes(file.row, "Has No Data"):
            message = (
                f"{file.name} is marked Has No Data, but {file.path} has {count(dataset.rows, 'row')}; clear the mark"
            )
            yield at(file.row, "Has No Data", message)
    for file, check in data.row_checks():
        row, filled = check.values.row, check.values.rows - check.values.faults[ValueFault.MISSING]
        if filled and is_yes(row, "Has No Data"):
            rows = f"{count(filled, 'row')} of {file.path}"
            yield at(row, "Has No Data", f"{row.name} is marked Has No Data, but has a value in {rows}; clear the mark")


@data_rule(
    "warning",
    bad=example(_COPIED, "USUBJID | AGE\nS1 | 64", "adae.xpt"),
    good=example(_COPIED, "USUBJID | AGE\nS1 | 63", "adae.xpt"),
)
def data_predecessor(data: DataCheck) -> Iterator[Problem | Note]:
    """A variable's values differ from those of its Predecessor.

    A predecessor is an exact copy, so one dataset is out of date, or the variable is really Derived. Rows are matched
    by USUBJID, and by any --SEQ that both datasets have. If several rows match, one of them must have the value.
    """
    for file, check in data.row_checks():
        if (counts := check.predecessor) and counts.differing:
            message = (
                f"{counts.row.name} differs from its predecessor {counts.source_name} in "
                f"{count(counts.differing, 'row')} of {file.path}; run the program again, or make the origin Derived"
            )
            yield at(counts.row, "Predecessor", message)
    checks = data.counts.checks.values()
    yield from not_checked(
        "The predecessor", {row: why for one in checks for row, why in one.unchecked_predecessors.items()}
    )
    for one in checks:
        for lookup, rows in (+one.unmatched).items():
            yield Note(
                f"{count(rows, 'row')} of {one.file.path} could not be compared with {lookup.name}, "
                f"which has no row with the same {listed(lookup.key)}."
            )
